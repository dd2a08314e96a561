// Package interpret runs a compiled grammar at once, on the driver that the
// glr engine is made of, and gives the tree that generated code would build.
package interpret

import (
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/tables"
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
	p := &Parser{compiled: r, program: newProgram(r, r.Lowered), types: map[string]*shape.Type{}}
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

// A Tree is the result of a parse.
type Tree struct {
	parser  *Parser
	src     string
	root    *driver.Tree
	choices []driver.Choice
	source  *driver.Source // if the parse could make repairs
}

// Parse parses src by the first start rule. An error is a *driver.SyntaxError.
func (p *Parser) Parse(src string) (*Tree, error) {
	return p.parseFrom(0, src)
}

func (p *Parser) parseFrom(start int, src string) (*Tree, error) {
	root, choices, err := p.program.Parse(src, start)
	if err != nil {
		return nil, err
	}
	return &Tree{parser: p, src: src, root: root, choices: choices}, nil
}
