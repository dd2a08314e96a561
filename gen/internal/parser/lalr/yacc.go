package lalr

import (
	"cmp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// Totals count conflicts in goyacc's way: once for each reduction that meets another move.
type Totals struct {
	ShiftReduce  int `json:"shiftReduce"`
	ReduceReduce int `json:"reduceReduce"`
}

// A Move is the one thing that yacc does on a token: a reduction by the production of that number, or one of these.
type Move int32

// The moves that are no reduction.
const (
	ShiftMove Move = -1 - iota
	ErrorMove      // as after a non-associative operator
	noMove
)

// resolveAsYacc follows goyacc, which weighs each reduction in turn against the
// move that has won so far. So the order counts: once a reduction has beaten the
// shift, the next is in conflict with it, whatever its own precedence.
func (r *resolver) resolveAsYacc(state int32, token bnf.Symbol, shifts bool) {
	g, s := r.Grammar, &r.States[state]
	rivals := r.inYaccOrder(state, token)
	r.noteRivals(rivals)
	c := Conflict{State: state, Token: token, Taken: noMove}
	if shifts {
		c.Taken = ShiftMove
	}
	before := r.Totals
	for _, reduction := range rivals {
		production := reduction.Production
		switch {
		case c.Taken == noMove:
			c.Taken = Move(production)
		case c.Taken >= 0 && r.isStart(int32(c.Taken)):
			r.Totals.ShiftReduce++ // yacc accepts by shifting the end of the input
		case c.Taken >= 0:
			r.Totals.ReduceReduce++
			if r.byRank(production, int32(c.Taken)) < 0 {
				c.Taken = Move(production)
			}
		default:
			winner := ByPrecedence(g, g.Symbols[token].Prec, g.Productions[production].Prec)
			if winner == Undecided {
				r.Totals.ShiftReduce++
				c.Shift = true
				break
			}
			r.record(Resolution{token, production, winner})
			if winner == ReduceWins {
				c.Taken = Move(production)
				break
			}
			if winner == NeitherWins {
				c.Taken = ErrorMove
			}
			reduction.Lookahead.Remove(token)
			continue
		}
		c.Reduces = append(c.Reduces, production)
	}
	if shifts && c.Taken != ShiftMove && !c.Shift {
		r.bar(s, token)
	}
	if r.Totals != before {
		slices.SortFunc(c.Reduces, r.byRank)
		r.Conflicts = append(r.Conflicts, c)
	}
}

func (r *resolver) noteRivals(reductions []Reduction) {
	var productions []int32
	for _, reduction := range reductions {
		if !r.isStart(reduction.Production) {
			productions = append(productions, reduction.Production)
		}
	}
	if len(productions) > 1 {
		slices.SortFunc(productions, r.byRank)
		r.Rivals = append(r.Rivals, productions)
	}
}

func (a *Automaton) byRank(p, q int32) int {
	return cmp.Or(cmp.Compare(a.Grammar.Productions[p].Rank, a.Grammar.Productions[q].Rank), cmp.Compare(p, q))
}

func (a *Automaton) isStart(production int32) bool {
	return slices.Contains(a.Grammar.Starts, a.Grammar.Productions[production].LHS)
}

// inYaccOrder returns the state's reductions on the token as goyacc meets them:
// acceptance, then those of the kernel, then empty ones as the closure finds them.
func (a *Automaton) inYaccOrder(state int32, token bnf.Symbol) []Reduction {
	s := &a.States[state]
	rivals := slices.DeleteFunc(slices.Clone(s.Reductions), func(r Reduction) bool { return !r.Lookahead.Has(token) })
	if len(rivals) < 2 {
		return rivals
	}
	place := map[int32]int{}
	for i, item := range a.itemsInYaccOrder(state) {
		if _, more := a.Next(item); !more && !a.isStart(item.Production) {
			place[item.Production] = i + 1
		}
	}
	slices.SortFunc(rivals, func(x, y Reduction) int { return place[x.Production] - place[y.Production] })
	return rivals
}

// itemsInYaccOrder returns the sorted kernel, and then its closure, breadth first.
func (a *Automaton) itemsInYaccOrder(state int32) []Item {
	items := slices.SortedFunc(slices.Values(a.States[state].Kernel), func(x, y Item) int {
		return cmp.Or(a.byRank(x.Production, y.Production), cmp.Compare(x.Dot, y.Dot))
	})
	seen := map[bnf.Symbol]bool{}
	open := func(lhs bnf.Symbol) {
		if !seen[lhs] {
			for _, p := range a.byLHS[lhs] {
				items = append(items, Item{Production: int32(p)})
			}
		}
		seen[lhs] = true
	}
	if int(state) < len(a.Grammar.Starts) {
		open(a.Grammar.Starts[state])
	}
	for i := 0; i < len(items); i++ {
		if next, more := a.Next(items[i]); more {
			open(next)
		}
	}
	return items
}

// AsRun returns the automaton that a parser runs on. For a yacc grammar that has
// only the move that yacc takes in each conflict, and none on the error token.
func (a *Automaton) AsRun() *Automaton {
	g := a.Grammar
	if !g.Yacc {
		return a
	}
	run := *a
	run.States, run.Conflicts = slices.Clone(a.States), nil
	for i := range run.States {
		s := &run.States[i]
		s.Barred, s.Reductions = slices.Clone(s.Barred), slices.Clone(s.Reductions)
		for j := range s.Reductions {
			s.Reductions[j].Lookahead = slices.Clone(s.Reductions[j].Lookahead)
		}
	}
	keepOnly := func(s *State, token bnf.Symbol, move Move) {
		if move != ShiftMove {
			a.bar(s, token)
		}
		for _, reduction := range s.Reductions {
			if Move(reduction.Production) != move {
				reduction.Lookahead.Remove(token)
			}
		}
	}
	for _, c := range a.Conflicts {
		keepOnly(&run.States[c.State], c.Token, c.Taken)
	}
	for i := 0; g.Error != bnf.End && i < len(run.States); i++ {
		if a.Expected(int32(i)).Has(g.Error) {
			keepOnly(&run.States[i], g.Error, ErrorMove)
		}
	}
	return &run
}
