package edition

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/naming"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// This file trades recursion for repetition: a chain of operators nests, and a list does not.

// nestChain restates a level "a (op a)*" as "level op a | a", so that each operator has a node.
func (p *pass) nestChain(rule *grammar.Rule, choice *shape.Form) {
	if len(choice.Items) != 2 || rule.Inline || p.Reference(choice.Items[0]) == nil || !p.isFree(choice.Items[1]) || choice.Items[1].Prec != nil {
		return
	}
	operand, chain := p.Reference(choice.Items[0]), choice.Items[1]
	blanks := slices.IndexFunc(chain.Items, form.IsFill)
	if blanks < 0 || !filter.All(chain.Items[:blanks], p.IsBlank) {
		return
	}
	head, steps := p.stepsOf(chain.Items[blanks:])
	if head == nil || p.Reference(head) != operand {
		return
	}
	self := formAt(chain, shape.Atom)
	self.Expr, self.Keep = grammar.NewRef(head.Expr.Span, rule.Name), true
	var builds []*shape.Form
	for _, step := range steps {
		build := buildLike(chain, chain.Type, slices.Concat([]*shape.Form{nodeFill(self)}, step)...)
		o := p.operationOf(build)
		if o == nil || o.left == nil || p.Reference(o.right) != operand || p.Literal(o.operator()[0]) == "." {
			return
		}
		if blanks == 0 && len(steps) == 1 && o.right == step[len(step)-1] && p.groupsRight(o) {
			build.Items[0], build.Items[len(step)] = nodeFill(head), nodeFill(self)
		}
		build.Expr = seqOf(build.Items).Expr
		builds = append(builds, build)
	}
	choice.Items = append(choice.Items[:1], builds...)
}

func nodeFill(content *shape.Form) *shape.Form {
	return fillOf(&shape.Field{Kind: shape.NodeField}, content)
}

// stepsOf returns the first operand of a chain, and the items of each way to go on from there.
func (p *pass) stepsOf(items []*shape.Form) (head *shape.Form, steps [][]*shape.Form) {
	isMore := func(f *shape.Form) bool { return f.Kind == shape.Repeat && f.Min == 1 && f.Max == grammar.Unbounded }
	switch first := items[0].Items[0]; {
	case len(items) == 1 && first.Kind == shape.Seq && len(first.Items) == 2 && isMore(first.Items[1]):
		// The operator never varies, so the operands are one list.
		if step := first.Items[1].Items[0]; step.Kind == shape.Seq && len(step.Items) == 2 && step.Items[0].Kind == shape.Seq && p.IsPlain(step.Items[0]) {
			return first.Items[0], [][]*shape.Form{slices.Concat(step.Items[0].Items, []*shape.Form{nodeFill(step.Items[1])})}
		}
	case len(items) == 2 && form.IsFill(items[1]) && isMore(items[1].Items[0]):
		if steps, ok := p.ways(items[1].Items[0].Items[0]); ok {
			return first, steps
		}
	}
	return nil, nil
}

// groupsRight reports whether the operator is a power, or is declared to group to the right.
func (p *pass) groupsRight(o *operation) bool {
	text := p.Literal(o.operator()[0])
	declared := p.precedenceOf(text)
	return text == "**" || declared != nil && declared.Assoc == grammar.Right
}

// freeLists takes out of its ladder each list whose separator varies, as in "field ((',' | ';') field)*".
// The rules below it get their own interfaces back, and uniteVariants makes the list one struct.
func (p *pass) freeLists() {
	for _, rule := range p.grammar.Rules {
		choice := p.Forms[rule]
		if !form.IsInterface(choice) || len(choice.Items) < 2 || p.Reference(choice.Items[0]) == nil || !p.isSeparatedList(choice.Items[1]) {
			continue
		}
		p.lists[choice] = true
		item := p.unaliased(p.Reference(choice.Items[0]))
		for below := p.Forms[item]; below != choice && form.IsInterface(below) && below.Type == choice.Type; below = p.Forms[item] {
			below.Type = &shape.Type{Kind: shape.Interface, Rule: item, Rank: shape.ByRule, Syntax: []*grammar.Expr{item.Body}}
			if i := slices.IndexFunc(below.Items, func(f *shape.Form) bool { return p.Reference(f) != nil }); i >= 0 {
				item = p.unaliased(p.Reference(below.Items[i]))
			}
		}
	}
}

func (p *pass) isSeparatedList(build *shape.Form) bool {
	if !p.isFree(build) || len(build.Items) < 2 || !filter.All(build.Items[:2], form.IsFill) {
		return false
	}
	_, steps := p.stepsOf(build.Items[:2])
	return len(steps) > 0 && filter.All(steps, func(step []*shape.Form) bool {
		return len(step) > 0 && form.IsFill(step[0]) && step[0].Field.Kind == shape.EnumField && naming.IsAmong(step[0].Field.Type, ",", ";")
	})
}

// flattenLists restates "list ::= list sep item | opening item" as one struct with a slice.
func (p *pass) flattenLists() {
	if p.grammar.Yacc {
		return // its productions must stay as they are
	}
	makers := p.MakersByType()
	for _, rule := range p.grammar.Rules {
		choice := p.Forms[rule]
		if !form.IsInterface(choice) || len(makers[choice.Type]) > 1 {
			continue
		}
		if variants := p.listVariants(rule, choice); variants != nil {
			if u := p.unite(variants); u != nil {
				choice.Type.Kind = shape.Struct
				u.apply(choice.Type)
			}
		}
	}
}

// listVariants returns a variant for each way to open such a list, or nil if the rule is none.
func (p *pass) listVariants(rule *grammar.Rule, choice *shape.Form) (variants []variant) {
	recurs := func(f *shape.Form) bool { return f.Expr.Uses(rule.Name) > 0 }
	steps := filter.Only(choice.Items, recurs)
	if len(steps) != 1 || !p.isFree(steps[0]) || steps[0].Prec != nil || len(steps[0].Items) < 3 || p.Reference(steps[0].Items[0]) != rule {
		return nil
	}
	last := len(steps[0].Items) - 1
	separator, item := steps[0].Items[1:last], steps[0].Items[last]
	if !form.IsFill(item) || item.Field.Many || p.Reference(item) == nil || recurs(item) || !p.AlwaysYields(item) || p.MayBeEmpty(item) || !filter.All(separator, p.IsPlain) {
		return nil
	}
	more := formAt(steps[0], shape.Repeat, seqOf([]*shape.Form{seqOf(separator), item.Items[0]}))
	more.Max, more.Expr = grammar.Unbounded, grammar.NewRepeat(more.Expr.Span, more.Items[0].Expr, 0, grammar.Unbounded)
	list := fillOf(&shape.Field{Kind: item.Field.Kind, Type: item.Field.Type, Many: true}, seqOf([]*shape.Form{item.Items[0], more}))
	for _, base := range filter.Without(choice.Items, recurs) {
		items := []*shape.Form{base}
		if p.isFree(base) {
			items = base.Items
		}
		if base.Prec != nil || len(items) == 0 || p.Reference(items[len(items)-1]) != p.Reference(item) {
			return nil
		}
		variants = append(variants, variant{choice, slices.Concat(items[:len(items)-1], []*shape.Form{list})})
	}
	return variants
}
