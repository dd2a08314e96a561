package extract

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// An htmlToken is a tag, a comment or a run of text, with its place. Only a tag has its name and attributes.
type htmlToken struct {
	html.Token
	region
}

func (t htmlToken) attribute(key string) (value string, has bool) {
	for _, a := range t.Attr {
		if a.Key == key {
			return a.Val, true
		}
	}
	return "", false
}

func (t htmlToken) classes() []string {
	value, _ := t.attribute("class")
	return strings.Fields(value)
}

// endTags gives the offset of the last end tag of each name.
type endTags map[string]int

var anyEndTag = regexp.MustCompile(`</([\w-]+)`)

func endTagsIn(src string) endTags {
	last := endTags{}
	for _, m := range anyEndTag.FindAllStringSubmatchIndex(src, -1) {
		last[strings.ToLower(src[m[2]:m[3]])] = m[0]
	}
	return last
}

// closes reports whether a tag has an end tag after it. If not, it may be a rule's name in angle brackets.
func (last endTags) closes(tag htmlToken) bool { return last[tag.Data] > tag.start }

func htmlTokens(src string, start, end int, ends endTags) iter.Seq[htmlToken] {
	return func(yield func(htmlToken) bool) {
		z := html.NewTokenizer(strings.NewReader(src[start:end]))
		at := start
		for kind := z.Next(); kind != html.ErrorToken; kind = z.Next() {
			t := htmlToken{html.Token{Type: kind}, region{at, at + len(z.Raw())}}
			at = t.end
			if kind == html.StartTagToken || kind == html.SelfClosingTagToken || kind == html.EndTagToken {
				t.Token = z.Token()
				if kind == html.SelfClosingTagToken || t.DataAtom == atom.Noscript || !ends.closes(t) {
					z.NextIsNotRawText()
				}
			}
			if !yield(t) {
				return
			}
		}
	}
}

// An elementStack holds the open elements, each with a value.
type elementStack[T any] struct {
	open  []element[T]
	count map[string]int // by name
}

type element[T any] struct {
	tag   htmlToken
	value T
}

// endedBy gives, for an element whose end tag is optional, the start tags that end it.
var endedBy = map[atom.Atom][]atom.Atom{
	atom.P:     {atom.P, atom.Pre, atom.Div, atom.Table, atom.Ul, atom.Ol, atom.Dl, atom.Blockquote, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Li, atom.Dt, atom.Dd, atom.Tr, atom.Td, atom.Th},
	atom.Li:    {atom.Li},
	atom.Dt:    {atom.Dt, atom.Dd},
	atom.Dd:    {atom.Dt, atom.Dd},
	atom.Td:    {atom.Td, atom.Th, atom.Tr},
	atom.Th:    {atom.Td, atom.Th, atom.Tr},
	atom.Tr:    {atom.Tr, atom.Tbody},
	atom.Thead: {atom.Tbody},
}

var voidElements = []atom.Atom{atom.Area, atom.Base, atom.Br, atom.Col, atom.Embed, atom.Hr, atom.Img, atom.Input, atom.Link, atom.Meta, atom.Source, atom.Track, atom.Wbr}

func (t htmlToken) isEmpty() bool {
	return t.Type == html.SelfClosingTagToken || slices.Contains(voidElements, t.DataAtom)
}

func (s *elementStack[T]) push(tag htmlToken, value T) {
	if s.count == nil {
		s.count = map[string]int{}
	}
	s.open = append(s.open, element[T]{tag, value})
	s.count[tag.Data]++
}

func (s *elementStack[T]) pop() element[T] {
	top := s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	s.count[top.tag.Data]--
	return top
}

// end takes off the elements that a start or end tag ends, and returns them, innermost first.
func (s *elementStack[T]) end(tag htmlToken) (ended []element[T]) {
	if tag.Type != html.EndTagToken {
		for len(s.open) > 0 && slices.Contains(endedBy[s.open[len(s.open)-1].tag.DataAtom], tag.DataAtom) {
			ended = append(ended, s.pop())
		}
		return ended
	}
	for before := s.count[tag.Data]; before > 0 && s.count[tag.Data] == before; {
		ended = append(ended, s.pop())
	}
	return ended
}
