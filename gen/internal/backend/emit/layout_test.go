package emit_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/emit"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/layouts"
)

// Package interpret checks the trees and errors. Here both engines must give the same.
func TestLayoutCompiled(t *testing.T) {
	var trials []trial
	for _, language := range layouts.All {
		r := mustCompile(t, language.Name+".ebnf", language.Grammar)
		if reason := r.NeedsGLR(); reason != "" && !language.Forks {
			t.Errorf("%s: %s", language.Name, reason)
		}
		var inputs []string
		for _, c := range language.Cases {
			inputs = append(inputs, c.Input)
		}
		trials = append(trials, trial{language.Name, r, inputs})
	}
	runCompiled(t, trials)
}

// Each case is the tokens of an input with bars between. One that has no text is its kind in angle brackets.
func TestTokensFollowLayout(t *testing.T) {
	cases := map[string][]string{
		"indentation": {
			"if| |a|:|<\"\\n\">| |# b|\n|  |<indent>|(|c|\n|d|)|<\"\\n\">|<dedent>|\n|e|<\"\\n\">",
			"a| |\\\n|+| |b|<\"\\n\">",
		},
		"semicolons": {"a| |+|\n|b|<\";\">| |/*\n*/|{|c|}|<\";\">"},
		"templates":  {`"| # a |${| |b|}|"| |# c`, "<<A|\n| B|\nA|\n|c"},
		"enclosures": {"[=[ ]] ]=]| |/* /* */ */|{{}}|?"},
	}
	m := &module{T: t, dir: t.TempDir()}
	var calls, want strings.Builder
	for i, language := range layouts.All {
		if cases[language.Name] == nil {
			continue
		}
		pkg := fmt.Sprint("glr", i)
		m.add(pkg, trial{language.Name, mustCompile(t, language.Name+".ebnf", language.Grammar), nil}, emit.GLR)
		for _, tokens := range cases[language.Name] {
			input := regexp.MustCompile(`<("\\n"|";"|indent|dedent)>|\|`).ReplaceAllString(tokens, "")
			fmt.Fprintf(&calls, "%s.Tokens(%q)(func(t %[1]s.Token) bool { return add(t.Text, t.Kind) })\nend()\n", pkg, input)
			fmt.Fprintf(&want, "%q\n", tokens)
		}
	}
	m.write("go.mod", []byte("module trials\n\ngo 1.21\n"))
	m.write("main.go", []byte(`package main
		import ("fmt"; "strings")
		`+m.imports.String()+`
		var texts []string
		func add(text string, kind fmt.Stringer) bool {
			if text == "" { text = "<" + kind.String() + ">" }
			texts = append(texts, text)
			return true
		}
		func end() { fmt.Printf("%q\n", strings.Join(texts, "|")); texts = nil }
		func main() {`+calls.String()+"}"))
	if diff := cmp.Diff(want.String(), string(m.goCommand(nil, "run", "."))); diff != "" {
		t.Error(diff)
	}
}
