// Package usualyacc parses JSON with goyacc as it is usually written.
package usualyacc

//go:generate go tool goyacc -v= -o y.go json.y

import (
	"errors"

	"github.com/ebnf2go/ebnf2go/bench/peers/jsontree"
)

type lexer struct {
	jsontree.Lexer
	root *jsontree.Value
	err  error
}

func (l *lexer) Lex(value *yySymType) int {
	kind := l.Next()
	value.text = l.Text
	switch kind {
	case jsontree.String:
		return tString
	case jsontree.Scalar:
		return tScalar
	}
	return int(kind)
}

func (l *lexer) Error(message string) { l.err = errors.New(message) }

// Parse returns the tree of src.
func Parse(src string) (*jsontree.Value, error) {
	l := &lexer{Lexer: jsontree.Lexer{Src: src}}
	yyParse(l)
	return l.root, l.err
}
