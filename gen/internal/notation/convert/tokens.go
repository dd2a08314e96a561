package convert

import (
	"errors"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// dfa returns the lexer's automaton for the patterns. On an error it accepts nothing.
func (d *draft) dfa(patterns ...*grammar.Expr) *dfa.DFA {
	if !d.failed() {
		dfa, err := dfa.Build(patterns, d.byName)
		var fault *diag.Diagnostic
		if !errors.As(err, &fault) {
			return dfa
		}
		if fault.Span.File == nil {
			fault.Span = d.current.Span
		}
		d.diags = append(d.diags, fault)
	}
	return &dfa.DFA{States: make([]dfa.State, dfa.Start+1)}
}

func (d *draft) automaton(e *grammar.Expr) *automaton { return newAutomaton(d.dfa(e)) }

// writeOut returns plain EBNF for what the automaton of a part of the current rule accepts.
func (d *draft) writeOut(a *automaton) *grammar.Expr {
	e, ok := a.expression()
	if !ok {
		d.diags.Errorf(diag.Limit, d.current.Span, "%s is too large once it is written with only what %s has", d.current.Name, d.target)
	}
	return e
}

func except(keep, drop *grammar.Expr) *grammar.Expr {
	return grammar.NewExcept(keep.Span, keep, drop)
}

func isLazy(e *grammar.Expr) bool { return e.Lazy }

func looksAround(e *grammar.Expr) bool { return e.Kind == grammar.Ahead || e.Kind == grammar.Behind }

// writeOutRegexFeatures leaves no token with lazy repetition or lookaround.
func (d *draft) writeOutRegexFeatures() {
	affected := d.reaching(func(e *grammar.Expr) bool { return isLazy(e) || looksAround(e) })
	bodies := map[*grammar.Rule]*grammar.Expr{}
	for _, d.current = range d.terminals() {
		if !affected[d.current] {
			continue
		}
		a := d.automaton(d.current.Body)
		if bodies[d.current] = d.writeOut(a); a.guarded {
			d.diags.Warnf(inexact, d.current.Span, "%s has no lookahead, so there %s matches whatever text follows it", d.target, d.current.Name)
		}
	}
	for rule, body := range bodies {
		rule.Body = body
	}
}

// writeOutSubtractions leaves no subtraction.
func (d *draft) writeOutSubtractions() {
	recursive := d.recursion()
	var replace func(*grammar.Expr) *grammar.Expr
	replace = func(e *grammar.Expr) *grammar.Expr {
		switch {
		case e.Kind != grammar.Except:
			return e.MapItems(replace)
		case recursive(e):
			d.diags.Errorf(diag.Unsupported, e.Span, "%s has no subtraction, and this one cannot be written out because it involves a recursive rule", d.target)
			return e
		}
		return d.writeOut(d.automaton(e))
	}
	d.each(func(rule *grammar.Rule) *grammar.Expr { return replace(rule.Body) })
}

// reservedIn returns the reserved words that a token would match if they were not.
func (d *draft) reservedIn(token *grammar.Rule) []*grammar.Expr {
	if len(d.source.Reserved) == 0 || slices.Contains(d.skip, token) || d.words(token) != nil {
		return nil
	}
	d.current = token
	matched := make([]bool, len(d.source.Reserved)+1)
	for _, state := range d.dfa(append([]*grammar.Expr{token.Body}, d.source.Reserved...)...).States {
		if slices.ContainsFunc(state.Accepts, func(a dfa.Accept) bool { return a.Token == 0 }) {
			for _, accept := range state.Accepts {
				matched[max(accept.Token, 0)] = true
			}
		}
	}
	var words []*grammar.Expr
	for i, word := range d.source.Reserved {
		if matched[i+1] {
			words = append(words, word)
		}
	}
	return words
}

// words returns the texts of a token that is only a list of literals, or else nil.
func (d *draft) words(token *grammar.Rule) []string {
	var words []string
	for rule := range d.reach(token) {
		for e := range rule.Body.All() {
			switch e.Kind {
			case grammar.Literal:
				words = append(words, e.Text)
			case grammar.Choice, grammar.Ref:
			default:
				return nil
			}
		}
	}
	slices.Sort(words)
	return words
}

// subtractReserved takes the reserved words out of the tokens.
func (d *draft) subtractReserved() {
	for _, token := range d.terminals() {
		if words := d.reservedIn(token); words != nil {
			token.Body = except(token.Body, choice(words...))
		}
	}
}

// literals returns each distinct literal of the phrases.
func (d *draft) literals() []*grammar.Expr {
	var literals []*grammar.Expr
	seen := map[string]bool{}
	for _, rule := range d.rules {
		for e := range rule.Body.All() {
			if rule.Role == grammar.Phrase && e.Kind == grammar.Literal && !seen[e.String()] {
				seen[e.String()] = true
				literals = append(literals, e)
			}
		}
	}
	return literals
}

// warnIfTokensCompete gives the warning if the lexer has to choose: if a text
// is two tokens, or is a token and the start of a longer one.
func (d *draft) warnIfTokensCompete(warning string) {
	if !d.hasTokens {
		return
	}
	patterns := d.literals()
	for _, token := range d.terminals() {
		patterns = append(patterns, ref(token))
	}
	d.current = d.start
	dfa := d.dfa(patterns...)
	a := newAutomaton(dfa)
	for i, state := range dfa.States {
		if a.accepts[i] && (len(state.Accepts) > 1 || len(a.steps[i]) > 0) {
			d.diags.Warnf(inexact, d.start.Span, "%s", warning)
			return
		}
	}
}

// spellOutCase writes each literal of any letter case with classes.
func spellOutCase(e *grammar.Expr) *grammar.Expr {
	if e.Kind != grammar.Literal || !e.Fold {
		return simplify(e)
	}
	spelt := empty
	for _, set := range slices.Backward(runes.Spelling(e.Text, true)) {
		spelt = prefixed(character(set), spelt)
	}
	return spelt
}
