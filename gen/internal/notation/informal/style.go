package informal

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
)

// A Style is the habits that a grammar keeps to, of those that its dialect leaves open.
type Style struct {
	Commas           bool // a comma joins the items of a sequence
	Options          bool // some square brackets plainly hold an option
	Periods          bool // a period ends a rule
	Semicolons       bool // a semicolon ends a rule
	LineAlternatives bool // each line is an alternative, as in the C standard

	// These do not change how a rule is read. They help to tell the notation.
	Bars           bool // some bar parts alternatives
	W3CNumbers     bool // rules are numbered, or characters written as #xN
	GoLiterals     bool // it has back quotes, or ranges with an ellipsis
	Quotes         bool // some terminal has quotes
	Unquoted       bool // terminals mostly lack them
	InfixOperators bool // +, * or ? stands with spaces between two names

	angled          bool // names are in angle brackets
	spacedNames     bool
	boldNames       bool
	mixedEnds       bool // many rules have a terminator, and many have none
	groupBraces     bool // braces only group, as in the SQL standard
	yacc            bool // a bar before the first alternative follows an empty one
	bareBrackets    bareBrackets
	bracketsInDoubt bool // little speaks for bareBrackets
}

// bareBrackets says what braces and square brackets are where terminals have no quotes.
type bareBrackets uint8

const (
	terminalBrackets bareBrackets = iota // they stand for themselves, unless a suffix follows
	extendedBrackets                     // { } repeats, and [ ] is an option
	sqlBrackets                          // { } groups, and [ ] is an option
)

const (
	// juxtapositionsPerComma is how many items may follow one another with no
	// comma, for each comma, in a grammar that has = and joins its items with commas.
	juxtapositionsPerComma = 4
	// bareTerminatorPercent is the share of the rules that a terminator must pass
	// where punctuation has no quotes. There a last semicolon is more often a terminal.
	bareTerminatorPercent = 90
	// Up to fewExceptions rules, or one in rulesPerException, that end otherwise than the rest are slips.
	fewExceptions     = 2
	rulesPerException = 4
	// Lines are alternatives if the rules with their bodies below their names, and no
	// bars, are more than one in rulesPerStacked, and more than one for barsPerStacked bars.
	rulesPerStacked = 4
	barsPerStacked  = 2
)

func (r *reader) styleOf(definitions []*find.Definition) Style {
	n := r.dialect.countHabits(definitions)
	most := func(rules int) bool { return 2*rules > n.rules }
	st := Style{
		Commas:         n.commas > n.juxtapositions || n.commas > 0 && juxtapositionsPerComma*n.commas >= n.juxtapositions && most(n.equals),
		Options:        n.options > 0,
		Periods:        most(n.periods),
		Semicolons:     most(n.semicolons),
		Bars:           n.bars > 0,
		W3CNumbers:     n.w3cNumbers > 0,
		GoLiterals:     n.goLiterals > 0,
		Quotes:         n.quoted > 0,
		Unquoted:       n.unquoted > n.quoted || n.quoted == 0 && most(n.angled),
		InfixOperators: n.infixOperators > 0,
		angled:         most(n.angled),
		spacedNames:    n.spacedNames > 0,
		boldNames:      most(n.boldNames),
		mixedEnds:      min(n.semicolons, n.rules-n.semicolons) > max(fewExceptions, n.rules/rulesPerException) || n.otherOperators > 0,
	}
	if r.dialect.quoting >= barePunctuation {
		nearlyAll := func(rules int) bool { return n.rules > 1 && 100*rules > bareTerminatorPercent*n.rules }
		st.Commas, st.Periods, st.Semicolons = false, nearlyAll(n.periods), nearlyAll(n.semicolons)
		st.bareBrackets, st.bracketsInDoubt = n.bareBrackets()
	}
	lines := r.dialect.quoting == lineStyle
	st.groupBraces = !lines && n.ellipses > 0 && (st.bareBrackets == sqlBrackets || st.angled)
	st.yacc = most(n.colons) && st.Semicolons
	mostlyStacked := barsPerStacked*n.stacked > n.bars && rulesPerStacked*n.stacked > n.rules
	st.LineAlternatives = lines || most(n.colons) && mostlyStacked && !st.Semicolons && !st.Periods
	return st
}

// bareBrackets goes by the strongest evidence that the grammar has. With none,
// a grammar that repeats by recursion is taken to have no other means.
func (n *habits) bareBrackets() (brackets bareBrackets, inDoubt bool) {
	switch {
	case n.ellipses > 0:
		return sqlBrackets, false
	case n.suffixedBraces > 0 || n.emptyPairs > 0:
		return terminalBrackets, false
	case n.operatorPairs > 0:
		return extendedBrackets, false
	case n.recursions > 0:
		return terminalBrackets, true
	}
	return extendedBrackets, true
}

// explainStyle records the habits that change how the rules are read.
func (r Reading) explainStyle() {
	st, n := r.Style, r.dialect.countHabits(r.Definitions)
	explain := func(holds bool, name guess.Name, format string, args ...any) {
		if holds {
			r.Guesses.Add(name, r.start(), format, args...)
		}
	}
	explain(st.Commas, CommasJoin, "a comma only joins items: one follows an item %d times, and another item does %d times", n.commas, n.juxtapositions)
	explain(st.Periods, Terminator, "a period ends a rule, since %d of %d rules end in one", n.periods, n.rules)
	explain(st.Semicolons, Terminator, "a semicolon ends a rule, since %d of %d rules end in one", n.semicolons, n.rules)
	explain(st.LineAlternatives, LineAlternatives, "each line is an alternative, since %d of %d bodies start below their names and have no bars", n.stacked, n.rules)
	explain(st.yacc, LeadingBar, "a bar at the start of a body follows an empty alternative, since the rules are written as yacc's are")
	explain(st.groupBraces, GroupingBraces, "braces only group, since an ellipsis is what repeats")
	explain(n.pairs > 0 && !st.LineAlternatives, BareBrackets, "square brackets and braces %s", [...]string{
		terminalBrackets: "stand for themselves, since the grammar has an empty pair, or repeats by suffixes or recursion",
		extendedBrackets: "mark options and repetitions, since the grammar uses them so or has no other means",
		sqlBrackets:      "mark options and groups, since an ellipsis is what repeats",
	}[st.bareBrackets])
}
