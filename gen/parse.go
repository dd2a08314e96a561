package gen

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/decode"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Parser parses by a grammar's first start rule, with no Go compiled. It
// accepts the same input and builds the same tree as the generated package.
// It is safe for concurrent use.
type Parser struct {
	compiled *compile.Result
	parser   *interpret.Parser
}

// Parser returns a parser for the grammar.
func (g *Grammar) Parser() (*Parser, error) {
	r, err := g.sound()
	if err != nil {
		return nil, err
	}
	return &Parser{compiled: r, parser: interpret.New(r)}, nil
}

// An InputError says where and why a [Parser] rejected its input.
type InputError struct {
	// Line and Column count from 1. Column counts characters.
	Line, Column int
	// Expected is every token that could have come, as the grammar spells it.
	Expected []string
	// Excerpt is the line of the input that has the error, and a line with a caret under the place.
	Excerpt string
	text    string
}

// Error returns "line:column: message".
func (e *InputError) Error() string { return e.text }

// Parse parses the content of a file, which is UTF-8, or UTF-16 or UTF-32 with a
// byte-order mark. An error is an [*InputError].
func (p *Parser) Parse(content []byte) (*Tree, error) {
	src, err := decode.Input(content)
	if err != nil {
		return nil, encodingError(err)
	}
	tree, err := p.parser.Parse(src)
	if e, rejected := errors.AsType[*driver.SyntaxError](err); rejected {
		p.parser.Explain(e, src)
		return nil, inputError(e, src)
	}
	return &Tree{tree: tree}, nil
}

// ParseSource is Parse that goes on after errors, as the function of that name
// in a generated package does. There is a tree unless the content cannot be decoded.
func (p *Parser) ParseSource(content []byte) (*Tree, []*InputError) {
	src, err := decode.Input(content)
	if err != nil {
		return nil, []*InputError{encodingError(err)}
	}
	if tree, err := p.parser.Parse(src); err == nil {
		return &Tree{tree: tree}, nil
	}
	tree, source := p.parser.ParseSource(src)
	var errs []*InputError
	for _, e := range source.Errors {
		errs = append(errs, inputError(e, src))
	}
	if tree == nil {
		return nil, errs
	}
	return &Tree{tree: tree}, errs
}

func inputError(e *driver.SyntaxError, src string) *InputError {
	return &InputError{Line: e.Line, Column: e.Column, Expected: e.Expected, Excerpt: e.Excerpt(src), text: e.Error()}
}

func encodingError(err error) *InputError {
	return &InputError{Line: 1, Column: 1, text: fmt.Sprintf("1:1: %v", err)}
}

// Samples yields random sentences of the language without end, the same ones
// for the same seed. If it can find none that parses, it yields an error and stops.
func (p *Parser) Samples(seed uint64) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		sampler := sample.New(p.compiled, seed)
		for {
			if sentence, err := sampler.Next(); !yield(sentence, asGrammarError(err)) || err != nil {
				return
			}
		}
	}
}

// A Tree is what a [Parser] made of its input.
type Tree struct{ tree *interpret.Tree }

// WriteText writes the tree as an outline, with a line for each node.
func (t *Tree) WriteText(w io.Writer) error { return t.tree.WriteOutline(w) }

// WriteJSON writes the tree as one line of JSON. A node is an object with
// "type", "pos" and "end", and those of its fields that are not empty.
func (t *Tree) WriteJSON(w io.Writer) error { return t.tree.WriteJSON(w) }

// A Choice is a place where the input had more than one parse.
type Choice struct {
	// Line and Column count from 1. Column counts characters.
	Line, Column int
	// Message says which reading was taken.
	Message string
}

// Choices returns the places where the parser had to choose, in the order of the input.
func (t *Tree) Choices() (choices []Choice) {
	for _, c := range t.tree.Choices() {
		choices = append(choices, Choice(c))
	}
	return choices
}
