package railroad

import (
	"fmt"
	"html"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
)

// Sizes in pixels.
const (
	radius    = 9  // of a bend
	gap       = 8  // between shapes
	halfBox   = 11 // half the height of a box
	cellWidth = 8  // of a character in a box
)

// A shape is entered on the left and left on the right, at one height.
type shape struct {
	width    int
	up, down int // how far it reaches above and below that height
	paint    func(c *canvas, x, y int)
}

// A canvas gathers all tracks into one path.
type canvas struct{ tracks, boxes strings.Builder }

func (c *canvas) track(format string, args ...any) { fmt.Fprintf(&c.tracks, format, args...) }

// bend goes on along a quarter circle to a corner dx, dy radii away.
func (c *canvas) bend(dx, dy int, clockwise bool) {
	sweep := 0
	if clockwise {
		sweep = 1
	}
	c.track("a%d %[1]d 0 0 %d %d %d", radius, sweep, dx*radius, dy*radius)
}

// fork moves from x, y to the height to, going right by two radii.
func (c *canvas) fork(x, y, to int) {
	direction := 1
	if to < y {
		direction = -1
	}
	c.track("M%d %d", x, y)
	c.bend(1, direction, to > y)
	c.track("V%d", to-direction*radius)
	c.bend(1, direction, to < y)
}

// turn joins x, top to x, bottom by a half loop on the left (-1) or right (1).
func (c *canvas) turn(x, top, bottom, side int) {
	c.track("M%d %d", x, top)
	c.bend(side, 1, side > 0)
	c.track("V%d", bottom-radius)
	c.bend(-side, 1, side > 0)
}

func (s shape) draw(c *canvas, x, y int) {
	if s.paint != nil {
		s.paint(c, x, y)
	}
}

// drawWithin draws s after lead pixels of track, and more track up to width.
func (s shape) drawWithin(c *canvas, x, y, lead, width int) {
	c.track("M%d %dh%dm%d 0H%d", x, y, lead, s.width, x+width)
	s.draw(c, x+lead, y)
}

func box(class, label, address string) shape {
	label = cells.Head(cells.Visible(label), 80)
	width, corner := cells.Width(label)*cellWidth+2*gap, 3
	if class == "literal" {
		corner = halfBox
	}
	return shape{width, halfBox, halfBox, func(c *canvas, x, y int) {
		element := fmt.Sprintf(`<g class="%s"><rect x="%d" y="%d" width="%d" height="%d" rx="%d"/><text x="%d" y="%d">%s</text></g>`,
			class, x, y-halfBox, width, 2*halfBox, corner, x+width/2, y+4, html.EscapeString(label))
		if address != "" {
			element = `<a href="` + html.EscapeString(address) + `">` + element + "</a>"
		}
		c.boxes.WriteString(element)
	}}
}

func row(items []shape) shape {
	var whole shape
	for i, item := range items {
		whole.width += item.width + min(i, 1)*gap
		whole.up, whole.down = max(whole.up, item.up), max(whole.down, item.down)
	}
	whole.paint = func(c *canvas, x, y int) {
		for i, item := range items {
			lead := min(i, 1) * gap
			item.drawWithin(c, x, y, lead, lead+item.width)
			x += lead + item.width
		}
	}
	return whole
}

// wrap lays items out in as many rows as room calls for.
func wrap(items []shape, room int) shape {
	var rows []shape
	start, used := 0, 0
	for i, item := range items {
		used += item.width + gap
		if used > room && i > start {
			rows, start, used = append(rows, row(items[start:i])), i, item.width+gap
		}
	}
	if start == 0 {
		return row(items)
	}
	return stackRows(append(rows, row(items[start:])))
}

// stackRows lays rows one under another. The track runs back under each row to the
// start of the next, and up again after the last.
func stackRows(rows []shape) shape {
	inner, last := 0, len(rows)-1
	tops, returns := make([]int, len(rows)), make([]int, len(rows))
	for i, r := range rows {
		inner = max(inner, r.width)
		if i > 0 {
			tops[i] = returns[i-1] + max(r.up+gap, 2*radius)
		}
		returns[i] = tops[i] + max(r.down+gap, 2*radius)
	}
	return shape{inner + 4*radius, rows[0].up, tops[last] + rows[last].down, func(c *canvas, x, y int) {
		c.track("M%d %dh%d", x, y, radius)
		for i, r := range rows[:last] {
			r.draw(c, x+radius, y+tops[i])
			c.turn(x+radius+r.width, y+tops[i], y+returns[i], 1)
			c.track("H%d", x+radius)
			c.turn(x+radius, y+returns[i], y+tops[i+1], -1)
		}
		rows[last].drawWithin(c, x+radius, y+tops[last], 0, inner+radius)
		c.fork(x+inner+2*radius, y+tops[last], y)
	}}
}

func choice(items []shape) shape {
	if len(items) == 0 {
		return box("note", "no text", "")
	}
	inner, last := 0, len(items)-1
	offsets := make([]int, len(items))
	for i, item := range items {
		inner = max(inner, item.width)
		if i > 0 {
			offsets[i] = offsets[i-1] + max(items[i-1].down+gap/2+item.up, 2*radius)
		}
	}
	return branches(items, offsets, inner, items[0].up, offsets[last]+items[last].down)
}

func optional(item shape) shape {
	above := max(item.up+gap, 2*radius)
	return branches([]shape{item, {}}, []int{0, -above}, item.width, above, item.down)
}

// branches puts the first item on the main track, and the others at their offsets from it.
func branches(items []shape, offsets []int, inner, up, down int) shape {
	width := inner + 4*radius
	return shape{width, up, down, func(c *canvas, x, y int) {
		items[0].drawWithin(c, x, y, 2*radius, width)
		for i := 1; i < len(items); i++ {
			c.fork(x, y, y+offsets[i])
			items[i].drawWithin(c, x+2*radius, y+offsets[i], 0, inner)
			c.fork(x+2*radius+inner, y+offsets[i], y)
		}
	}}
}

// loop repeats item, and passes through back on the way round.
func loop(item, back shape) shape {
	inner := max(item.width, back.width)
	below := max(item.down+gap+back.up, 2*radius)
	return shape{inner + 2*radius, item.up, below + back.down, func(c *canvas, x, y int) {
		item.drawWithin(c, x, y, radius+(inner-item.width)/2, inner+2*radius)
		back.drawWithin(c, x+radius, y+below, (inner-back.width)/2, inner)
		c.turn(x+radius, y, y+below, -1)
		c.turn(x+radius+inner, y, y+below, 1)
	}}
}
