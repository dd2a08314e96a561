package shadow

import (
	"errors"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A finding is a sentence that the interpreter was seen to get wrong.
type finding struct {
	sentence
	rival    kind
	victim   kind
	taken    string   // what the rival matches, from the piece in focus on
	covered  []placed // the pieces that this reaches
	rejected bool     // or else it parses, with other tokens
}

// confirm returns the worst that becomes of a sentence round an overlap, or nil if that is harmless.
func (s *search) confirm(o overlap) *finding {
	if slices.ContainsFunc(o.pieces, func(p piece) bool { return s.leftOut.has(p.kind) }) {
		return nil
	}
	worst, taken := s.judge(s.sentences(o.pieces, o.rival), o.rival)
	if worst != nil || !taken {
		return worst
	}
	// The rival did no harm in the shortest sentences, but may lead nowhere in others.
	for _, next := range s.continuations(o) {
		if f, _ := s.judge(s.sentences(o.pieces, o.rival, next), o.rival); f != nil {
			return f
		}
	}
	return nil
}

// continuations returns a few tokens that may follow an overlap, those that cannot follow its rival first.
func (s *search) continuations(o overlap) []bnf.Symbol {
	const most = 4
	if s.skipped(o.rival) {
		return nil
	}
	candidates := s.contexts.beside[o.rival]
	for _, p := range o.pieces {
		if !s.skipped(p.kind) {
			candidates = s.contexts.follow[p.kind]
		}
	}
	var own, shared []bnf.Symbol
	for next := range candidates.bits.All() {
		switch {
		case next == bnf.End || s.skipped(kind(next)):
		case s.contexts.follow[o.rival].has(kind(next)):
			shared = append(shared, next)
		default:
			own = append(own, next)
		}
	}
	return slices.Concat(own, shared)[:min(len(own)+len(shared), most)]
}

// judge runs the interpreter on sentences. It returns the worst finding, if
// any, and whether the rival was taken in one that parsed.
func (s *search) judge(sentences []sentence, rival kind) (worst *finding, taken bool) {
	for _, in := range sentences {
		f := s.predict(in, rival)
		if f == nil || !s.budget.spend(len(s.BNF.Productions)+moveCost*len(in.text)) {
			continue
		}
		tokens, err := s.parser.Tokens(in.text, in.start)
		e, failed := errors.AsType[*driver.SyntaxError](err)
		switch {
		case failed && e.Offset >= f.covered[0].pos+len(f.taken): // an earlier error has another cause
			f.rejected = true
			return f, taken
		case !failed && s.took(f, tokens):
			taken = true
			lostLineEnd := s.skipped(rival) && s.blank(f.victim) && !s.skipped(f.victim)
			if worst == nil && (lostLineEnd || !slices.Equal(s.visibleMeant(in), s.visible(in.text, tokens)) && s.surprising(f)) {
				worst = f
			}
		}
	}
	return worst, taken
}

// predict returns what the rival would take of a sentence, or nil if it does not beat the piece in focus.
func (s *search) predict(in sentence, rival kind) *finding {
	first := in.pieces[in.focus]
	rest := in.text[first.pos:]
	length, own := s.longest(rival, rest), s.longest(first.kind, rest)
	if rival == first.kind {
		own = len(first.text)
	}
	if length < max(own, len(first.text)) || length == own && s.Lexicon.Kinds[rival].Rank <= s.Lexicon.Kinds[first.kind].Rank {
		return nil
	}
	for gap := s.Lexicon.FirstSkipped; int(gap) < len(s.Lexicon.Kinds); gap++ {
		if in.verbatim && gap == rival || !in.verbatim && s.longest(gap, rest) > length {
			return nil // the rival is out of play, or beaten in its turn
		}
	}
	f := &finding{sentence: in, rival: rival, victim: first.kind, taken: rest[:length], covered: []placed{first}}
	for _, p := range in.pieces[in.focus+1:] {
		if p.pos >= first.pos+length {
			break
		}
		f.covered = append(f.covered, p)
	}
	if s.separator != "" && s.blankWouldPart(f) {
		return nil
	}
	if rival == first.kind && !s.skipped(rival) && s.body(rival).Contains(func(e *grammar.Expr) bool { return e.Lazy }) {
		return nil // a lazy pattern says itself where it prefers to end
	}
	// Whitespace loses nothing, and nor does a kind to itself: what comes after does.
	if first.kind == rival || s.space(first.piece) && len(f.covered) > 1 {
		i := slices.IndexFunc(f.covered[1:], func(p placed) bool { return !s.space(p.piece) })
		if i < 0 {
			return nil
		}
		f.victim = f.covered[1+i].kind
	}
	return f
}

// blankWouldPart reports whether the rival runs over a place where anyone would
// put a blank: between two words or operators, or after what ends a statement.
func (s *search) blankWouldPart(f *finding) bool {
	for i, right := range f.covered[1:] {
		left := f.covered[i]
		wanted := s.wantsBlank(left.piece, right.piece) || i > 0 && s.closes(left.kind) || s.mayComeLast(left.kind)
		front := f.text[f.covered[0].pos:right.pos] + " "
		if wanted && left.end() == right.pos && s.longest(f.rival, front+f.text[right.pos:]) < len(front) {
			return true
		}
	}
	return false
}

// mayComeLast reports whether a kind is an operator that a closing bracket may
// follow, as it may a separator that is allowed after the last item.
func (s *search) mayComeLast(k kind) bool {
	if s.skipped(k) || s.word(k) || strings.ContainsAny(s.examples[k], "([{") {
		return false
	}
	for next := range s.contexts.follow[k].bits.All() {
		if s.literal(kind(next)) && slices.Contains([]string{")", "]", "}"}, s.examples[next]) {
			return true
		}
	}
	return false
}

// closes reports whether a kind is an operator that some production ends with.
func (s *search) closes(k kind) bool {
	return !s.word(k) && slices.ContainsFunc(s.BNF.Productions, func(p bnf.Production) bool {
		return len(p.RHS) > 1 && kind(p.RHS[len(p.RHS)-1]) == k && !s.skipped(k)
	})
}

// took reports whether the tokens of a parse show that the rival was taken.
func (s *search) took(f *finding, tokens []interpret.Token) bool {
	pos := f.covered[0].pos
	i := slices.IndexFunc(tokens, func(t interpret.Token) bool { return t.End > pos })
	if s.skipped(f.rival) {
		return i < 0 || tokens[i].Pos >= pos+len(f.taken)
	}
	return i >= 0 && tokens[i].Pos == pos && kind(tokens[i].Terminal) == f.rival
}

// visible returns the tokens of a parse, leaving out whitespace at their ends and
// tokens that are whitespace. It is of no interest which token a blank goes with.
func (ks *kinds) visible(text string, tokens []interpret.Token) (pieces []placed) {
	for _, t := range tokens {
		pieces = ks.appendVisible(pieces, placed{piece{kind(t.Terminal), text[t.Pos:t.End]}, t.Pos})
	}
	return pieces
}

// visibleMeant is visible for the tokens that a sentence is meant to have.
func (ks *kinds) visibleMeant(in sentence) (pieces []placed) {
	for _, p := range in.pieces {
		pieces = ks.appendVisible(pieces, p)
	}
	return pieces
}

func (ks *kinds) appendVisible(pieces []placed, p placed) []placed {
	trimmed := strings.TrimSpace(p.text)
	if trimmed == "" || ks.skipped(p.kind) || ks.blank(p.kind) {
		return pieces
	}
	return append(pieces, placed{piece{p.kind, trimmed}, p.pos + strings.Index(p.text, trimmed)})
}

// surprising reports whether a sentence that still parses, with other tokens,
// is worth a warning. Often the longer token is just what its author would expect.
func (s *search) surprising(f *finding) bool {
	pieces := slices.DeleteFunc(slices.Clone(f.covered), func(p placed) bool { return s.space(p.piece) })
	all := func(holds func(kind) bool) bool {
		return !slices.ContainsFunc(pieces, func(p placed) bool { return !holds(p.kind) })
	}
	if len(pieces) == 0 {
		return false
	}
	first, last := pieces[0], pieces[len(pieces)-1]
	switch {
	case s.blankWouldPart(f):
		return false
	case s.skipped(f.rival) || slices.ContainsFunc(pieces, func(p placed) bool { return s.comment(p.piece) }):
		return true
	case all(func(k kind) bool { return k == f.rival }):
		return !s.unbroken(f) // two runs of text are one, but two strings are not
	case f.covered[0].pos+len(f.taken) < last.end():
		return true // a token is cut in two
	case len(f.covered) == 1:
		return s.alwaysOutranked(first.kind, s.priority(f.rival))
	case len(pieces) == 1:
		return true // a blank before it makes it another token
	case all(s.literal) && (s.word(first.kind) || !s.runsOn(piece{f.rival, f.taken}, "a")):
		return false // "is not" is there to win over "is" and "not"
	case s.spansBlank(f.rival, first.text):
		return true
	case !s.word(last.kind):
		return false
	case s.word(first.kind):
		return first.kind == f.rival // a-b is one name; 1.5 is plainly one number
	}
	// A sign is plainly part of its number, unless an operand comes before it: a-1.
	return f.focus > 0 && s.word(f.pieces[f.focus-1].kind) && !s.literal(f.pieces[f.focus-1].kind)
}

// unbroken reports whether the rival could end anywhere from the end of the first piece on.
func (s *search) unbroken(f *finding) bool {
	state := s.after(dfa.Start, f.covered[0].text)
	for _, char := range f.taken[len(f.covered[0].text):] {
		state = s.Lexicon.DFA.Step(state, char)
		if !s.ends(f.rival, state) {
			return false
		}
	}
	return true
}
