package informal

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// onlyCharacter returns the character that e matches, if there is just one.
func onlyCharacter(e *grammar.Expr) (rune, bool) {
	if e.Kind == grammar.Class && e.Set.Len() == 1 {
		return e.Set[0].Lo, true
	}
	r, size := utf8.DecodeRuneInString(e.Text)
	return r, e.Kind == grammar.Literal && !e.Fold && size == len(e.Text)
}

// endOfRange returns the character that t spells, with or without quotes.
func (p *parser) endOfRange(t *scan.Token) (rune, bool) {
	// In a grammar whose backslashes stand for themselves, "\x00" can still only be one character here.
	if t.IsLiteral() && strings.HasPrefix(t.Expr.Text, `\`) {
		if r, _, rest, err := strconv.UnquoteChar(t.Expr.Text, 0); err == nil && rest == "" {
			return r, true
		}
	}
	if t.Kind == scan.Atom {
		return onlyCharacter(t.Expr)
	}
	r, size := utf8.DecodeRuneInString(t.Text)
	return r, (t.Kind == scan.Number || t.Kind == scan.Word && !p.defined[t.Text]) && size == len(t.Text)
}

// characterRange reads "a" … "z", or returns nil. A hyphen does as well: to take one character from another says nothing.
func (p *parser) characterRange() *grammar.Expr {
	first, between := p.Peek(), p.Ahead(1)
	if between.Kind != scan.Ellipsis && (!between.Is("-") || p.quoting >= barePunctuation) {
		return nil
	}
	lo, loOK := p.endOfRange(first)
	hi, hiOK := p.endOfRange(p.Ahead(2))
	if !loOK || !hiOK || between.Is("-") && lo >= hi {
		return nil
	}
	p.Skip(3)
	if between.Is("-") {
		p.guesses.Add(HyphenRange, p.Since(first), "the hyphen makes a range from %q to %q, since one character less another would say nothing", lo, hi)
	}
	if lo > hi {
		return p.Fail(diag.Syntax, first, "the range from %q to %q runs backwards, so it matches nothing", lo, hi)
	}
	return grammar.NewClass(p.Since(first), runes.Set{{Lo: lo, Hi: hi}})
}

// elidedRange reads the end of "a" | "b" | … | "z", from the ellipsis on, into the alternatives so far.
func (p *parser) elidedRange(items []*grammar.Expr) []*grammar.Expr {
	ellipsis := p.Advance()
	last := items[len(items)-1]
	if p.Peek().Kind == scan.Bar {
		p.Advance()
	}
	lo, loOK := onlyCharacter(last)
	if last.Kind == grammar.Ref && !p.defined[last.Text] {
		lo, loOK = onlyCharacter(scan.NewLiteral(last.Text))
	}
	hi, hiOK := p.endOfRange(p.Peek())
	if !loOK || !hiOK || lo >= hi {
		p.Fail(diag.Syntax, ellipsis, "the ellipsis leaves out alternatives that cannot be told from those around it")
		return items
	}
	items[len(items)-1] = grammar.NewClass(last.Span.To(p.Place(p.Advance())), runes.Set{{Lo: lo, Hi: hi}})
	return items
}
