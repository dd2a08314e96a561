package extract

import (
	"bytes"
	"regexp"
)

// A table is the state of the one under way, in any format. Each row becomes a line, with a space between its cells.
type table struct {
	rows, cells         int // so far; the cells are those of this row
	rowStart, cellStart int // in the builder's text
	inCell              bool
	italicName          bool   // the last first cell that had text began in italics
	remarks             []bool // for each column, whether its heading says that it only explains
}

var (
	remarkHeading = regexp.MustCompile(`(?i)^[\s*_]*(description|meaning|notes?|comments?|remarks?|explanation|examples?|see( also)?|since|section)[\s*_]*$`)
	// ruleSoFar matches a row that already has a rule's body, or more of the one above.
	ruleSoFar = regexp.MustCompile(`(=|→|: |^\||^ )\s*[^\s=]`)
	// gutter matches a cell that numbers the lines of the listing beside it.
	gutter = regexp.MustCompile(`^(\s*\d+ *\n)+\s*\d+\s*$`)
)

func (p *page) startRow(at int) {
	p.endCell()
	p.endLine(at)
	p.table.rows++
	p.table.cells, p.table.rowStart = 0, len(p.value)
}

func (p *page) startCell(at int) {
	p.endCell()
	if p.table.cells > 0 {
		p.put(" ", at, at)
	}
	p.table.cells++
	p.table.inCell, p.table.cellStart = true, len(p.value)
}

// endCell takes back line numbers, and a remark beside a rule, whose words would be read as more of the rule.
func (p *page) endCell() {
	t := &p.table
	if !t.inCell {
		return
	}
	t.inCell = false
	const enough = 1000
	cell, before := p.value[t.cellStart:], p.value[t.rowStart:min(t.cellStart, t.rowStart+enough)]
	switch {
	case t.cells == 1 && gutter.Match(cell):
		p.truncate(t.cellStart)
		t.cells = 0
	case t.rows == 1:
		t.remarks = append(t.remarks, remarkHeading.Match(cell))
	case t.cells <= len(t.remarks) && t.remarks[t.cells-1] && ruleSoFar.Match(before) && !bytes.Contains(cell, []byte("::=")):
		p.truncate(t.cellStart)
	}
}

func (p *page) endTable(at int) {
	p.endCell()
	p.endLine(at)
	p.table = table{}
}

// endLine ends the line under way, if there is one.
func (p *page) endLine(at int) {
	if len(p.value) > 0 && p.value[len(p.value)-1] != '\n' {
		p.put("\n", at, at)
	}
}

// row adds a row of a table whose cells are regions of the text.
func (p *page) row(cells []region, add func(start, end int)) {
	for i, cell := range cells {
		if i == 0 {
			p.startRow(cell.start)
		}
		p.startCell(cell.start)
		add(cell.start+indent(p.src[cell.start:cell.end]), cell.end)
	}
}
