package informal

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// habits counts what a grammar's rules do. A Style is drawn from the counts.
type habits struct {
	// These count rules.
	rules                          int
	equals, colons, otherOperators int // by their operators; the last are those unlike the first rule's
	angled, boldNames, spacedNames int // by their names
	periods, semicolons            int // by their last tokens
	stacked                        int // the body starts below the name, and has no bars

	// These count tokens.
	commas, juxtapositions int // an item is followed by a comma, or directly by another
	options, bars          int
	quoted, unquoted       int // terminals
	infixOperators         int
	ellipses               int // after a name in angle brackets, a brace or a square bracket
	recursions             int // a rule's own name
	w3cNumbers, goLiterals int

	// These count pairs of braces or square brackets, where punctuation has no quotes.
	pairs, emptyPairs, suffixedBraces int
	operatorPairs                     int // they hold more than a block or a subscript would
}

func (d Dialect) countHabits(definitions []*find.Definition) *habits {
	n := &habits{}
	for _, def := range definitions {
		n.countRule(def)
		count(&n.otherOperators, def.Operator != definitions[0].Operator)
		for i := range def.Tokens {
			n.countToken(def, i, d.iso)
		}
		if d.quoting >= barePunctuation {
			n.countPairs(def.Tokens)
		}
	}
	return n
}

func count(n *int, when bool) {
	if when {
		*n++
	}
}

func (n *habits) countRule(def *find.Definition) {
	n.rules++
	count(&n.angled, def.Angled)
	count(&n.spacedNames, !def.Angled && strings.Contains(def.Name, " "))
	count(&n.boldNames, def.Cursor.Text.Bold(def.NameStart))
	count(&n.equals, def.Operator == "=")
	count(&n.colons, def.Operator == ":")
	count(&n.w3cNumbers, def.Numbered)
	if size := len(def.Tokens); size > 0 {
		// In "dot ::= ." the period is the body.
		count(&n.periods, def.Tokens[size-1].Is(".") && (size > 1 || def.Operator != "::="))
		count(&n.semicolons, def.Tokens[size-1].Is(";"))
		count(&n.stacked, def.Tokens[0].StartsLine && !slices.ContainsFunc(def.Tokens, func(t scan.Token) bool { return t.Kind == scan.Bar }))
	}
}

func (n *habits) countToken(def *find.Definition, i int, spacedNames bool) {
	tokens := def.Tokens
	t, before, last := &tokens[i], &scan.Token{}, i == len(tokens)-1
	if i > 0 {
		before = &tokens[i-1]
	}
	written := def.Cursor.Src[t.Start:t.End]
	quoted := t.Kind == scan.Atom && (t.Expr.Kind == grammar.Literal || t.Expr.Kind == grammar.Seq) && !strings.ContainsAny(written[:1], `#U0\`)
	startsItem := t.IsName() || t.Kind == scan.Atom || t.Kind == scan.Open
	withinName := spacedNames && t.Kind == scan.Word && before.Kind == scan.Word
	count(&n.commas, before.EndsItem() && t.Is(","))
	count(&n.juxtapositions, before.EndsItem() && startsItem && !withinName)
	count(&n.options, t.Kind == scan.Open && t.Text == "[")
	count(&n.bars, t.Text == "|")
	count(&n.w3cNumbers, t.Kind == scan.Atom && !quoted && strings.Contains(written, "#x"))
	count(&n.goLiterals, t.Kind == scan.Ellipsis && before.EndsItem() || quoted && written[0] == '`')
	count(&n.recursions, t.IsName() && t.Text == def.Name)
	count(&n.ellipses, hasEllipsis(tokens, i-1) && (before.Kind == scan.Angled || before.Text == "}" || before.Text == "]"))
	count(&n.quoted, quoted)
	// An operator with a space on either side, before a name, is one of the language's own.
	infix := t.Kind == scan.Suffix && !t.Adjacent && !last && !tokens[i+1].Adjacent && tokens[i+1].IsName()
	count(&n.infixOperators, infix)
	ofNotation := t.Is("-") || t.Is("->") || t.Is(":") || last && t.IsTerminator() || t.Is(",") && !def.Angled
	count(&n.unquoted, infix || t.Kind == scan.Bad || t.Kind == scan.Number || t.Kind == scan.Symbol && !ofNotation)
}

func (n *habits) countPairs(tokens []scan.Token) {
	pairs, empty := barePairs(tokens)
	n.emptyPairs += empty
	for _, p := range pairs {
		if tokens[p.open].Is("(") {
			continue
		}
		n.pairs++
		count(&n.suffixedBraces, tokens[p.open].Is("{") && hasSuffix(tokens, p.close))
		// A block or a subscript holds one name, and not the one just before it.
		count(&n.operatorPairs, p.close-p.open > 2 || p.open > 0 && tokens[p.open-1].Text == tokens[p.open+1].Text)
	}
}
