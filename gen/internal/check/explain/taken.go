package explain

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A Taken says which of a conflict's choices yacc takes at the example's point.
type Taken uint8

// The answers. The first two are also the numbers of the readings.
const (
	NotYacc Taken = iota
	FirstTaken
	SecondTaken
	NeitherTaken // a third action wins, or %nonassoc makes the token an error
)

// takenAt returns what yacc does at a site. The move may depend on the token.
func takenAt(a *lalr.Automaton, site witness.Site, token bnf.Symbol) Taken {
	i := slices.IndexFunc(a.Conflicts, func(c lalr.Conflict) bool { return c.State == site.State && c.Token == token })
	if !a.Grammar.Yacc || i < 0 {
		return NotYacc
	}
	for side, item := range site.Items {
		move := lalr.Move(item.Production)
		if _, shifts := a.Next(item); shifts {
			move = lalr.ShiftMove
		}
		if move == a.Conflicts[i].Taken {
			return FirstTaken + Taken(side)
		}
	}
	return NeitherTaken
}

// tokenAfterPoint returns the token on which a reading must decide.
func tokenAfterPoint(r witness.Reading) bnf.Symbol {
	return append(r.Root.AppendTokens(nil), bnf.End)[r.Point]
}
