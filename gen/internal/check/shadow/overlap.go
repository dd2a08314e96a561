package shadow

import (
	"iter"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// mostPieces bounds how many tokens and gaps a rival is followed across.
const mostPieces = 6

// A piece is a token, or skipped text, as it is meant.
type piece struct {
	kind kind
	text string
}

// An overlap is pieces that could stand side by side, and a rival that matches
// from their start: past the first piece, or just as far and with a higher rank.
type overlap struct {
	pieces []piece
	rival  kind
}

// A trail is pieces that some rival has been followed to the end of.
type trail struct {
	pieces []piece
	state  int32  // of the lexer's automaton, after all their text
	token  kind   // the last piece that is not skipped, or 0
	beaten []kind // rivals that have matched already
	// overBlank is set if a blank after the pieces would not stop every rival.
	overBlank bool
}

// ties yields the texts of a kind that another wins by rank, unless that is by design.
func (s *search) ties(first kind, wanted func(rival kind) bool) iter.Seq[overlap] {
	return func(yield func(overlap) bool) {
		neverWins := func(rival kind) bool { return !s.skipped(first) && s.alwaysOutranked(first, s.priority(rival)) }
		for _, state := range s.endsOf[first] {
			for _, e := range s.Lexicon.EndingsOf(state) {
				if !s.budget.spend(1) || !wanted(e.Kind) || !s.outranks(e, first) || s.winsByDesign(e.Kind, first, state) && !neverWins(e.Kind) {
					continue
				}
				if !yield(overlap{[]piece{{first, s.texts[state]}}, e.Kind}) {
					return
				}
			}
		}
	}
}

func (s *search) winsByDesign(rival, loser kind, state int32) bool {
	if s.skipped(loser) {
		// A token that is one sort of comment, such as a doc comment, is meant to win.
		return s.skipped(rival) || s.blank(rival) || s.includes(loser, rival) || s.priority(rival) > s.priority(loser)
	}
	return s.keywordOver(rival, loser, state) || s.priority(rival) > s.priority(loser)
}

// overruns yields the overlaps whose rival goes on past the first piece. It
// searches breadth first, a piece at a time.
func (s *search) overruns(first kind, wanted func(rival kind) bool) iter.Seq[overlap] {
	type place struct {
		state       int32
		last, token kind
		pieces      int
		inWord      bool
	}
	return func(yield func(overlap) bool) {
		seen := map[place]bool{}
		for queue := s.firstTrails(first); len(queue) > 0; queue = queue[1:] {
			t := queue[0]
			open := func(rival kind) bool {
				return wanted(rival) && !slices.Contains(t.beaten, rival) && !s.runsOverByDesign(rival, t.pieces[0])
			}
			if !s.budget.spend(len(s.samples)) || !s.anyAhead(t.state, open) {
				continue
			}
			t.overBlank = s.anyAhead(s.after(t.state, " "), open)
			if s.onlyLengthensWord(t) {
				continue
			}
			for terminal := range s.contexts.follow[t.token].bits.All() {
				next := kind(terminal)
				found, longer := s.cross(t, next, open)
				if s.budget.left <= 0 || slices.ContainsFunc(found, func(o overlap) bool { return !yield(o) }) {
					return
				}
				for _, t := range longer {
					p := place{t.state, next, t.token, len(t.pieces), endsInWord(t.pieces[len(t.pieces)-1].text)}
					if !seen[p] && len(t.pieces) < mostPieces {
						seen[p] = true
						queue = append(queue, t)
					}
				}
			}
		}
	}
}

func (s *search) runsOverByDesign(rival kind, first piece) bool {
	switch {
	case !s.skipped(first.kind) || rival == first.kind:
		return false
	case s.skipped(rival):
		return s.comment(first) && s.runsOn(first, "a") // --[[ opens a block, though -- opens a line comment
	}
	return s.blank(rival) // a line end that is a token is meant to win over what is skipped
}

// firstTrails returns a trail for each state in which a kind can end.
func (s *search) firstTrails(first kind) (trails []trail) {
	token := first
	if s.skipped(first) {
		token = 0
	}
	states := slices.DeleteFunc(slices.Clone(s.endsOf[first]), func(state int32) bool { return !s.meant(first, state) })
	if s.skipped(first) {
		// A comment that includes its line end can take one that is meant as a token.
		for state, text := range s.texts {
			if state := int32(state); !isBlank(text) && !s.ends(first, state) && s.ends(first, s.after(state, "\n")) && s.ends(first, s.after(state, "a\n")) {
				states = append(states, state)
			}
		}
	}
	for _, state := range states {
		text := s.texts[state]
		// If a string can end in a backslash, the text that people write has two.
		if doubled := strings.ReplaceAll(text, `\`, `\\`); !s.runsOn(piece{first, text}, "a") && s.after(dfa.Start, doubled) == state {
			text = doubled
		}
		trails = append(trails, trail{pieces: []piece{{first, text}}, state: state, token: token})
	}
	return trails
}

// onlyLengthensWord reports whether all that can follow a trail would make its last
// word longer, where a blank would part them. That is so for most states of a name.
func (s *search) onlyLengthensWord(t trail) bool {
	last := t.pieces[len(t.pieces)-1]
	return !t.overBlank && s.separator != "" && s.word(last.kind) && endsInWord(last.text) &&
		!slices.ContainsFunc(s.samples, func(sample dfa.Sample) bool {
			return s.states[t.state].Next[sample.Class] != dfa.Dead && !endsInWord(string(sample.Char))
		})
}

// anyAhead reports whether an open rival can end in a state or beyond it.
func (s *search) anyAhead(state int32, open func(kind) bool) bool {
	for rival := range s.ahead[state].bits.All() {
		if open(kind(rival)) {
			return true
		}
	}
	return false
}

// A crossing is a text on its way to being the next piece.
type crossing struct {
	outer, inner int32 // the states after the trail and the text, and after the text alone
	text         string
}

// cross runs the automaton on from a trail over the texts of the next kind. It
// returns the overlaps whose rivals end within that piece, and the trails that lead on.
func (s *search) cross(t trail, next kind, open func(kind) bool) (found []overlap, longer []trail) {
	with := func(text string) []piece { return append(slices.Clip(t.pieces), piece{next, text}) }
	type match struct {
		rival kind
		whole bool // the rival ends where the piece can
	}
	matched, seen := map[match]bool{}, map[[2]int32]bool{}
	beaten, token := t.beaten, next
	if s.skipped(next) {
		token = t.token
	}
	for queue := []crossing{{t.state, dfa.Start, ""}}; len(queue) > 0 && s.budget.spend(len(s.samples)); queue = queue[1:] {
		from := queue[0]
		for _, sample := range s.samples {
			outer, inner := s.states[from.outer].Next[sample.Class], s.states[from.inner].Next[sample.Class]
			if outer == dfa.Dead || !s.ahead[inner].has(next) || seen[[2]int32{outer, inner}] ||
				from.text == "" && !s.mayTouch(t, next, sample.Char) {
				continue
			}
			seen[[2]int32{outer, inner}] = true
			c := crossing{outer, inner, from.text + string(sample.Char)}
			queue = append(queue, c)
			whole := s.meant(next, inner)
			for _, e := range s.Lexicon.EndingsOf(outer) {
				if m := (match{e.Kind, whole}); !e.Reserved && !matched[m] && open(e.Kind) {
					matched[m] = true
					if rest, ok := s.complete(next, inner); ok {
						found = append(found, overlap{with(c.text + rest), e.Kind})
					}
					// To take a blank does no harm, so such a rival is followed further.
					if !s.space(piece{next, c.text}) {
						beaten = append(slices.Clip(beaten), e.Kind)
					}
				}
			}
			if whole {
				longer = append(longer, trail{pieces: with(c.text), state: outer, token: token, beaten: beaten})
			}
		}
	}
	return found, longer
}

// mayTouch reports whether anyone would begin a piece with char straight after the trail.
func (s *search) mayTouch(t trail, next kind, char rune) bool {
	last := t.pieces[len(t.pieces)-1]
	if s.takesRestOfLine(last) && s.runsOn(last, string(char)) {
		return char == '\n' && !s.skipped(next) // anything else is part of the comment
	}
	if s.space(last) && !s.blank(next) && isBlank(string(char)) {
		return false // it is of no interest which of the two a blank goes with
	}
	return t.overBlank || s.separator == "" || !s.wantsBlank(last, piece{next, string(char)})
}

// complete returns a shortest text that leads from a state to an end of the kind.
func (s *search) complete(k kind, state int32) (text string, ok bool) {
	texts := map[int32]string{state: ""}
	for queue := []int32{state}; len(queue) > 0 && s.budget.spend(len(s.samples)); queue = queue[1:] {
		from := queue[0]
		if s.meant(k, from) {
			return texts[from], true
		}
		for _, sample := range s.samples {
			to := s.states[from].Next[sample.Class]
			if _, seen := texts[to]; !seen && s.ahead[to].has(k) {
				texts[to] = texts[from] + string(sample.Char)
				queue = append(queue, to)
			}
		}
	}
	return "", false
}
