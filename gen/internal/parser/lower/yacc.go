package lower

import (
	"math"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// defineAsWritten gives a rule of a yacc grammar one production for each of its
// alternatives, equal ones too, so that the automaton is yacc's. The form may
// group them otherwise, and only says what each builds.
func (l *lowerer) defineAsWritten(s *symbol, form *shape.Form) error {
	building := map[string]*production{}
	for _, p := range slices.Backward(l.spellOut(form)) {
		building[string(appendSymbolsKey(nil, p.rhs))] = p
	}
	var productions []*production
	for _, alternative := range s.rule.Body.Alternatives() {
		l.at = bnf.Origin{Rule: s.rule, Alternative: alternative, Span: alternative.Span}
		var symbols []*production
		for _, e := range alternative.ItemsOf(grammar.Seq) {
			symbols = append(symbols, l.atom(&shape.Form{Expr: e}))
		}
		p := l.here(symbols...)
		built := building[string(appendSymbolsKey(nil, p.rhs))]
		if built == nil {
			return diag.Errorf(diag.Unsupported, alternative.Span, "the tree of `%s` cannot be built from its alternatives as yacc has them", s.rule.Name)
		}
		p.terms, p.prec = built.terms, alternative.Prec
		p.extends = len(p.rhs) > 1 && p.rhs[0] == s && p.last() != s // recovery resumes between the items of a list
		productions = append(productions, p)
	}
	l.count += len(productions)
	l.rules[s] = productions
	return nil
}

// spellOut returns each way through a form, with no helper for a choice or an option.
func (l *lowerer) spellOut(f *shape.Form) (ways []*production) {
	switch {
	case f.Kind == shape.Choice:
		for _, item := range f.Items {
			ways = append(ways, l.spellOut(item)...)
		}
		return ways
	case f.Kind == shape.Repeat && f.Min == 0 && f.Max == 1:
		return append(l.spellOut(f.Items[0]), &production{})
	case f.Kind == shape.Atom, f.Kind == shape.Repeat, f.Kind == shape.Except:
		return []*production{l.fragment(f)}
	}
	ways = []*production{{}}
	for _, item := range f.Items {
		var longer []*production
		for _, next := range l.spellOut(item) {
			for _, way := range ways {
				longer = append(longer, concat(way, next))
			}
		}
		ways = longer
	}
	for _, way := range ways {
		way.build(f)
	}
	return ways
}

// lastTokenPrecedence is yacc's rule for a production with no %prec. The token need not have a level.
func lastTokenPrecedence(p *production) int {
	for _, s := range slices.Backward(p.rhs) {
		if s.isTerminal() {
			return s.Prec
		}
	}
	return 0
}

// markAsYacc ranks the productions by their place in the file. It goes by their
// ends, as a mid-rule action comes before its alternative. Those of overlays come
// after them, and those of the starts last.
func (d *draft) markAsYacc(g *bnf.Grammar) {
	g.Yacc = true
	g.Error = bnf.Symbol(max(0, slices.IndexFunc(d.terminals, func(s *symbol) bool { return s.token.Rule != nil && s.token.Rule.IsErrorToken() })))
	for i := range g.Productions {
		switch p := &g.Productions[i]; {
		case slices.Contains(g.Starts, p.LHS):
			p.Rank = math.MaxInt
		case p.Origin.Span.File != d.grammar.File:
			p.Rank = math.MaxInt - 1
		default:
			p.Rank = p.Origin.Span.End
		}
	}
}
