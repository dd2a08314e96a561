package load_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// form checks what docs/architecture.md promises of a loaded grammar.
type form struct {
	g      *grammar.Grammar
	rules  map[string]*grammar.Rule
	open   map[string]bool // the rules being followed, and false for those that are done
	faults []string
}

func faultsOfForm(g *grammar.Grammar) []string {
	if g == nil {
		return nil
	}
	f := &form{g: g, rules: g.Index(), open: map[string]bool{}}
	f.need(g.Lexing != grammar.InferLexing && len(g.Starts) > 0, "no lexing or no start")
	f.need(g.Lexing == grammar.Tokens || len(g.Skip) == 0, "a character grammar skips")
	for _, e := range slices.AppendSeq(g.Roots(), g.Parts()) {
		if e.Kind == grammar.Ref && f.rules[e.Text] == nil {
			return []string{e.Text + " is undefined"}
		}
	}
	for _, skip := range g.Skip {
		f.regular(skip)
	}
	for _, r := range g.Rules {
		switch r.Role {
		case grammar.Phrase:
			f.phrase(r.Body)
		case grammar.Token:
			f.need(g.Lexing == grammar.Tokens || r.Body.Kind == grammar.Prose, "token %s in a character grammar", r.Name)
			f.regular(r.Body)
		default:
			f.need(false, "%s has no role", r.Name)
		}
	}
	return f.faults
}

func (f *form) need(holds bool, format string, args ...any) {
	if !holds {
		f.faults = append(f.faults, fmt.Sprintf(format, args...))
	}
}

func (f *form) phrase(e *grammar.Expr) {
	tokens := f.g.Lexing == grammar.Tokens
	switch e.Kind {
	case grammar.Seq, grammar.Choice, grammar.Repeat, grammar.Literal:
		f.need(!e.Lazy || !tokens, "%s in a phrase", e)
	case grammar.Ahead:
		if e.Restriction == grammar.AtEnd {
			return
		}
		_, fault := grammar.NextTerminals(e.Items[0], f.rules, f.g.Lexing)
		f.need(fault == nil, "%s looks at more than one terminal", e)
	case grammar.Ref:
		if f.rules[e.Text].Role == grammar.Token {
			f.token(e)
		}
	case grammar.Pattern:
		f.need(tokens, "%s in a character grammar", e)
		f.token(e)
		return
	case grammar.Except:
		f.regular(e.Items[1])
		fallthrough
	case grammar.Class:
		f.need(!tokens, "%s in a phrase of a token grammar", e)
	default:
		f.need(false, "%s in a phrase", e)
	}
	for _, item := range e.Items {
		f.phrase(item)
	}
}

func (f *form) token(e *grammar.Expr) {
	f.regular(e)
	if len(f.faults) > 0 {
		return
	}
	if automaton, err := dfa.Build([]*grammar.Expr{e}, f.rules); err == nil {
		f.need(len(automaton.States[dfa.Start].Accepts) == 0, "%s matches the empty string", e)
	}
}

func (f *form) regular(expr *grammar.Expr) {
	for e := range expr.All() {
		if e.Kind != grammar.Ref {
			continue
		}
		open, seen := f.open[e.Text]
		f.need(!open, "%s is recursive", e.Text)
		if !seen {
			f.open[e.Text] = true
			f.regular(f.rules[e.Text].Body)
			f.open[e.Text] = false
		}
	}
}

// randomText gives a grammar that mixes every construct, with no care for sense.
func randomText(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	name := func() string { return pick("a", "b", "c", "D", "E") }
	var expr func(depth int) string
	expr = func(depth int) string {
		if depth == 0 || random.IntN(4) == 0 {
			return pick(name(), name(), name(), `"if"`, `"x"`, `"."`, `","`, `"'"`, `""`, `[a-z]`, `[0-9]`, `[^']`, `/a+/`, pick(`" "`, `/a*/`, `%prose`, "missing", `(?! "x")`))
		}
		x, y := expr(depth-1), expr(depth-1)
		return "(" + pick(x+" "+y, x+" "+y, x+" "+y+" "+expr(depth-1), x+" | "+y, x+" | "+y, x+pick("?", "*", "+", "{2}"), x+pick("?", "*", "+"), pick(x+" - "+y, "f:"+x, x+"*?")) + ")"
	}
	lines := []string{"%version 1", pick("", "", "%lexer tokens", "%lexer characters", "%skip "+expr(1), "%phrase "+name(), "%start "+name()+" a")}
	for _, name := range []string{"a", "b", "c", "D", "E"} {
		lines = append(lines, pick("", "", "", "", "%token ")+name+" ::= "+expr(random.IntN(4)))
	}
	return strings.Join(lines, "\n")
}

func TestFormOfRandomGrammars(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	analysed := 0
	const grammars = 1500
	for range grammars {
		text := randomText(random)
		r := load.Text("g.ebnf", text)
		if faults := faultsOfForm(r.Grammar); len(faults) > 0 {
			t.Fatalf("%s\n%q", text, faults)
		}
		if r.Grammar != nil {
			analysed++
		} else if !r.Diagnostics.HasErrors() {
			t.Fatalf("%s\ngives no grammar and no error", text)
		}
	}
	if analysed < grammars/2 {
		t.Errorf("only %d of %d grammars were analysed", analysed, grammars)
	}
}

func TestFormOfPublishedGrammars(t *testing.T) {
	for _, file := range testenv.Corpus(t, "grammars/*/*/*") {
		r, err := load.Files(file, load.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if faults := faultsOfForm(r.Grammar); len(faults) > 0 {
			t.Errorf("%s: %q", file, faults)
		}
	}
}

func FuzzText(f *testing.F) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, overlay := range []string{`%edit a: "x" => b c`, "%rename a z\n%drop b", `a |= D` + "\n%ignorecase\n%reserved", `%soft D: "if"` + "\n" + `%left "," E`} {
		f.Add(randomText(random), overlay)
	}
	f.Fuzz(func(t *testing.T, text, overlay string) {
		if faults := faultsOfForm(load.Text("g.ebnf", text, overlay).Grammar); len(faults) > 0 {
			t.Errorf("%q", faults)
		}
	})
}
