package native

import (
	"fmt"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// This file reads and prints the directives that choose the tree's names.

func (p parser) tree(e *grammar.Entry) {
	e.Op = grammar.OpTree
	e.Tree = map[string]grammar.Edition{"1": grammar.FirstEdition, "2": grammar.SecondEdition}[p.Peek().Text]
	if e.Tree == 0 || p.Peek().Kind != scan.Number {
		p.Expected("the edition of the tree, 1 or 2")
	}
	p.Advance()
}

func (p parser) name(e *grammar.Entry) {
	e.Op, e.Naming.Type = grammar.OpName, p.selector("the name of a tree type")
	if p.Accept(".") {
		e.Naming.Field = p.selector("the name of a field")
	}
	name := p.Name("the new name")
	e.Naming.Name = grammar.Selector{Span: name.Span, Text: name.Text}
}

func (p parser) selector(what string) grammar.Selector {
	if p.Peek().IsLiteral() && p.Peek().Expr.Text != "" {
		key := p.Advance().Expr
		return grammar.Selector{Span: key.Span, Text: key.Text, IsKey: true}
	}
	name := p.Name(what)
	return grammar.Selector{Span: name.Span, Text: name.Text}
}

func printTree(g *grammar.Grammar) string {
	var b strings.Builder
	if g.Tree != 0 {
		fmt.Fprintf(&b, "%%tree %d\n", g.Tree)
	}
	for _, naming := range g.Namings {
		b.WriteString(naming.String() + "\n")
	}
	return b.String()
}
