package shadow

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// A fix is overlay text, and what it does in words.
type fix struct {
	overlay, effect string
	// joins is set if it makes one token of several.
	joins bool
	// spares is set if the rival is to keep its own uses: all those that are tried, and not only the plainest.
	spares bool
}

// trialBudget returns how often the grammar may be compiled again, for all findings together.
func (s *search) trialBudget() int {
	const work, most = 150_000, 80
	size := 200 + len(s.Written.File.Text)/50 + len(s.BNF.Productions) + 4*len(s.states) + 10*len(s.Automaton.States)
	return min(work/size, most)
}

// findFix returns the first proposal under which the sentence has the tokens that
// it is meant to, and the plainest uses of both kinds keep theirs. If it must spare other
// uses and none does, the last of them says what it loses. It returns nil if there is none.
func (s *search) findFix(f *finding, trials int) *fix {
	s.budget.left = kindSteps
	var kept, spared []sentence
	for _, k := range []kind{f.rival, f.victim} {
		text := s.examples[k]
		if s.skipped(k) {
			text = s.texts[s.endsOf[k][0]] // its example is chosen to be unlike a token, and so may be odd
		}
		uses := s.uses(k, text)
		kept = append(kept, uses[:min(len(uses), 1)]...)
	}
	for _, text := range s.variety(f.rival) {
		spared = append(spared, s.uses(f.rival, text)...)
	}
	var lossy *fix
	proposals := s.propose(f)
	for _, proposal := range proposals[:min(len(proposals), trials)] {
		after := s.with(proposal.overlay)
		if after == nil {
			continue
		}
		parser, ks := interpret.New(after), newKinds(after)
		wrong := func(in sentence) bool {
			tokens, err := parser.Tokens(in.text, in.start)
			return err != nil || !s.asMeant(in, ks, ks.visible(in.text, tokens), proposal.joins) || s.skipsLineEnd(in, tokens)
		}
		if wrong(f.sentence) || slices.ContainsFunc(kept, wrong) {
			continue
		}
		lost := slices.IndexFunc(spared, wrong)
		if lost < 0 || !proposal.spares {
			return &proposal
		}
		proposal.effect += ", so " + s.quote(spared[lost]) + " is not read as it was"
		lossy = &proposal
	}
	return lossy
}

// with compiles the grammar with an overlay. It returns nil if that brings errors or conflicts.
func (s *search) with(overlay string) *compile.Result {
	after := compile.Grammar(s.With(overlay))
	if after.Automaton == nil || after.Diagnostics.HasErrors() ||
		len(after.Automaton.Conflicts) > len(s.Automaton.Conflicts) || len(after.Ties) > len(s.Ties) {
		return nil
	}
	return after
}

// uses returns a few sentences that have a text of the kind in them and parse as they are meant to.
func (s *search) uses(k kind, text string) []sentence {
	return slices.DeleteFunc(s.sentences([]piece{{k, text}}, k), func(in sentence) bool {
		tokens, err := s.parser.Tokens(in.text, in.start)
		return err != nil || !slices.Equal(s.visibleMeant(in), s.visible(in.text, tokens))
	})
}

// variety returns short texts of a kind, one through each of the first edges of its automaton.
func (s *search) variety(k kind) (texts []string) {
	const most = 40
	seen := map[int32]bool{}
	for queue := []int32{dfa.Start}; len(queue) > 0 && len(texts) < most; queue = queue[1:] {
		targets := map[int32]bool{}
		for _, sample := range s.samples {
			to := s.states[queue[0]].Next[sample.Class]
			if !s.ahead[to].has(k) || targets[to] {
				continue
			}
			targets[to] = true
			if rest, ok := s.complete(k, to); ok {
				texts = append(texts, s.texts[queue[0]]+string(sample.Char)+rest)
			}
			if !seen[to] {
				seen[to] = true
				queue = append(queue, to)
			}
		}
	}
	return texts
}

// asMeant reports whether the tokens that a changed grammar gives a sentence are
// the ones meant. A kind that the change brought in may stand for any other.
func (s *search) asMeant(in sentence, changed *kinds, got []placed, joins bool) bool {
	meant := s.visibleMeant(in)
	for _, token := range got {
		count := slices.IndexFunc(meant, func(p placed) bool { return p.end() == token.end() }) + 1
		if count == 0 || meant[0].pos != token.pos || count > 1 && !joins {
			return false
		}
		if name := changed.name(token.kind); name != s.name(meant[0].kind) && s.hasKind(name) {
			return false
		}
		meant = meant[count:]
	}
	return len(meant) == 0
}

// skipsLineEnd reports whether whitespace that is meant as a token is in none of the tokens.
func (s *search) skipsLineEnd(in sentence, tokens []interpret.Token) bool {
	return slices.ContainsFunc(in.pieces, func(p placed) bool {
		return !s.skipped(p.kind) && s.blank(p.kind) &&
			!slices.ContainsFunc(tokens, func(t interpret.Token) bool { return t.Pos < p.end() && p.pos < t.End })
	})
}

func (s *search) hasKind(name string) bool {
	for k := range s.Lexicon.FirstSkipped {
		if s.name(k) == name {
			return true
		}
	}
	return false
}
