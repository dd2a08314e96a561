package syntax

import (
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// singleCharacters returns what e matches, if that is always one character.
func singleCharacters(e *grammar.Expr) (runes.Set, bool) {
	var ranges []runes.Range
	for _, item := range e.Alternatives() {
		if r, ok := onlyCharacter(item); ok {
			ranges = append(ranges, runes.Range{Lo: r, Hi: r})
		} else if item.Kind == grammar.Class {
			ranges = append(ranges, item.Set...)
		} else {
			return nil, false
		}
	}
	return runes.New(ranges...), true
}

// onlyCharacter returns the character that e matches, if there is just one.
func onlyCharacter(e *grammar.Expr) (rune, bool) {
	if e.Kind == grammar.Class && e.Set.Len() == 1 {
		return e.Set[0].Lo, true
	}
	r, size := utf8.DecodeRuneInString(e.Text)
	return r, e.Kind == grammar.Literal && !e.Fold && size == len(e.Text)
}

// endOfRange returns the character that t spells, with or without quotes.
func (p *parser) endOfRange(t *token) (rune, bool) {
	if t.kind == atomToken {
		return onlyCharacter(t.expr)
	}
	r, size := utf8.DecodeRuneInString(t.text)
	return r, (t.kind == numberToken || t.kind == wordToken && !p.defined[t.text]) && size == len(t.text)
}

// characterRange reads "a" … "z", or returns nil. A hyphen does as well: to take one character from another says nothing.
func (p *parser) characterRange() *grammar.Expr {
	first, between := p.peek(), p.ahead(1)
	if !p.has(informal) || !between.is("…") && (!between.is("-") || p.has(bareSymbols)) {
		return nil
	}
	lo, loOK := p.endOfRange(first)
	hi, hiOK := p.endOfRange(p.ahead(2))
	if !loOK || !hiOK || between.is("-") && lo >= hi {
		return nil
	}
	p.at += 3
	if lo > hi {
		return p.fail(diag.Syntax, first, "the range from %q to %q runs backwards, so it matches nothing", lo, hi)
	}
	return grammar.NewClass(p.since(first), runes.Set{{Lo: lo, Hi: hi}})
}

// elidedRange reads the end of "a" | "b" | … | "z", from the ellipsis on, into the alternatives so far.
func (p *parser) elidedRange(items []*grammar.Expr) []*grammar.Expr {
	ellipsis := p.advance()
	last := items[len(items)-1]
	if p.peek().kind == barToken {
		p.advance()
	}
	lo, loOK := onlyCharacter(last)
	if last.Kind == grammar.Ref && !p.defined[last.Text] {
		lo, loOK = onlyCharacter(literal(last.Text))
	}
	hi, hiOK := p.endOfRange(p.peek())
	if !loOK || !hiOK || lo >= hi {
		p.fail(diag.Syntax, ellipsis, "the ellipsis leaves out alternatives that cannot be told from those around it")
		return items
	}
	items[len(items)-1] = grammar.NewClass(last.Span.To(p.place(p.advance())), runes.Set{{Lo: lo, Hi: hi}})
	return items
}
