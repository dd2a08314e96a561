package explain

import (
	"cmp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// Group returns the grammar's conflicts in the order of its text, and an error
// for each acknowledgement that matches none. It does no search, so it is cheap.
func Group(r *compile.Result) ([]*Conflict, diag.List) {
	if r.Automaton == nil {
		return nil, nil
	}
	g := grouper{Grammar: r.BNF, unitRules: newUnitRules(r.Grammar), keys: keyMaker{}, byKey: map[string]*Conflict{}}
	for _, site := range witness.Sites(r.Automaton) {
		g.addSite(r.Automaton, site)
	}
	for _, t := range r.Ties {
		g.addTie(t)
	}
	for _, c := range g.conflicts {
		if c.Kind != TokenTie {
			c.Tokens = g.names(c.tokens(r.BNF))
		}
	}
	slices.SortStableFunc(g.conflicts, func(a, b *Conflict) int {
		return cmp.Or(comparePlaces(a.Choices[0].Span, b.Choices[0].Span), comparePlaces(a.Choices[1].Span, b.Choices[1].Span))
	})
	return g.conflicts, acknowledge(r, g.conflicts)
}

type grouper struct {
	*bnf.Grammar
	unitRules unitRules
	keys      keyMaker
	byKey     map[string]*Conflict
	conflicts []*Conflict
}

// conflict finds or adds the conflict between the choices, and reports whether
// it has them the other way round.
func (g *grouper) conflict(key string, kind Kind, choices [2]Choice) (c *Conflict, swapped bool) {
	if g.byKey[key] == nil {
		c = &Conflict{Key: key, Kind: kind, Choices: choices}
		if kind != ShiftReduce && comparePlaces(choices[0].Span, choices[1].Span) > 0 {
			slices.Reverse(c.Choices[:])
			swapped = true
		}
		g.byKey[key], g.conflicts = c, append(g.conflicts, c)
		return c, swapped
	}
	c = g.byKey[key]
	return c, kind != ShiftReduce && g.keys.identity(choices[0]) != g.keys.identity(c.Choices[0])
}

func (g *grouper) addSite(a *lalr.Automaton, site witness.Site) {
	choices := choicesAt(a, site)
	kind := ShiftReduce
	if choices[1].Action == Reduce {
		kind = ReduceReduce
	}
	c, swapped := g.conflict(g.keyOf(kind, choices), kind, choices)
	if byFirstUse := choicesByFirstUse(a, site); byFirstUse != choices {
		c.otherKeys = append(c.otherKeys, g.keyOf(kind, byFirstUse))
	}
	if swapped {
		slices.Reverse(site.Items[:])
	}
	for _, choice := range []Choice{c.Choices[0], choices[0], choices[1]} {
		if !slices.Contains(c.Rules, choice.Rule) {
			c.Rules = append(c.Rules, choice.Rule)
		}
	}
	c.sites = append(c.sites, site)
}

func (g *grouper) keyOf(kind Kind, choices [2]Choice) string {
	if operand, ok := g.unitRules.sharedOperand(choices); ok {
		// One finding for each operator, not one for each pair of them.
		choices[1] = Choice{Action: Shift, Rule: operand}
	}
	return g.keys.key(kind, choices)
}

func choicesAt(a *lalr.Automaton, site witness.Site) [2]Choice {
	var productions [2]int32
	var starts [2][]int32
	for i, item := range site.Items {
		if item == witness.Accept {
			item = site.Items[0] // it has no production, and needs no origin
		}
		productions[i], starts[i] = item.Production, a.Origins(site.State, int(item.Dot))
	}
	return choicesFrom(a, site, a.SourcesOf(productions, starts, site.Tokens))
}

// choicesByFirstUse blames a shared helper on the first rule that has it.
func choicesByFirstUse(a *lalr.Automaton, site witness.Site) [2]Choice {
	var origins [2]bnf.Origin
	for i, item := range site.Items {
		if item != witness.Accept {
			origins[i] = a.Grammar.Productions[item.Production].Origin
		}
	}
	return choicesFrom(a, site, origins)
}

func choicesFrom(a *lalr.Automaton, site witness.Site, origins [2]bnf.Origin) (choices [2]Choice) {
	g := a.Grammar
	for i, item := range site.Items {
		if item == witness.Accept {
			start := g.Symbols[g.Starts[a.States[site.State].From[0]]]
			choices[i] = Choice{Action: Accept, Rule: start.Name, Span: start.Span}
		} else {
			choices[i] = choiceOf(g, item, origins[i])
		}
	}
	return choices
}

func choiceOf(g *bnf.Grammar, item lalr.Item, origin bnf.Origin) Choice {
	p, dot := &g.Productions[item.Production], int(item.Dot)
	choice := Choice{Action: Reduce, Span: origin.Span}
	if dot < len(p.RHS) {
		choice = Choice{Action: Shift, Span: p.Places[dot]}
		if origin != p.Origin {
			choice.Span = origin.Span // a shared helper's own places are those of its first use
		}
		// A rule that is partly read is at fault whether or not it was inlined.
		for _, inlined := range p.Inlined {
			if inlined.Lo < dot && dot < inlined.Hi {
				origin = inlined.Origin
			}
		}
	} else if g.Yacc && slices.Contains(g.Starts, p.LHS) {
		choice.Action = Accept
	} else if lhs := g.Symbols[p.LHS]; lhs.Helper && lhs.Name != origin.Rule.Name {
		choice.Part = lhs.Name
	}
	choice.Rule, choice.alternative = origin.Rule.Name, origin.Alternative
	return choice
}

// A tie is two tokens that match the same text where both may come next.
type tie struct {
	tokens [2]bnf.Symbol // in the order of the choices
	text   string
}

func (g *grouper) addTie(t compile.Tie) {
	tokens := [2]bnf.Symbol{t.A, t.B}
	var choices [2]Choice
	for i, token := range tokens {
		choices[i] = Choice{Action: Match, Rule: g.Symbols[token].Name, Span: g.Symbols[token].Span}
	}
	c, swapped := g.conflict(g.keys.key(TokenTie, choices), TokenTie, choices)
	if swapped {
		slices.Reverse(tokens[:])
	}
	if c.Tokens == nil {
		c.Tokens, c.tie = g.names(tokens[:]), tie{tokens, t.Text}
		c.Rules = c.Tokens
	}
}

// tokens returns those on which the conflict's actions compete.
func (c *Conflict) tokens(g *bnf.Grammar) []bnf.Symbol {
	all := lalr.NewTerminals(g.Terminals)
	for _, site := range c.sites {
		all.Include(site.Tokens)
	}
	return slices.Collect(all.All())
}

func (g *grouper) names(symbols []bnf.Symbol) []string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = g.Symbols[s].Name
	}
	return names
}

func comparePlaces(a, b source.Span) int {
	return cmp.Or(cmp.Compare(a.FileName(), b.FileName()), cmp.Compare(a.Start, b.Start))
}
