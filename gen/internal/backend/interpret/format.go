package interpret

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/unparse"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// Printer returns what formats and prints this grammar's trees, as a generated package would.
func (p *Parser) Printer() driver.Printer {
	shipped, tables := p.shipped(), unparse.Build(p.compiled)
	names := make([]driver.TypeNames, len(tables.Structs))
	for i, t := range tables.Structs {
		names[i].Name = t.Name
		for _, field := range t.Fields {
			names[i].Fields = append(names[i].Fields, field.Name)
		}
	}
	return shipped.program.NewPrinter(shipped.guide, tables.Syntax, names)
}
