// Package source holds the files that the user gave, and places in them.
package source

import (
	"fmt"
	"sort"
	"unicode/utf8"
)

// A File is a page, grammar or overlay as UTF-8 text with "\n" line ends.
type File struct {
	Name  string
	Text  string
	lines []int // offset of each line's first byte
}

// NewFile returns a file for text that is already decoded.
func NewFile(name, text string) *File {
	lines := []int{0}
	for i := range len(text) {
		if text[i] == '\n' {
			lines = append(lines, i+1)
		}
	}
	return &File{Name: name, Text: text, lines: lines}
}

// Span returns the place of the bytes from start up to end.
func (f *File) Span(start, end int) Span { return Span{File: f, Start: start, End: end} }

// A Span is a range of bytes in a file. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int
}

// Position returns the 1-based line and column of the span's start. Columns
// count characters. Both are 0 for the zero Span.
func (s Span) Position() (line, column int) {
	if s.File == nil {
		return 0, 0
	}
	line = sort.SearchInts(s.File.lines, s.Start+1)
	return line, utf8.RuneCountInString(s.File.Text[s.File.lines[line-1]:s.Start]) + 1
}

// FileName returns the name of the span's file, or "" for the zero Span.
func (s Span) FileName() string {
	if s.File == nil {
		return ""
	}
	return s.File.Name
}

// To returns the span from the start of s to the end of last, or s itself
// when last does not follow it in the same file.
func (s Span) To(last Span) Span {
	if last.File == s.File && last.End > s.End {
		s.End = last.End
	}
	return s
}

// String returns "file:line:column".
func (s Span) String() string {
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.FileName(), line, column)
}
