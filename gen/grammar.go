package gen

import (
	"slices"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/read"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// LoadOptions say how to read a grammar. The zero value takes it as it is.
type LoadOptions struct {
	// Overlays are the paths of files of corrections, applied in order.
	Overlays []string
	// Start names the start rules, in place of the grammar's own.
	Start []string
	// Notation is one of [Notations]. If it is empty, it is detected from the
	// file's content and extension.
	Notation string
	// Tree is the edition of the tree's default names and shapes, 1 or 2. If it
	// is 0, a %tree directive decides, or else the notation.
	Tree int
}

// A Grammar is a grammar with its overlays applied. It is safe for concurrent use.
type Grammar struct {
	loaded   *load.Result
	compiled func() *compile.Result
	// forText is the grammar for a use that needs each token to be defined, as those of a yacc file may not be.
	forText func() *Grammar
}

// Load reads the grammar or page at path. It fails only if a file cannot be
// read or an option is wrong. A grammar with faults still loads, so that
// [Grammar.Check] can report them all.
func Load(path string, options LoadOptions) (*Grammar, error) {
	loaded, err := load.Files(path, load.Options{Overlays: options.Overlays, Starts: options.Start, Notation: options.Notation, Tree: grammar.Edition(options.Tree)})
	if err != nil {
		return nil, err
	}
	return newGrammar(loaded), nil
}

func newGrammar(loaded *load.Result) *Grammar {
	g := &Grammar{loaded: loaded, compiled: sync.OnceValue(func() *compile.Result { return compile.Grammar(loaded) })}
	g.forText = sync.OnceValue(func() *Grammar {
		if strict := loaded.NeedingTokens(); strict != loaded {
			return newGrammar(strict)
		}
		return g
	})
	return g
}

// sound returns the compiled grammar if it has no errors.
func (g *Grammar) sound() (*compile.Result, error) {
	g = g.forText()
	if g.loaded.Diagnostics.HasErrors() {
		return nil, grammarError(g.loaded.Diagnostics)
	}
	r := g.compiled()
	if r.Automaton != nil && len(r.Grammar.Acknowledged) > 0 {
		// The findings go into a copy, as other calls share the compiled grammar.
		_, stale := explain.Group(r)
		compiled, loaded := *r, *r.Result
		loaded.Diagnostics, compiled.Result = slices.Concat(r.Diagnostics, stale), &loaded
		r = &compiled
	}
	if r.Diagnostics.HasErrors() {
		return nil, grammarError(r.Diagnostics)
	}
	return r, nil
}

// Notations returns the names that [LoadOptions.Notation] takes.
func Notations() []string { return read.Notations() }
