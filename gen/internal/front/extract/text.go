package extract

import (
	"regexp"
	"sort"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// A Text is part of a file with its markup undone. It knows where each byte came from.
type Text struct {
	Value  string
	file   *source.File
	pieces []piece
}

// A piece is the bytes of Value from at up to the next piece.
type piece struct {
	at         int
	start, end int  // in the file
	copied     bool // byte for byte; otherwise the whole piece stands for the whole range
	bold       bool
}

// whole returns all of a file, as it is.
func whole(file *source.File) Text {
	return Text{Value: file.Text, file: file, pieces: []piece{{end: len(file.Text), copied: true}}}
}

// Span returns the place in the file of the bytes of Value from start up to end.
func (t Text) Span(start, end int) source.Span {
	from, _ := t.origin(start)
	if end <= start {
		return t.file.Span(from, from)
	}
	_, to := t.origin(end - 1)
	return t.file.Span(from, max(from, to))
}

// Bold reports whether the page sets the byte of Value at this offset in bold, as many do keywords.
func (t Text) Bold(offset int) bool {
	i := t.pieceAt(offset)
	return i >= 0 && t.pieces[i].bold
}

func (t Text) pieceAt(offset int) int {
	return sort.Search(len(t.pieces), func(i int) bool { return t.pieces[i].at > offset }) - 1
}

// origin returns the range in the file that gave one byte of Value.
func (t Text) origin(offset int) (start, end int) {
	i := t.pieceAt(offset)
	if i < 0 {
		return 0, 0
	}
	p := t.pieces[i]
	switch {
	case offset >= len(t.Value):
		return p.end, p.end
	case p.copied:
		return p.start + offset - p.at, p.start + offset - p.at + 1
	}
	return p.start, p.end
}

// pieceEnd returns the offset in Value at which a piece ends.
func (t Text) pieceEnd(i int) int {
	if i+1 < len(t.pieces) {
		return t.pieces[i+1].at
	}
	return len(t.Value)
}

// offsetOf returns the first offset in Value that comes from this offset in the file, or from a later one.
func (t Text) offsetOf(inFile int) int {
	return sort.Search(len(t.Value), func(offset int) bool {
		start, _ := t.origin(offset)
		return start >= inFile
	})
}

// A region is the bytes of some text from start up to end.
type region struct{ start, end int }

// without returns the text less some regions, which are in order of their starts and may overlap.
func (t Text) without(regions []region) Text {
	if len(regions) == 0 {
		return t
	}
	b, at := builder{from: t}, 0
	for _, r := range regions {
		b.copy(at, r.start)
		at = max(at, r.end)
	}
	b.copy(at, len(t.Value))
	return b.text()
}

// A builder puts a Text together from ranges of another. So markup can be
// undone in several passes, and each byte still knows its place in the file.
type builder struct {
	from   Text
	value  []byte
	pieces []piece
	bold   bool
}

func (b *builder) copy(start, end int) {
	for i := b.from.pieceAt(start); start < end; i++ {
		p, stop := b.from.pieces[i], min(end, b.from.pieceEnd(i))
		if p.copied {
			p.start, p.end = p.start+start-p.at, p.start+stop-p.at
		}
		p.bold = p.bold || b.bold
		b.add(b.from.Value[start:stop], p)
		start = stop
	}
}

// put adds text that stands for a range.
func (b *builder) put(text string, start, end int) {
	at := b.from.Span(start, end)
	b.add(text, piece{start: at.Start, end: at.End, bold: b.bold})
}

func (b *builder) add(text string, p piece) {
	last := len(b.pieces) - 1
	switch {
	case text == "":
	case last >= 0 && p.copied && b.pieces[last].copied && b.pieces[last].end == p.start && b.pieces[last].bold == p.bold:
		b.pieces[last].end = p.end
	default:
		p.at = len(b.value)
		b.pieces = append(b.pieces, p)
	}
	b.value = append(b.value, text...)
}

// truncate takes back all that was added after the text had this size.
func (b *builder) truncate(size int) {
	for len(b.pieces) > 0 && b.pieces[len(b.pieces)-1].at >= size {
		b.pieces = b.pieces[:len(b.pieces)-1]
	}
	if last := len(b.pieces) - 1; last >= 0 && b.pieces[last].copied {
		b.pieces[last].end = b.pieces[last].start + size - b.pieces[last].at
	}
	b.value = b.value[:size]
}

// text returns what was built, and starts anew.
func (b *builder) text() Text {
	text := Text{Value: string(b.value), file: b.from.file, pieces: b.pieces}
	*b = builder{from: b.from}
	return text
}

// replace returns the text with each match of a pattern replaced by a template, as regexp expands it.
func (t Text) replace(pattern *regexp.Regexp, template string) Text {
	b, at := builder{from: t}, 0
	for _, m := range pattern.FindAllStringSubmatchIndex(t.Value, -1) {
		b.copy(at, m[0])
		b.put(string(pattern.ExpandString(nil, template, t.Value, m)), m[0], m[1])
		at = m[1]
	}
	b.copy(at, len(t.Value))
	return b.text()
}
