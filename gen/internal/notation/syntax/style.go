package syntax

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Style is the habits that a grammar keeps to, of those that its dialect leaves open.
type Style struct {
	Commas           bool // a comma joins the items of a sequence
	Options          bool // some square brackets plainly hold an option
	Periods          bool // a period ends a rule
	Semicolons       bool // a semicolon ends a rule
	LineAlternatives bool // each line is an alternative, as in the C standard

	Bars     bool // some bar parts alternatives
	Slashes  bool // more slashes than bars do
	Values   bool // it has ABNF's %x41 or =/
	Numbers  bool // rules are numbered, or characters written as #xN
	GoMarks  bool // it has back quotes or ranges with an ellipsis
	Quotes   bool // some terminal has quotes
	Unquoted bool // terminals mostly lack them
	Infixes  bool // +, * or ? stands with spaces between two names

	angled       bool // names are in angle brackets
	spacedNames  bool
	boldNames    bool
	mixedEnds    bool // many rules have a terminator, and many have none
	groupBraces  bool // braces only group, as in the SQL standard
	yacc         bool // a bar before the first alternative follows an empty one
	bareBrackets bareBrackets
	bareGuess    bool // little speaks for bareBrackets
}

// bareBrackets says what braces and square brackets are where terminals have no quotes.
type bareBrackets uint8

const (
	terminalBrackets bareBrackets = iota // they stand for themselves, unless a suffix follows
	extendedBrackets                     // { } repeats, and [ ] is an option
	sqlBrackets                          // { } groups, and [ ] is an option
)

// habits counts what a grammar's rules do.
type habits struct {
	rules, otherOperators, angled, bold, spaced, equals, colons, periods, semicolons, stacked, recursive int
	commas, joins, options, bars, slashes, values, numbers, goMarks                                      int
	quoted, unquoted, infixes                                                                            int
	emptyPairs, suffixedBraces, ellipses, tellingPairs                                                   int
}

func styleOf(d *Dialect, definitions []*Definition) Style {
	var h habits
	for _, def := range definitions {
		h.countRule(def)
		count(&h.otherOperators, def.Operator != definitions[0].Operator)
		for i := range def.tokens {
			h.countToken(def, i)
		}
		if d.has(bareSymbols) {
			h.countPairs(def.tokens)
		}
	}
	most := func(n int) bool { return 2*n > h.rules }
	st := Style{
		Commas:  h.commas > h.joins || h.commas > 0 && 4*h.commas >= h.joins && most(h.equals),
		Options: h.options > 0, Periods: most(h.periods) && d.has(informal), Semicolons: most(h.semicolons),
		Quotes: h.quoted > 0, Values: h.values > 0,
		Bars: h.bars > 0, Infixes: h.infixes > 0, Slashes: h.slashes > h.bars, Numbers: h.numbers > 0, GoMarks: h.goMarks > 0,
		Unquoted: h.unquoted > h.quoted || h.quoted == 0 && most(h.angled),
		angled:   most(h.angled), spacedNames: h.spaced > 0, boldNames: most(h.bold),
	}
	if d.has(bareSymbols) {
		// Here a last semicolon is more often a terminal.
		st.Commas, st.Periods, st.Semicolons = false, 10*h.periods > 9*h.rules && h.rules > 1, 10*h.semicolons > 9*h.rules && h.rules > 1
		st.bareBrackets, st.bareGuess = h.bareBrackets()
	}
	st.groupBraces = !d.has(lineStyle) && (st.bareBrackets == sqlBrackets || st.angled && h.ellipses > 0)
	st.mixedEnds = min(h.semicolons, h.rules-h.semicolons) > max(2, h.rules/4) || h.otherOperators > 0
	st.yacc = most(h.colons) && st.Semicolons
	st.LineAlternatives = d.has(lineStyle) || most(h.colons) && 2*h.stacked > h.bars && 4*h.stacked > h.rules && !st.Semicolons && !st.Periods
	return st
}

func count(n *int, when bool) {
	if when {
		*n++
	}
}

func (h *habits) countRule(def *Definition) {
	h.rules++
	count(&h.angled, def.Angled)
	count(&h.spaced, !def.Angled && strings.Contains(def.Name, " "))
	count(&h.bold, def.scanner.text.Bold(def.nameStart))
	count(&h.equals, def.Operator == "=")
	count(&h.colons, def.Operator == ":")
	count(&h.numbers, def.Numbered)
	count(&h.values, def.Operator == "=/")
	if n := len(def.tokens); n > 0 {
		count(&h.periods, def.tokens[n-1].is(".") && (n > 1 || def.Operator != "::="))
		count(&h.semicolons, def.tokens[n-1].is(";"))
		// Lines that start below the name and have no bars.
		count(&h.stacked, def.tokens[0].startsLine && !slices.ContainsFunc(def.tokens, func(t token) bool { return t.kind == barToken }))
	}
}

func (h *habits) countToken(def *Definition, i int) {
	tokens := def.tokens
	t, written := &tokens[i], def.scanner.src[tokens[i].start:tokens[i].end]
	afterItem, last := i > 0 && tokens[i-1].endsItem(), i == len(tokens)-1
	startsItem := t.isName() || t.kind == atomToken || t.kind == openToken
	count(&h.commas, t.is(",") && afterItem)
	count(&h.joins, afterItem && startsItem && (t.kind != wordToken || tokens[i-1].kind != wordToken || !def.scanner.has(isoSymbols)))
	count(&h.options, t.kind == openToken && t.text == "[")
	count(&h.bars, t.text == "|")
	count(&h.slashes, t.kind == barToken && t.text == "/")
	count(&h.numbers, t.kind == atomToken && !t.isQuoted(written) && strings.Contains(written, "#x"))
	count(&h.values, len(written) > 2 && written[0] == '%')
	count(&h.goMarks, t.is("…") && afterItem || t.isQuoted(written) && written[0] == '`')
	count(&h.recursive, t.isName() && t.text == def.Name)
	count(&h.ellipses, i > 0 && hasEllipsis(tokens, i-1) && (tokens[i-1].kind == angleToken || tokens[i-1].text == "}" || tokens[i-1].text == "]"))
	count(&h.quoted, t.isQuoted(written))
	// An operator with a space on either side, between two items, is one of the language's own.
	infix := t.kind == suffixToken && !t.glued && !last && !tokens[i+1].glued && tokens[i+1].isName()
	count(&h.infixes, infix)
	count(&h.unquoted, infix || t.kind == badToken || t.kind == numberToken ||
		t.kind == symbolToken && !t.is("…") && !t.is("-") && !t.is("->") && !t.is(":") && (!last || !t.isTerminator()) && (def.Angled || !t.is(",")))
}

// isQuoted reports whether t, written thus, is text in quotes.
func (t *token) isQuoted(written string) bool {
	return t.kind == atomToken && (t.expr.Kind == grammar.Literal || t.expr.Kind == grammar.Seq) && !strings.ContainsAny(written[:1], `#U0\`)
}

func (h *habits) countPairs(tokens []token) {
	pairs, empty := barePairs(tokens)
	h.emptyPairs += empty
	for _, p := range pairs {
		if tokens[p.open].is("(") {
			continue
		}
		count(&h.suffixedBraces, tokens[p.open].is("{") && hasSuffix(tokens, p.close))
		// A block or a subscript holds one name, and not the one just before it.
		count(&h.tellingPairs, p.close-p.open > 2 || p.open > 0 && tokens[p.open-1].text == tokens[p.open+1].text)
	}
}

func (h *habits) bareBrackets() (brackets bareBrackets, guess bool) {
	switch {
	case h.ellipses > 0:
		return sqlBrackets, false
	case h.suffixedBraces > 0 || h.emptyPairs > 0:
		return terminalBrackets, false
	case h.tellingPairs > 0:
		return extendedBrackets, false
	case h.recursive > 0:
		return terminalBrackets, true
	}
	return extendedBrackets, true
}
