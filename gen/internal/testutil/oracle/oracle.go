// Package oracle supports property tests. It has a brute-force recogniser that
// shares no code with the product, and makes random grammars to try it on.
package oracle

import (
	"math/bits"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// positions is a set of offsets in the input, which has fewer than 64 characters.
type positions uint64

// Accepts reports whether the rule named start derives the input, read
// character by character with nothing skipped. Precedence, laziness and
// lookaround play no part, but for %end and %phrase(?= a).
func Accepts(g *grammar.Grammar, start, input string) bool { return derive(g, start, input, false) }

// Viable reports whether some sentence begins with prefix. The grammar must
// have no subtraction and no restriction.
func Viable(g *grammar.Grammar, start, prefix string) bool { return derive(g, start, prefix, true) }

// Strings returns every string over the alphabet of up to the given length.
func Strings(alphabet string, length int) []string {
	all := []string{""}
	for i := 0; i < len(all); i++ {
		if len([]rune(all[i])) < length {
			for _, r := range alphabet {
				all = append(all, all[i]+string(r))
			}
		}
	}
	return all
}

type recogniser struct {
	rules map[string]*grammar.Rule
	input []rune
	// open lets anything match at the end of the input, without moving on.
	open bool
	ends map[string][]positions // by rule and start; grows to a fixed point
}

func derive(g *grammar.Grammar, start, input string, open bool) bool {
	r := recogniser{rules: g.Index(), input: []rune(input), open: open, ends: map[string][]positions{}}
	if len(r.input) >= 64 {
		panic("oracle: input too long")
	}
	for _, rule := range g.Rules {
		r.ends[rule.Name] = make([]positions, len(r.input)+1)
	}
	for changed := true; changed; {
		changed = false
		for _, rule := range g.Rules {
			for i, known := range r.ends[rule.Name] {
				found := known | r.match(rule.Body, 1<<i, false)
				r.ends[rule.Name][i] = found
				changed = changed || found != known
			}
		}
	}
	return r.ends[start][0]&(1<<len(r.input)) != 0
}

// match returns where e can end when it starts anywhere in from. What is
// subtracted must be known in full, so there rules are followed directly.
func (r *recogniser) match(e *grammar.Expr, from positions, direct bool) (to positions) {
	switch e.Kind {
	case grammar.Seq, grammar.Pattern:
		for _, item := range e.Items {
			from = r.match(item, from, direct)
		}
		return from
	case grammar.Choice:
		for _, item := range e.Items {
			to |= r.match(item, from, direct)
		}
	case grammar.Repeat:
		for range e.Min {
			from = r.match(e.Items[0], from, direct)
		}
		for n := e.Min; from&^to != 0 && (e.Max == grammar.Unbounded || n <= e.Max); n++ {
			to |= from
			from = r.match(e.Items[0], from, direct)
		}
	case grammar.Literal:
		for _, want := range e.Text {
			from = r.step(from, func(c rune) bool { return c == want || e.Fold && unicode.ToLower(c) == unicode.ToLower(want) })
		}
		return from
	case grammar.Class:
		if len(e.Set) > 0 {
			return r.step(from, e.Set.Contains)
		}
	case grammar.Ref, grammar.Except:
		for ; from != 0; from &= from - 1 {
			to |= r.matchAt(e, bits.TrailingZeros64(uint64(from)), direct)
		}
	case grammar.Ahead, grammar.Behind:
		for i := range len(r.input) + 1 {
			if !e.Restriction.Declared() || (r.match(e.Items[0], 1<<i, true) != 0) != e.Negated {
				to |= from & (1 << i)
			}
		}
	}
	return to
}

func (r *recogniser) matchAt(e *grammar.Expr, at int, direct bool) positions {
	switch {
	case e.Kind == grammar.Except:
		return r.match(e.Items[0], 1<<at, direct) &^ r.match(e.Items[1], 1<<at, true)
	case direct:
		return r.match(r.rules[e.Text].Body, 1<<at, true)
	}
	return r.ends[e.Text][at]
}

func (r *recogniser) step(from positions, matches func(rune) bool) (to positions) {
	for i, c := range r.input {
		if from&(1<<i) != 0 && matches(c) {
			to |= 1 << (i + 1)
		}
	}
	if r.open {
		to |= from & (1 << len(r.input))
	}
	return to
}
