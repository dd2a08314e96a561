// Package lower turns marked-up EBNF into plain productions, and removes
// the conflicts that come only from how the EBNF was written.
//
// It starts with a helper for each option, group and repetition, which keeps
// the grammar small. Where a helper or an alias must be reduced before the
// parser can know that it is there, it is inlined at just those uses. Each
// production carries terms that say what it builds, and inlining carries them
// along, so neither the language nor the tree ever changes.
package lower

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A Result is a normalized grammar and its automaton.
type Result struct {
	BNF       *bnf.Grammar
	Automaton *lalr.Automaton
	Tokens    []Token         // by terminal; the first stands for bnf.End
	Actions   [][]action.Term // by production
	Leaves    []action.Arity  // by symbol
	Warnings  diag.List
	// Work is the total size of the automata that were built on the way. It stands for the time taken.
	Work int

	draft *draft
}

// A Token says what text a terminal matches.
type Token struct {
	Expr *grammar.Expr
	Rule *grammar.Rule // nil if the token has no name
	// SoftFor is the terminal that this keyword may stand for, or bnf.End.
	SoftFor bnf.Symbol
}

// Grammar normalizes a split grammar. An error is a *diag.Diagnostic.
func Grammar(g *grammar.Grammar, model *shape.Model) (*Result, error) {
	d, err := lower(g, model)
	if err != nil {
		return nil, err
	}
	d.dropEmptyItems()
	d.inlineDeclared()
	r, err := d.finish()
	if err != nil {
		return nil, err
	}
	r.Work = sizeOf(r.Automaton)
	r = removeConflicts(r, (*draft).incidental, sureEffort)
	// Spelling out choices multiplies productions and blurs reports, so it is kept only if it settles everything.
	spelt := removeConflicts(r, (*draft).incidentalOrChoice, trialEffort)
	if len(spelt.Automaton.Conflicts) == 0 {
		return spelt, nil
	}
	r.Work = spelt.Work
	return r, nil
}
