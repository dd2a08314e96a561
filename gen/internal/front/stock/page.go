package stock

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
)

// A Page is the words around a grammar, as evidence of its conventions.
type Page struct {
	text     string // without tags; a heading begins its line with #
	comments string // the sentences that speak of comments
	sections func() []section
	shows    map[string]bool // by Form.About
}

var (
	htmlHeading = regexp.MustCompile(`(?i)<h[1-6]\b[^>]*>\s*`)
	htmlCode    = regexp.MustCompile(`(?i)</?(?:code|tt|kbd|samp)\b[^>]*>`)
	htmlTag     = regexp.MustCompile(`</?[A-Za-z][^<>]*>`)
	isHTML      = regexp.MustCompile(`(?i)</(?:p|pre|td|div)>`)
	paragraph   = regexp.MustCompile(`\n\s*\n`)
	heading     = regexp.MustCompile(`(?m)^#+ +(.+)$|^(\S.*)\n(?:={3,}|-{3,}|~{3,})$`)
)

// NewPage reads a page in any markup.
func NewPage(text string) *Page {
	if isHTML.MatchString(text) {
		text = htmlCode.ReplaceAllString(htmlHeading.ReplaceAllString(text, "\n# "), "`")
		text = html.UnescapeString(htmlTag.ReplaceAllString(text, ""))
	}
	speaksOfComments := func(p string) bool { return strings.Contains(strings.ToLower(p), "comment") }
	about := slices.DeleteFunc(paragraph.Split(text, -1), func(p string) bool { return !speaksOfComments(p) })
	return &Page{text: text, comments: strings.Join(about, "\n"), shows: map[string]bool{}, sections: sync.OnceValue(func() []section { return sectionsOf(text) })}
}

// Shows reports whether the page has an example of the form, or words for it.
// It is not safe for concurrent use.
func (p *Page) Shows(f Form) bool {
	if _, known := p.shows[f.About]; !known {
		p.shows[f.About] = f.shown != nil && f.shown().MatchString(p.text)
	}
	return p.shows[f.About]
}

// Names reports whether the page quotes a comment's opener where it speaks of comments.
func (p *Page) Names(c Comment) bool {
	return regexp.MustCompile("[`\"'“‘(]" + regexp.QuoteMeta(c.Opener) + "(?:[`\"'”’)]| ?(?:\\.\\.\\.|…))").MatchString(p.comments)
}

// Mentions reports whether the text stands anywhere on the page.
func (p *Page) Mentions(text string) bool { return strings.Contains(p.text, text) }

// A section is a heading, with its words joined, and the code points that are listed under it.
type section struct {
	title string
	set   runes.Set
}

func sectionsOf(text string) (sections []section) {
	const shortestTitle = 4
	if !strings.Contains(text, "U+") && !strings.Contains(text, "#x") {
		return nil
	}
	headings := append(heading.FindAllStringIndex(text, -1), []int{len(text)})
	for i, at := range headings[:len(headings)-1] {
		title := strings.TrimLeft(strings.Join(words.Lower(text[at[0]:at[1]]), ""), "0123456789")
		if set := codePoints(text[at[1]:headings[i+1][0]]); len(title) >= shortestTitle && len(set) > 0 {
			sections = append(sections, section{title, set})
		}
	}
	return sections
}

// Tables returns the code points that are listed under headings which a name
// holds, and then under those which its description does.
func (p *Page) Tables(name, description string) (sets []runes.Set) {
	said := strings.Join(words.Lower(name+" "+description), "")
	fitting := slices.DeleteFunc(slices.Clone(p.sections()), func(s section) bool { return !strings.Contains(said, s.title) })
	slices.SortStableFunc(fitting, func(a, b section) int { return strings.Index(said, a.title) - strings.Index(said, b.title) })
	for _, s := range fitting {
		sets = append(sets, s.set)
	}
	return sets
}
