package shadow

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/lark"
)

// larkPriorities warns of each token of a Lark grammar whose priority would let
// it win over a longer match in Lark. Here a priority only breaks ties.
func (s *search) larkPriorities() (warnings diag.List) {
	if s.Written.Notation != lark.Notation {
		return nil
	}
	// What an overlay says has this tool's meaning, so only the file's own priorities count.
	published, priorities := s.Published.Index(), make([]int, len(s.Lexicon.Kinds))
	for k, token := range s.Lexicon.Tokens {
		if token.Rule != nil && published[token.Rule.Name] != nil {
			priorities[k] = published[token.Rule.Name].Priority
		}
	}
	s.budget.left = kindSteps
	for short := range kind(len(priorities)) {
		for long := range s.Lexicon.FirstSkipped {
			if priorities[short] <= priorities[long] || !s.contexts.beside[long].has(short) {
				continue
			}
			if f := s.longerThan(short, long); f != nil {
				if key := s.key(short) + " priority"; !s.acknowledged(key) {
					warnings = append(warnings, s.warnOfPriority(f, key))
				}
				break
			}
		}
	}
	return warnings
}

// longerThan returns a sentence in which the parser takes long where short, as its victim, matches less.
func (s *search) longerThan(short, long kind) *finding {
	for _, state := range s.endsOf[short] {
		for _, sample := range s.samples {
			next := s.states[state].Next[sample.Class]
			if !s.budget.spend(1) || !s.ahead[next].has(long) || s.ends(short, next) {
				continue
			}
			rest, ok := s.complete(long, next)
			text := s.texts[state] + string(sample.Char) + rest
			if !ok || s.longest(short, text) > len(s.texts[state]) {
				continue
			}
			for _, in := range s.sentences([]piece{{long, text}}, short) {
				f := &finding{sentence: in, rival: long, victim: short, taken: text}
				f.covered = []placed{{piece{short, s.texts[state]}, in.pieces[in.focus].pos}}
				if tokens, err := s.parser.Tokens(in.text, in.start); err == nil && s.took(f, tokens) {
					return f
				}
			}
		}
	}
	return nil
}

func (s *search) warnOfPriority(f *finding, key string) *diag.Diagnostic {
	at := s.span(f.victim)
	if s.priority(f.victim) == 0 {
		at = s.span(f.rival)
	}
	var list diag.List
	d := list.Warnf(LarkPriority, at, "in %s Lark takes %s for its priority; here a priority only breaks ties, so the longer %s wins",
		s.quote(f.sentence), s.show(f.covered[0].piece), s.show(piece{f.rival, f.taken}))
	advice := fmt.Sprintf("to accept that, add %%acknowledge %q", key)
	// Lark would cut a name in two after a keyword, which nobody wants back.
	if proposal := s.notAt(f, s.reference(f.victim)); !s.Lexicon.IsKeyword(f.victim) && s.givesWay(f, proposal.overlay) {
		d.Fix, advice = proposal.overlay, "with the fix, "+proposal.effect+", as in Lark; "+advice
	}
	d.Notes = []diag.Note{{Span: s.span(f.rival), Message: advice}}
	return d
}

// givesWay reports whether an overlay loads, and the rival then no longer matches in the finding's sentence.
func (s *search) givesWay(f *finding, overlay string) bool {
	after := s.with(overlay)
	if after == nil {
		return false
	}
	tokens, _ := interpret.New(after).Tokens(f.text, f.start)
	pos := f.covered[0].pos
	return !slices.ContainsFunc(tokens, func(t interpret.Token) bool { return t.Pos == pos && t.End == pos+len(f.taken) })
}
