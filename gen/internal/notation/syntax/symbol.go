package syntax

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

// A spelling is a fixed token that the dialects with some feature have.
type spelling struct {
	written string
	needs   feature
	kind    kind
	usual   string // the token's text, if it is not as written
}

// Longer spellings come before those that start them.
var spellings = []spelling{
	{"::=", ^feature(0), symbolToken, ""},
	{"|=", entryOperators, symbolToken, ""},
	{"-=", entryOperators, symbolToken, ""},
	{"=>", entryOperators, symbolToken, ""},
	{"->", annotations, symbolToken, ""},
	{"%token(", annotations, openToken, ""},
	{"(?=", annotations, openToken, ""},
	{"(?!", annotations, openToken, ""},
	{"(?<=", annotations, openToken, ""},
	{"(?<!", annotations, openToken, ""},
	{"(=", gbnfSymbols, openToken, ""},
	{"(/", isoSymbols, openToken, "["},
	{"/)", isoSymbols, closeToken, "]"},
	{"(:", isoSymbols, openToken, "{"},
	{":)", isoSymbols, closeToken, "}"},
	{"!", isoSymbols, barToken, ""},
	{"...", charRanges, symbolToken, "…"},
	{"..", charRanges, symbolToken, "…"},
	{"–", informal, symbolToken, "-"},
	{"−", informal, symbolToken, "-"},
	{"∣", informal, barToken, "|"},
	{"¦", informal, barToken, "|"},
	{"|", ^feature(0), barToken, ""},
	{"(", ^feature(0), openToken, ""},
	{"[", ^feature(0), openToken, ""},
	{"{", repeatBraces, openToken, ""},
	{")", ^feature(0), closeToken, ""},
	{"]", ^feature(0), closeToken, ""},
	{"}", repeatBraces, closeToken, ""},
}

func (s *scanner) scanSymbol() token {
	rest := s.rest()
	if t, ok := s.scanSuffix(); ok {
		return t
	}
	for _, marks := range s.blockComments {
		if strings.HasPrefix(rest, marks.open) {
			return s.bad(s.lineEnd(), "%s opens a comment that is never closed", marks.open)
		}
	}
	for _, sp := range spellings {
		if sp.written[0] == rest[0] && s.has(sp.needs) && strings.HasPrefix(rest, sp.written) {
			if sp.usual != "" {
				return s.take(sp.kind, len(sp.written), sp.usual)
			}
			return s.take(sp.kind, len(sp.written), sp.written)
		}
	}
	if rest[0] == '/' {
		return s.scanSlash()
	}
	if rest[0] == '%' && s.has(annotations) {
		if name := leadingName(rest[1:]); name != "" {
			return s.take(directiveToken, 1+len(name), name)
		}
	}
	_, size := utf8.DecodeRuneInString(rest)
	return s.take(symbolToken, size, rest[:size])
}

var countedSuffix = regexp.MustCompile(`^\{ *(\d*) *(?:(,) *(\d*|-1) *)?\}`)

func (s *scanner) scanSuffix() (token, bool) {
	if !s.has(postfixes) {
		return token{}, false
	}
	switch rest := s.rest(); rest[0] {
	case '?', '*', '+':
		s.pos++
		return suffix(rest[:1]), true
	case '{':
		m := countedSuffix.FindStringSubmatch(rest)
		if m == nil || m[1] == "" && m[3] == "" {
			return token{}, false
		}
		least, most := m[1], strings.TrimPrefix(m[3], "-1")
		if m[2] == "" {
			most = least
		}
		return s.counted(suffixToken, len(m[0]), least, most), true
	}
	return token{}, false
}

// suffix returns the token for ?, * or +.
func suffix(mark string) token {
	bounds := &grammar.Expr{Kind: grammar.Repeat, Max: grammar.Unbounded}
	switch mark {
	case "?":
		bounds.Max = 1
	case "+":
		bounds.Min = 1
	}
	return token{kind: suffixToken, text: mark, expr: bounds}
}

// counted returns a repetition between two numbers, either of which may be absent.
func (s *scanner) counted(k kind, size int, least, most string) token {
	end := s.pos + size
	bounds := [2]int{0, grammar.Unbounded}
	for i, digits := range []string{least, most} {
		if digits == "" {
			continue
		}
		n, err := strconv.Atoi(digits)
		if err != nil || n > limits.Count {
			return s.reject(end, diag.Errorf(diag.Limit, s.span(s.pos, end),
				"the repetition count %.20s is over the limit of %d", digits, limits.Count))
		}
		bounds[i] = n
	}
	if most != "" && bounds[0] > bounds[1] {
		return s.bad(end, "the repetition asks for at least %d but at most %d", bounds[0], bounds[1])
	}
	t := s.take(k, size, s.src[s.pos:end])
	t.expr = &grammar.Expr{Kind: grammar.Repeat, Min: bounds[0], Max: bounds[1]}
	return t
}

// scanSlash scans a regular expression, or a slash between alternatives.
func (s *scanner) scanSlash() token {
	inner := s.pos + 1
	between := s.last.endsItem() && (spaceSize(s.src[inner:]) > 0 || s.last.end == s.pos)
	if s.has(regexes) && (!between || !s.has(slashBars)) {
		if end := s.regexEnd(); end > 0 {
			return s.scanRegex(end)
		}
	}
	switch {
	case s.has(slashBars):
		return s.take(barToken, 1, "/")
	case s.has(regexes):
		return s.bad(s.lineEnd(), "/ opens a regular expression that is not closed on its line")
	}
	return s.take(symbolToken, 1, "/")
}

// regexEnd returns the offset of the closing slash, or 0.
func (s *scanner) regexEnd() int {
	if s.pos > s.loneSlash.from && s.pos < s.loneSlash.at {
		return 0
	}
	inClass := false
	for at, end := s.pos+1, s.lineEnd(); at < end; at++ {
		switch s.src[at] {
		case '\\':
			at++
		case '[':
			inClass = s.find("]", at) < end
		case ']':
			inClass = false
		case '/':
			if !inClass {
				return at
			}
		}
	}
	s.loneSlash = search{s.pos, s.lineEnd()}
	return 0
}

func (s *scanner) scanRegex(closer int) token {
	flags := leadingName(s.src[closer+1:])
	end := closer + 1 + len(flags)
	e, fault := regex.Parse(s.span(s.pos, end), s.src[s.pos+1:closer], flags)
	if fault != nil {
		return s.reject(end, fault)
	}
	return s.atom(end, e)
}
