// Package withgocc parses JSON with a parser that gocc generates.
package withgocc

import (
	"github.com/ebnf2go/ebnf2go/bench/generated/gocc/lexer"
	"github.com/ebnf2go/ebnf2go/bench/generated/gocc/parser"
	"github.com/ebnf2go/ebnf2go/bench/peers/jsontree"
)

// Parse returns the tree of src.
func Parse(src []byte) (*jsontree.Value, error) {
	root, err := parser.NewParser().Parse(lexer.NewLexer(src))
	if err != nil {
		return nil, err
	}
	return root.(*jsontree.Value), nil
}
