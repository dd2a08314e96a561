// Package edition turns a model of the first edition of the tree into one of the second.
//
// It first edits the forms, so that they stay a true account of how each node
// is built, and then has package naming name every type and field afresh. No step changes the
// language or loses a difference between two texts, and none touches what the
// user has labelled or named.
package edition

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/naming"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A pass holds the state of one revision.
type pass struct {
	*form.Reader
	grammar *grammar.Grammar
	// operations holds the one struct of each ladder for each arity of operator.
	operations map[*shape.Type]naming.Arity
	// ladders holds the interfaces that stand for several levels of precedence.
	ladders map[*shape.Type]bool
	// lists holds the choices that the first edition takes for levels, though their operator is a comma or a semicolon.
	lists map[*shape.Form]bool
}

// Second revises m, the model of g. An error is a *diag.Diagnostic.
func Second(g *grammar.Grammar, m *shape.Model) error {
	p := &pass{
		Reader: form.NewReader(m), grammar: g, operations: map[*shape.Type]naming.Arity{}, ladders: map[*shape.Type]bool{},
		lists: map[*shape.Form]bool{},
	}
	for _, step := range []func(){p.makeLeaves, p.freeLists, p.joinLadders, p.flattenLists, p.uniteVariants, p.splitStatements, p.hoistGroups, p.shareAlternatives} {
		step()
		if err := m.Relink(); err != nil {
			return err
		}
	}
	naming.All(g, p.Reader, p.operations, p.ladders)
	return nil
}
