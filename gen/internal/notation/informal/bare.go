package informal

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

var (
	// bareQuoted matches what is plainly a literal, where a quote may also stand for itself.
	bareQuoted = regexp.MustCompile(`^(?:"(?:[^"\s]{0,40}| |\w[\w ]{0,40}\w)"|'(?:[^'\s]{0,40}| |\w[\w ]{0,40}\w)')`)
	// quotedName matches quotes that stand for themselves, around a name or around other alternatives.
	quotedName = regexp.MustCompile(`<\w.*>|^.\|.\||^.\|.[^\s|]`)
	bareClass  = regexp.MustCompile(`^\[\^?(?:\w-\w)+[\w_]?\]`)
)

// scanBare scans BNF whose terminals have no quotes. Every mark is a symbol
// for now: bareOperators picks out the operators once the whole rule is known.
func (s *scanner) scanBare() scan.Token {
	if s.quoting == lineStyle {
		if t, ok := s.scanLineStyle(); ok {
			return t
		}
	}
	rest, r := s.Rest(), s.Rune()
	switch {
	case scan.IsNameChar(r):
		word := scan.LeadingName(rest)
		if primed := word + leadingPrimes(rest[len(word):]); s.defined[primed] {
			word = primed
		}
		return s.Take(scan.Word, len(word), word)
	case s.atRemark():
		return s.scanRemark()
	case r == '[' && bareClass.MatchString(rest):
		return s.scanClass()
	case r == '"' || r == '\'':
		if quoted := bareQuoted.FindString(rest); quoted != "" && !quotedName.MatchString(quoted) {
			return s.scanLiteral()
		}
	case s.isQuote(r):
		return s.scanLiteral()
	case startsAngledName(rest):
		return s.scanAngledName()
	}
	size := s.bareSymbolSize()
	return s.Take(scan.Symbol, size, rest[:size])
}

// bareSymbolSize returns the size of one bracket or separator, or of a run of other marks such as "<=".
func (s *scanner) bareSymbolSize() int {
	const alone = `()[]{},;|"'`
	rest := s.Rest()
	switch {
	case strings.HasPrefix(rest, "||") || strings.HasPrefix(rest, "|=") && strings.TrimSpace(rest[2:min(len(rest), 3)]) == "":
		return 2
	case strings.HasPrefix(rest, "..."):
		return 3
	case strings.ContainsAny(rest[:1], alone):
		return 1
	}
	for i, r := range rest {
		if i > 0 && (scan.IsSpace(r) || scan.IsNameChar(r) || strings.ContainsRune(alone, r) || startsAngledName(rest[i:])) {
			return i
		}
	}
	return len(rest)
}

// A pair is two brackets that match, by their indexes among a rule's tokens.
type pair struct{ open, close int }

// barePairs returns the brackets that match and hold something other than a bar at either end.
func barePairs(tokens []scan.Token) (pairs []pair, empty int) {
	var open []int
	for i, t := range tokens {
		last := len(open) - 1
		switch {
		case t.Is("(") || t.Is("[") || t.Is("{"):
			open = append(open, i)
		case last < 0 || !t.Is(tokens[open[last]].Closer()):
		default:
			first := open[last]
			open = open[:last]
			if first+1 == i && !t.Is(")") {
				empty++
			} else if first+1 < i && !tokens[first+1].Is("|") && !tokens[i-1].Is("|") {
				pairs = append(pairs, pair{first, i})
			}
		}
	}
	return pairs, empty
}

// hasSuffix reports whether ?, * or + stands directly after tokens[i], and not directly before a name.
func hasSuffix(tokens []scan.Token, i int) bool {
	if i+1 >= len(tokens) {
		return false
	}
	mark := &tokens[i+1]
	between := i+2 < len(tokens) && tokens[i+2].Adjacent && tokens[i+2].IsName()
	return mark.Adjacent && !between && (mark.Is("?") || mark.Is("*") || mark.Is("+"))
}

func hasEllipsis(tokens []scan.Token, i int) bool {
	return i+1 < len(tokens) && (tokens[i+1].Kind == scan.Ellipsis || tokens[i+1].Is("...") || tokens[i+1].Is("…"))
}

// bareOperators returns a rule's tokens with each symbol turned into an operator or a literal.
func (s *scanner) bareOperators(name string, written []scan.Token, style Style) []scan.Token {
	tokens := slices.Clone(written)
	pairs, _ := barePairs(written)
	bars := make([]int, len(written)+1) // before each scan.Token
	for i, t := range written {
		bars[i+1] = bars[i]
		if t.Is("|") {
			bars[i+1]++
		}
	}
	for _, p := range pairs {
		if style.bracketsAreOperators(written, p, bars[p.close] > bars[p.open]) {
			tokens[p.open].Kind, tokens[p.close].Kind = scan.Open, scan.Close
		}
		if style.guessesAt(written, p) {
			tokens[p.open].Fault = s.guessWarning(&tokens[p.open])
		}
	}
	for i := range tokens {
		if tokens[i].Kind == scan.Symbol {
			s.bareOperator(name, tokens, written, i, style)
		}
	}
	return tokens
}

func (s *scanner) guessWarning(open *scan.Token) *diag.Diagnostic {
	reading := "terminals"
	if open.Kind == scan.Open {
		reading = "operators"
	}
	return s.Warning(scan.Ambiguous, open.Start, open.End,
		"the brackets may be operators or stand for themselves; read as %s, like the grammar's others", reading)
}

func (s *scanner) bareOperator(name string, tokens, written []scan.Token, i int, style Style) {
	t := &tokens[i]
	afterItem := i > 0 && (tokens[i-1].Kind == scan.Close || tokens[i-1].IsName() && (s.defined[tokens[i-1].Text] || tokens[i-1].Kind == scan.Angled) ||
		tokens[i-1].Kind == scan.Atom && written[i-1].Kind == scan.Atom)
	afterBar := i > 0 && tokens[i-1].Kind == scan.Bar
	switch {
	case t.Is("|") && !style.LineAlternatives && !barStandsForItself(name, tokens, i):
		t.Kind = scan.Bar
	case afterItem && hasSuffix(written, i-1), i > 1 && isListSuffix(&written[i-2], &written[i-1], t):
		t.Kind, t.Expr = scan.Suffix, scan.Bounds(t.Text)
	case i > 0 && !style.LineAlternatives && hasEllipsis(written, i-1) && (afterItem || afterBar && i+2 < len(tokens)):
		t.Kind = scan.Ellipsis
	default:
		t.Kind, t.Expr = scan.Atom, scan.NewLiteral(t.Text)
		t.Expr.Span = s.Span(t.Start, t.End)
	}
}

// barStandsForItself reports whether a bar would leave an alternative empty, or nothing but the rule's own name.
func barStandsForItself(name string, tokens []scan.Token, i int) bool {
	startsAlternative := func(i int) bool { return i == 0 || tokens[i-1].Kind == scan.Bar }
	if startsAlternative(i) {
		return len(tokens) == 1 || i > 0 && !tokens[i].StartsLine && (i+1 == len(tokens) || tokens[i+1].Is("|"))
	}
	return tokens[i-1].IsName() && tokens[i-1].Text == name && startsAlternative(i-1) && !tokens[i].StartsLine && i+1 < len(tokens)
}

// bracketsAreOperators reports whether a pair groups, repeats or makes optional.
func (st Style) bracketsAreOperators(tokens []scan.Token, p pair, holdsBar bool) bool {
	switch {
	case hasSuffix(tokens, p.close) || hasEllipsis(tokens, p.close):
		return true
	case st.LineAlternatives:
		// Terminals stand apart, as Java's standard has it.
		return !tokens[p.open].Is("(") && tokens[p.open+1].Adjacent && tokens[p.close].Adjacent
	case tokens[p.open].Is("("):
		return holdsBar
	}
	return st.bareBrackets == extendedBrackets || st.bareBrackets == sqlBrackets
}

// guessesAt reports whether nothing but the grammar's other brackets tells what a pair means.
func (st Style) guessesAt(tokens []scan.Token, p pair) bool {
	wholeBody := len(tokens) == 3 && st.bareBrackets == extendedBrackets && tokens[p.open].Is("[")
	return (st.bracketsInDoubt || wholeBody) && !st.LineAlternatives && !tokens[p.open].Is("(") && !hasSuffix(tokens, p.close)
}
