package explain

import (
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// Explain returns what Group does, with each conflict's cause, example,
// readings and fix. Its work is bounded, and counted in steps rather than time.
func Explain(r *compile.Result) ([]*Conflict, diag.List) {
	conflicts, stale := Group(r)
	if len(conflicts) > 0 {
		e := newExplainer(r)
		e.findCauses(conflicts)
		e.findFixes(conflicts, len(stale))
	}
	return conflicts, stale
}

type explainer struct {
	*compile.Result
	finder *witness.Finder
}

func newExplainer(r *compile.Result) *explainer {
	return &explainer{Result: r, finder: witness.NewFinder(r.Automaton, func(s bnf.Symbol) int { return examplePenalty(r, s) })}
}

func (e *explainer) findCauses(conflicts []*Conflict) {
	var parsing []*Conflict
	var sites [][]witness.Site
	for _, c := range conflicts {
		if c.Kind == TokenTie {
			c.Example = Input{Tokens: []string{c.tie.text}}
		} else {
			parsing, sites = append(parsing, c), append(sites, c.sites)
		}
	}
	for i, found := range e.finder.Explain(sites) {
		c := parsing[i]
		c.Cause = found.Cause
		if found.Readings == nil {
			c.Example = e.partialExample(c.sites[0].State, c.tokens(e.BNF)[0])
			continue
		}
		c.Choices = choicesAt(e.Automaton, found.Site)
		c.Within, c.Readings = e.readings(found.Readings)
		c.Example = c.Readings[0].Input
	}
}

// examplePenalty steers examples towards letters and digits, and away from tokens that have no text.
func examplePenalty(r *compile.Result, terminal bnf.Symbol) int {
	first, _ := utf8.DecodeRuneInString(r.Example(terminal))
	switch rule := r.Normal.Tokens[terminal].Rule; {
	case rule != nil && rule.Body.Kind == grammar.Prose:
		return 1000
	case unicode.IsLetter(first):
		return 0
	case unicode.IsDigit(first):
		return 1
	case unicode.IsPrint(first):
		return 2
	}
	return 3
}

func (e *explainer) spell(tokens []bnf.Symbol) []string {
	texts := make([]string, len(tokens))
	for i, token := range tokens {
		texts[i] = e.Example(token)
	}
	return texts
}

// partialExample returns text that leads to the state, and then the token.
func (e *explainer) partialExample(state int32, token bnf.Symbol) Input {
	const longest = 2000
	in := Input{Separator: e.Separator()}
	for _, s := range e.finder.Prefix(state) {
		if shortest := e.finder.Shortest(s); shortest != nil && len(in.Tokens) < longest {
			in.Tokens = append(in.Tokens, e.spell(shortest.AppendTokens(nil))...)
		} else {
			in.Tokens = append(in.Tokens, "<"+e.BNF.Symbols[s].Name+">")
		}
	}
	in.Point = len(in.Tokens)
	if token != bnf.End {
		in.Tokens = append(in.Tokens, e.spell([]bnf.Symbol{token})...)
	}
	return in
}
