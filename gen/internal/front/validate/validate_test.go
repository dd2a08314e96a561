package validate_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
)

// check takes rules that are separated by " ;; ". The first is on line 2.
func check(rules string) *load.Result {
	return load.Text("g.ebnf", "%version 1\n"+strings.ReplaceAll(rules, " ;; ", "\n"))
}

func TestFindings(t *testing.T) {
	for rules, want := range map[string][]string{
		`s ::= fieleName x ;; fieldName ::= "f" x`: {
			"2:7 error undefined: `fieleName` is not defined; did you mean `fieldName`?",
			"2:17 error undefined: `x` is not defined (3:19)",
			"3:1 warning unreachable: rule `fieldName` cannot be reached from the start rule `s`",
		},
		`s ::= "a" blokc ;; block ::= "{" item* "}" ;; item ::= "i" block? ;; other ::= "o" ;; %start s`: {
			"2:11 error undefined: `blokc` is not defined; did you mean `block`?",
			"3:1 warning unreachable: rule `block` cannot be reached from the start rule `s`",
			"5:1 warning unreachable: rule `other` cannot be reached from the start rule `s`",
		},
		`start ::= "go" ;; spare ::= missing | words ;; words ::= %prose ;; %start start`: {
			"3:1 warning unreachable: rule `spare` cannot be reached from the start rule `start`",
			"3:11 warning undefined: `missing` is not defined",
			"4:1 warning unreachable: rule `words` cannot be reached from the start rule `start`",
		},
		`s ::= a b ;; a ::= %prose ;; b ::= "x" | %prose`: {
			"3:1 error prose: `a` is not given as a rule; define it in an overlay",
			"4:13 error prose: part of `b` is given only in words; replace it in an overlay",
		},
		`root ::= root`: {"2:1 error unproductive: rule `root` can never finish: each way through it leads into an endless recursion"},
		`s ::= a ;; a ::= "x" b ;; b ::= "(" b ")"`: {"4:1 error unproductive: rule `b` can never finish: each way through it leads into an endless recursion"},
		`s ::= "x" | a ;; a ::= b+ ;; b ::= "y" a`:  {"3:1 error unproductive: rule `a` can never finish: each way through it leads into an endless recursion"},
		`s ::= "go" c ;; %token c ::= "(" c? ")"`:   {"3:8 error recursive-token: token `c` refers to itself, and a token can nest only as in `\"(*\" (c | [^])*? \"*)\"`"},
		`s ::= "go" c ;; %token c ::= "#" p ;; p ::= "(" p? ")"`: {
			"3:8 error recursive-token: token `c` uses the recursive rule `p`, which is not an opener, a repetition that includes the rule, and a closer (4:1)",
		},
		`s ::= "go" ;; %skip p ;; p ::= "(" q* ")" ;; q ::= p | [a-z]`: nil,
		`s ::= "go" p ;; %skip p ;; p ::= "(" p? ")"`:                  {"3:7 error recursive-token: what is skipped cannot use the recursive rule `p` (4:1)"},
		`%lexer characters ;; s ::= [a-z]+ - p ;; p ::= "(" p? ")"`: {
			"3:16 error recursive-token: what is subtracted cannot use the recursive rule `p` (4:1)",
		},
		`%lexer characters ;; s ::= [a-z]+ - p ;; p ::= "a" p?`: nil,
		`%lexer characters ;; s ::= "a" (?<! "b")`: {
			"3:11 error unsupported: `(?<! [b])` has a meaning only in a token, and a character grammar has none",
		},
		`%lexer characters ;; s ::= "a" (?! "bc")`: {
			"3:11 error unsupported: lookahead in a phrase rule sees one character, and `\"bc\"` is not one; to rule out longer text, subtract it, as in `a - b`",
		},
		`%lexer characters ;; s ::= [a-z]+ - e ;; e ::= "a" %end`: {"3:16 error unsupported: what is subtracted cannot look ahead, as `%end` does"},
		`s ::= "go" s? (?! "x" "y")`: {
			"2:15 error unsupported: lookahead in a phrase rule sees one token, and `\"x\" \"y\"` is not one; to look at text, put the lookahead in %token(...) with what comes before it",
		},
		`s ::= "go" t ;; %token t ::= [a-z]*`: {
			"3:8 error empty-token: token `t` can match the empty string; make it match a character at least, and make its uses optional",
		},
		`s ::= "go" /a*/`:         {"2:12 error empty-token: this token can match the empty string; make it match a character at least, and make it optional"},
		`s ::= "go" s? (?<! "x")`: {"2:15 error empty-token: this matches no character, so it cannot be a token by itself"},
		`s ::= "a" %prose{0}`:     nil,
		`%lexer tokens ;; s ::= p - "()" ;; p ::= "(" p? ")"`: {
			"3:7 error recursive-token: in a grammar with tokens, a subtraction cannot use the recursive rule `p` (4:1)",
		},
		`s ::= a{9999} ;; a ::= b{9999} ;; b ::= "b"{9999}`: {
			"3:7 error limit: counts inside one another repeat a part 99980001 times here, past the limit of 4194304",
		},
		`s ::= GO ON STRING CONST_INT [a-z]`: {
			"2:20 warning doubtful-keyword: `CONST_INT` is taken for a keyword, as the other bare words are, but reads like the name of a token",
		},
	} {
		var got []string
		for _, d := range check(rules).Diagnostics {
			line := fmt.Sprintf("%s %s %s: %s", d.Span, d.Severity, d.Code, d.Message)
			for _, note := range d.Notes {
				line += fmt.Sprintf(" (%s)", note.Span)
			}
			got = append(got, strings.ReplaceAll(line, "g.ebnf:", ""))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", rules, diff)
		}
	}
}

func TestFixesMendTheirFindings(t *testing.T) {
	for rules, want := range map[string]string{
		`s ::= "go" fieleName fieldName ;; fieldName ::= "f"`:           `%rename fieleName fieldName`,
		`s ::= "go" IDENTIFIER`:                                         `%token IDENTIFIER ::= [A-Za-z_] [A-Za-z0-9_]*`,
		`s ::= "go" string ;; string ::= STRING+`:                       `%token STRING ::= "\"" ([^"\\\n] | "\\" [^\n])* "\""`,
		`s ::= "go" <hex digit>+`:                                       `<hex digit> ::= [0-9A-Fa-f]`,
		`s ::= "go" dtd ;; dtd ::= DTD`:                                 `DTD ::= "<DTD>" # a stub: write the real rule`,
		`s ::= "go" options`:                                            `options ::= "<options>" # a stub: write the real rule`,
		`s ::= "go" unicode_letter ;; unicode_letter ::= %prose`:        `unicode_letter ::= [\p{L}]`,
		`s ::= "go" x ;; x ::= "a" | %prose`:                            `%replace x ::= "a" | ("<x>")`,
		"s ::= \"go\" PATH\n/*\nPATH\n[a-z/]+\n*/":                      `%token PATH ::= /[a-z\/]+/`,
		"s ::= \"go\" B\n/*\n| B | `yes\\|no` (case-insensitive) |\n*/": `%token B ::= /yes|no/i`,
		"s ::= \"go\" Q\n/*\nQ: '...'\n*/":                              `%token Q ::= "'" ([^'\\\n] | "\\" [^\n])* "'"`,
		`s ::= "go" c ;; %token c ::= "(" c? ")"`:                       `%phrase c`,
		`s ::= "go" t ;; %token t ::= [a-z]*`:                           `%replace %token t ::= [a-z]+`,
		`s ::= GO ON CONST_INT`:                                         `%token CONST_INT ::= [0-9]+`,
	} {
		r := check(rules)
		if len(r.Diagnostics) != 1 || r.Diagnostics[0].Fix != want {
			t.Errorf("%s: got %+v, want the fix %s", rules, r.Diagnostics, want)
			for _, d := range r.Diagnostics {
				t.Log(d.Fix)
			}
		} else if left := r.With(want).Diagnostics; len(left) > 0 {
			t.Errorf("%s: %s leaves %v", rules, want, left)
		}
	}
}
