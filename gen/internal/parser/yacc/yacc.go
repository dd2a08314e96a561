// Package yacc restates an automaton as a grammar for goyacc, or says why
// goyacc could not make the same parser of it.
package yacc

import (
	"errors"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/goyacc"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A Parser is a grammar that goyacc can take.
type Parser struct {
	// grammar has precedences by which yacc's rule settles each conflict as the automaton did.
	grammar *bnf.Grammar
}

// New returns the goyacc parser for an automaton with no conflicts. An error says what stands in the way.
func New(a *lalr.Automaton) (*Parser, error) {
	g, ok := withYaccPrecedence(a)
	if !ok || a.SettlesReductions {
		return nil, errors.New("its precedence depends on the context, and goyacc has one level for each token")
	}
	restated := *a
	restated.Grammar = g
	if limit := goyacc.PastLimit(&restated); limit != "" {
		return nil, errors.New(limit)
	}
	p := &Parser{grammar: g}
	if mayFillTable(a) && p.fillsTable() {
		return nil, goyacc.ErrTableFull
	}
	return p, nil
}

// mayFillTable reports whether the actions are many enough to be worth a trial.
// Each edge takes at most one cell, and packing leaves gaps, for which this allows generously.
func mayFillTable(a *lalr.Automaton) bool {
	const tableCells, cellsPerEdge = 240_000, 4
	edges := 0
	for _, s := range a.States {
		edges += len(s.Edges)
	}
	return edges*cellsPerEdge > tableCells
}

// fillsTable runs goyacc to learn whether the actions fit, since that depends on how it packs them.
// Any other failure is left for gen to report.
func (p *Parser) fillsTable() bool {
	code := Code{
		Prologue:   "package p",
		TokenNames: slices.Repeat([]string{"token"}, p.grammar.Terminals),
		Methods:    make([]string, len(p.grammar.Productions)),
	}
	_, err := goyacc.Run("trial.y", p.Write(code), "trial.go")
	return errors.Is(err, goyacc.ErrTableFull)
}
