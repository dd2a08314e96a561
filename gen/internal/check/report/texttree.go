package report

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
)

// A treeRow is a rule, or a chain of rules that all match the same text.
type treeRow struct {
	label  string
	lo, hi int
}

// tree prints a rule on each line, with its text under the same text in the line above.
func (p *printer) tree(r explain.Reading) {
	const mostRows, widestLabel = 60, 64
	rows, width := appendRows(nil, r.Tree, "", ""), 0
	for i := range rows {
		rows[i].label = cells.Head(cells.Visible(rows[i].label), widestLabel)
		width = max(width, cells.Width(rows[i].label))
	}
	top := r.Part(r.Tree.Lo, r.Tree.Hi)
	aligned := cells.Width(cells.Visible(top.Marked())) <= textWidth
	for i, row := range rows[:min(len(rows), mostRows)] {
		text := p.paint(plain, cells.Head(shown(r.Input, r.Between(row.lo, row.hi)), textWidth))
		if row.lo == row.hi {
			text = p.paint(faint, "(nothing)")
		} else if i == 0 && row.lo <= r.Point && r.Point <= row.hi || row.lo < r.Point && r.Point < row.hi {
			before, after := halves(r.Part(row.lo, row.hi), textWidth)
			text = before + p.paint(yellow, explain.Marker) + after
		}
		indent := 0
		if aligned && i > 0 {
			indent = column(top, row.lo-r.Tree.Lo, row.lo < row.hi)
		}
		p.line("    %s  %s%s", pad(row.label, width), pad("", indent), text)
	}
	if len(rows) > mostRows {
		p.line("    … and %d more", len(rows)-mostRows)
	}
}

// column returns where the token with this index starts in the marked text.
// What is empty and at the point stands under the marker.
func column(in explain.Input, index int, filled bool) int {
	text := in.Between(0, index)
	switch {
	case index > in.Point || index == in.Point && filled:
		before, after := in.Part(0, min(index+1, len(in.Tokens))).Halves()
		text = before + explain.Marker + after
		if index < len(in.Tokens) {
			text = strings.TrimSuffix(text, in.Tokens[index])
		} else {
			text += in.Separator
		}
	case index == len(in.Tokens):
		text += in.Separator
	case index > 0:
		text += in.Gaps[index]
	}
	return cells.Width(cells.Visible(text))
}

func appendRows(rows []treeRow, t *explain.Tree, branch, trunk string) []treeRow {
	chain, t := chainOf(t)
	rows = append(rows, treeRow{branch + strings.Join(chain, " > "), t.Lo, t.Hi})
	for i, child := range t.Children {
		if i < len(t.Children)-1 {
			rows = appendRows(rows, child, trunk+"├ ", trunk+"│ ")
		} else {
			rows = appendRows(rows, child, trunk+"└ ", trunk+"  ")
		}
	}
	return rows
}

// chainOf follows rules that have only one child with all of their text, for
// as long as the names fit on a line. It returns the names and the last rule.
func chainOf(t *explain.Tree) (names []string, last *explain.Tree) {
	const room = 40
	names, used := []string{t.Rule}, cells.Width(t.Rule)
	for len(t.Children) == 1 && t.Children[0].Lo == t.Lo && t.Children[0].Hi == t.Hi {
		used += cells.Width(" > " + t.Children[0].Rule)
		if used > room {
			break
		}
		t = t.Children[0]
		names = append(names, t.Rule)
	}
	return names, t
}
