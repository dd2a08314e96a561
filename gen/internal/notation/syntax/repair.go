package syntax

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
)

// A repair returns tokens with one kind of slip mended, and a warning that
// says how; or no warning, unless the slip is there and only one mend makes sense.
type repair func(s *scanner, tokens []token) ([]token, *diag.Diagnostic)

var repairs = []repair{dropStrayQuote, dropDoubledCloser, dropListOpener, closeLastGroup}

// repaired returns the parse of a body after one repair, or else the failed parse as it is.
func (def *Definition) repaired(failed parsed) parsed {
	if failed.err.Code != diag.Syntax {
		return failed
	}
	for _, mend := range repairs {
		tokens, warning := mend(def.scanner, failed.tokens)
		if warning == nil {
			continue
		}
		if p := def.scanner.parseBody(tokens, failed.style, failed.end.end); p.err == nil {
			p.warnings = append(p.warnings, warning)
			return p
		}
	}
	return failed
}

// dropStrayQuote mends a line with an odd quote, if just one of its quotes is stuck to the end of a rule's name.
func dropStrayQuote(s *scanner, tokens []token) ([]token, *diag.Diagnostic) {
	bad := slices.IndexFunc(tokens, func(t token) bool { return t.kind == badToken && strings.ContainsAny(t.text[:1], `"'`) })
	stuck := -1
	for i := bad; i > 0 && !tokens[i].startsLine; i-- {
		t, name := &tokens[i], &tokens[i-1]
		// What the quote seems to open must itself be unlikely: digit"." is no slip.
		likely := t.kind == atomToken && !strings.Contains(t.expr.Text, " ")
		if t.glued && name.kind == wordToken && s.defined[name.text] && strings.ContainsAny(s.src[t.start:t.start+1], `"'`) && !likely {
			stuck = i
		}
	}
	if stuck < 0 {
		return nil, nil
	}
	quote := tokens[stuck].start
	mended := slices.Clone(tokens[:stuck])
	s.pos, s.last = quote+1, tokens[stuck-1]
	for t := s.next(); t.kind != endToken && t.start < tokens[bad].end; t = s.next() {
		mended = append(mended, t)
	}
	if last := &mended[len(mended)-1]; last.isTerminator() && bad == len(tokens)-1 {
		mended = mended[:len(mended)-1]
	}
	return append(mended, tokens[bad+1:]...),
		s.warning(Slip, quote, quote+1, "the quote after %s has no partner; it is left out", tokens[stuck-1].text)
}

// unmatched returns the indexes of the brackets that have no partner.
func unmatched(tokens []token) (openers, strays []int) {
	for i, t := range tokens {
		switch last := len(openers) - 1; {
		case t.kind == openToken:
			openers = append(openers, i)
		case t.kind != closeToken:
		case last >= 0 && closers[tokens[openers[last]].text[0]] == t.text:
			openers = openers[:last]
		default:
			strays = append(strays, i)
		}
	}
	return openers, strays
}

// dropDoubledCloser mends "[a]]" and "[a]*]".
func dropDoubledCloser(s *scanner, tokens []token) ([]token, *diag.Diagnostic) {
	openers, strays := unmatched(tokens)
	if len(openers) > 0 || len(strays) != 1 {
		return nil, nil
	}
	extra := strays[0]
	before := extra - 1
	if before > 0 && tokens[before].kind == suffixToken {
		before--
	}
	t := &tokens[extra]
	// With a suffix of its own, the bracket was meant, and its partner is lost.
	if before < 0 || tokens[before].kind != closeToken || tokens[before].text != t.text || extra+1 < len(tokens) && tokens[extra+1].kind == suffixToken {
		return nil, nil
	}
	return slices.Delete(slices.Clone(tokens), extra, extra+1),
		s.warning(Slip, t.start, t.end, "%s closes one bracket too many; it is left out", t.text)
}

// dropListOpener mends `["," [a]*`, which is a separated list but for its second bracket.
func dropListOpener(s *scanner, tokens []token) ([]token, *diag.Diagnostic) {
	openers, strays := unmatched(tokens)
	if len(openers) != 1 || len(strays) > 0 || openers[0]+5 >= len(tokens) {
		return nil, nil
	}
	list := tokens[openers[0]:]
	extra := &list[2]
	if !list[1].isLiteral() || extra.kind != openToken || extra.text != list[0].text ||
		!list[3].isName() || list[4].kind != closeToken || list[5].kind != suffixToken {
		return nil, nil
	}
	return slices.Delete(slices.Clone(tokens), openers[0]+2, openers[0]+3),
		s.warning(Slip, extra.start, extra.end, "%s opens one bracket too many; read as the list %s%s %s",
			extra.text, extra.text, s.src[list[1].start:list[1].end], s.src[list[3].start:list[5].end])
}

// closeLastGroup mends a group that is left open, where its last alternative
// has the rule's last line to itself: the layout shows that it runs to the end.
func closeLastGroup(s *scanner, tokens []token) ([]token, *diag.Diagnostic) {
	openers, strays := unmatched(tokens)
	if len(openers) != 1 || len(strays) > 0 || tokens[openers[0]].text != "(" {
		return nil, nil
	}
	open, lastLine := &tokens[openers[0]], len(tokens)-1
	for lastLine > openers[0] && !tokens[lastLine].startsLine {
		lastLine--
	}
	if lastLine == openers[0] || tokens[lastLine].kind != barToken && tokens[lastLine-1].kind != barToken || s.column(tokens[lastLine].start) < s.column(open.start) {
		return nil, nil
	}
	end := tokens[len(tokens)-1].end
	return append(slices.Clone(tokens), token{kind: closeToken, text: ")", start: end, end: end}),
		s.warning(Slip, open.start, open.end, "( is never closed; it is taken to close at the end of the rule")
}
