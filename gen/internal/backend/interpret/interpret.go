// Package interpret runs a compiled grammar at once, on the driver that the
// glr engine is made of, and gives the tree that generated code would build.
package interpret

import (
	"slices"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/tables"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Parser parses by one grammar. It is safe for concurrent use.
type Parser struct {
	compiled *compile.Result
	program  driver.Program
	shipped  func() *shippedParser
	types    map[string]*shape.Type
}

// New returns a parser for a grammar that has an automaton.
func New(r *compile.Result) *Parser {
	p := &Parser{compiled: r, program: newProgram(r, r.Normal), types: map[string]*shape.Type{}}
	p.shipped = sync.OnceValue(func() *shippedParser { return newShippedParser(r) })
	for _, t := range r.Model.Types {
		p.types[t.Name] = t
	}
	return p
}

func newProgram(r *compile.Result, lowered *lower.Result) driver.Program {
	program := driver.Program{Lexicon: r.Scanner.Lexicon, Tables: tables.Build(lowered.Automaton)}
	mayHaveNoText := lowered.BNF.DerivesOnly(r.Layout.Inserted)
	for production, terms := range lowered.Actions {
		rhs := lowered.BNF.Productions[production].RHS
		program.Actions = append(program.Actions, func(r driver.Reduction) int32 { return leave(reduction{r, rhs, mayHaveNoText}, terms) })
	}
	return program
}

type reduction struct {
	driver.Reduction
	rhs           []bnf.Symbol
	mayHaveNoText []bool // by symbol
}

// Parse parses src by the first start rule. An error is a *driver.SyntaxError.
func (p *Parser) Parse(src string) (*Tree, error) {
	root, choices, err := p.program.Parse(src, 0)
	if err != nil {
		return nil, err
	}
	return &Tree{parser: p, src: src, root: root, choices: choices}, nil
}

// leave puts the values of the terms on top of the stack, in place of those
// of their symbols, and returns how many there are.
func leave(r reduction, terms []action.Term) (count int32) {
	for len(terms) > 0 && terms[0].Kind == action.Pass {
		count, terms = count+r.Count(terms[0].Lo), terms[1:]
	}
	var aside int32
	for i, t := range slices.Backward(terms) {
		made := leaveOne(r, t)
		count += made
		if i > 0 {
			r.SetAside(made)
			aside += made
		}
	}
	r.PutBack(aside)
	return count
}

func leaveOne(r reduction, t action.Term) int32 {
	switch t.Kind {
	case action.Pass:
		return r.Count(t.Lo)
	case action.Drop:
		r.Pop(r.Count(t.Lo))
		return 0
	case action.Const:
		leave(r, t.Terms)
		number := 1
		if t.Value != nil {
			number = t.Value.Number
		}
		r.PushNumber(number)
		return 1
	}
	fields := make([]driver.Field, len(t.Type.Fields))
	for _, inner := range slices.Backward(t.Terms) {
		if inner.Kind != action.Fill {
			leaveOne(r, inner)
			continue
		}
		field := r.Pop(leave(r, inner.Terms))
		if kind := inner.Field.Kind; kind == shape.Text || kind == shape.Flag {
			field.Text = r.Text(inner.Lo, inner.Hi)
		}
		if inner.Field.Kind == shape.Flag && field.Text == "" && inner.Lo < inner.Hi && !r.mayHaveNoText[r.rhs[inner.Lo]] {
			field.Numbers = []int{1} // a repair made the literal up, and generated code sets the flag without looking
		}
		fields[slices.Index(t.Type.Fields, inner.Field)] = field
	}
	r.PushTree(t.Lo, t.Hi, t.Type.Name, fields)
	return 1
}
