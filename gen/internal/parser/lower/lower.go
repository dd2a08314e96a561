// Package lower turns marked-up EBNF into plain productions. It has three parts,
// which package compile runs in this order:
//
//   - [Grammar] lowers. It makes a helper nonterminal for each option, group and
//     repetition, which keeps the grammar small.
//   - [Result.WithoutIncidentalConflicts] removes the conflicts that come only from
//     how the EBNF was written. Where a helper or an alias must be reduced before
//     the parser can know that it is there, it is inlined at just those uses.
//   - [Result.Streamlined] inlines more, to spare the parser some reductions.
//
// Each production carries terms that say what it builds. Inlining carries them
// along, so it changes neither the language nor the tree.
package lower

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A Result is a grammar as plain productions, and its automaton.
type Result struct {
	BNF       *bnf.Grammar
	Automaton *lalr.Automaton
	Tokens    []Token         // by terminal; the first stands for bnf.End
	Actions   [][]action.Term // by production
	Arities   []action.Arity  // by symbol: how many values it yields
	Warnings  diag.List
	// Work is the total size of the automata that were built on the way. It stands for the time taken.
	Work int

	draft     *draft
	terminals func() map[string]bnf.Symbol // by tokenKey
}

// A Token says what text a terminal matches.
type Token struct {
	Expr *grammar.Expr
	Rule *grammar.Rule // nil if the token has no name
	// SoftFor is the terminal that this keyword may stand for, or bnf.End.
	SoftFor bnf.Symbol
}

// OnlyRenames reports whether a production has one symbol, and leaves its values as they are.
func (r *Result) OnlyRenames(production int) bool {
	terms := r.Actions[production]
	return len(r.BNF.Productions[production].RHS) == 1 && (len(terms) == 0 || len(terms) == 1 && terms[0].Kind == action.Pass)
}

// Grammar lowers a loaded grammar. An error is a *diag.Diagnostic.
func Grammar(g *grammar.Grammar, model *shape.Model) (*Result, error) {
	d, err := firstDraft(g, model)
	if err != nil {
		return nil, err
	}
	d.dropEmptyItems()
	d.passPrecedenceToLists()
	d.inlineDeclared()
	return d.finish()
}
