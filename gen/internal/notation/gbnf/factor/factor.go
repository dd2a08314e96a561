// Package factor left-factors a grammar for a top-down matcher that keeps a
// stack for each live reading, as llama.cpp does, and writes in the blanks
// between its tokens.
//
// Two readings that enter a bracket on different stacks stay apart inside it,
// so their number doubles with each level. The cure is a subset construction
// over the grammar's own symbols. A state is a set of stacks of symbols that
// are still to be matched, and becomes one rule. Stacks that have the same
// symbol on top match it once, together. A symbol is replaced by its parts
// only where it conflicts:
//
//   - FIRST/FIRST: another stack can begin with the same token.
//   - FIRST/FOLLOW: a token can continue the symbol, or begin what follows it.
//   - Blanks: it can end in a word, and only some of what follows begins with one.
//
// An ambiguous grammar could be unfolded for ever, so that stops once a stack
// holds a symbol twice. The conflict then stays, and gets a warning.
package factor

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// Blanks are what may stand between two tokens.
type Blanks struct {
	Optional, Required *grammar.Expr
}

type factorer struct {
	*rewrite.Draft
	// blanks is nil if nothing is skipped.
	blanks   *Blanks
	alphabet *alphabet
	symbols  *symbolTable

	stacks      map[stackKey]*stack
	states      map[string]*state
	occurrences map[stackKey]int
	plans       map[planKey]*plan
	followLasts map[*state]runes.Set
	comparisons map[[2]*state]comparison
	common      map[[2]*state][]commonStep
	// allowance is the most states of several stacks for one rule, and maxSteps bounds the work on all conflicts.
	allowance, maxSteps int
	// owner is the rule that new states are counted for and named after.
	owner *grammar.Rule
	// spent counts expansions, and joined the states of several stacks.
	spent, joined map[budget]int
	steps         int
	warned        map[*grammar.Rule]bool
}

// Phrases rewrites the phrase rules, which must have no left recursion, no
// subtraction and no repetition of what is nullable. It returns what matches
// the start rule, with blanks after each token.
func Phrases(d *rewrite.Draft, blanks *Blanks) *grammar.Expr {
	members := newAlphabet(d, blanks != nil)
	if d.Failed() {
		return build.Empty
	}
	symbols := newSymbolTable(d, members)
	helpers := map[*grammar.Rule]bool{}
	tokens := &tokenWriter{alphabet: members, Draft: d, helpers: helpers, written: map[string]*grammar.Expr{}}
	findings := len(d.Diagnostics)
	// What an ambiguous grammar unfolds into is of little use, so a result that is out of proportion is tried again with less.
	for allowance := statesPerSymbol * min(symbols.written, 1000); ; allowance /= 8 {
		d.Diagnostics = d.Diagnostics[:findings]
		f := &factorer{
			Draft: d, blanks: blanks, alphabet: members, symbols: symbols,
			allowance: allowance, maxSteps: stepsPerState * allowance,
			stacks: map[stackKey]*stack{}, states: map[string]*state{}, occurrences: map[stackKey]int{},
			plans: map[planKey]*plan{}, followLasts: map[*state]runes.Set{},
			comparisons: map[[2]*state]comparison{}, common: map[[2]*state][]commonStep{},
			spent: map[budget]int{}, joined: map[budget]int{}, warned: map[*grammar.Rule]bool{},
		}
		w := &writer{factorer: f, tokens: tokens, rules: map[variant]*grammar.Rule{}, helpers: helpers}
		start, ok := w.write(symbols.named[d.Start])
		switch {
		case d.Failed():
			return build.Empty
		case ok:
			return inlineHelpers(d, mergeHelpers(d, start, helpers), helpers)
		}
	}
}
