package lower

import (
	"cmp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
)

// largestFamily bounds the productions that inlining makes of one.
const largestFamily = 300

// A merge is a production that was dropped for an equal one with another tree.
type merge struct{ kept, dropped *production }

// set gives s its productions. Of those that are equal only the first of the
// highest priority stays, and one that derives s from s alone goes.
func (d *draft) set(s *symbol, productions []*production) {
	var kept []*production
	first := map[string]*production{}
	for _, p := range productions {
		key := string(appendSymbolsKey(nil, p.rhs))
		switch twin := first[key]; {
		case len(p.rhs) == 1 && p.rhs[0] == s:
		case twin == nil:
			first[key], kept = p, append(kept, p)
		case p.priority > twin.priority:
			first[key], kept[slices.Index(kept, twin)] = p, p
		case p.priority == twin.priority && string(appendTermsKey(nil, twin.terms)) != string(appendTermsKey(nil, p.terms)):
			d.merges = append(d.merges, merge{twin, p})
		}
	}
	d.rules[s] = kept
}

// inline returns p with its symbol at i replaced by one of that symbol's productions.
func (p *production) inline(i int, body *production) *production {
	moved := func(boundary int) int {
		if boundary > i {
			return boundary + len(body.rhs) - 1
		}
		return boundary
	}
	q := &production{
		rhs:      slices.Concat(p.rhs[:i], body.rhs, p.rhs[i+1:]),
		places:   slices.Concat(p.places[:i], body.places, p.places[i+1:]),
		terms:    substitute(p.terms, i, shift(body.terms, i), moved),
		prec:     p.prec,
		priority: p.priority + body.priority,
		origin:   p.origin,
		extends:  p.extends && i > 0 || len(p.rhs) == 1 && body.extends,
		root:     p.family(),
	}
	if i == len(p.rhs)-1 {
		q.prec = cmp.Or(p.prec, body.prec)
	}
	var around, others []bnf.Inlined
	for _, use := range p.inlined {
		moved := bnf.Inlined{Origin: use.Origin, Lo: moved(use.Lo), Hi: moved(use.Hi)}
		if use.Lo <= i {
			around = append(around, moved)
		} else {
			others = append(others, moved)
		}
	}
	if !p.rhs[i].Helper {
		around = append(around, bnf.Inlined{Origin: body.origin, Lo: i, Hi: i + len(body.rhs)})
	}
	for _, use := range body.inlined {
		around = append(around, bnf.Inlined{Origin: use.Origin, Lo: i + use.Lo, Hi: i + use.Hi})
	}
	// Reports show only so many, and a long chain of aliases would make the list quadratic.
	const mostShown = 32
	q.inlined = slices.Concat(around, others)[:min(len(around)+len(others), mostShown)]
	return q
}

// substitute puts body in place of the term for the symbol at i.
func substitute(terms []action.Term, i int, body []action.Term, moved func(int) int) (result []action.Term) {
	for _, t := range terms {
		switch {
		case t.Kind == action.Pass && t.Lo == i:
			result = append(result, body...)
		case t.Kind == action.Drop && t.Lo == i:
			result = append(result, dropped(body)...)
		default:
			t.Lo, t.Hi, t.Terms = moved(t.Lo), moved(t.Hi), substitute(t.Terms, i, body, moved)
			result = append(result, t)
		}
	}
	return result
}

// dropped returns terms that build nothing, and drop what the given ones take.
func dropped(terms []action.Term) (drops []action.Term) {
	for _, t := range terms {
		if t.Kind == action.Pass || t.Kind == action.Drop {
			drops = append(drops, action.Term{Kind: action.Drop, Lo: t.Lo, Hi: t.Hi})
		}
		drops = append(drops, dropped(t.Terms)...)
	}
	return drops
}

func (d *draft) recursive(s *symbol) bool {
	return slices.ContainsFunc(d.rules[s], func(p *production) bool { return slices.Contains(p.rhs, s) })
}

// inlineAt inlines the chosen symbols of lhs's productions, as far as the
// bound on a family allows. It reports whether it changed anything.
func (d *draft) inlineAt(lhs *symbol, chosen func(p *production, i int) bool) (changed bool) {
	family := map[*production]int{}
	for _, p := range d.rules[lhs] {
		family[p.family()]++
	}
	var productions []*production
	for _, p := range d.rules[lhs] {
		variants := []*production{p}
		// From the right, so that the positions still to do stay where they are.
		for i, s := range slices.Backward(p.rhs) {
			more := len(variants) * (len(d.rules[s]) - 1)
			if s.token != nil || !chosen(p, i) || family[p.family()]+more > largestFamily || s == lhs || d.recursive(s) {
				continue
			}
			family[p.family()] += more
			var expanded []*production
			for _, body := range d.rules[s] {
				for _, v := range variants {
					expanded = append(expanded, v.inline(i, body))
				}
			}
			variants, changed = expanded, true
		}
		productions = append(productions, variants...)
	}
	if changed {
		d.set(lhs, productions)
	}
	return changed
}

// inlineEverywhere inlines the chosen symbols, and then those that this brings in.
func (d *draft) inlineEverywhere(chosen func(p *production, i int) bool) {
	const deepest = 8
	for _, lhs := range slices.Backward(d.reachable()) {
		for depth := 0; depth < deepest && d.inlineAt(lhs, chosen); {
			depth++
		}
	}
}

// inlineDeclared inlines the rules that the user asked for.
func (d *draft) inlineDeclared() {
	d.inlineEverywhere(func(p *production, i int) bool { return p.rhs[i].rule != nil && p.rhs[i].rule.Inline })
}
