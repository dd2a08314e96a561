package lower

import (
	"slices"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
)

// Shadowed is the code of an alternative that an equal, earlier one hides.
const Shadowed diag.Code = "shadowed"

// finish numbers what the starts can use, and builds the automaton.
func (d *draft) finish() (*Result, error) {
	d.dropUnproductive()
	d.symbols, d.productions = slices.Concat(d.terminals, d.reachable()), nil
	g := &bnf.Grammar{Terminals: len(d.terminals)}
	r := &Result{BNF: g, draft: d, Warnings: d.warnings()}
	r.terminals = sync.OnceValue(r.indexTerminals)
	number := map[*symbol]bnf.Symbol{}
	for i, s := range d.symbols {
		number[s] = bnf.Symbol(i)
		g.Symbols = append(g.Symbols, s.SymbolInfo)
		if s.token != nil {
			r.Tokens = append(r.Tokens, *s.token)
		}
	}
	for _, lhs := range d.symbols {
		for _, p := range d.rules[lhs] {
			rhs := make([]bnf.Symbol, len(p.rhs))
			for i, s := range p.rhs {
				rhs[i] = number[s]
			}
			g.Productions = append(g.Productions, bnf.Production{
				LHS: number[lhs], RHS: rhs, Prec: d.precedenceOf(p), PrecDeclared: p.prec != nil, NAry: d.isNAry(lhs, p), Priority: p.priority,
				Origin: p.origin, Places: p.places, Inlined: p.inlined, Extends: p.extends,
			})
			d.productions = append(d.productions, p)
		}
	}
	for _, s := range d.starts {
		g.Starts = append(g.Starts, number[s])
	}
	for _, level := range d.grammar.Precedence {
		g.Levels = append(g.Levels, level.Assoc)
	}
	if d.grammar.Ordered {
		d.order(g)
	}
	if len(g.Productions) > limits.Productions {
		return nil, tooManyProductions(d.starts[0])
	}
	if d.grammar.Yacc {
		d.markAsYacc(g)
	}
	r.findArities()
	for i, p := range d.productions {
		r.Actions = append(r.Actions, r.withoutEmptyTerms(p.terms, g.Productions[i].RHS))
	}
	var err error
	r.Automaton, err = lalr.Build(g)
	if err != nil {
		return nil, err
	}
	d.work += sizeOf(r.Automaton)
	r.Work = d.work
	return r, nil
}

// dropUnproductive drops the productions that can never finish, such as
// those with an empty class. They would make errors promise too much.
func (d *draft) dropUnproductive() {
	productive := d.witnesses(true)
	unproductive := func(p *production) bool {
		return slices.ContainsFunc(p.rhs, func(s *symbol) bool { return s.token == nil && productive[s] == nil })
	}
	for _, s := range d.reachable() {
		if slices.ContainsFunc(d.rules[s], unproductive) {
			d.rules[s] = slices.DeleteFunc(slices.Clone(d.rules[s]), unproductive)
		}
	}
}

// precedenceOf returns p's own precedence, or that of its last operator. Only
// a production that ends in a nonterminal has an operand to compete for; in
// any other, precedence would hide a real conflict.
func (d *draft) precedenceOf(p *production) int {
	if p.prec != nil {
		return d.precedence[d.tokenKey(p.prec)]
	}
	if d.grammar.Yacc {
		return lastTokenPrecedence(p)
	}
	if p.last() == nil || p.last().isTerminal() {
		return 0
	}
	for _, s := range slices.Backward(p.rhs) {
		if s.Prec > 0 {
			return s.Prec
		}
	}
	return 0
}

func (d *draft) warnings() (warnings diag.List) {
	warnings = slices.Clone(d.findings)
	seen := map[[2]*grammar.Expr]bool{}
	for _, m := range d.merges {
		kept, dropped := m.origins()
		pair := [2]*grammar.Expr{kept.Alternative, dropped.Alternative}
		if pair[0] == pair[1] || seen[pair] {
			continue
		}
		seen[pair] = true
		w := warnings.Warnf(Shadowed, dropped.Span, "some input fits both this alternative of `%s` and an earlier one, which gives the tree", dropped.Rule.Name)
		w.Notes = []diag.Note{{Span: kept.Span, Message: "the earlier alternative"}}
	}
	return warnings
}

// origins returns the outermost place where the two productions part ways.
func (m merge) origins() (kept, dropped bnf.Origin) {
	kept, dropped = m.kept.origin, m.dropped.origin
	for i := 0; kept.Alternative == dropped.Alternative && i < min(len(m.kept.inlined), len(m.dropped.inlined)); i++ {
		a, b := m.kept.inlined[i], m.dropped.inlined[i]
		if a.Origin.Rule != b.Origin.Rule || a.Lo != b.Lo || a.Hi != b.Hi {
			break
		}
		kept, dropped = a.Origin, b.Origin
	}
	return kept, dropped
}

// findArities works out how many values each symbol yields.
func (r *Result) findArities() {
	g := r.BNF
	r.Arities = make([]action.Arity, len(g.Symbols))
	known := make([]bool, len(g.Symbols))
	users := make([][]int, len(g.Symbols))
	queue := make([]int, len(g.Productions))
	for i, p := range g.Productions {
		queue[i] = i
		for _, s := range p.RHS {
			users[s] = append(users[s], i)
		}
	}
	for len(queue) > 0 {
		i := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		p := &g.Productions[i]
		arity, ready := action.None, true
		for _, t := range r.draft.productions[i].terms {
			switch t.Kind {
			case action.Pass:
				arity, ready = min(arity+r.Arities[p.RHS[t.Lo]], action.Varies), ready && known[p.RHS[t.Lo]]
			case action.Build, action.Const:
				arity = min(arity+action.One, action.Varies)
			}
		}
		if known[p.LHS] && arity != r.Arities[p.LHS] {
			arity = action.Varies
		}
		if ready && (!known[p.LHS] || arity != r.Arities[p.LHS]) {
			known[p.LHS], r.Arities[p.LHS] = true, arity
			queue = append(queue, users[p.LHS]...)
		}
	}
}

// withoutEmptyTerms omits the terms for symbols that yield no values.
func (r *Result) withoutEmptyTerms(terms []action.Term, rhs []bnf.Symbol) (kept []action.Term) {
	for _, t := range terms {
		if t.Kind != action.Pass && t.Kind != action.Drop || r.Arities[rhs[t.Lo]] != action.None {
			t.Terms = r.withoutEmptyTerms(t.Terms, rhs)
			kept = append(kept, t)
		}
	}
	return kept
}
