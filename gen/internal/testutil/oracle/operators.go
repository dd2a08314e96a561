package oracle

import (
	"math/rand/v2"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Operators returns a token grammar of expressions for a seed. It has infix,
// prefix and postfix operators, juxtaposition and duplicates, which Random seldom
// gives. They share the few characters of Alphabet, so they often interfere.
func Operators(seed uint64) *grammar.Grammar {
	random := rand.New(rand.NewPCG(seed, 2))
	// In a form, "e" is an expression, "t" another rule, and "o" some operator.
	forms := []string{"eoe", "eoe", "eoe", "eoe", "oe", "oe", "eo", "ee", "et", "eot", "toe", "oeoe", "eoeoe", "oeo", "t", "to"}
	rule := func(name string, count int) *grammar.Rule {
		alternatives := []*grammar.Expr{grammar.NewLiteral(nowhere, "a")}
		for range count {
			var items []*grammar.Expr
			for _, part := range forms[random.IntN(len(forms))] {
				switch part {
				case 'e':
					items = append(items, grammar.NewRef(nowhere, Start))
				case 't':
					items = append(items, grammar.NewRef(nowhere, "r1"))
				default:
					items = append(items, grammar.NewLiteral(nowhere, string(Alphabet[1+random.IntN(3)])))
				}
			}
			alternatives = append(alternatives, grammar.NewSeq(nowhere, items...))
		}
		return &grammar.Rule{Name: name, Role: grammar.Phrase, Body: grammar.NewChoice(nowhere, alternatives...)}
	}
	outer, inner := rule(Start, 1+random.IntN(3)), rule("r1", random.IntN(2))
	if random.IntN(4) == 0 {
		// The inner rule has an alternative of the outer one again, and is tried first.
		inner.Body = grammar.NewChoice(nowhere, append(inner.Body.Alternatives(), outer.Body.Items[1].Clone())...)
		outer.Body.Items[0] = grammar.NewRef(nowhere, "r1")
	}
	return &grammar.Grammar{
		Lexing: grammar.Tokens, SkipDeclared: true, Starts: []*grammar.Expr{grammar.NewRef(nowhere, Start)},
		Rules: []*grammar.Rule{outer, inner},
	}
}
