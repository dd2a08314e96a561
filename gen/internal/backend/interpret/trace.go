package interpret

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A Tracer is a parser that also tells which derivation it chose. It is not
// safe for concurrent use.
type Tracer struct {
	parser  *Parser
	applied []int
}

// NewTracer returns a tracer for a grammar that has an automaton.
func NewTracer(r *compile.Result) *Tracer {
	t := &Tracer{parser: New(r)}
	actions := t.parser.program.Actions
	for production, action := range actions {
		actions[production] = func(r driver.Reduction) int32 {
			t.applied = append(t.applied, production)
			return action(r)
		}
	}
	return t
}

// Parse parses src by the start rule with the given number. It returns the
// tree, and the productions that built it, in the order of their reduction.
func (t *Tracer) Parse(src string, start int) (*Tree, []int, error) {
	t.applied = nil
	tree, err := t.parser.parseFrom(start, src)
	return tree, t.applied, err
}
