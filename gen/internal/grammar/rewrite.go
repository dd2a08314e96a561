package grammar

import (
	"slices"
)

// MapItems returns e with f applied to each item. It leaves e as it is, and
// copies it only if an item changes.
func (e *Expr) MapItems(f func(*Expr) *Expr) *Expr {
	mapped := e
	for i, item := range e.Items {
		changed := f(item)
		if changed == item {
			continue
		}
		if mapped == e {
			mapped = e.WithItems(slices.Clone(e.Items))
		}
		mapped.Items[i] = changed
	}
	return mapped
}

// WithItems returns a copy of e that has other items.
func (e *Expr) WithItems(items []*Expr) *Expr {
	clone := *e
	clone.Items = items
	return &clone
}

// Map returns e with f applied to every part, items first. It leaves e as it is.
func (e *Expr) Map(f func(*Expr) *Expr) *Expr {
	return f(e.MapItems(func(item *Expr) *Expr { return item.Map(f) }))
}

// Unannotated returns e without a label, node name or precedence of its own.
func (e *Expr) Unannotated() *Expr {
	if !e.Annotated() {
		return e
	}
	clone := *e
	clone.Label, clone.Node, clone.Prec = "", "", nil
	return &clone
}

// WithoutAnnotations returns e with no label, node name or precedence on any part.
func (e *Expr) WithoutAnnotations() *Expr { return e.Map((*Expr).Unannotated) }

// InPlaceOf returns e with those annotations of old that it lacks.
func (e *Expr) InPlaceOf(old *Expr) *Expr {
	if !old.Annotated() {
		return e
	}
	clone := *e
	if clone.Label == "" {
		clone.Label = old.Label
	}
	if clone.Node == "" {
		clone.Node = old.Node
	}
	if clone.Prec == nil {
		clone.Prec = old.Prec
	}
	return &clone
}

// Map replaces each part of g's rules and settings, and each Prec, by what f
// makes of it. The expressions themselves stay as they are.
func (g *Grammar) Map(f func(*Expr) *Expr) {
	withPrec := func(e *Expr) *Expr {
		if e.Prec != nil {
			if prec := f(e.Prec); prec != e.Prec {
				e = e.WithItems(e.Items)
				e.Prec = prec
			}
		}
		return f(e)
	}
	each := func(exprs []*Expr) []*Expr {
		exprs = slices.Clone(exprs)
		for i, e := range exprs {
			exprs[i] = e.Map(withPrec)
		}
		return exprs
	}
	for _, r := range g.Rules {
		r.Body = r.Body.Map(withPrec)
	}
	g.Starts, g.Skip, g.Reserved = each(g.Starts), each(g.Skip), each(g.Reserved)
	g.Layout = g.Layout.Map(func(e *Expr) *Expr { return e.Map(f) })
	g.Soft, g.Precedence = slices.Clone(g.Soft), slices.Clone(g.Precedence)
	for i, soft := range g.Soft {
		g.Soft[i] = Soft{Token: f(soft.Token), Words: each(soft.Words)}
	}
	for i, level := range g.Precedence {
		g.Precedence[i].Operators = each(level.Operators)
	}
}
