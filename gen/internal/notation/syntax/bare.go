package syntax

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
)

var (
	// bareQuoted matches what is plainly a literal, where a quote may also stand for itself.
	bareQuoted = regexp.MustCompile(`^(?:"(?:[^"\s]{0,40}| |\w[\w ]{0,40}\w)"|'(?:[^'\s]{0,40}| |\w[\w ]{0,40}\w)')`)
	quotedName = regexp.MustCompile(`<\w.*>|^.\|.\||^.\|.[^\s|]`)
	bareClass  = regexp.MustCompile(`^\[\^?(?:\w-\w)+[\w_]?\]`)
)

// scanBare scans BNF whose terminals have no quotes. Every mark is a symbol
// for now: bareOperators picks out the operators once the whole rule is known.
func (s *scanner) scanBare() (token, bool) {
	if s.has(lineStyle) {
		if t, ok := s.scanLineStyle(); ok {
			return t, true
		}
	}
	rest := s.rest()
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case isNameChar(r):
		word := leadingName(rest)
		if primed := word + leadingPrimes(rest[len(word):]); s.defined[primed] {
			word = primed
		}
		return s.take(wordToken, len(word), word), true
	case strings.HasPrefix(rest, "!!"):
		t := s.atom(s.lineEnd(), prose(s.src[s.pos+2:s.lineEnd()]))
		t.text = "!!"
		return t, true
	case r == '[' && bareClass.MatchString(rest):
		return s.scanClass(), true
	case r == '"' || r == '\'':
		if quoted := bareQuoted.FindString(rest); quoted == "" || quotedName.MatchString(quoted) {
			return s.take(symbolToken, size, rest[:size]), true
		}
		return token{}, false
	case s.isQuote(r) || s.startsAngleName(rest):
		return token{}, false
	}
	size = s.bareSymbolSize()
	return s.take(symbolToken, size, rest[:size]), true
}

func (s *scanner) startsAngleName(text string) bool {
	if text[0] != '<' {
		return false
	}
	_, size := angleName(text, false)
	return size > 0
}

// bareSymbolSize returns the size of one bracket or separator, or of a run of other marks such as "<=".
func (s *scanner) bareSymbolSize() int {
	const alone = `()[]{},;|"'`
	rest := s.rest()
	switch {
	case strings.HasPrefix(rest, "||") || strings.HasPrefix(rest, "|=") && strings.TrimSpace(rest[2:min(len(rest), 3)]) == "":
		return 2
	case strings.HasPrefix(rest, "..."):
		return 3
	case strings.ContainsAny(rest[:1], alone):
		return 1
	}
	for i, r := range rest {
		if i > 0 && (isSpace(r) || isNameChar(r) || strings.ContainsRune(alone, r) || s.startsAngleName(rest[i:])) {
			return i
		}
	}
	return len(rest)
}

// A pair is two brackets that match, by their indexes among a rule's tokens.
type pair struct{ open, close int }

// barePairs returns the brackets that match and hold something other than a bar at either end.
func barePairs(tokens []token) (pairs []pair, empty int) {
	var open []int
	for i, t := range tokens {
		last := len(open) - 1
		switch {
		case t.is("(") || t.is("[") || t.is("{"):
			open = append(open, i)
		case last < 0 || !t.is(closers[tokens[open[last]].text[0]]):
		default:
			first := open[last]
			open = open[:last]
			if first+1 == i && !t.is(")") {
				empty++
			} else if first+1 < i && !tokens[first+1].is("|") && !tokens[i-1].is("|") {
				pairs = append(pairs, pair{first, i})
			}
		}
	}
	return pairs, empty
}

// hasSuffix reports whether ?, * or + is written tight after tokens[i], and not tight before more.
func hasSuffix(tokens []token, i int) bool {
	if i+1 >= len(tokens) {
		return false
	}
	mark := &tokens[i+1]
	between := i+2 < len(tokens) && tokens[i+2].glued && tokens[i+2].isName()
	return mark.glued && !between && (mark.is("?") || mark.is("*") || mark.is("+"))
}

func hasEllipsis(tokens []token, i int) bool {
	return i+1 < len(tokens) && (tokens[i+1].is("...") || tokens[i+1].is("…"))
}

// bareOperators returns a rule's tokens with each symbol turned into an operator or a literal.
func (s *scanner) bareOperators(name string, written []token, style Style) []token {
	tokens := slices.Clone(written)
	pairs, _ := barePairs(written)
	bars := make([]int, len(written)+1) // before each token
	for i, t := range written {
		if bars[i+1] = bars[i]; t.is("|") {
			bars[i+1]++
		}
	}
	for _, p := range pairs {
		if style.bracketsAreOperators(written, p, bars[p.close] > bars[p.open]) {
			tokens[p.open].kind, tokens[p.close].kind = openToken, closeToken
		}
		if style.guessesAt(written, p) {
			tokens[p.open].fault = s.guessWarning(&tokens[p.open])
		}
	}
	for i := range tokens {
		if tokens[i].kind == symbolToken {
			s.bareOperator(name, tokens, written, i, style)
		}
	}
	// The SQL standard's remarks follow a body, or stand in place of one.
	if remark := slices.IndexFunc(tokens, func(t token) bool { return t.text == "!!" && t.expr != nil }); remark >= 0 {
		tokens = tokens[:max(remark, 1)]
	}
	return tokens
}

func (s *scanner) guessWarning(open *token) *diag.Diagnostic {
	reading := "terminals"
	if open.kind == openToken {
		reading = "operators"
	}
	return s.warning(Ambiguous, open.start, open.end,
		"the brackets may be operators or stand for themselves; read as %s, like the grammar's others", reading)
}

func (s *scanner) bareOperator(name string, tokens, written []token, i int, style Style) {
	t := &tokens[i]
	afterItem := i > 0 && (tokens[i-1].kind == closeToken || tokens[i-1].isName() && (s.defined[tokens[i-1].text] || tokens[i-1].kind == angleToken) ||
		tokens[i-1].kind == atomToken && written[i-1].kind == atomToken)
	afterBar := i > 0 && tokens[i-1].kind == barToken
	switch {
	case t.is("|") && !style.LineAlternatives && !barStandsForItself(name, tokens, i):
		t.kind = barToken
	case afterItem && hasSuffix(written, i-1):
		t.kind, t.expr = suffixToken, suffix(t.text).expr
	case i > 0 && !style.LineAlternatives && hasEllipsis(written, i-1) && (afterItem || afterBar && i+2 < len(tokens)):
		t.text = "…"
	default:
		t.kind, t.expr = atomToken, literal(t.text)
		t.expr.Span = s.span(t.start, t.end)
	}
}

// barStandsForItself reports whether a bar would leave an alternative empty, or nothing but the rule's own name.
func barStandsForItself(name string, tokens []token, i int) bool {
	startsAlternative := func(i int) bool { return i == 0 || tokens[i-1].kind == barToken }
	if startsAlternative(i) {
		return len(tokens) == 1 || i > 0 && !tokens[i].startsLine && (i+1 == len(tokens) || tokens[i+1].is("|"))
	}
	return tokens[i-1].isName() && tokens[i-1].text == name && startsAlternative(i-1) && !tokens[i].startsLine && i+1 < len(tokens)
}

// bracketsAreOperators reports whether a pair groups, repeats or makes optional.
func (st Style) bracketsAreOperators(tokens []token, p pair, holdsBar bool) bool {
	switch {
	case hasSuffix(tokens, p.close) || hasEllipsis(tokens, p.close):
		return true
	case st.LineAlternatives:
		// Terminals stand apart, as Java's standard has it.
		return !tokens[p.open].is("(") && tokens[p.open+1].glued && tokens[p.close].glued
	case tokens[p.open].is("("):
		return holdsBar
	}
	return st.bareBrackets == extendedBrackets || st.bareBrackets == sqlBrackets
}

// guessesAt reports whether nothing but the grammar's other brackets tells what a pair means.
func (st Style) guessesAt(tokens []token, p pair) bool {
	wholeBody := len(tokens) == 3 && st.bareBrackets == extendedBrackets && tokens[p.open].is("[")
	return (st.bareGuess || wholeBody) && !st.LineAlternatives && !tokens[p.open].is("(") && !hasSuffix(tokens, p.close)
}
