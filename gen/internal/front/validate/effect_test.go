package validate_test

import (
	"maps"
	"regexp"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/emit"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// In these grammars the annotation under test stands between « and ».
var annotation = regexp.MustCompile(`«(.*?)»`)

const (
	word  = ` ;; %token word ::= [a-z]+`
	spare = ` ;; spare ::= "(" spare? ")" "*" num ;; %token num ::= [0-9]+`
	sum   = `%start s ;; s ::= s "+" s | word` + word
	pairs = `%start s ;; s ::= "[" pair "]" list ;; pair ::= word "=" word ;; list ::= "(" list ")" | word` + word
)

func noEffects(t *testing.T, rules string) (messages []string) {
	t.Helper()
	r := check(annotation.ReplaceAllString(rules, "$1"))
	if r.Diagnostics.HasErrors() {
		t.Errorf("%s: %v", rules, r.Diagnostics)
	}
	for _, d := range r.Diagnostics {
		if d.Code == diag.NoEffect && d.Severity == diag.Warning {
			messages = append(messages, d.Message)
		}
	}
	return messages
}

// generated returns the code for a grammar, less the comments that quote it.
func generated(t *testing.T, rules string) map[string]string {
	t.Helper()
	files, _, err := emit.Package(compile.Grammar(check(rules)), emit.Options{Package: "p", Engine: emit.GLR})
	if err != nil {
		t.Fatalf("%s: %v", rules, err)
	}
	code := map[string]string{}
	for name, text := range files {
		code[name] = regexp.MustCompile(`//.*`).ReplaceAllString(string(text), "")
	}
	return code
}

func TestWhatHasNoEffectGetsAWarning(t *testing.T) {
	for rules, want := range map[string]string{
		sum + spare + ` ;; «%priority 1 num»`:                               "%priority has no effect here: `num` is never used",
		`s ::= "go" n ;; n ::= d+ ;; %token d ::= [0-9] ;; «%priority 1 d»`: "`d` is used only inside tokens",
		sum + spare + ` ;; «%left num»`:                                     "%left has no effect here: no phrase rule in use has `num`",
		sum + spare + ` ;; «%right "*"»`:                                    "%right has no effect here",
		sum + spare + ` ;; «%soft num: "+"»`:                                "%soft has no effect here",
		sum + spare + ` ;; «%collapse spare»`:                               "`spare` is never used",
		sum + ` ;; «%collapse word»`:                                        "`word` is a token",
		sum + ` ;; «%inline word» ;; %rename word name`:                     "`name` is a token",
		sum + ` ;; %skip gap ;; gap ::= " "+ ;; «%hide gap»`:                "only inside tokens or skipped text",
		sum + ` ;; «%keep word»`:                                            "`word` is a token",
		pairs + ` ;; «%hide s»`:                                             "no other rule uses",
		pairs + ` ;; «%inline s»`:                                           "no other rule uses",
		pairs + ` ;; «%inline list»`:                                        "is recursive",
		`s ::= "go" x ;; x ::= "a" word | word "b" ;; «%hide x»` + word:     "has several alternatives",
		`s ::= "go" t ;; %token t ::= «a:»[a-z] [0-9]`:                      "the label `a` has no effect here: `t` is a token",
		`s ::= "go" t ;; %token t ::= [a-z] «-> A» | [0-9]`:                 "the node name `A`",
		`s ::= "go" t ;; %token t ::= [a-z]+ «-> A»`:                        "the node name `A`",
		`s ::= "go" t ;; %token t ::= "#" p ;; p ::= «a:»[a-z] [0-9]`:       "`p` is a token or a part of one",
		`s ::= "go" t ;; %token t ::= [a-z]+ «%prec "go"» ;; %left "go"`:    "%prec has no effect",
		`s ::= "go" %token("#" «a:»[a-z])`:                                  "it is inside a token",
		`s ::= "go" "on" ;; %skip «a:»" "`:                                  "it is in skipped text",
		`%lexer characters ;; s ::= [a-z]+ - («a:»"if")`:                    "it is in what is subtracted",
		`s ::= "go" t ;; %token t ::= [a-z]{2}«?» "."`:                      "the count is fixed",
		`s ::= "go" t ;; %token t ::= [a-z] «(?! "x")?» [a-z]`:              "it is optional",
		`s ::= "go" t ;; %token t ::= [a-z] «(?= "x"*)» [a-z]`:              "it always holds",
	} {
		if got := noEffects(t, rules); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%s: got %q, want %s", rules, got, want)
			continue
		}
		// These change only the lexer's list of tokens, or a token's name in messages.
		if strings.Contains(rules, "%soft") || strings.Contains(rules, "%token(") {
			continue
		}
		with, without := generated(t, annotation.ReplaceAllString(rules, "$1")), generated(t, annotation.ReplaceAllString(rules, ""))
		// A label in what is subtracted gives no field, but moves the field round it from the whole
		// difference to its left side. The text is the same, and only the printer's table shows it.
		if strings.Contains(want, "subtracted") {
			delete(with, "syntax.gen.go")
			delete(without, "syntax.gen.go")
		}
		if !maps.Equal(with, without) {
			t.Errorf("%s: the annotation does change the generated code", rules)
		}
	}
}

func TestLazyRepetitionInAPhraseGetsAWarning(t *testing.T) {
	if got := noEffects(t, `s ::= "go" word+? "end"`+word); len(got) != 1 || !strings.Contains(got[0], "always stops at once") {
		t.Errorf("got %q", got)
	}
}

func TestWhatHasAnEffectGetsNone(t *testing.T) {
	for _, rules := range []string{
		sum + ` ;; %left "+" ;; %priority 1 word ;; %hide word ;; %collapse s ;; %soft word: "+"`,
		sum + ` ;; s |= "-" s %prec NEG ;; %right NEG`,
		sum + ` ;; %skip gap ;; gap ::= " "+ ;; %priority 1 gap`,
		sum + spare + ` ;; %hide spare ;; %drop spare`,
		pairs + ` ;; %hide pair ;; %inline pair ;; %collapse list ;; %keep s`,
		`s ::= s plus s | "n" ;; plus ::= "+" ;; %left plus`,
		`s ::= "go" n:[0-9]+ -> Go | "no" m:/[a-z]+/ -> No`,
		`s ::= "go" t p ;; %token t ::= "#" p ;; p ::= a:"x" "y"`,
		`s ::= "go" t ;; %token t ::= "/*" [^]*? "*/" (?! "x") (?= "y"+)`,
		`s ::= "go" t ;; %token t ::= "[" level:"="* "[" [^]*? "]" %same(level) "]"`,
		`%lexer characters ;; s ::= t ;; %token t ::= a:[a-z] b:[0-9]`,
	} {
		if got := noEffects(t, rules); got != nil {
			t.Errorf("%s: got %q", rules, got)
		}
	}
}
