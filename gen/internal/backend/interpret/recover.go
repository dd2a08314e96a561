package interpret

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/guide"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A shippedParser runs the very automaton that gen writes, as messages and repairs depend on it.
type shippedParser struct {
	program driver.Program
	guide   *driver.Guide
}

func newShippedParser(r *compile.Result) *shippedParser {
	return &shippedParser{newProgram(r, r.Shipped().Lowered), guide.Build(r)}
}

// Explain gives an error that Parse returned for src the words that a generated
// package would. Parse leaves that out, as it costs more than parsing does.
func (p *Parser) Explain(err *driver.SyntaxError, src string) {
	shipped := p.shipped()
	shipped.program.Explain(err, shipped.guide, src)
}

// ParseSource parses src by the first start rule, and goes on after errors. The
// tree is nil only if precedence has left the language no sentence that it can find.
func (p *Parser) ParseSource(src string) (*Tree, *driver.Source) {
	shipped := p.shipped()
	source := shipped.program.ParseSource(shipped.guide, src)
	if source.Root == nil {
		return nil, source
	}
	return &Tree{parser: p, src: src, root: source.Root, source: source}, source
}

// Complete returns the tokens that may come at an offset of src.
func (p *Parser) Complete(src string, offset int) []driver.Completion {
	shipped := p.shipped()
	return shipped.program.Complete(shipped.guide, src, offset)
}

// tokenName returns a token as messages show it.
func (p *Parser) tokenName(kind driver.TokenKind) string { return p.shipped().guide.Tokens[kind].Shown }
