package extract

import (
	"sort"
	"strings"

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

// Whole returns all of a file, as it is.
func Whole(file *source.File) Text {
	b := builder{file: file}
	b.copy(0, len(file.Text))
	return b.text()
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

// A builder puts a Text together from ranges of a file.
type builder struct {
	file   *source.File
	value  strings.Builder
	pieces []piece
	bold   bool
}

func (b *builder) copy(start, end int) {
	if start >= end {
		return
	}
	if last := len(b.pieces) - 1; last >= 0 && b.pieces[last].copied && b.pieces[last].end == start && b.pieces[last].bold == b.bold {
		b.pieces[last].end = end
	} else {
		b.pieces = append(b.pieces, piece{b.value.Len(), start, end, true, b.bold})
	}
	b.value.WriteString(b.file.Text[start:end])
}

// put adds text that stands for a range of the file.
func (b *builder) put(text string, start, end int) {
	b.pieces = append(b.pieces, piece{b.value.Len(), start, end, false, b.bold})
	b.value.WriteString(text)
}

// text returns what was built, and starts anew.
func (b *builder) text() Text {
	text := Text{Value: b.value.String(), file: b.file, pieces: b.pieces}
	*b = builder{file: b.file}
	return text
}
