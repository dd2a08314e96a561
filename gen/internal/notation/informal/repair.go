package informal

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A repair returns tokens with one kind of slip mended, and a warning that
// says how; or no warning, unless the slip is there and only one mend makes sense.
type repair func(s *scanner, tokens []scan.Token) ([]scan.Token, *diag.Diagnostic)

var repairs = []repair{dropStrayQuote, closeQuoteBeforeBar, dropDoubledCloser, dropListOpener, closeLastGroup}

// repaired returns the parse of tokens after one repair, or else the failed parse as it is.
func (b *bodyReader) repaired(tokens []scan.Token, failed find.Body) find.Body {
	if failed.Err.Code != diag.Syntax {
		return failed
	}
	for _, mend := range repairs {
		mended, warning := mend(b.scanner, tokens)
		if warning == nil {
			continue
		}
		if body := b.parse(mended); body.Err == nil {
			body.Warnings = append(body.Warnings, warning)
			return body
		}
	}
	return failed
}

// dropStrayQuote mends a line with an odd quote, if just one of its quotes is stuck to the end of a rule's name.
func dropStrayQuote(s *scanner, tokens []scan.Token) ([]scan.Token, *diag.Diagnostic) {
	bad, stuck := oddQuote(tokens), -1
	for i := bad; i > 0 && !tokens[i].StartsLine; i-- {
		t, name := &tokens[i], &tokens[i-1]
		// What the quote seems to open must itself be unlikely: digit"." is no slip.
		likely := t.Kind == scan.Atom && !strings.Contains(t.Expr.Text, " ")
		if t.Adjacent && name.Kind == scan.Word && s.defined[name.Text] && strings.ContainsAny(s.Src[t.Start:t.Start+1], `"'`) && !likely {
			stuck = i
		}
	}
	if stuck < 0 {
		return nil, nil
	}
	quote := tokens[stuck].Start
	return rescanned(s, slices.Clone(tokens[:stuck]), quote+1, tokens[bad:]),
		s.Warning(scan.Slip, quote, quote+1, "the quote after %s has no partner; it is left out", tokens[stuck-1].Text)
}

// closeQuoteBeforeBar mends "a | "b", on a line with an odd quote.
func closeQuoteBeforeBar(s *scanner, tokens []scan.Token) ([]scan.Token, *diag.Diagnostic) {
	bad, open := oddQuote(tokens), -1
	for i := bad; i > 0 && !tokens[i].StartsLine; i-- {
		if t := &tokens[i-1]; t.IsLiteral() && runsIntoNext.MatchString(s.Src[t.Start+1:t.End-1]) {
			open = i - 1
		}
	}
	if open < 0 {
		return nil, nil
	}
	closed := tokens[open]
	text, _, _ := strings.Cut(s.Src[closed.Start+1:], " ")
	closed.End = closed.Start + 1 + len(text)
	closed.Expr = grammar.NewLiteral(s.Span(closed.Start, closed.End), text)
	return rescanned(s, append(slices.Clone(tokens[:open]), closed), closed.End, tokens[bad:]),
		s.Warning(scan.Slip, closed.Start, closed.End, "the literal lacks its closing quote; read as %q", text)
}

// runsIntoNext matches what a literal holds that ends only at the opening quote of the next alternative.
var runsIntoNext = regexp.MustCompile(`^[^\s\\]+ +\| *$`)

// oddQuote returns the index of the first quote that nothing closes, or -1.
func oddQuote(tokens []scan.Token) int {
	return slices.IndexFunc(tokens, func(t scan.Token) bool { return t.Kind == scan.Bad && strings.ContainsAny(t.Text[:1], `"'`) })
}

// rescanned returns the mended tokens, those from an offset to the end of rest[0] as they scan now, and the others of rest.
func rescanned(s *scanner, mended []scan.Token, from int, rest []scan.Token) []scan.Token {
	s.Pos, s.Last = from, mended[len(mended)-1]
	for t := s.Next(); t.Kind != scan.End && t.Start < rest[0].End; t = s.Next() {
		mended = append(mended, t)
	}
	if mended[len(mended)-1].IsTerminator() && len(rest) == 1 {
		mended = mended[:len(mended)-1]
	}
	return append(mended, rest[1:]...)
}

// unmatched returns the indexes of the brackets that have no partner.
func unmatched(tokens []scan.Token) (openers, strays []int) {
	for i, t := range tokens {
		switch last := len(openers) - 1; {
		case t.Kind == scan.Open:
			openers = append(openers, i)
		case t.Kind != scan.Close:
		case last >= 0 && tokens[openers[last]].Closer() == t.Text:
			openers = openers[:last]
		default:
			strays = append(strays, i)
		}
	}
	return openers, strays
}

// dropDoubledCloser mends "[a]]" and "[a]*]".
func dropDoubledCloser(s *scanner, tokens []scan.Token) ([]scan.Token, *diag.Diagnostic) {
	openers, strays := unmatched(tokens)
	if len(openers) > 0 || len(strays) != 1 {
		return nil, nil
	}
	extra := strays[0]
	before := extra - 1
	if before > 0 && tokens[before].Kind == scan.Suffix {
		before--
	}
	t := &tokens[extra]
	// With a suffix of its own, the bracket was meant, and its partner is lost.
	if before < 0 || tokens[before].Kind != scan.Close || tokens[before].Text != t.Text || extra+1 < len(tokens) && tokens[extra+1].Kind == scan.Suffix {
		return nil, nil
	}
	return slices.Delete(slices.Clone(tokens), extra, extra+1),
		s.Warning(scan.Slip, t.Start, t.End, "%s closes one bracket too many; it is left out", t.Text)
}

// dropListOpener mends `["," [a]*`, which is a separated list but for its second bracket.
func dropListOpener(s *scanner, tokens []scan.Token) ([]scan.Token, *diag.Diagnostic) {
	openers, strays := unmatched(tokens)
	if len(openers) != 1 || len(strays) > 0 || openers[0]+5 >= len(tokens) {
		return nil, nil
	}
	list := tokens[openers[0]:]
	extra := &list[2]
	if !list[1].IsLiteral() || extra.Kind != scan.Open || extra.Text != list[0].Text ||
		!list[3].IsName() || list[4].Kind != scan.Close || list[5].Kind != scan.Suffix {
		return nil, nil
	}
	return slices.Delete(slices.Clone(tokens), openers[0]+2, openers[0]+3),
		s.Warning(scan.Slip, extra.Start, extra.End, "%s opens one bracket too many; read as the list %s%s %s",
			extra.Text, extra.Text, s.Src[list[1].Start:list[1].End], s.Src[list[3].Start:list[5].End])
}

// closeLastGroup mends a group that is left open, where its last alternative
// has the rule's last line to itself: the layout shows that it runs to the end.
func closeLastGroup(s *scanner, tokens []scan.Token) ([]scan.Token, *diag.Diagnostic) {
	openers, strays := unmatched(tokens)
	if len(openers) != 1 || len(strays) > 0 || tokens[openers[0]].Text != "(" {
		return nil, nil
	}
	open, lastLine := &tokens[openers[0]], len(tokens)-1
	for lastLine > openers[0] && !tokens[lastLine].StartsLine {
		lastLine--
	}
	if lastLine == openers[0] || tokens[lastLine].Kind != scan.Bar && tokens[lastLine-1].Kind != scan.Bar || s.column(tokens[lastLine].Start) < s.column(open.Start) {
		return nil, nil
	}
	end := tokens[len(tokens)-1].End
	return append(slices.Clone(tokens), scan.Token{Kind: scan.Close, Text: ")", Start: end, End: end}),
		s.Warning(scan.Slip, open.Start, open.End, "( is never closed; it is taken to close at the end of the rule")
}
