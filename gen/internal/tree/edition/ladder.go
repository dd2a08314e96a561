package edition

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/naming"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A level is a rule that is a choice, seen as one rung of a precedence ladder.
type level struct {
	rule   *grammar.Rule
	choice *shape.Form
	// below holds the rules that it passes on as they are.
	below      []*grammar.Rule
	operations []*operation
}

// An operation is a Build that is one operator with its operands, and perhaps blanks.
type operation struct {
	build       *shape.Form
	left, right *shape.Form // Fills; left is nil if the operator is a prefix
	from, to    int         // the operator is build.Items[from:to]
}

func (o *operation) arity() naming.Arity {
	if o.left == nil {
		return naming.Unary
	}
	return naming.Binary
}

func (o *operation) operator() []*shape.Form { return o.build.Items[o.from:o.to] }

func (l *level) hasInfix() bool {
	return slices.ContainsFunc(l.operations, func(o *operation) bool { return o.arity() == naming.Binary })
}

// joinLadders gives each ladder one interface, one struct for its infix operators and one for its prefix ones.
func (p *pass) joinLadders() {
	var levels []*level
	byRule := map[*grammar.Rule]*level{}
	for _, rule := range p.grammar.Rules {
		if choice := p.Forms[rule]; form.IsInterface(choice) && !p.lists[choice] {
			p.nestChain(rule, choice)
			l := &level{rule: rule, choice: choice}
			for _, item := range choice.Items {
				if below := p.Reference(item); below != nil {
					l.below = append(l.below, below)
				}
			}
			levels, byRule[rule] = append(levels, l), l
		}
	}
	for _, l := range levels {
		for _, build := range filter.Only(l.choice.Items, p.isFree) {
			if o := p.operationOf(build); o != nil && p.hasOperandsOf(l, o) {
				l.operations = append(l.operations, o)
			}
		}
	}
	for _, l := range levels {
		if l.hasInfix() || naming.ExpressionWords.Has(l.rule.Name) {
			p.absorbLevelsBelow(l, byRule)
		}
	}
	rungs := map[*shape.Type][]*level{}
	for _, l := range levels {
		ladder := l.choice.Type.Resolved()
		rungs[ladder] = append(rungs[ladder], l)
	}
	for _, l := range levels {
		ladder := l.choice.Type.Resolved()
		if rungs[ladder][0] != l || !slices.ContainsFunc(rungs[ladder], (*level).hasInfix) {
			continue
		}
		byArity := map[naming.Arity][]*operation{}
		for _, rung := range rungs[ladder] {
			for _, o := range rung.operations {
				byArity[o.arity()] = append(byArity[o.arity()], o)
			}
		}
		p.ladders[ladder] = len(filter.Only(rungs[ladder], (*level).hasInfix)) > 1 ||
			len(rungs[ladder]) > 1 && slices.ContainsFunc(words.Lower(ladder.Rule.Name), naming.OperatorWords.Has)
		p.joinOperations(ladder, byArity[naming.Binary])
		p.joinOperations(ladder, byArity[naming.Unary])
	}
}

// absorbLevelsBelow gives l's interface to the levels under it, down to the last that has an infix operator.
// A choice among several rules is no level, and ends the ladder.
func (p *pass) absorbLevelsBelow(top *level, byRule map[*grammar.Rule]*level) {
	var passed []*level
	for l := top; len(l.below) == 1; {
		l = byRule[p.unaliased(l.below[0])]
		if l == nil || l == top || len(l.below) != 1 || slices.Contains(passed, l) {
			return
		}
		passed = append(passed, l)
		if l.hasInfix() {
			for _, lower := range passed {
				lower.choice.Type.MergeInto(top.choice.Type)
			}
			return
		}
	}
}

// unaliased returns the rule that this one is another name for, or itself.
func (p *pass) unaliased(rule *grammar.Rule) *grammar.Rule {
	for seen := map[*grammar.Rule]bool{}; !seen[rule] && p.Forms[rule] != nil && p.Reference(p.Forms[rule]) != nil; {
		seen[rule] = true
		rule = p.Reference(p.Forms[rule])
	}
	return rule
}

var prefixWords = words.ListOf("not")

// operationOf returns a Build as an operation, or nil if it has another form.
func (p *pass) operationOf(build *shape.Form) *operation {
	var at []int
	for i, item := range build.Items {
		if !p.IsBlank(item) {
			at = append(at, i)
		}
	}
	isOperand := func(f *shape.Form) bool { return form.HoldsOneNode(f) && p.Reference(f) != nil && p.AlwaysYields(f) }
	if len(at) < 2 || !isOperand(build.Items[at[len(at)-1]]) {
		return nil
	}
	o := &operation{build: build, right: build.Items[at[len(at)-1]]}
	at = at[:len(at)-1]
	if len(at) > 1 && isOperand(build.Items[at[0]]) {
		o.left, at = build.Items[at[0]], at[1:]
	}
	o.from, o.to = at[0], at[len(at)-1]+1
	first, text := build.Items[o.from], p.Literal(build.Items[o.from])
	switch {
	case filter.All(o.operator(), p.IsPlain):
		if p.IsIgnorable(first) || text == "," || text == ";" || o.left == nil && (len(at) > 1 || naming.IsWord(text) && !prefixWords.Has(text)) {
			return nil
		}
	case len(at) > 1 || first.Field.Many || !p.AlwaysSets(first):
		return nil
	case first.Field.Kind == shape.NodeField:
		if rule := p.Reference(first); rule == nil || !p.isOperatorRule(rule, o) {
			return nil
		}
	case first.Field.Kind == shape.Count, first.Field.Kind == shape.EnumField && naming.IsAmong(first.Field.Type, ",", ";"):
		return nil
	}
	return o
}

// isOperatorRule reports whether a rule that has a node is an operator. Between two operands any token is.
func (p *pass) isOperatorRule(rule *grammar.Rule, o *operation) bool {
	if rule.Role == grammar.Token {
		return o.left != nil || naming.OperatorRules.HasLastWord(rule.Name)
	}
	return naming.OperatorRules.HasLastWord(rule.Name) && p.Regular(grammar.NewRef(rule.Span, rule.Name))
}

// hasOperandsOf reports whether the operands are expressions of the level's ladder. That tells "a + b" from "a . name".
func (p *pass) hasOperandsOf(l *level, o *operation) bool {
	right := p.Reference(o.right)
	belongs := func(rule *grammar.Rule) bool {
		body := p.Forms[p.unaliased(rule)]
		return form.IsInterface(body) && body.Type.Resolved() == l.choice.Type.Resolved() || len(l.below) == 1 && l.below[0] == rule
	}
	if o.left == nil {
		return belongs(right)
	}
	if right.Role == grammar.Token && naming.SelectsMember(p.Literal(o.operator()[0])) {
		return false
	}
	left := p.Reference(o.left)
	nests := func(rule *grammar.Rule) bool { return form.IsInterface(p.Forms[p.unaliased(rule)]) }
	return (nests(left) || nests(right)) && (belongs(left) && belongs(right) || left == right && slices.Contains(l.below, left))
}

// joinOperations makes operations of one arity build one struct.
func (p *pass) joinOperations(ladder *shape.Type, operations []*operation) {
	if len(operations) == 0 {
		return
	}
	left, right := &shape.Field{Name: "Left", Kind: shape.NodeField}, &shape.Field{Name: "Right", Kind: shape.NodeField}
	op := &shape.Field{Name: "Op", Kind: shape.EnumField}
	t := &shape.Type{Kind: shape.Struct, Rule: ladder.Rule, Rank: shape.ByPart, Fields: []*shape.Field{left, op, right}}
	p.operations[t] = operations[0].arity()
	if p.operations[t] == naming.Unary {
		right.Name, t.Fields = "Operand", t.Fields[1:]
	}
	if slices.ContainsFunc(operations, func(o *operation) bool {
		return form.IsFill(o.operator()[0]) && o.operator()[0].Field.Kind != shape.EnumField
	}) {
		op.Kind = shape.Text
	}
	enum := p.enumFor(t, operations)
	for _, o := range operations {
		content := seqOf(slices.Clone(o.operator()))
		if op.Kind == shape.Text {
			content = shape.Bare(content)
		} else {
			content = p.asValueOf(enum, content)
		}
		items := slices.Concat(o.build.Items[:o.from], []*shape.Form{fillOf(op, content)}, o.build.Items[o.to:])
		for i, item := range items {
			switch item {
			case o.left:
				items[i] = fillOf(left, item.Items[0])
			case o.right:
				items[i] = fillOf(right, item.Items[0])
			}
		}
		t.Document(o.build.Expr.Map((*grammar.Expr).Unannotated))
		o.build.Type, o.build.Items = t, items
	}
}

// enumFor returns the enum of the operators: that of a rule which lists them all, or a new one.
func (p *pass) enumFor(t *shape.Type, operations []*operation) *shape.Type {
	first := operations[0].operator()[0]
	if rule := p.Reference(first); rule != nil && first.Field.Kind == shape.EnumField &&
		filter.All(operations, func(o *operation) bool { return p.Reference(o.operator()[0]) == rule }) {
		return first.Field.Type.Resolved()
	}
	return &shape.Type{Kind: shape.Enum, Rule: t.Rule, Rank: shape.ByPart}
}

// asValueOf returns a form that yields an operator as a value of the enum.
func (p *pass) asValueOf(enum *shape.Type, operator *shape.Form) *shape.Form {
	if !form.IsFill(operator) {
		constant := formAt(operator, shape.Const, operator)
		constant.Type, constant.Value = enum, p.NewValue(operator.Expr)
		enum.Resolved().Document(operator.Expr)
		return constant
	}
	content := operator.Items[0]
	if content.Kind != shape.Const && (content.Kind != shape.Choice || !filter.All(content.Items, func(f *shape.Form) bool { return f.Kind == shape.Const })) {
		// A rule yields the values, and so its other users get the wider enum too.
		operator.Field.Type.MergeInto(enum)
		return content
	}
	for _, constant := range p.Makers(content) {
		constant.Type = enum
	}
	enum.Resolved().Document(content.Expr.Unannotated())
	return content
}
