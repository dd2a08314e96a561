package emit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// An actionWriter writes the Go that carries out one production's terms. It does
// ahead of time what package interpret does as it runs.
type actionWriter struct {
	text
	rhs      []bnf.Symbol
	arities  []action.Arity
	nullable []bool
	slabs    map[string]bool
	nodes    int // variables so far
}

// A count is a number of values: a constant, plus what some symbols yield.
type count struct {
	fixed   int
	symbols []int
}

func (c count) plus(d count) count {
	return count{c.fixed + d.fixed, slices.Concat(c.symbols, d.symbols)}
}

func (c count) is(n int) bool { return c.fixed == n && len(c.symbols) == 0 }

func (c count) String() string {
	var addends []string
	for _, i := range c.symbols {
		addends = append(addends, fmt.Sprintf("a[%d].Count", i+1))
	}
	if c.fixed > 0 || len(addends) == 0 {
		addends = append(addends, strconv.Itoa(c.fixed))
	}
	return strings.Join(addends, " + ")
}

func (a *actionWriter) body(terms []action.Term) string {
	values := a.evaluate(terms)
	if a.startsWithText(0, len(a.rhs)) {
		a.line("return yySymType{Start: a[1].Start, End: a[%d].End, Count: %s}", len(a.rhs), values)
	} else {
		a.line("return yySymbol(yyCover(a), %s)", values)
	}
	return a.String()
}

// startsWithText reports whether the symbols rhs[lo:hi] begin with one that is not nullable.
func (a *actionWriter) startsWithText(lo, hi int) bool { return lo < hi && !a.nullable[a.rhs[lo]] }

func (a *actionWriter) symbolCount(i int) count {
	if a.arities[a.rhs[i]] == action.One {
		return count{fixed: 1}
	}
	return count{symbols: []int{i}}
}

// pops reports whether a term takes values from the stack.
func pops(t action.Term) bool {
	return t.Kind == action.Pass || t.Kind == action.Drop || slices.ContainsFunc(t.Terms, pops)
}

// evaluate writes code that puts the terms' values on top of the stack, in place of those of their symbols.
func (a *actionWriter) evaluate(terms []action.Term) (total count) {
	for len(terms) > 0 && terms[0].Kind == action.Pass {
		total, terms = total.plus(a.symbolCount(terms[0].Lo)), terms[1:]
	}
	// Terms after the last that pops can simply be pushed, once the others are in place.
	last := len(terms) - 1
	for last > 0 && !pops(terms[last]) {
		last--
	}
	var aside count
	for i := last; i >= 0; i-- {
		made := a.evaluateOne(terms[i])
		total = total.plus(made)
		if i > 0 && !made.is(0) {
			a.line("p.setAside(%s)", made)
			aside = aside.plus(made)
		}
	}
	if !aside.is(0) {
		a.line("p.putBack(%s)", aside)
	}
	for _, t := range terms[last+1:] {
		total = total.plus(a.evaluateOne(t))
	}
	return total
}

func (a *actionWriter) evaluateOne(t action.Term) count {
	switch t.Kind {
	case action.Pass:
		return a.symbolCount(t.Lo)
	case action.Drop:
		a.line("p.popMany(%s)", a.symbolCount(t.Lo))
		return count{}
	case action.Const:
		a.line("p.push(yyConstant(%s))", a.value(t))
	default:
		a.line("p.push(%s)", a.value(t))
	}
	return count{fixed: 1}
}

// value writes code for a Build or a Const, and returns the expression for its value.
func (a *actionWriter) value(t action.Term) string {
	if t.Kind == action.Const {
		a.evaluate(t.Terms)
		if t.Value == nil {
			return "1"
		}
		return t.Value.Name
	}
	n := "n"
	a.nodes++
	if a.nodes > 1 {
		n += strconv.Itoa(a.nodes)
	}
	a.line("%s := p.%s.one(p)", n, a.slab("node"+t.Type.Name, "yySlab["+t.Type.Name+"]"))
	if a.startsWithText(t.Lo, t.Hi) {
		a.line("%s.yySpan = yySpan{a[%d].Start, a[%d].End}", n, t.Lo+1, t.Hi)
	} else {
		a.line("%s.yySpan = p.cover(a[%d:%d])", n, t.Lo, t.Hi+1)
	}
	for _, inner := range slices.Backward(t.Terms) {
		if inner.Kind == action.Fill {
			a.fill(n+"."+inner.Field.Name, inner)
		} else {
			a.evaluateOne(inner)
		}
	}
	return n
}

func (a *actionWriter) slab(name, typ string) string {
	a.slabs[name+" "+typ] = true
	return name
}

func (a *actionWriter) fill(target string, t action.Term) {
	field := t.Field
	if len(t.Terms) == 1 && !field.Many && field.Type != nil && (t.Terms[0].Kind == action.Build || t.Terms[0].Kind == action.Const) {
		a.line("%s = %s", target, a.value(t.Terms[0]))
		return
	}
	values := a.evaluate(t.Terms)
	switch {
	case field.Kind == shape.Text || field.Kind == shape.Flag:
		a.fillFromInput(target, t)
	case values.is(0):
	case field.Kind == shape.Count:
		a.line("%s = len(p.popMany(%s))", target, values)
	case field.Many:
		element := goType(field.Type)
		a.line("%s = p.%s.many(p, %s)", target, a.slab("list"+strings.TrimPrefix(element, "*"), "yyLists["+element+"]"), values)
		a.line("for i, v := range p.popMany(%s) {\n%s[i] = %s\n}", values, target, convert("v", field))
	case values.is(1):
		a.line("%s = %s", target, convert("p.pop()", field))
	default:
		a.line("if %s > 0 {\n%s = %s\n}", values, target, convert("p.pop()", field))
	}
}

func (a *actionWriter) fillFromInput(target string, t action.Term) {
	text := fmt.Sprintf("yyText(p.src, yyCover(a[%d:%d]))", t.Lo, t.Hi+1)
	if a.startsWithText(t.Lo, t.Hi) {
		text = fmt.Sprintf("p.src[a[%d].Start:a[%d].End]", t.Lo+1, t.Hi)
	}
	switch {
	case t.Lo == t.Hi:
	case t.Field.Kind == shape.Text:
		a.line("%s = %s", target, text)
	case a.startsWithText(t.Lo, t.Hi):
		a.line("%s = true", target)
	case t.Lo+1 == t.Hi:
		a.line("%s = a[%d].Start < a[%[2]d].End", target, t.Hi)
	default:
		a.line(`%s = %s != ""`, target, text)
	}
}

// convert returns a value from the stack as the field's type.
func convert(value string, field *shape.Field) string {
	switch {
	case field.Kind == shape.EnumField:
		return fmt.Sprintf("%s(%s.(yyConstant))", field.Type.Name, value)
	case field.Type == nil:
		return value
	}
	return fmt.Sprintf("%s.(%s)", value, goType(field.Type))
}
