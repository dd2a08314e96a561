package shape

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/trait"
)

// A level is one rung of a precedence ladder, such as "sum ::= term ('+' term)*"
// or "sum ::= term | sum '+' term". It builds a node only where its operator
// is present, and all levels of a ladder share one interface.

// presence overrides whether an optional part is there, in one variant of an alternative.
type presence uint8

const (
	absent presence = iota + 1
	present
)

func (s *shaper) applyPresence(f *Form) {
	switch s.presence[f.Expr] {
	case absent:
		f.Max = 0
	case present:
		f.Min = 1
	}
}

// findLevels fills in s.operand.
func (s *shaper) findLevels() {
	infix := map[*grammar.Rule]*grammar.Rule{}
	isOperand := map[*grammar.Rule]bool{}
	for rule := range s.bodies {
		if operand, twoSided := s.levelOperand(rule); twoSided {
			infix[rule], isOperand[operand] = operand, true
		}
	}
	nests := s.nestingRules()
	for _, rule := range s.grammar.Rules {
		operand := infix[rule]
		if operand == nil || !nests[rule] && !isOperand[rule] && infix[operand] == nil && !rule.Collapse {
			continue
		}
		// Prefix and postfix rules count only below an infix one: alone they look like any clause.
		for operand != nil && s.operand[rule] == nil {
			s.operand[rule] = operand
			rule = operand
			if !nests[rule] {
				break
			}
			operand, _ = s.levelOperand(rule)
		}
	}
}

// nestingRules returns the rules from which a recursive one can be reached.
func (s *shaper) nestingRules() map[*grammar.Rule]bool {
	nests := map[*grammar.Rule]bool{}
	var visit func(rule *grammar.Rule) bool
	visit = func(rule *grammar.Rule) bool {
		if _, seen := nests[rule]; !seen && s.bodies[rule] != nil {
			nests[rule] = true
			found := false
			for e := range s.bodies[rule].All() {
				found = found || e.Kind == grammar.Ref && visit(s.rules[e.Text])
			}
			nests[rule] = found
		}
		return nests[rule]
	}
	for _, rule := range s.grammar.Rules {
		visit(rule)
	}
	return nests
}

// levelOperand returns the rule that this one adds operators to, if it has
// the form of a level, and whether one of them is infix.
func (s *shaper) levelOperand(rule *grammar.Rule) (operand *grammar.Rule, infix bool) {
	body := s.bodies[rule]
	if body == nil {
		return nil, false
	}
	var operations [][]*grammar.Expr
	for _, alternative := range body.Alternatives() {
		elements := s.withoutBlanks(alternative.Elements())
		head, ok := s.head(elements)
		if !ok || alternative.Node != "" {
			operations = append(operations, s.withoutBlanks(alternative.ItemsOf(grammar.Seq)))
			continue
		}
		if operand != nil || s.bodies[s.rules[elements[head].Text]] == nil {
			return nil, false
		}
		operand = s.rules[elements[head].Text]
		for i, e := range elements {
			if i != head {
				operations = append(operations, s.operations(elements[head], e, i < head)...)
			}
		}
	}
	if operand == nil || operand == rule || len(operations) == 0 {
		return nil, false
	}
	isOperand := func(e *grammar.Expr) bool { return trait.RefersTo(e, rule) || trait.RefersTo(e, operand) }
	for _, elements := range operations {
		last := len(elements) - 1
		if last < 1 || !isOperand(elements[0]) && !isOperand(elements[last]) {
			return nil, false
		}
		if isOperand(elements[0]) && isOperand(elements[last]) {
			if filter.All(elements[1:last], s.Separator) {
				return nil, false
			}
			infix = true
		}
	}
	return operand, infix
}

// operations spells out an optional part beside its operand.
func (s *shaper) operations(operand, optional *grammar.Expr, prefix bool) (operations [][]*grammar.Expr) {
	for _, alternative := range optional.Items[0].Alternatives() {
		elements := s.withoutBlanks(alternative.ItemsOf(grammar.Seq))
		if prefix {
			operations = append(operations, append(elements, operand))
		} else {
			operations = append(operations, slices.Insert(elements, 0, operand))
		}
	}
	return operations
}

// withoutBlanks returns a copy of the elements without explicit whitespace.
func (s *shaper) withoutBlanks(elements []*grammar.Expr) []*grammar.Expr {
	return slices.DeleteFunc(slices.Clone(elements), s.Blank)
}

// head finds the one reference among elements that are otherwise optional or blank.
func (s *shaper) head(elements []*grammar.Expr) (index int, ok bool) {
	index = -1
	for i, e := range elements {
		switch {
		case s.Blank(e), e.Kind == grammar.Repeat && e.Min == 0:
		case e.Kind != grammar.Ref || s.Constant(e) || index >= 0:
			return 0, false
		default:
			index = i
		}
	}
	return index, index >= 0
}

// collapse splits each alternative of the form "operand, optional parts" into
// the operand alone, and variants that have at least one of the parts.
func (s *shaper) collapse(rule *grammar.Rule, body *grammar.Expr) *grammar.Expr {
	if !rule.Collapse && s.operand[rule] == nil {
		return body
	}
	var alternatives []*grammar.Expr
	for _, alternative := range body.Alternatives() {
		alternatives = append(alternatives, s.variants(alternative)...)
	}
	return grammar.NewChoice(body.Span, alternatives...)
}

func (s *shaper) variants(alternative *grammar.Expr) []*grammar.Expr {
	const mostParts = 16
	if alternative.Kind == grammar.Repeat && alternative.Min == 1 && simple(alternative) && !alternative.Annotated() {
		item := alternative.Items[0]
		alternative = grammar.NewSeq(alternative.Span, item, grammar.NewRepeat(alternative.Span, item, 0, grammar.Unbounded))
	}
	elements := alternative.Elements()
	head, ok := s.head(elements)
	if !ok || len(elements) == 1 || len(elements) > mostParts {
		return []*grammar.Expr{alternative}
	}
	var alone []*grammar.Expr
	var optional []int
	for i, e := range elements {
		if i == head || s.Blank(e) {
			e = s.variant(e)
			e.Label = ""
			alone = append(alone, e)
		} else {
			optional = append(optional, i)
		}
	}
	variants := []*grammar.Expr{trait.SeqOf(alone)}
	if len(optional) == 1 {
		return append(variants, s.withOperator(elements, head, optional[0])...)
	}
	for n := range optional {
		variant := slices.Clone(elements)
		for _, i := range optional[:n+1] {
			variant[i] = s.variant(variant[i])
			s.presence[variant[i]] = absent
		}
		s.presence[variant[optional[n]]] = present
		variants = append(variants, trait.SeqOf(variant))
		s.twinOf[variants[n+1]] = variants[1]
	}
	return variants
}

// withOperator returns the elements with their only optional part made necessary.
func (s *shaper) withOperator(elements []*grammar.Expr, head, optional int) (variants []*grammar.Expr) {
	part := elements[optional]
	if part.IsOption() && part.Label == "" {
		inner := []*grammar.Expr{part.Items[0]}
		if !filter.All(inner[0].Alternatives(), s.Constant) {
			inner = inner[0].Alternatives()
		}
		for _, e := range inner {
			variant := trait.SeqOf(slices.Concat(elements[:optional], e.ItemsOf(grammar.Seq), elements[optional+1:]))
			variant.Node, variant.Prec = e.Node, e.Prec
			variants = append(variants, variant)
		}
		return variants
	}
	elements = slices.Clone(elements)
	part = s.variant(part)
	s.presence[part] = present
	elements[optional] = part
	if tail := part.Items[0].ItemsOf(grammar.Seq); optional > head && len(tail) > 0 && tail[len(tail)-1].Equal(elements[head]) {
		if optional == head+1 && filter.All(tail[:len(tail)-1], s.Constant) {
			elements[head] = s.labelled(elements[head], "operand")
		} else {
			step := slices.Clone(tail)
			step[len(step)-1] = s.labelled(step[len(step)-1], "operand")
			part.Items = []*grammar.Expr{s.inPlaceOf(part.Items[0], trait.SeqOf(step))}
			elements[head], elements[optional] = s.labelled(elements[head], "first"), s.labelled(part, "rest")
		}
	}
	return []*grammar.Expr{trait.SeqOf(elements)}
}

// mergeLevels gives the levels of each ladder one interface. It takes its
// name from the top level, or from an alias that alone stands for that.
func (s *shaper) mergeLevels() {
	// A level that many other rules use is a category in its own right.
	const fewUsers = 2
	outsiders := map[*grammar.Rule]map[*grammar.Rule]bool{}
	for user, body := range s.bodies {
		for e := range body.All() {
			if used := s.rules[e.Text]; e.Kind == grammar.Ref && used != user && s.operand[user] == nil {
				if outsiders[used] == nil {
					outsiders[used] = map[*grammar.Rule]bool{}
				}
				outsiders[used][user] = true
			}
		}
	}
	for _, rule := range s.grammar.Rules {
		upper := s.interfaceOf(rule)
		if operand := s.operand[rule]; upper != nil && operand != nil && len(outsiders[operand]) <= fewUsers {
			if lower := s.interfaceOf(operand); lower != nil && lower != upper && lower.Rule == operand {
				lower.mergedTo = upper
				upper.includes = append(upper.includes, lower.includes...)
			}
		}
	}
	for _, rule := range s.grammar.Rules {
		if body, t := s.bodies[rule], s.interfaceOf(rule); t != nil && trait.RefersTo(body, t.Rule) &&
			s.operand[t.Rule] != nil && len(outsiders[t.Rule]) == 1 {
			t.Rule, t.Syntax, t.names = rule, []*grammar.Expr{body}, ownNames(rule, Interface)
		}
	}
}

func (s *shaper) interfaceOf(rule *grammar.Rule) *Type {
	if p := s.ruleParts[rule]; p != nil && p.single() && p.typ.Kind == Interface {
		return p.typ.Resolved()
	}
	return nil
}
