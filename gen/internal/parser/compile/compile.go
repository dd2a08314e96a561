// Package compile takes a loaded grammar through to its tree types, its
// automaton and its lexer.
package compile

import (
	"errors"
	"slices"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/validate"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lexicon"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/edition"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/rename"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
	"github.com/ebnf2go/ebnf2go/templates"
)

// A Tie is two tokens that collide.
type Tie = lexicon.Tie

// A Result is all that is known of a grammar. Its Diagnostics include the
// findings of these stages. If any stage could not run, the other fields are nil.
type Result struct {
	*load.Result
	Model     *shape.Model
	Lowered   *lower.Result
	BNF       *bnf.Grammar
	Automaton *lalr.Automaton
	Layout    *layout.Plan
	// Lexicon has all tokens in one automaton, for analysis. Scanner is what parsers run on.
	Lexicon, Scanner *lexicon.Lexicon
	Ties             []Tie
	// Unrefined is Lowered before anything was inlined to remove a conflict.
	Unrefined *lower.Result

	examples      func() []string
	stateExamples func() (texts []string, order []int32)
	shipped       func() *Shipped
}

// Grammar compiles a loaded grammar, as far as its errors allow.
func Grammar(loaded *load.Result) *Result {
	return grammarBy(loaded, (*lower.Result).WithoutIncidentalConflicts)
}

// Rough compiles a grammar several times as fast, for trying it on input. It
// leaves the conflicts that come from how the EBNF was written to the glr driver.
func Rough(loaded *load.Result) *Result {
	return grammarBy(loaded, func(lowered *lower.Result) *lower.Result { return lowered })
}

func grammarBy(loaded *load.Result, refine func(*lower.Result) *lower.Result) *Result {
	own := *loaded
	own.Diagnostics = slices.Clone(loaded.Diagnostics)
	r := &Result{Result: &own}
	if loaded.Grammar != nil {
		if d, ok := errors.AsType[*diag.Diagnostic](r.build(refine)); ok {
			r.Diagnostics = append(r.Diagnostics, d)
		}
	}
	return r
}

func (r *Result) build(refine func(*lower.Result) *lower.Result) error {
	model, err := r.deriveTree()
	if err != nil {
		return err
	}
	unrefined, err := lower.Grammar(r.Grammar, model)
	if err != nil {
		return err
	}
	lowered := refine(unrefined)
	lexer, err := lexicon.Build(r.Grammar, lowered)
	if err != nil {
		return err
	}
	plan, findings := layout.New(r.Grammar, lowered)
	r.Diagnostics = append(r.Diagnostics, findings...)
	scanner, err := lexer.Scanner(r.Grammar, plan)
	if err != nil {
		return err
	}
	r.Unrefined, r.Layout, r.Scanner = unrefined, plan, scanner
	r.Model, r.Lowered, r.BNF, r.Automaton, r.Lexicon = model, lowered, lowered.BNF, lowered.Automaton, lexer
	r.Ties, r.examples = scanner.Ties(r.Automaton), sync.OnceValue(lexer.Examples)
	r.stateExamples = sync.OnceValues(lexer.DFA.Examples)
	r.shipped = sync.OnceValue(r.chooseParser)
	r.Diagnostics = append(r.Diagnostics, lowered.Warnings...)
	productive := r.BNF.Productive()
	for _, start := range r.BNF.Starts {
		if info := r.BNF.Symbols[start]; !productive[start] && !r.Diagnostics.HasErrors() {
			r.Diagnostics.Errorf(validate.Unproductive, info.Span, "no input can match `%s`", info.Name)
		}
	}
	return nil
}

func (r *Result) deriveTree() (*shape.Model, error) {
	model, err := shape.Derive(r.Grammar, templates.ExportedNames())
	if err == nil && r.Grammar.Tree == grammar.SecondEdition {
		err = edition.Second(r.Grammar, model)
	}
	// Rules that were lost to an error take their types with them, so %name entries would fail too.
	if err == nil && !r.Diagnostics.HasErrors() {
		r.Diagnostics = append(r.Diagnostics, rename.Apply(model, r.Grammar.Namings)...)
	}
	return model, err
}

// Example returns a short text that lexes as the terminal, or its name if there is none.
func (r *Result) Example(terminal bnf.Symbol) string {
	if text := r.examples()[terminal]; text != "" || terminal == bnf.End {
		return text
	}
	return r.BNF.Symbols[terminal].Name
}

// Separator returns what to put between two tokens: a space if that is
// skipped, else other text that is, or "".
func (r *Result) Separator() string {
	if r.Lexicon.Skips(" ") {
		return " "
	}
	for _, text := range r.examples()[r.Lexicon.FirstSkipped:] {
		if r.Lexicon.Skips(text) {
			return text
		}
	}
	return ""
}
