package layout

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// An Entry is a token that a mode lists.
type Entry struct {
	grammar.ModeEntry
	// Terminal is what the parser gets, or bnf.End if the text is skipped or is only the beginning of a token.
	Terminal bnf.Symbol
	Move     int
}

// A Route is a move that does more than enter or leave one mode, or that enters the first.
// It leaves some modes, and then enters others.
type Route struct {
	Leaves int
	Enters []int
}

// addListed adds the modes that list their tokens. The first is the top level, whose
// tokens the pairs of %inside have too, and the others come after the modes of those pairs.
func (p *planner) addListed(g *grammar.Grammar) {
	pairs := len(p.Modes) - 1
	number := func(listed int) int {
		if listed == 0 {
			return 0
		}
		return pairs + listed
	}
	for i, listed := range g.Layout.Listed {
		if i > 0 {
			skips := slices.ContainsFunc(listed.Entries, func(e grammar.ModeEntry) bool { return g.SkipIndex(e.Token) >= 0 })
			p.Modes = append(p.Modes, Mode{Verbatim: !skips, Tokens: lalr.NewTerminals(p.lowered.BNF.Terminals), Moves: make([]int, p.lowered.BNF.Terminals)})
		}
		for _, written := range listed.Entries {
			entry := Entry{ModeEntry: written, Move: p.addMove(written.Moves, func(name string) int { return number(g.Layout.ListedIndex(name)) })}
			if token := g.GivenBy(written); token != nil {
				entry.Terminal, _ = p.lowered.Terminal(token)
			}
			p.Modes[number(i)].add(entry)
			for pair := 1; i == 0 && pair <= pairs; pair++ {
				p.Modes[pair].add(entry)
			}
		}
	}
}

func (m *Mode) add(entry Entry) {
	m.Listed = append(m.Listed, entry)
	m.Tokens.Add(entry.Terminal)
	if entry.Terminal != bnf.End && entry.Type == nil && entry.Move != Stay {
		m.Moves[entry.Terminal] = entry.Move
	}
}

// addMove returns the one move that has the effect of all.
func (p *planner) addMove(moves []grammar.ModeMove, number func(name string) int) int {
	var route Route
	for _, move := range moves {
		if move.Leave && len(route.Enters) > 0 {
			route.Enters = route.Enters[:len(route.Enters)-1]
		} else if move.Leave {
			route.Leaves++
		}
		if move.Enter != "" {
			route.Enters = append(route.Enters, number(move.Enter))
		}
	}
	switch {
	case len(route.Enters) == 0 && route.Leaves == 0:
		return Stay
	case len(route.Enters) == 0 && route.Leaves == 1:
		return Leave
	case len(route.Enters) == 1 && route.Leaves == 0 && route.Enters[0] > 0:
		return route.Enters[0]
	}
	i := slices.IndexFunc(p.Routes, func(r Route) bool { return r.Leaves == route.Leaves && slices.Equal(r.Enters, route.Enters) })
	if i < 0 {
		i, p.Routes = len(p.Routes), append(p.Routes, route)
	}
	return FirstRoute - i
}
