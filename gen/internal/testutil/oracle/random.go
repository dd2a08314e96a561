package oracle

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Alphabet holds the characters that random grammars use.
const Alphabet = "abc,"

// Start names the start rule of a random grammar.
const Start = "r0"

// Random returns the grammar for a seed. Each of its rules can finish. It may
// be ambiguous, cyclic or left recursive. A token grammar has only literals of
// one character and skips nothing; a character grammar has classes and longer literals too.
func Random(seed uint64, lexing grammar.Lexing) *grammar.Grammar {
	m := maker{Rand: rand.New(rand.NewPCG(seed, 0)), lexing: lexing}
	for {
		m.rules = 1 + m.IntN(4)
		g := &grammar.Grammar{Lexing: lexing, SkipDeclared: true, Starts: []*grammar.Expr{grammar.NewRef(nowhere, Start)}}
		for i := range m.rules {
			body := grammar.NewChoice(nowhere, m.several(1+m.IntN(3), func() *grammar.Expr { return m.sequence(2) })...)
			g.Rules = append(g.Rules, &grammar.Rule{Name: fmt.Sprint("r", i), Role: grammar.Phrase, Body: body})
		}
		finishes := true
		for _, rule := range g.Rules {
			finishes = finishes && Viable(g, rule.Name, "")
		}
		if finishes {
			return g
		}
	}
}

// Text spells a random grammar in the native notation.
func Text(g *grammar.Grammar) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%%version 1\n%%start %s\n", Start)
	if g.Lexing == grammar.Characters {
		b.WriteString("%lexer characters\n")
	} else {
		b.WriteString("%lexer tokens\n%skip \"\"\n")
	}
	for _, rule := range g.Rules {
		fmt.Fprintf(&b, "%s ::= %s\n", rule.Name, rule.Body)
		if g.Lexing == grammar.Tokens {
			fmt.Fprintf(&b, "%%phrase %s\n", rule.Name)
		}
	}
	return b.String()
}

var nowhere source.Span

type maker struct {
	*rand.Rand
	lexing grammar.Lexing
	rules  int
}

func (m *maker) several(n int, one func() *grammar.Expr) []*grammar.Expr {
	items := make([]*grammar.Expr, n)
	for i := range items {
		items[i] = one()
	}
	return items
}

func (m *maker) sequence(depth int) *grammar.Expr {
	length := []int{0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4}[m.IntN(12)]
	return grammar.NewSeq(nowhere, m.several(length, func() *grammar.Expr { return m.item(depth) })...)
}

func (m *maker) item(depth int) *grammar.Expr {
	if depth == 0 || m.IntN(10) < 7 {
		return m.symbol()
	}
	inner := m.sequence(depth - 1)
	switch m.IntN(6) {
	case 0:
		return grammar.NewChoice(nowhere, inner, m.sequence(depth-1))
	case 1:
		more := grammar.NewSeq(nowhere, append([]*grammar.Expr{grammar.NewLiteral(nowhere, ",")}, inner.Clone().Elements()...)...)
		return grammar.NewSeq(nowhere, inner, grammar.NewRepeat(nowhere, more, 0, grammar.Unbounded))
	}
	bounds := [][2]int{{0, 1}, {0, 1}, {0, 1}, {0, grammar.Unbounded}, {0, grammar.Unbounded}, {1, grammar.Unbounded}, {2, 3}, {0, 2}, {2, grammar.Unbounded}}
	b := bounds[m.IntN(len(bounds))]
	return grammar.NewRepeat(nowhere, inner, b[0], b[1])
}

func (m *maker) symbol() *grammar.Expr {
	char := func() string { return string(Alphabet[m.IntN(len(Alphabet))]) }
	switch n := m.IntN(10); {
	case n < 3:
		return grammar.NewRef(nowhere, fmt.Sprint("r", m.IntN(m.rules)))
	case n < 5 && m.lexing == grammar.Characters:
		return grammar.NewClass(nowhere, runes.Of(char()+char()))
	case n < 6 && m.lexing == grammar.Characters:
		return grammar.NewLiteral(nowhere, char()+char())
	}
	return grammar.NewLiteral(nowhere, char())
}

// Mixed returns a random grammar and its text. The seed chooses among characters,
// tokens, and tokens with annotations that shape the tree.
func Mixed(seed uint64) (*grammar.Grammar, string) {
	if seed%3 == 0 {
		g := Random(seed, grammar.Characters)
		return g, Text(g)
	}
	g := Random(seed, grammar.Tokens)
	if seed%3 == 1 {
		return g, Text(g)
	}
	return g, Annotated(g, seed)
}

// Annotated spells a random token grammar with all that shapes a tree and
// leaves the language alone: labels, node names, named and hidden tokens, and
// hidden, collapsed and inlined rules.
func Annotated(g *grammar.Grammar, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 1))
	sometimes := func(choices ...string) string {
		return append(choices, make([]string, 3*len(choices))...)[random.IntN(4*len(choices))]
	}
	g = g.Clone()
	var directives strings.Builder
	for _, rule := range g.Rules {
		for e := range rule.Body.All() {
			e.Label = sometimes("x", "y", "pos")
			if random.IntN(2) == 0 {
				e.Label, e.Node = "", sometimes("N", "M", "r1")
			}
			if e.Text == "a" || e.Text == "b" || e.Text == "c" && random.IntN(2) == 0 {
				e.Kind = grammar.Ref
			}
		}
		if directive := sometimes("%hide", "%collapse", "%inline"); directive != "" {
			fmt.Fprintf(&directives, "%s %s\n", directive, rule.Name)
		}
	}
	return Text(g) + directives.String() + "%token a ::= [aA]\n%token b ::= [bB]\n%hide b\n%token c ::= \"c\"\n"
}
