package informal

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// Some pages repeat an item and its separator with one mark: a "," ... or <a>,*.
// Taken to the letter, that would repeat only the separator.

func isSeparator(text string) bool { return text == "," || text == ";" }

// isListSuffix reports whether three tokens are such as <a>,* with no blanks and no quotes.
func isListSuffix(name, separator, mark *scan.Token) bool {
	return name.IsName() && separator.Adjacent && isSeparator(separator.Text) && separator.End == separator.Start+1 &&
		mark.Adjacent && (mark.Text == "*" || mark.Text == "+") && !mark.IsLiteral()
}

// primaryOrList reads an item, and a separator and a mark after it that make a list of it.
func (p *parser) primaryOrList() *grammar.Expr {
	first := p.Peek()
	item := p.primary()
	separator, mark := p.Peek(), p.Ahead(1)
	elided := first.Kind != scan.Atom && separator.IsLiteral() && isSeparator(separator.Expr.Text) && mark.Kind == scan.Ellipsis
	if !elided && !isListSuffix(first, separator, mark) {
		return item
	}
	p.Skip(2)
	text := separator.Text
	if elided {
		text = separator.Expr.Text
	}
	between, closed := grammar.NewLiteral(p.Place(separator), text), elided && p.skipLastItem(first, text)
	at := p.Since(first)
	parts := []*grammar.Expr{item, grammar.NewRepeat(at, grammar.NewSeq(at, between, item.Clone()), 0, grammar.Unbounded)}
	if !closed {
		// The page does not say whether the mark stands between the items or after each.
		parts = append(parts, scan.NewOption(between.Span, between.Clone()))
	}
	p.guesses.Add(SeparatedList, at, "this is a list with %s between its items, since a separator alone is not what repeats", between)
	if mark.Text == "*" {
		return scan.NewOption(at, grammar.NewSeq(at, parts...))
	}
	return grammar.NewSeq(at, parts...)
}

// skipLastItem passes over the end of a "," ... "," a, and reports whether it is there.
func (p *parser) skipLastItem(first *scan.Token, separator string) bool {
	next, last := p.Peek(), p.Ahead(1)
	found := next.IsLiteral() && next.Expr.Text == separator && first.IsName() && last.IsName() && last.Text == first.Text
	if found {
		p.Skip(2)
	}
	return found
}

// ToTheLetter returns a part of a SeparatedList as it reads without that guess: the mark
// repeats the separator alone, or else stands for itself. Only the whole list changes.
func ToTheLetter(e *grammar.Expr, markRepeats bool) *grammar.Expr {
	written := e.Span.File.Text[e.Span.Start:e.Span.End]
	mark := written[len(written)-1:]
	switch {
	case e.IsOption() && mark == "*":
		return e.Items[0]
	case e.Kind != grammar.Seq || !e.Items[len(e.Items)-1].IsOption():
		return e
	}
	item, separator := e.Items[0], e.Items[len(e.Items)-1].Items[0]
	switch {
	case !markRepeats:
		return grammar.NewSeq(e.Span, item, separator, grammar.NewLiteral(e.Span, mark))
	case mark == "*":
		return grammar.NewSeq(e.Span, item, grammar.NewRepeat(e.Span, separator, 0, grammar.Unbounded))
	}
	return grammar.NewSeq(e.Span, item, grammar.NewRepeat(e.Span, separator, 1, grammar.Unbounded))
}
