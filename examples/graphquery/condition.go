package main

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/graphquery/query"
)

// holds evaluates a condition. Condition is a sealed interface, so these are all its cases.
func holds(condition query.Condition, e entity) bool {
	switch c := condition.(type) {
	case *query.ParenCondition:
		return holds(c.Condition, e)
	case *query.NotCondition:
		return !holds(c.Condition, e)
	case *query.BinaryCondition:
		if c.Op == query.BinaryConditionOpAnd {
			return holds(c.Left, e) && holds(c.Right, e)
		}
		return holds(c.Left, e) || holds(c.Right, e)
	case *query.SimpleCondition:
		have, ok := e.property(c.Path)
		return ok && satisfies(have, c.Operator, c.Value)
	}
	return false
}

func (e entity) property(path []*query.Identifier) (string, bool) {
	var parts []string
	for _, part := range path {
		parts = append(parts, part.Text)
	}
	name := strings.Join(parts, ".")
	if name == "name" {
		return e.name, true
	}
	value, ok := e.properties[name]
	return value, ok
}

func satisfies(have string, operator query.Operator, value query.Value) bool {
	var want string
	switch v := value.(type) {
	case *query.List:
		return operator == query.OperatorIn &&
			slices.ContainsFunc(v.Values, func(item query.Value) bool { return satisfies(have, query.OperatorEqEq, item) })
	case *query.String:
		want = v.Text[1 : len(v.Text)-1]
	case *query.Number:
		want = v.Text
	case *query.Boolean:
		want = strings.ToLower(v.Text)
	case *query.Identifier:
		return false // a variable, which the language has no way to bind
	}
	order := compare(have, want)
	return map[query.Operator]bool{
		query.OperatorEqEq: order == 0, query.OperatorBangEq: order != 0,
		query.OperatorLess: order < 0, query.OperatorLessEq: order <= 0,
		query.OperatorGreater: order > 0, query.OperatorGreaterEq: order >= 0,
		query.OperatorContains: strings.Contains(have, want),
	}[operator]
}

// compare orders two values as numbers if both are, and else as text.
func compare(a, b string) int {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	if errX == nil && errY == nil {
		return cmp.Compare(x, y)
	}
	return cmp.Compare(a, b)
}
