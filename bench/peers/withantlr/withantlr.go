// Package withantlr runs a parser on ANTLR's Go runtime, as its users do.
package withantlr

import (
	"fmt"

	"github.com/antlr4-go/antlr/v4"
)

type lastError struct {
	antlr.DefaultErrorListener
	err error
}

func (l *lastError) SyntaxError(_ antlr.Recognizer, _ any, line, column int, message string, _ antlr.RecognitionException) {
	l.err = fmt.Errorf("%d:%d: %s", line, column+1, message)
}

// Parse builds the tree of src by a start rule.
func Parse[Lexer antlr.Lexer, Parser antlr.Parser, Tree any](
	src string, newLexer func(antlr.CharStream) Lexer, newParser func(antlr.TokenStream) Parser, start func(Parser) Tree,
) error {
	listener := &lastError{}
	lexer := newLexer(antlr.NewInputStream(src))
	parser := newParser(antlr.NewCommonTokenStream(lexer, antlr.TokenDefaultChannel))
	for _, recognizer := range []antlr.Recognizer{lexer, parser} {
		recognizer.RemoveErrorListeners()
		recognizer.AddErrorListener(listener)
	}
	start(parser)
	return listener.err
}
