// Package shadow finds sentences of a grammar that its lexer loses. One kind of
// token shadows another when longest match, or rank, gives it text that the
// grammar meant for the other.
//
// The search has four steps. The lexer's automaton gives overlaps: a few pieces
// of text, and a rival that matches across them (overlap.go). The parser's
// automaton gives a sentence round each (context.go, spell.go). The
// interpreter says what really becomes of that sentence (judge.go). Last,
// overlays are tried until one mends it (fix.go).
package shadow

import (
	"iter"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// The codes of the warnings.
const (
	// Shadowed is a sentence that the lexer makes unparsable, or gives other tokens.
	Shadowed diag.Code = "shadowed-token"
	// LarkPriority is a priority under which Lark would take a shorter match.
	LarkPriority diag.Code = "lark-priority"
	// Stale is an %acknowledge for a warning that is gone.
	Stale diag.Code = "stale-lexer-acknowledgement"
)

// The search is bounded in steps, so that its findings repeat. A step is about
// one transition of either automaton.
const (
	totalSteps = 40_000_000
	kindSteps  = 3_000_000 // for the overlaps that begin with one kind
	// worseTries is how many more overlaps of a rival that changes some tokens
	// are tried, in case it also has a sentence rejected.
	worseTries = 30
	// However large the grammar, the first mostMended findings get leastTrials fixes tried.
	leastTrials, mostMended = 3, 4
)

// A search holds what is known of one grammar.
type search struct {
	*compile.Result
	*kinds
	contexts *contexts
	parser   *interpret.Parser
	budget   *budget
	leftOut  kindSet
	// unused holds the keys of the acknowledgements, and whether no finding has had each.
	unused map[string]bool
}

// A budget is the steps that are left.
type budget struct{ left int }

func (b *budget) spend(steps int) bool {
	b.left -= steps
	return b.left > 0
}

func newSearch(r *compile.Result) *search {
	s := &search{Result: r, kinds: newKinds(r), parser: interpret.New(r), budget: &budget{}, unused: map[string]bool{}}
	s.contexts = newContexts(r.Automaton, s.kinds, s.budget)
	s.leftOut = s.beyondAutomaton()
	for _, a := range r.Grammar.Acknowledged {
		if IsKey(a.Key) {
			s.unused[a.Key] = true
		}
	}
	return s
}

// Warnings returns a warning for each kind that shadows another, with an input
// that shows it and, if one was seen to work, a fix. A grammar with errors gets none.
func Warnings(r *compile.Result) (warnings diag.List) {
	if r.Automaton == nil || r.Diagnostics.HasErrors() || r.Grammar.Lexing != grammar.Tokens || r.Grammar.Layout.ListsTokens() {
		return nil
	}
	s := newSearch(r)
	findings, complete := s.findAll()
	trials := s.trialBudget()
	for i, f := range findings {
		share := trials / len(findings)
		if i < mostMended {
			share = max(share, leastTrials)
		}
		warnings = append(warnings, s.warn(f, s.findFix(f, share)))
	}
	warnings = append(warnings, s.larkPriorities()...)
	for _, a := range r.Grammar.Acknowledged {
		if s.unused[a.Key] && complete {
			warnings.Warnf(Stale, a.Span, "no warning of the lexer has the key %q", a.Key)
		}
	}
	return warnings
}

// findAll returns the worst finding for each rival, and whether the budget sufficed.
func (s *search) findAll() (findings []*finding, complete bool) {
	byRival, tries := map[kind]*finding{}, map[kind]int{}
	settled := func(rival kind) bool {
		f := byRival[rival]
		return f != nil && (s.gravity(f) > lesser || tries[rival] > worseTries)
	}
	left, complete := totalSteps, true
	// Ties come first, and skipped text last, as that order gives the plainest examples.
	for _, overlaps := range []func(kind, func(kind) bool) iter.Seq[overlap]{s.ties, s.overruns} {
		for first := kind(1); int(first) < len(s.Lexicon.Kinds); first++ {
			allowed := min(left, kindSteps)
			s.budget.left = allowed
			wanted := func(rival kind) bool {
				return s.contexts.beside[first].has(rival) && !s.leftOut.has(rival) && !settled(rival)
			}
			for o := range overlaps(first, wanted) {
				if !wanted(o.rival) {
					continue
				}
				known := byRival[o.rival]
				if known != nil {
					tries[o.rival]++
				}
				if f := s.confirm(o); f != nil && (known == nil || s.plainer(f, known)) {
					byRival[o.rival] = f
				}
			}
			left, complete = left-(allowed-s.budget.left), complete && s.budget.left > 0
		}
	}
	for _, f := range byRival {
		// Two kinds that shadow each other are one fault.
		mirror := byRival[f.victim]
		if (mirror == nil || mirror.victim != f.rival || s.byGravity(f, mirror) <= 0) && !s.acknowledged(s.key(f.rival)) {
			findings = append(findings, f)
		}
	}
	slices.SortFunc(findings, s.byGravity)
	return findings, complete
}

// beyondAutomaton returns the kinds that are left out of the search, as the
// lexer does not find them by longest match: those with no text, and those that
// nest or repeat their opener.
func (s *search) beyondAutomaton() kindSet {
	set := s.newSet()
	for k := kind(1); int(k) < len(s.Lexicon.Kinds); k++ {
		if s.hasNoText(k) || s.writtenOut(s.body(k)).Contains(func(e *grammar.Expr) bool { return e.Mark != grammar.Unmarked }) {
			set.add(k)
		}
	}
	return set
}
