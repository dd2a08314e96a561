package lexicon

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A scannerBuilder makes the lexicon that a parser runs on, for a grammar with
// layout or enclosures. After the kinds that every lexicon has come the tokens
// that some mode skips, and then the openers of enclosures.
type scannerBuilder struct {
	*Lexicon
	rules map[string]*grammar.Rule
	plan  *layout.Plan
	// modeKinds lists the kinds that each mode matches.
	modeKinds [][]int
	// parts are matched one at a time, from start states of their own, which go in partStates.
	parts      []*grammar.Expr
	partStates []*int
	err        *diag.Diagnostic
}

// Scanner returns the lexicon that parsers run on. That is l itself, unless the
// grammar has layout or enclosures: l has one automaton for all modes, and only
// comes close to the enclosures. An error is a *diag.Diagnostic.
func (l *Lexicon) Scanner(g *grammar.Grammar, plan *layout.Plan) (*Lexicon, error) {
	hasMarks := false
	for e := range g.Parts() {
		hasMarks = hasMarks || e.Mark != grammar.Unmarked
	}
	if l.Blind || !g.Layout.Declared() && !hasMarks {
		return l, nil
	}
	b := &scannerBuilder{rules: g.Index(), plan: plan, Lexicon: &Lexicon{
		Lexicon: &driver.Lexicon{Kinds: slices.Clone(l.Kinds), FirstSkipped: l.FirstSkipped, Layout: &driver.Layout{}},
		Tokens:  slices.Clone(l.Tokens), literals: slices.Clone(l.literals),
	}}
	b.addModes()
	if err := b.build(g); err != nil {
		return nil, err
	}
	return b.Lexicon, nil
}

// build makes the automaton and its tables, once each mode has its kinds.
func (b *scannerBuilder) build(g *grammar.Grammar) error {
	b.dropLineBreaks()
	b.addEnclosures()
	if b.err != nil {
		return b.err
	}
	patterns := b.patterns(g.Reserved, b.rules)
	automaton, err := dfa.BuildModes(patterns.exprs, b.modePatterns(patterns), b.parts, b.rules)
	if err != nil {
		return err
	}
	b.DFA = automaton
	b.fillLayout()
	b.fillTransitions()
	b.fillEndings(patterns)
	b.findOutcomes()
	return nil
}

func (b *scannerBuilder) addKind(token lower.Token, kind driver.Kind) int {
	b.Tokens, b.Kinds, b.literals = append(b.Tokens, token), append(b.Kinds, kind), append(b.literals, nil)
	return len(b.Kinds) - 1
}

func (b *scannerBuilder) addModes() {
	usualEnd := len(b.Kinds)
	skipped := map[string]int{}
	for _, mode := range b.plan.Modes {
		var kinds []int
		for terminal := range mode.Tokens.All() {
			kinds = append(kinds, int(terminal))
		}
		for kind := int(b.FirstSkipped); kind < usualEnd && !mode.Verbatim; kind++ {
			kinds = append(kinds, kind)
		}
		for _, e := range mode.Skip {
			name := e.String()
			if skipped[name] == 0 {
				skipped[name] = b.addKind(lower.Token{Expr: e}, driver.Kind{Name: name})
			}
			kinds = append(kinds, skipped[name])
		}
		b.modeKinds = append(b.modeKinds, kinds)
	}
}

// dropLineBreaks keeps a token that the end of a line inserts from matching the line break itself.
func (b *scannerBuilder) dropLineBreaks() {
	for kind := range b.Tokens[:b.FirstSkipped] {
		e := b.Tokens[kind].Expr
		if kind == 0 || !slices.Contains(b.plan.InsertAfter, bnf.Symbol(kind)) {
			continue
		}
		anything := grammar.NewRepeat(e.Span, grammar.NewClass(e.Span, runes.All()), 0, grammar.Unbounded)
		withBreak := grammar.NewSeq(e.Span, anything, grammar.NewClass(e.Span, runes.Of("\r\n")), anything)
		b.Tokens[kind].Expr = grammar.NewExcept(e.Span, e, withBreak)
	}
}

// modePatterns returns the patterns of each mode: its kinds, their widened forms and the reserved words.
func (b *scannerBuilder) modePatterns(p patterns) [][]int {
	var modes [][]int
	for _, kinds := range b.modeKinds {
		members := append(slices.Clone(kinds), p.reserved)
		for pattern := p.reserved + 1; pattern < len(p.exprs); pattern++ {
			if slices.Contains(kinds, int(p.widened[pattern])) {
				members = append(members, pattern)
			}
		}
		modes = append(modes, members)
	}
	return modes
}

func (b *scannerBuilder) fillLayout() {
	l, plan := b.Layout, b.plan
	byKind := func(terminals []bnf.Symbol) []driver.TokenKind {
		kinds := make([]driver.TokenKind, len(b.Kinds))
		for i, terminal := range terminals {
			kinds[i] = driver.TokenKind(terminal)
		}
		return kinds
	}
	l.InsertAfter, l.InsertBefore = byKind(plan.InsertAfter), byKind(plan.InsertBefore)
	l.Indent, l.Dedent = driver.TokenKind(plan.Indent), driver.TokenKind(plan.Dedent)
	for i, mode := range plan.Modes {
		moves := slices.Concat(mode.Moves, make([]int, len(b.Kinds)-len(mode.Moves)))
		l.Modes = append(l.Modes, driver.Mode{StartState: int(b.DFA.Starts[i]), Inserts: mode.Inserts, Moves: moves})
	}
	for _, route := range plan.Routes {
		l.Routes = append(l.Routes, driver.Route(route))
	}
	l.Becomes = byKind(nil)
	for _, token := range b.Tokens {
		l.Joins = append(l.Joins, token.Expr.Mark == grammar.JoinsLines)
	}
	for i, state := range b.DFA.Parts {
		*b.partStates[i] = int(state)
	}
}

// needsCandidates reports whether the driver does more for a kind than match it.
func (l *Lexicon) needsCandidates(kind driver.TokenKind) bool {
	if l.Layout == nil {
		return false
	}
	closer := l.Layout.Tagged[kind]
	return l.isOpener(kind) || closer != nil && closer.Repeats
}

func (l *Lexicon) isOpener(kind driver.TokenKind) bool { return int(kind) >= l.Named() }

// Named returns how many kinds a user can meet. The rest are the openers of enclosures.
func (l *Lexicon) Named() int {
	if l.Layout == nil {
		return len(l.Kinds)
	}
	return len(l.Kinds) - len(l.Layout.Enclosures)
}

func (b *scannerBuilder) fail(at *grammar.Expr, format string, args ...any) {
	if b.err == nil {
		b.err = &diag.Diagnostic{Severity: diag.Error, Code: diag.Unsupported, Span: at.Span, Message: fmt.Sprintf(format, args...)}
	}
}
