// Package misread compares a page with the grammar that was read from it, to
// tell where another reading was possible: text that was left out, and rules
// that took guessing. An overlay may have been written for that other reading,
// and this is how its entries are told from mistyped ones.
package misread

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Page answers questions about one reading of a file. The zero Page stands
// for a file that has only one reading, and answers no to each.
type Page struct {
	file *source.File
	// compared is put off until the first question, which most runs never ask.
	compared func() *comparison
}

type comparison struct {
	plainText
	read    []bool // for each byte, whether it became part of a rule
	rules   map[string]ruleText
	leftOut map[string]passage // what is laid out like a rule but is none, by name
}

type ruleText struct {
	passage // from its name to the next rule, or to the end of its paragraph
	// plain is set if it begins its line, and holds only quoted text and defined names, and was read without a fault.
	plain bool
}

// New returns the page from which g was read. It keeps g, which must not change.
func New(g *grammar.Grammar) Page {
	return Page{g.File, sync.OnceValue(func() *comparison { return compare(g) })}
}

// ruleHead matches a name at the start of a line that a defining operator
// follows, with room for a rule's number, a table's bars and parameters.
var ruleHead = regexp.MustCompile(`(?m)^[^\pL\n]*?(\pL[\pL\pN_ -]*?)[ \t>*|'` + "`" + `]*(?:[(\[][^\n]*?[)\]]|\n?[ \t]*(?:[:=→⟶⇒⩴∷≔]|--?>))`)

func compare(g *grammar.Grammar) *comparison {
	c := &comparison{plainText: withoutMarkup(g.File.Text), rules: map[string]ruleText{}, leftOut: map[string]passage{}}
	c.read = make([]bool, len(c.text))
	markRead := func(at source.Span) {
		for i := c.index(at.Start); at.File == g.File && i < len(c.read) && c.offsets[i] < at.End; i++ {
			c.read[i] = true
		}
	}
	rules := slices.DeleteFunc(slices.Clone(g.Rules), func(r *grammar.Rule) bool { return r.Span.File != g.File })
	slices.SortStableFunc(rules, func(a, b *grammar.Rule) int { return cmp.Compare(b.Span.Start, a.Span.Start) })
	defined, next := g.Index(), len(c.text)
	for _, r := range rules { // from the last to the first
		markRead(r.Span)
		line := g.File.Text[:r.Span.Start]
		plain := strings.Trim(line[strings.LastIndexByte(line, '\n')+1:], " \t<") == "" && len(r.Faults) == 0
		for _, e := range Leaves(r.Body) {
			if e.Kind != grammar.Prose {
				markRead(e.Span)
			}
			plain = plain && isPlain(e, defined)
		}
		start := c.index(r.Span.Start)
		end := c.endOfParagraph(max(start, min(next, c.index(r.Body.Span.End))), next)
		c.rules[r.Name] = ruleText{passage{start, end}, plain}
		if r.Body.Span != r.Span { // a rule from a library stands at its first use
			next = start
		}
	}
	next = len(c.text)
	for _, match := range slices.Backward(ruleHead.FindAllStringSubmatchIndex(c.text, -1)) {
		if name := c.text[match[2]:match[3]]; !c.read[match[2]] {
			c.leftOut[name], next = passage{match[2], c.endOfParagraph(match[3], next)}, match[2]
		}
	}
	return c
}

// Leaves returns the names, literals and classes in e.
func Leaves(e *grammar.Expr) []*grammar.Expr {
	var leaves []*grammar.Expr
	for part := range e.OutsidePatterns() {
		if part.Kind == grammar.Pattern || len(part.Items) == 0 && part.Kind != grammar.Seq {
			leaves = append(leaves, part)
		}
	}
	return leaves
}

func isPlain(e *grammar.Expr, defined map[string]*grammar.Rule) bool {
	if e.Kind == grammar.Ref {
		return defined[e.Text] != nil
	}
	// Every notation begins a literal or a class with one of these.
	return e.Span.File != nil && strings.IndexAny(e.Span.File.Text[e.Span.Start:e.Span.End], `"'[/%#`) == 0
}

// Holds reports whether the place is on the page.
func (p Page) Holds(at source.Span) bool { return p.file != nil && at.File == p.file }

func (p Page) span(at passage) source.Span {
	offsets := p.compared().offsets
	return p.file.Span(offsets[at.start], offsets[at.end-1]+1)
}

// LeftOutRule returns the place where the name heads something that is laid out
// like a rule but was not read as one, such as a sentence that begins "Note:".
func (p Page) LeftOutRule(name string) (at source.Span, found bool) {
	if p.file == nil {
		return at, false
	}
	if head, found := p.compared().leftOut[name]; found {
		return p.span(passage{head.start, head.start + len(name)}), true
	}
	return at, false
}

// LeftOutIn returns the place where the text of a rule has the name or literal
// e, but reading left it out, as it does with deleted text.
func (p Page) LeftOutIn(rule string, e *grammar.Expr) (at source.Span, found bool) {
	if p.file == nil {
		return at, false
	}
	return p.leftOut(e, p.compared().rules[rule].passage)
}

// LeftOut is LeftOutIn for the text of any rule, and of all that is laid out like one.
func (p Page) LeftOut(e *grammar.Expr) (at source.Span, found bool) {
	if p.file == nil {
		return at, false
	}
	c := p.compared()
	passages := slices.Collect(maps.Values(c.leftOut))
	for _, r := range c.rules {
		passages = append(passages, r.passage)
	}
	slices.SortFunc(passages, func(a, b passage) int { return cmp.Compare(a.start, b.start) })
	for _, in := range passages {
		if at, found := p.leftOut(e, in); found {
			return at, true
		}
	}
	return at, false
}

func (p Page) leftOut(e *grammar.Expr, in passage) (at source.Span, found bool) {
	c := p.compared()
	for _, place := range c.find(e.Text, in) {
		// Punctuation that is not quoted is the notation's own.
		quoted := strings.IndexAny(c.text[place.end:min(place.end+1, len(c.text))], "\"'`") == 0
		if slices.Contains(c.read[place.start:place.end], false) && (quoted || strings.ContainsFunc(e.Text, isNameCharacter)) {
			return p.span(place), true
		}
	}
	return at, false
}

// Mentions reports whether each name and literal of e stands in the text of the rule, read or not.
func (p Page) Mentions(rule string, e *grammar.Expr) bool {
	return p.file != nil && !slices.ContainsFunc(Leaves(e), func(leaf *grammar.Expr) bool {
		c := p.compared()
		return (leaf.Kind == grammar.Ref || leaf.Kind == grammar.Literal) && c.find(leaf.Text, c.rules[rule].passage) == nil
	})
}

// HasLeftOutText reports whether reading left out a word or a quote in the text of the rule.
func (p Page) HasLeftOutText(rule string) bool {
	if p.file == nil {
		return false
	}
	c := p.compared()
	in := c.rules[rule].passage
	for i, r := range c.text[in.start:in.end] {
		if !c.read[in.start+i] && (isNameCharacter(r) || r == '"' || r == '\'') {
			return true
		}
	}
	return false
}

// IsDoubtful reports whether a reader could have missed the rule, or read it
// otherwise: something precedes it on its line, it has words that are neither
// quoted nor defined, or some of its text was left out.
func (p Page) IsDoubtful(rule string) bool {
	if p.file == nil {
		return false
	}
	r, onPage := p.compared().rules[rule]
	return onPage && (!r.plain || p.HasLeftOutText(rule))
}
