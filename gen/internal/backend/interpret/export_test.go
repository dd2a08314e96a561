package interpret

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/tables"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// WithShortcuts returns a parser on the tables that gen writes, and those tables.
func WithShortcuts(r *compile.Result) (*Parser, *driver.Tables) {
	p := New(r)
	p.program = newProgram(r, r.Shipped().Lowered)
	p.program.Tables = tables.Shipped(r)
	return p, p.program.Tables
}

// ForgetForks empties the driver's cache of forks, which it keeps only for the same tables.
func (p *Parser) ForgetForks() {
	copied := *p.program.Tables
	p.program.Tables = &copied
}

// ForkedSteps returns the work that an input takes while the parser is forked.
func (p *Parser) ForkedSteps(src string) int { return p.program.Try(src, 0).Steps }
