package interpret

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A reduction is one that the driver is making, with what its actions need to know of the production.
type reduction struct {
	driver.Reduction
	rhs           []bnf.Symbol
	mayHaveNoText []bool // by symbol
}

// leave puts the values of the terms on top of the stack, in place of those
// of their symbols, and returns how many there are.
func leave(r reduction, terms []action.Term) (count int32) {
	for len(terms) > 0 && terms[0].Kind == action.Pass {
		count, terms = count+r.Count(terms[0].Lo), terms[1:]
	}
	var aside int32
	for i, t := range slices.Backward(terms) {
		made := leaveOne(r, t)
		count += made
		if i > 0 {
			r.SetAside(made)
			aside += made
		}
	}
	r.PutBack(aside)
	return count
}

func leaveOne(r reduction, t action.Term) int32 {
	switch t.Kind {
	case action.Pass:
		return r.Count(t.Lo)
	case action.Drop:
		r.Pop(r.Count(t.Lo))
		return 0
	case action.Const:
		leave(r, t.Terms)
		number := 1
		if t.Value != nil {
			number = t.Value.Number
		}
		r.PushNumber(number)
		return 1
	}
	fields := make([]driver.Field, len(t.Type.Fields))
	for _, inner := range slices.Backward(t.Terms) {
		if inner.Kind != action.Fill {
			leaveOne(r, inner)
			continue
		}
		field := r.Pop(leave(r, inner.Terms))
		if kind := inner.Field.Kind; kind == shape.Text || kind == shape.Flag {
			field.Text = r.Text(inner.Lo, inner.Hi)
		}
		if inner.Field.Kind == shape.Flag && field.Text == "" && inner.Lo < inner.Hi && !r.mayHaveNoText[r.rhs[inner.Lo]] {
			field.Numbers = []int{1} // a repair made the literal up, and generated code sets the flag without looking
		}
		fields[slices.Index(t.Type.Fields, inner.Field)] = field
	}
	r.PushTree(t.Lo, t.Hi, t.Type.Name, fields)
	return 1
}
