package grammar

import (
	"iter"
	"slices"
)

// All yields e and everything below it, parents first.
func (e *Expr) All() iter.Seq[*Expr] {
	return func(yield func(*Expr) bool) { e.visit(yield) }
}

func (e *Expr) visit(yield func(*Expr) bool) bool {
	if !yield(e) {
		return false
	}
	for _, item := range e.Items {
		if !item.visit(yield) {
			return false
		}
	}
	return true
}

// OutsidePatterns yields the parts of e, parents first, but does not look inside a Pattern.
func (e *Expr) OutsidePatterns() iter.Seq[*Expr] {
	return func(yield func(*Expr) bool) {
		for work := []*Expr{e}; len(work) > 0; {
			part := work[len(work)-1]
			work = work[:len(work)-1]
			if !yield(part) {
				return
			}
			if part.Kind != Pattern {
				for _, item := range slices.Backward(part.Items) {
					work = append(work, item)
				}
			}
		}
	}
}

// Parts yields every part of each rule's body, and of what is skipped.
func (g *Grammar) Parts() iter.Seq[*Expr] {
	return func(yield func(*Expr) bool) {
		for _, r := range g.Rules {
			if !r.Body.visit(yield) {
				return
			}
		}
		for _, skip := range g.Skip {
			if !skip.visit(yield) {
				return
			}
		}
	}
}

// FindFunc returns the first part of e, parents first, of which holds is true, or nil.
func (e *Expr) FindFunc(holds func(*Expr) bool) *Expr {
	for part := range e.All() {
		if holds(part) {
			return part
		}
	}
	return nil
}

// Contains reports whether holds is true of e or of anything below it.
func (e *Expr) Contains(holds func(*Expr) bool) bool { return e.FindFunc(holds) != nil }

// Find returns the first part of e that is of the kind, or nil.
func (e *Expr) Find(kind Kind) *Expr {
	return e.FindFunc(func(part *Expr) bool { return part.Kind == kind })
}

// Size counts e and everything below it.
func (e *Expr) Size() (n int) {
	for range e.All() {
		n++
	}
	return n
}

// Uses counts the references to the named rule in e.
func (e *Expr) Uses(name string) (n int) {
	for part := range e.All() {
		if part.Kind == Ref && part.Text == name {
			n++
		}
	}
	return n
}
