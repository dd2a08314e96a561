package extract

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// An omission is a region of a page that is no part of its grammar.
type omission struct {
	region
	reason reason
}

type reason int

const (
	shown      reason = iota // not omitted
	struck                   // shown with a line through it
	hidden                   // not shown, though a button might show it
	decoration               // a comment, a script, or what a tool added, such as a line number
)

var lineBreak = regexp.MustCompile(`(?i)(?:\n|<br\s*/?>)[ \t]*`)

// use makes a text, less its omissions, the one that is read.
func (p *page) use(text Text, omissions []omission) {
	slices.SortStableFunc(omissions, func(a, b omission) int { return cmp.Or(a.start-b.start, b.end-a.end) })
	var cuts []region
	done := 0
	for _, o := range omissions {
		if o.start < done || o.reason == hidden && p.reveal != nil && p.reveal(text.Span(o.start, o.end)) {
			continue
		}
		done = o.end
		if o.reason != decoration {
			p.deleted = append(p.deleted, text.Span(o.start, o.end).Start)
		}
		cuts = append(cuts, o.cuts(text.Value)...)
	}
	p.from = text.without(cuts)
	p.src = p.from.Value
}

// cuts returns what to take out of the text, so that the lines around the omission stay as they look.
func (o omission) cuts(text string) []region {
	before, after := strings.TrimRight(text[:o.start], " \t"), strings.TrimLeft(text[o.end:], " \t")
	if o.reason != decoration && strings.HasSuffix(before, "\n") && strings.HasPrefix(after, "\n") {
		// A blank line in its place would end the rule around it.
		return []region{{len(before), len(text) - len(after) + 1}}
	}
	if breaks := lineBreak.FindAllStringIndex(text[o.start:o.end], -1); o.reason == struck && len(breaks) > 0 {
		last := breaks[len(breaks)-1]
		return []region{{o.start, o.start + last[0]}, {o.start + last[1], o.end}}
	}
	return []region{o.region}
}

// matches returns an omission for each match of a pattern. A group in the pattern
// matches the end of the text where a closer was wanted, and nothing is then omitted.
func matches(pattern *regexp.Regexp, text string, why reason) (omissions []omission) {
	for _, m := range pattern.FindAllStringSubmatchIndex(text, -1) {
		if lastGroup(m).start < 0 {
			omissions = append(omissions, omission{region{m[0], m[1]}, why})
		}
	}
	return omissions
}

// blanked returns a text of the same length, with spaces in place of all but the line ends of some regions.
func blanked(text string, regions []region) string {
	blank := []byte(text)
	for _, r := range regions {
		for i := r.start; i < r.end; i++ {
			if blank[i] != '\n' {
				blank[i] = ' '
			}
		}
	}
	return string(blank)
}

// endOfAlternative matches what may follow an alternative: a bar, a closing bracket, or the end of the rule.
var endOfAlternative = regexp.MustCompile(`^\s*(?:[|)\]};]|[./]\s|\.?$)|^[ \t]*\n\s*[\pL<\[][^\n"'=]*(?:=|→|:\s)`)

// withoutLooseBars takes out the bar, or ABNF's slash, beside each alternative that
// was deleted without it. The bar alone would stand for an empty alternative.
func withoutLooseBars(t Text, deleted []int) Text {
	const reach = 200
	span := t.Span(0, len(t.Value))
	first, _ := slices.BinarySearch(deleted, span.Start)
	var bars []region
	for _, inFile := range deleted[first:] {
		if inFile > span.End+reach {
			break
		}
		at := t.offsetOf(inFile)
		from := max(0, at-reach)
		before, after := strings.TrimRight(t.Value[from:at], " \t\n"), t.Value[at:min(len(t.Value), at+reach)]
		next := strings.TrimLeft(after, " \t\n")
		switch {
		case (strings.HasSuffix(before, "|") || strings.HasSuffix(before, " /")) && endOfAlternative.MatchString(after) && !strings.Contains(t.Value[from+len(before):at], "\n"):
			bars = append(bars, region{from + len(before) - 1, from + len(before)})
		case strings.TrimRight(before, "=:→([{") != before && (strings.HasPrefix(next, "|") || strings.HasPrefix(next, "/ ")):
			bar := at + len(after) - len(next)
			bars = append(bars, region{bar, bar + 1})
		}
	}
	return t.without(bars)
}
