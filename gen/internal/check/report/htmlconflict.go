package report

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
)

type pageConflict struct {
	Number               int
	Code, Title, Meaning string
	Rules                string
	Headline             []phrase
	Example, Core        pageInput // Core is just the text that the trees cover
	Within               []link
	Readings             []pageReading
	Advice               []phrase
	Fix                  string
	Acknowledged         bool
	Acknowledgement      string
}

type pageInput struct{ Before, After string }

type pageReading struct {
	remark
	Example *pageInput // if it is not the conflict's
	Tree    *pageNode
}

// A pageNode is a rule with its parts, or text, or the point of decision.
type pageNode struct {
	Rule    link
	Parts   []pageNode
	Differs bool // the other reading has no such node
	Text    string
	Point   bool
}

func inputOf(in explain.Input, most int) pageInput {
	before, after := halves(in, most)
	return pageInput{before, after}
}

func (rules ruleIndex) conflict(number int, c *explain.Conflict) pageConflict {
	const exampleWidth, coreWidth = 400, 36
	why := causeOf(c)
	out := pageConflict{
		Number: number, Code: why.code, Title: why.title, Meaning: meaningOf(c),
		Rules: cells.Head(strings.Join(c.Rules, ", "), 60), Headline: phrases(headline(c)),
		Example: inputOf(c.Example, exampleWidth), Core: inputOf(c.Core(), coreWidth), Within: mapped(c.Within, rules.link),
		Acknowledged: c.Acknowledged, Acknowledgement: c.Acknowledgement(),
	}
	if c.Fix != nil {
		out.Advice, out.Fix = phrases(c.Fix.Advice()), c.Fix.Overlay
	}
	for _, choice := range c.Choices {
		out.Readings = append(out.Readings, pageReading{remark: remarkAt(choice.Span, describe(choice))})
	}
	for i, reading := range c.Readings {
		if reading.Marked() != c.Example.Marked() {
			out.Readings[i].Example = new(inputOf(reading.Input, exampleWidth))
		}
		d := treeDrawer{rules: rules, Input: reading.Input, others: map[use]bool{}}
		d.collect(c.Readings[1-i].Tree)
		out.Readings[i].Tree = new(d.node(reading.Tree, true))
	}
	return out
}

// A use is an alternative over a run of tokens.
type use struct {
	alternative source.Span
	lo, hi      int
}

type treeDrawer struct {
	explain.Input
	rules  ruleIndex
	others map[use]bool
}

func (d treeDrawer) collect(t *explain.Tree) {
	d.others[use{t.Span, t.Lo, t.Hi}] = true
	for _, child := range t.Children {
		d.collect(child)
	}
}

// node puts the point of decision in the innermost rule that has text on both
// sides of it, or else in the root.
func (d treeDrawer) node(t *explain.Tree, root bool) pageNode {
	n := pageNode{Rule: d.rules.link(t.Rule), Differs: !d.others[use{t.Span, t.Lo, t.Hi}]}
	n.Rule.Name = cells.Head(n.Rule.Name, 40)
	pointPending := root && t.Lo <= d.Point && d.Point <= t.Hi || t.Lo < d.Point && d.Point < t.Hi
	at := t.Lo
	text := func(to int) {
		if at < to {
			n.Parts, at = append(n.Parts, pageNode{Text: cells.Head(shown(d.Input, d.Between(at, to)), 60)}), to
		}
	}
	// upTo adds the text before a token, with the point if that comes first.
	upTo := func(token int, point bool) {
		if pointPending && at <= d.Point && (d.Point < token || d.Point == token && point) {
			text(d.Point)
			n.Parts, pointPending = append(n.Parts, pageNode{Point: true}), false
		}
		text(token)
	}
	for _, child := range t.Children {
		upTo(child.Lo, child.Lo < child.Hi)
		n.Parts, at = append(n.Parts, d.node(child, false)), child.Hi
	}
	upTo(t.Hi, true)
	return n
}
