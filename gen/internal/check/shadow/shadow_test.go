package shadow_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/shadow"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/layouts"
)

var shorthand = strings.NewReplacer(" ; ", "\n", "NAME", "%token name ::= [a-z]+", "INT", "%token int ::= [0-9]+")

// native compiles a token grammar whose entries are parted by " ; ".
func native(t *testing.T, entries string) *compile.Result {
	t.Helper()
	return compiled(t, load.Text("g.ebnf", "%version 1\n%lexer tokens\n%phrase s\n"+shorthand.Replace(entries)))
}

func compiled(t *testing.T, loaded *load.Result) *compile.Result {
	t.Helper()
	r := compile.Grammar(loaded)
	if r.Diagnostics.HasErrors() {
		t.Fatalf("%s: %v", loaded.Written.File.Text, r.Diagnostics)
	}
	return r
}

// cut returns the texts of an input's tokens, less blanks, with bars between; or "rejected".
func cut(r *compile.Result, input string) string {
	tokens, err := interpret.New(r).Tokens(input, 0)
	if err != nil {
		return "rejected"
	}
	var texts []string
	for _, token := range tokens {
		texts = append(texts, strings.TrimSpace(input[token.Pos:token.End]))
	}
	return strings.Join(texts, "|")
}

// inputOf returns the input that a warning quotes.
func inputOf(d *diag.Diagnostic) string {
	quoted, _ := strconv.QuotedPrefix(d.Message[strings.IndexByte(d.Message, '"'):])
	input, _ := strconv.Unquote(quoted)
	return input
}

func TestWarnsAndMends(t *testing.T) {
	const lineComment = ` ; %skip [ \n] | "//" [^\n]*`
	for _, c := range []struct {
		name, grammar string
		shown         string // the input in the warning
		input, want   string // another input that goes wrong, and its tokens with the fix
	}{
		{"range", `s ::= n | n ".." n ; n ::= int | real ; %token real ::= [0-9]+ "." [0-9]* ; INT`, "1..1", "10..2.5", "10|..|2.5"},
		{"method of a number", `s ::= (int | real) ("." name)* ; %token real ::= [0-9]+ "." [0-9]* ; INT ; NAME`, "1.a", "12.abs", "12|.|abs"},
		{"whitespace takes a line end", `s ::= (name "\n")+ ; %skip [ \t\n]+ ; NAME`, "a\n ", "a \n\n  b\n", "a||b|"},
		{"whitespace takes an optional line end", `s ::= name "\n"? name ; %skip [ \n]+ ; NAME`, "a\n a", "a \nb", "a||b"},
		{"token takes a blank", `s ::= "=" "\n" | "=" text ";" ; %token text ::= [^;\n]+ ; %skip " "`, "= \n", "=  \n", "=|"},
		{"comment takes a line end", `s ::= (name "\n")+ ; %skip " " | "#" [^\n]* "\n" ; NAME`, "a#\n", "a # b\n", "a|# b"},
		{"comment begins a token", `s ::= name color ";" ; %token color ::= "#" [0-9a-f]{3} ; %skip [ \n] | "#" [^\n]* ; NAME`, "a #aaa;", "a #fff; # c", "a|#fff|;"},
		{"comment in a string", `s ::= "'" (text | "{" s "}")* "'" ; %token text ::= [^'{]+` + lineComment, "'//'", "'//a{ '' }' // it's", "'|//a|{|'|'|}|'"},
		{"comment in a string of parts", `s ::= "'" part* "'" ; part ::= text | hole ; hole ::= "{" name "}" ; %token text ::= [^'{]+ ; NAME` + lineComment, "'//'", "'//{ a }' // it's", "'|//|{|a|}|'"},
		{"among lines and indentation", `s ::= "do" nl in n ".." n nl out ; n ::= int | real ; %token real ::= [0-9]+ "." [0-9]* ; %insert nl ; %indent in out ; INT`, "do\n  1..1\n", "do\n  1..2", "do|||1|..|2||"},
		{"comment in a flat string", `s ::= str name ; str ::= "<" text ">" ; %phrase str ; %token text ::= [^>]+ ; NAME` + lineComment, "<//>a", "<//a> b", "<|//a|>|b"},
		{"line comment over block comment", `s ::= name+ ; %skip [ \n]+ | "--" [^\n]* | "--[[" [^]*? "]]" ; NAME`, "--[[]]a", "a --[[x]] b", "a|b"},
		{"greedy comment", `s ::= name+ ; %skip " " | "{" [^]* "}" ; NAME`, "{}a{}", "a {x} b {y}", "a|b"},
		{"greedy string", `s ::= str+ ; %token str ::= "'" [^]* "'"`, "'' ''", "'a' 'b'", "'a'|'b'"},
		{"escaped backslash", `s ::= str+ ; %token str ::= /'(\\.|[^'])*'/`, `'\\'''`, `'a\\' 'b'`, `'a\\'|'b'`},
		{"token ties with a comment", `s ::= (name | re)+ ; %token re ::= "/" [^/]+ "/" ; %skip " " | "/*" [^]*? "*/" ; NAME`, "/**/ a", "/* c */ a /b/", "a|/b/"},
		{"token takes a comment", `s ::= ("=" text "\n")+ ; %token text ::= [^\n]+ ; %skip " " | "#" [^\n]*`, "=a#\n", "=a b # c\n", "=|a b|"},
		{"token takes the next", `s ::= ("=" text ";")+ ; %token text ::= [^\n]+`, "=a;", "=a b;=c;", "=|a b|;|=|c|;"},
		{"name takes a minus", `s ::= name ("-" name)* ; %token name ::= [a-z] [a-z\-]*`, "a-a", "x-y", "x|-|y"},
		{"never wins by rank", `s ::= op name | "-" int ; %token op ::= "+" | "-" ; INT ; NAME`, "- a", "-b", "-|b"},
		{"never wins by priority", `s ::= "if" int | name ; %priority 1 name ; NAME ; INT`, "if 1", "if 2", "if|2"},
		{"label leads nowhere", `s ::= name ":" name | label int ; %token label ::= [a-z]+ ":" ; INT ; NAME`, "a:a", "x:y", "x|:|y"},
		{"two words lead nowhere", `s ::= "end" "if" name | "end if" ";" ; NAME`, "end if a", "end if b", "end|if|b"},
		{"no blank is skipped", `s ::= "<" "<" name | "<<" int ; %skip "" ; INT ; NAME`, "<<a", "<<b", "<|<|b"},
		{"deep context", `s ::= "[" p ".." "]" | p ; p ::= name "=" (int | real) ; %token real ::= [0-9]+ "." [0-9]* ; INT ; NAME`, "[ a =1.. ]", "[a=2..]", "[|a|=|2|..|]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := native(t, c.grammar)
			warnings := shadow.Warnings(r)
			if len(warnings) != 1 || inputOf(warnings[0]) != c.shown || warnings[0].Code != shadow.Shadowed {
				t.Fatalf("got %v, want one warning with the input %q", warnings, c.shown)
			}
			if got := cut(r, c.input); got == c.want {
				t.Errorf("%q needs no fix", c.input)
			}
			mended := compiled(t, r.With(warnings[0].Fix))
			if left := shadow.Warnings(mended); len(left) > 0 {
				t.Errorf("with the fix\n%s\nthere is still %v", warnings[0].Fix, left)
			}
			if got := cut(mended, c.input); got != c.want {
				t.Errorf("with the fix\n%s\n%q gives %q, want %q", warnings[0].Fix, c.input, got, c.want)
			}
		})
	}
}

func TestQuiet(t *testing.T) {
	for name, grammar := range map[string]string{
		"two words":                 `s ::= (name | int | "if" name)+ ; INT ; NAME`,
		"two operators":             `s ::= "<" "<" name | "<<" int | "-" "-" name | "--" int ; INT ; NAME`,
		"operator and comment mark": `s ::= name ("/" "*"? name)* ; %skip " " | "/*" [^]*? "*/" | "//" [^\n]* ; NAME`,
		"keyword or name":           `s ::= "if" int | name "=" ; INT ; NAME`,
		"context decides":           `s ::= name "<" name "<" name ">" ">" | int ">>" int ; INT ; NAME`,
		"declared priority":         `s ::= hex | name "!" ; %token hex ::= [0-9a-f]+ ; %priority 1 hex ; NAME`,
		"sign of a number":          `s ::= s "-" p | p ; p ::= name | int | "-" p ; %token int ::= "-"? [0-9]+ ; NAME`,
		"compound keyword":          `s ::= name ("is" | "is not") "not"? name ; NAME`,
		"doc comment":               `s ::= (doc? name)+ ; %token doc ::= "///" [^\n]* ; %skip [ \n] | "//" [^\n]* ; NAME`,
		"blanks and comments":       `s ::= name+ ; %skip ([ \n] | "#" [^\n]*)+ ; NAME`,
		"line ends":                 `s ::= (name+ nl)+ ; %token nl ::= ("\n" " "* | "#" [^\n]*)+ ; %skip " "+ | "#" [^\n]* | "\\\n" ; NAME`,
		"running text":              `s ::= (text | "{" name "}")* ; %token text ::= [^{}]+ ; NAME`,
		"end of a statement":        `s ::= t+ ; t ::= name name "." ; %token name ::= [a-z]+ ("." [a-z]+)*`,
		"optional last separator":   `s ::= "{" row "}" ; row ::= n n ("." row?)? ; n ::= int | real ; %token real ::= [0-9]+ "." [0-9]+ ; INT`,
		"empty brackets":            `s ::= nil | "(" name* ")" ; %token nil ::= "(" " "* ")" ; NAME`,
		"lookahead":                 `s ::= n | n ".." n ; n ::= int | real ; %token real ::= [0-9]+ "." (?! ".") [0-9]* ; INT`,
	} {
		if warnings := shadow.Warnings(native(t, grammar)); len(warnings) > 0 {
			t.Errorf("%s: %v", name, warnings)
		}
	}
}

func TestQuietOnLayout(t *testing.T) {
	for _, language := range layouts.All {
		if warnings := shadow.Warnings(compiled(t, load.Text("g.ebnf", language.Grammar))); len(warnings) > 0 {
			t.Errorf("%s: %v", language.Name, warnings)
		}
	}
}

func TestSaysWhatAFixLoses(t *testing.T) {
	warnings := shadow.Warnings(native(t, `s ::= s "-" p+ | p+ ; p ::= name | int ; %token int ::= "-"? [0-9]+ ; NAME`))
	if len(warnings) != 1 || inputOf(warnings[0]) != "a-1" || !strings.Contains(warnings[0].Notes[0].Message, `so "-1" is not read as it was`) {
		t.Errorf("got %+v", warnings)
	}
}

func TestAcknowledgement(t *testing.T) {
	const grammar = `s ::= "<" "<" name | "<<" int ; %skip "" ; INT ; NAME ; %acknowledge `
	for key, want := range map[string][]diag.Code{`"lexer/<<"`: nil, `"lexer/<"`: {shadow.Shadowed, shadow.Stale}} {
		var got []diag.Code
		for _, d := range shadow.Warnings(native(t, grammar+key)) {
			got = append(got, d.Code)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", key, got, want)
		}
	}
}

func TestLarkPriority(t *testing.T) {
	for _, c := range []struct{ grammar, shown, mended string }{
		{"start: (A | B)+\nA.2: /a/\nB: /[ab]+/\n", "aa", "a|a"},
		{"start: (A | B)+\nA: \"+\"\nB.-1: \"++\"\n", "++", "+|+"},
		{"start: A | B\nA.2: \"true\"\nB: /[a-z]+/\n%ignore \" \"\n", "truea", ""},
		{"start: A \",\" B\nA.2: /a/\nB: /[ab]+/\n", "", ""},
		{"start: A | B\nA.2: /[a-z]+/\nB: /[a-f]+/ \"!\"?\n%ignore \" \"\n", "a!", ""},
		{"start: A | B\nA.2: /[0-9]+x/\nB: /[0-9]+/\n", "", ""},
	} {
		r := compiled(t, load.Text("g.lark", c.grammar))
		warnings := slices.DeleteFunc(shadow.Warnings(r), func(d *diag.Diagnostic) bool { return d.Code != shadow.LarkPriority })
		switch {
		case c.shown == "" && len(warnings) == 0:
		case len(warnings) != 1 || inputOf(warnings[0]) != c.shown:
			t.Errorf("%s: got %v, want the input %q", c.grammar, warnings, c.shown)
		case c.mended != "":
			if got := cut(compiled(t, r.With(warnings[0].Fix)), c.shown); got != c.mended {
				t.Errorf("%s: with %q got %q, want %q", c.grammar, warnings[0].Fix, got, c.mended)
			}
		}
	}
}
