package driver

// A yyFit says which of its type's makers can take a node apart, and how. It depends
// only on the node's own values and on its children's classes, so most nodes share one.
type yyFit struct {
	makers []int32
	plans  []*yyPlan // by maker
	best   *yyPlan   // with the fewest brackets, or nil if there is none
	// class is equal for nodes that a parent cannot tell apart.
	class int32
}

func (f *yyFit) planFor(maker int32) *yyPlan {
	for i, m := range f.makers {
		if m == maker {
			return f.plans[i]
		}
	}
	return nil
}

func (f *yyFit) needsMoreBrackets(maker int32) bool {
	return f.planFor(maker).brackets > f.best.brackets
}

// A yyPrinter holds what is learnt of one tree, for each attempt to write it.
type yyPrinter struct {
	language *yyLanguage
	syntax   *yySyntax
	deriver  yyDeriver
	fits     map[string]*yyFit
	classes  map[string]int32
	key      []byte

	byNode map[Node]*yyView
	// original is the source that is being printed, or nil.
	original *yyOriginal
}

func (l *yyLanguage) newPrinter(original *yyOriginal) *yyPrinter {
	return &yyPrinter{
		language: l, syntax: l.syntax, deriver: yyDeriver{syntax: l.syntax}, original: original,
		fits: map[string]*yyFit{}, classes: map[string]int32{},
	}
}

// fitAll works from the leaves up, and fails at the first node that the grammar cannot say.
func (p *yyPrinter) fitAll(views []*yyView) *PrintError {
	for _, v := range views {
		v.fit = p.fit(v)
		if v.fit.best == nil && v.untouched {
			// A repair made part of it up. It is only ever copied, so it may stand wherever its type can.
			v.fit = &yyFit{best: &yyPlan{}, makers: v.typ.Makers}
			for range v.typ.Makers {
				v.fit.plans = append(v.fit.plans, v.fit.best)
			}
			p.classify(v.fit)
		}
		if v.fit.best == nil {
			return p.misfit(v)
		}
		_, v.left, v.right = p.brackets(v, v.fit.best, yyByPrecedence)
	}
	return nil
}

func yyAppendKey(key []byte, n int32) []byte {
	return append(key, byte(n), byte(n>>8), byte(n>>16), byte(n>>24))
}

func (p *yyPrinter) fit(v *yyView) *yyFit {
	p.key = yyAppendKey(p.key[:0], int32(p.language.access.typeOf(v.node)))
	for i := range v.values {
		value := &v.values[i]
		p.key = append(p.key, byte(value.kind))
		switch value.kind {
		case yyNodeValue:
			p.key = yyAppendKey(p.key, value.view.fit.class)
		case yyNumberValue:
			p.key = yyAppendKey(p.key, int32(min(max(value.number, -1), yyMaxInput)))
		}
	}
	if known := p.fits[string(p.key)]; known != nil {
		return known
	}
	fit := &yyFit{}
	p.fits[string(p.key)] = fit
	for _, maker := range v.typ.Makers {
		if plan := p.deriver.derive(maker, v.values, nil); plan != nil {
			fit.makers, fit.plans = append(fit.makers, maker), append(fit.plans, plan)
			if fit.best == nil || plan.brackets < fit.best.brackets {
				fit.best = plan
			}
		}
	}
	p.classify(fit)
	return fit
}

func (p *yyPrinter) classify(fit *yyFit) {
	p.key = p.key[:0]
	for _, maker := range fit.makers {
		if fit.needsMoreBrackets(maker) {
			maker = ^maker
		}
		p.key = yyAppendKey(p.key, maker)
	}
	class, known := p.classes[string(p.key)]
	if !known {
		class = int32(len(p.classes))
		p.classes[string(p.key)] = class
	}
	fit.class = class
}

// misfit says why no maker can take a node apart.
func (p *yyPrinter) misfit(v *yyView) *PrintError {
	starts := yyFieldStarts(nil, v.values)
	for field, traits := range v.typ.Fields {
		if traits&yyIsRequired != 0 && v.values[starts[field]].kind == yyEndMark {
			return p.language.fault(v.node, field, "the grammar requires it, and it is empty")
		}
	}
	return p.language.fault(v.node, -1, "the grammar has no alternative with these fields and values")
}
