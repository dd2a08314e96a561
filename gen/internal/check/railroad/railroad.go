// Package railroad draws expressions as railroad diagrams, in SVG.
package railroad

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// widest is the width, in pixels, past which a sequence goes on in a new row.
const widest = 900

// SVG returns an svg element for a rule's body. A name links to the address
// that link gives for it, or is drawn as undefined if that is "". Boxes have
// the classes rule, undefined, literal and note; the page styles them.
func SVG(body *grammar.Expr, link func(name string) string) string {
	const margin, stub = 4, 14
	whole := drawer{link}.shape(body.Map(withoutInnerOption), widest)
	width, y := whole.width+2*(margin+stub), whole.up+margin+gap/2
	height := y + whole.down + margin + gap/2
	var c canvas
	c.track("M%d %dv12m0 -6h%d", margin, y-6, stub)
	whole.draw(&c, margin+stub, y)
	c.track("M%d %dh%dm0 -6v12", margin+stub+whole.width, y, stub)
	return fmt.Sprintf(`<svg class="railroad" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d"><path d="%s"/>%s</svg>`,
		width, height, c.tracks.String(), c.boxes.String())
}

// withoutInnerOption makes `(a?)*`, which pages write as `[a]*`, a plain `a*`.
func withoutInnerOption(e *grammar.Expr) *grammar.Expr {
	if e.Kind == grammar.Repeat && e.Min == 0 {
		if inner := e.Items[0]; inner.IsOption() {
			return e.WithItems(inner.Items)
		}
	}
	return e
}

type drawer struct{ link func(name string) string }

// shape lays e out, within room pixels if it can.
func (d drawer) shape(e *grammar.Expr, room int) shape {
	inner := room - 4*radius
	switch e.Kind {
	case grammar.Seq:
		return d.sequence(e.Items, room)
	case grammar.Choice:
		alternatives := make([]shape, len(e.Items))
		for i, item := range e.Items {
			alternatives[i] = d.shape(item, inner)
		}
		return choice(alternatives)
	case grammar.Repeat:
		return repeat(e, d.shape(e.Items[0], inner-2*radius))
	case grammar.Except:
		return row([]shape{d.shape(e.Items[0], inner), box("note", "but not "+e.Items[1].String(), "")})
	case grammar.Ref:
		if address := d.link(e.Text); address != "" {
			return box("rule", e.Text, address)
		}
		return box("undefined", e.Text, "")
	case grammar.Literal:
		if strings.TrimSpace(e.Text) != e.Text {
			return box("literal", fmt.Sprintf("%q", e.Text), "")
		}
		return box("literal", e.Text, "")
	case grammar.Class:
		return box("note", e.Set.String(), "")
	case grammar.Pattern:
		return box("note", cmp.Or(e.Text, e.Items[0].String()), "")
	case grammar.Prose:
		return box("undefined", cmp.Or(e.Text, "not defined"), "")
	}
	return box("note", e.String(), "")
}

func repeat(e *grammar.Expr, item shape) shape {
	switch {
	case e.Max == grammar.Unbounded && e.Min <= 1 && !e.Lazy:
		item = loop(item, shape{})
	case e.Max != 1:
		item = loop(item, box("note", e.Suffix(), ""))
	}
	if e.Min == 0 {
		return optional(item)
	}
	return item
}

func (d drawer) sequence(items []*grammar.Expr, room int) shape {
	var shapes []shape
	for i := 0; i < len(items); {
		if length, separator := separatedList(items[i:]); length > 0 {
			shapes = append(shapes, loop(d.sequence(items[i:i+length], room-4*radius), d.shape(separator, room)))
			i += length + 1
		} else {
			shapes = append(shapes, d.shape(items[i], room-4*radius))
			i++
		}
	}
	return wrap(shapes, room)
}

// separatedList finds `a b ("," a b)*` at the front of items, and returns how
// many items come before the repetition.
func separatedList(items []*grammar.Expr) (length int, separator *grammar.Expr) {
	const longest = 8
	for length = 1; length < min(len(items), longest); length++ {
		if e := items[length]; e.IsStar() {
			more := e.Items[0].Elements()
			if len(more) > 1 && more[0].Kind == grammar.Literal && slices.EqualFunc(more[1:], items[:length], (*grammar.Expr).Equal) {
				return length, more[0]
			}
		}
	}
	return 0, nil
}
