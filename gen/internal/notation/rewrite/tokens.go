package rewrite

import (
	"errors"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// DFA returns the lexer's automaton for the patterns. On an error it accepts nothing.
func (d *Draft) DFA(patterns ...*grammar.Expr) *dfa.DFA {
	if !d.Failed() {
		built, err := dfa.Build(patterns, d.ByName)
		if err == nil {
			return built
		}
		d.report(err, d.Current)
	}
	return &dfa.DFA{States: make([]dfa.State, dfa.Start+1)}
}

// report records an error from building a lexer, at the rule if it has no place of its own.
func (d *Draft) report(err error, rule *grammar.Rule) {
	if fault, ok := errors.AsType[*diag.Diagnostic](err); ok {
		if fault.Span.File == nil {
			fault.Span = rule.Span
		}
		d.Diagnostics = append(d.Diagnostics, fault)
	}
}

// Automaton returns the automaton for a part of the current rule.
func (d *Draft) Automaton(e *grammar.Expr) *Automaton { return NewAutomaton(d.DFA(e)) }

// WriteOut returns plain EBNF for what the automaton of a part of the current rule accepts.
func (d *Draft) WriteOut(a *Automaton) *grammar.Expr {
	e, ok := a.expression()
	if !ok {
		d.Diagnostics.Errorf(diag.Limit, d.Current.Span, "%s is too large once it is written with only what %s has", d.Current.Name, d.Target)
	}
	return e
}

func isLazy(e *grammar.Expr) bool { return e.Lazy }

func looksAround(e *grammar.Expr) bool { return e.Kind == grammar.Ahead || e.Kind == grammar.Behind }

// WriteOutRegexFeatures leaves no token with lazy repetition or lookaround.
func (d *Draft) WriteOutRegexFeatures() {
	affected := d.reaching(func(e *grammar.Expr) bool { return isLazy(e) || looksAround(e) })
	bodies := map[*grammar.Rule]*grammar.Expr{}
	for _, d.Current = range d.Terminals() {
		if !affected[d.Current] {
			continue
		}
		a := d.Automaton(d.Current.Body)
		bodies[d.Current] = d.WriteOut(a)
		if a.Guarded {
			d.Diagnostics.Warnf(Inexact, d.Current.Span, "%s has no lookahead, so there %s matches whatever text follows it", d.Target, d.Current.Name)
		}
	}
	for rule, body := range bodies {
		rule.Body = body
	}
}

// WriteOutSubtractions leaves no subtraction.
func (d *Draft) WriteOutSubtractions() {
	recursive := d.Recursion()
	var replace func(*grammar.Expr) *grammar.Expr
	replace = func(e *grammar.Expr) *grammar.Expr {
		switch {
		case e.Kind != grammar.Except:
			return e.MapItems(replace)
		case recursive(e):
			d.Diagnostics.Errorf(diag.Unsupported, e.Span, "%s has no subtraction, and this one cannot be written out because it involves a recursive rule", d.Target)
			return e
		}
		return d.WriteOut(d.Automaton(e))
	}
	d.Each(func(rule *grammar.Rule) *grammar.Expr { return replace(rule.Body) })
}

// ReservedIn returns the reserved words that a token would match if they were not.
func (d *Draft) ReservedIn(token *grammar.Rule) []*grammar.Expr {
	if len(d.source.Reserved) == 0 || slices.Contains(d.Skip, token) {
		return nil
	}
	if lexer := d.Lexer(); lexer == nil || lexer.MayBeReservedWord(lexer.Kind(build.Ref(token))) {
		return nil
	}
	d.Current = token
	matched := make([]bool, len(d.source.Reserved)+1)
	for _, state := range d.DFA(append([]*grammar.Expr{token.Body}, d.source.Reserved...)...).States {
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

// SubtractReserved takes the reserved words out of the tokens.
func (d *Draft) SubtractReserved() {
	for _, token := range d.Terminals() {
		if words := d.ReservedIn(token); words != nil {
			token.Body = build.Except(token.Body, build.Choice(words...))
		}
	}
}

// WarnIfTokensCompete gives the warning if the lexer has to choose: if a text
// is two tokens, or is a token and the start of a longer one.
func (d *Draft) WarnIfTokensCompete(warning string) {
	if !d.HasTokens {
		return
	}
	patterns := d.PhraseTerminals()
	for _, token := range d.Skip {
		patterns = append(patterns, build.Ref(token))
	}
	d.Current = d.Start
	dfa := d.DFA(patterns...)
	a := NewAutomaton(dfa)
	for i, state := range dfa.States {
		if a.Accepts[i] && (len(state.Accepts) > 1 || len(a.Steps[i]) > 0) {
			d.Diagnostics.Warnf(Inexact, d.Start.Span, "%s", warning)
			return
		}
	}
}
