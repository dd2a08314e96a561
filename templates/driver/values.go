package driver

import "slices"

// yyValues is the stack of finished nodes that have no parent yet. Each
// symbol on the parser's own stack only counts how many of them are its. So
// that stack holds no pointers, and a list costs nothing until it is whole.
type yyValues struct {
	values []Node
	// backing is the memory of values. Their capacity is only as much of it as
	// has been needed, so that a short parse leaves little to clear.
	backing []Node
	aside   []Node
	// hasEmpty is set once a node has been built that covers no text.
	hasEmpty bool
}

// A yyConstant is a value of an enum, while it waits on the stack.
type yyConstant int32

func (yyConstant) Pos() int                         { return 0 }
func (yyConstant) End() int                         { return 0 }
func (yyConstant) span() *yySpan                    { return nil }
func (yyConstant) pushChildren(stack []Node) []Node { return stack }
func (yyConstant) visit(Visitor) bool               { return false }

func (p *yyRun) push(n Node) {
	if len(p.values) == cap(p.values) {
		p.growValues()
	}
	p.values = append(p.values, n)
}

// growValues is kept out of line, so that push is short enough to be inlined.
//
//go:noinline
func (p *yyRun) growValues() {
	size := p.roomFor(len(p.values))
	if size > len(p.backing) {
		p.backing = make([]Node, size)
	}
	p.values = append(p.backing[:0:size], p.values...)
}

// roomFor returns the next size for a full stack. It supposes that the rest of
// the input is like what has been read, so that a long list is seldom copied.
func (p *yyRun) roomFor(size int) int {
	const least, mostTimes = 16, 32
	if size < yyMaxPooled {
		return max(2*size, least)
	}
	times := min(float64(len(p.src))/float64(p.start+1), mostTimes)
	return int(float64(size) * (times + 0.25))
}

func (v *yyValues) pop() Node {
	n := v.values[len(v.values)-1]
	v.values = v.values[:len(v.values)-1]
	return n
}

// popMany returns the top values in order. They are good until the next push.
func (v *yyValues) popMany(count int32) []Node {
	rest := len(v.values) - int(count)
	top := v.values[rest:]
	v.values = v.values[:rest]
	return top
}

// setAside takes the top values off, so that one can be built below them.
func (v *yyValues) setAside(count int32) {
	top := v.popMany(count)
	slices.Reverse(top)
	v.aside = append(v.aside, top...)
}

// putBack undoes setAside.
func (v *yyValues) putBack(count int32) {
	rest := len(v.aside) - int(count)
	slices.Reverse(v.aside[rest:])
	v.values, v.aside = append(v.values, v.aside[rest:]...), v.aside[:rest]
}

// yyCover returns the text of symbols that may be empty. a[0] is the symbol
// before them, at whose end an empty text stands.
func yyCover(a []yySymType) yySpan {
	end := a[len(a)-1].End
	for _, symbol := range a[1:] {
		if symbol.Start < symbol.End {
			return yySpan{symbol.Start, end}
		}
	}
	return yySpan{end, end}
}

func yyText(src string, s yySpan) string { return src[s.pos:s.end] }

func yySymbol(s yySpan, count int32) yySymType {
	return yySymType{Start: s.pos, End: s.end, Count: count}
}

// cover is yyCover for a new node.
func (v *yyValues) cover(a []yySymType) yySpan {
	span := yyCover(a)
	v.hasEmpty = v.hasEmpty || span.pos == span.end
	return span
}

// root returns the finished tree. An empty node was put after the token before it. If
// text was passed over there, that may be outside its parent, so those are moved in.
func (p *yyRun) root() Node {
	root := p.pop()
	if !p.hasEmpty || !p.mayPassOverText() {
		return root
	}
	for p.push(root); len(p.values) > 0; {
		parent := p.pop()
		first := len(p.values)
		p.values = parent.pushChildren(p.values)
		for _, child := range p.values[first:] {
			if start := parent.span().pos; child.span().pos < start {
				*child.span() = yySpan{start, start}
			}
		}
	}
	return root
}

func (v *yyValues) rewindValues() {
	v.values, v.aside, v.hasEmpty = v.values[:0], v.aside[:0], false
}

func (v *yyValues) releaseValues() {
	backing := v.backing
	if len(backing) > yyMaxPooled {
		backing = nil
	}
	clear(backing[:min(len(backing), cap(v.values))])
	*v = yyValues{backing: backing, aside: yyRecycle(v.aside)}
}

// yyRecycle empties a stack for the next parse, or lets it go if it has grown large.
func yyRecycle[T any](stack []T) []T {
	if cap(stack) > yyMaxPooled {
		return nil
	}
	clear(stack[:cap(stack)])
	return stack[:0]
}
