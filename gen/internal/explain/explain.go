package explain

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/explain/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/lalr"
)

// Explain returns what Group does, with each conflict's cause, example,
// readings and fix. Its work is bounded, and counted in steps rather than time.
func Explain(r *compile.Result) ([]*Conflict, diag.List) {
	conflicts, stale := Group(r)
	if len(conflicts) > 0 {
		findCauses(r, conflicts)
		findFixes(r, conflicts)
	}
	return conflicts, stale
}

type explainer struct {
	*compile.Result
	finder *witness.Finder
	texts  []string // by terminal
}

func findCauses(r *compile.Result, conflicts []*Conflict) {
	e := explainer{Result: r, finder: witness.NewFinder(r.Automaton, undefinedTokens(r)), texts: make([]string, r.BNF.Terminals)}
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
			c.Example = e.partialExample(c.sites[0].State, c.tokens(r.BNF)[0])
			continue
		}
		c.Choices = choicesAt(r.Automaton, found.Site)
		c.Within, c.Readings = e.readings(found.Readings)
		c.Example = c.Readings[0].Input
	}
}

// undefinedTokens returns the terminals that have no text to show.
func undefinedTokens(r *compile.Result) lalr.Terminals {
	rules := r.Grammar.Index()
	undefined := lalr.NewTerminals(r.BNF.Terminals)
	for s, symbol := range r.BNF.Symbols[:r.BNF.Terminals] {
		if rule := rules[symbol.Name]; rule != nil && rule.Body.Kind == grammar.Prose {
			undefined.Add(bnf.Symbol(s))
		}
	}
	return undefined
}

func (e *explainer) spell(tokens []bnf.Symbol) []string {
	texts := make([]string, len(tokens))
	for i, token := range tokens {
		if e.texts[token] == "" {
			e.texts[token] = e.Example(token)
		}
		texts[i] = e.texts[token]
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
