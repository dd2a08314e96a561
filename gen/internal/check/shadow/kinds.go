package shadow

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lexicon"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// A kind is a terminal, or a kind of text that is skipped.
type kind = driver.TokenKind

// A kindSet is a set of kinds.
type kindSet struct{ bits lalr.Terminals }

func (s kindSet) has(k kind) bool { return s.bits.Has(bnf.Symbol(k)) }
func (s kindSet) add(k kind)      { s.bits.Add(bnf.Symbol(k)) }

// kinds answers questions about the lexer's automaton.
type kinds struct {
	lexicon   *lexicon.Lexicon
	states    []dfa.State
	samples   []dfa.Sample
	texts     []string  // by state: a shortest text that leads there
	endsOf    [][]int32 // by kind: the states where it may end, those with the shortest texts first
	ahead     []kindSet // by state: the kinds that may end there or further on
	examples  []string  // by kind
	separator string
}

func newKinds(r *compile.Result) *kinds {
	l := r.Lexicon
	ks := &kinds{lexicon: l, states: l.DFA.States, samples: l.DFA.Samples(), examples: l.Examples(), separator: r.Separator()}
	for terminal := range bnf.Symbol(l.FirstSkipped) {
		if ks.examples[terminal] != "" {
			ks.examples[terminal] = r.Example(terminal)
		}
	}
	var order []int32
	ks.texts, order = l.DFA.Examples()
	ks.findEnds(order)
	return ks
}

// findEnds fills in endsOf and ahead. The order has the states with the shortest texts first.
func (ks *kinds) findEnds(order []int32) {
	l := ks.lexicon
	ks.endsOf = make([][]int32, len(l.Kinds))
	for range ks.states {
		ks.ahead = append(ks.ahead, ks.newSet())
	}
	before := make([][]int32, len(ks.states))
	for _, state := range order {
		for _, to := range ks.states[state].Next {
			if from := before[to]; to != dfa.Dead && (len(from) == 0 || from[len(from)-1] != state) {
				before[to] = append(from, state)
			}
		}
		for _, e := range l.EndingsOf(state) {
			if state != dfa.Start && !e.Reserved && !ks.ahead[state].has(e.Kind) {
				ks.ahead[state].add(e.Kind)
				ks.endsOf[e.Kind] = append(ks.endsOf[e.Kind], state)
			}
		}
	}
	for k, ends := range ks.endsOf {
		for queue := slices.Clone(ends); len(queue) > 0; queue = queue[1:] {
			for _, from := range before[queue[0]] {
				if !ks.ahead[from].has(kind(k)) {
					ks.ahead[from].add(kind(k))
					queue = append(queue, from)
				}
			}
		}
	}
}

func (ks *kinds) newSet() kindSet { return kindSet{lalr.NewTerminals(len(ks.lexicon.Kinds))} }

func (ks *kinds) name(k kind) string { return ks.lexicon.Kinds[k].Name }

func (ks *kinds) skipped(k kind) bool { return k >= ks.lexicon.FirstSkipped }

// blank reports whether a kind is whitespace, skipped or not, such as a line end.
func (ks *kinds) blank(k kind) bool { return isBlank(ks.examples[k]) }

// space reports whether a piece is skipped whitespace. One kind may cover both that and comments.
func (ks *kinds) space(p piece) bool { return ks.skipped(p.kind) && isBlank(p.text) }

// comment reports whether a piece is a comment: skipped, or part of a token for line ends.
func (ks *kinds) comment(p piece) bool {
	return (ks.skipped(p.kind) || ks.blank(p.kind)) && !isBlank(p.text)
}

func (ks *kinds) literal(k kind) bool { return ks.lexicon.Literals(k) != nil }

// word reports whether a kind is a name, number, string or keyword, and not an operator.
func (ks *kinds) word(k kind) bool {
	return !ks.skipped(k) && !ks.blank(k) && (!ks.literal(k) || endsInWord(ks.examples[k]))
}

func (ks *kinds) priority(k kind) int {
	if rule := ks.lexicon.Tokens[k].Rule; rule != nil {
		return rule.Priority
	}
	return 0
}

// ends reports whether a kind may end in a state, if its lookahead holds.
func (ks *kinds) ends(k kind, state int32) bool {
	return slices.ContainsFunc(ks.lexicon.EndingsOf(state), func(e driver.Ending) bool { return e.Kind == k && !e.Reserved })
}

// outranks reports whether an ending wins over a kind that matches the same text.
func (ks *kinds) outranks(e driver.Ending, k kind) bool {
	return !e.Reserved && ks.lexicon.Kinds[e.Kind].Rank > ks.lexicon.Kinds[k].Rank
}

// keywordOver reports whether a rival that ends in the state is a keyword, and k a name.
// That a keyword is not a name where both fit is a rule of every language.
func (ks *kinds) keywordOver(rival, k kind, state int32) bool {
	first, _ := utf8.DecodeRuneInString(ks.texts[state])
	return !ks.skipped(k) && !ks.skipped(rival) && !ks.literal(k) && ks.literal(rival) &&
		endsInWord(ks.texts[state]) && !unicode.IsDigit(first)
}

// meant reports whether someone could write the state's text and mean the kind.
func (ks *kinds) meant(k kind, state int32) bool {
	if !ks.ends(k, state) || isBlank(ks.texts[state]) && !ks.skipped(k) && !ks.blank(k) {
		return false
	}
	return !slices.ContainsFunc(ks.lexicon.EndingsOf(state), func(e driver.Ending) bool {
		return ks.outranks(e, k) && ks.keywordOver(e.Kind, k, state)
	})
}

// alwaysOutranked reports whether each text of k is won by another kind, if the
// parser lets it. Only kinds up to the given priority count.
func (ks *kinds) alwaysOutranked(k kind, priority int) bool {
	wins := func(e driver.Ending) bool {
		return ks.outranks(e, k) && len(e.Guards) == 0 && ks.priority(e.Kind) <= priority
	}
	return !slices.ContainsFunc(ks.endsOf[k], func(state int32) bool {
		return !slices.ContainsFunc(ks.lexicon.EndingsOf(state), wins)
	})
}

// includes reports whether outer matches every text that inner does.
func (ks *kinds) includes(outer, inner kind) bool {
	return !slices.ContainsFunc(ks.endsOf[inner], func(state int32) bool { return !ks.ends(outer, state) })
}

// wantsBlank reports whether two pieces are both words or both operators, by
// their kinds or by the characters that meet. Everyone knows to put a blank between such.
func (ks *kinds) wantsBlank(left, right piece) bool {
	first, _ := utf8.DecodeRuneInString(right.text)
	if ks.skipped(left.kind) || ks.blank(left.kind) || unicode.IsSpace(first) {
		return false
	}
	return ks.word(left.kind) == ks.word(right.kind) || endsInWord(left.text) == driver.StartsWord(right.text)
}

// spansBlank reports whether a kind could still match if a blank came after text.
func (ks *kinds) spansBlank(k kind, text string) bool {
	return ks.ahead[ks.after(dfa.Start, text+" ")].has(k)
}

// takesRestOfLine reports whether a piece is a comment, or a token that has the
// form of one: a mark, and then anything up to a line end that is skipped.
func (ks *kinds) takesRestOfLine(p piece) bool {
	return ks.comment(p) || ks.runsOn(p, " ") && !ks.runsOn(p, "\n") && ks.lexicon.Skips("\n") && ks.opening(p.kind) != ""
}

// runsOn reports whether a piece is still of its kind with more text after it.
func (ks *kinds) runsOn(p piece, more string) bool {
	return ks.ends(p.kind, ks.after(dfa.Start, p.text+more))
}

// opening returns the text that all of a kind's matches begin with.
func (ks *kinds) opening(k kind) (text string) {
	for state := dfa.Start; !ks.ends(k, state); {
		ways := slices.DeleteFunc(slices.Clone(ks.samples), func(c dfa.Sample) bool { return !ks.ahead[ks.states[state].Next[c.Class]].has(k) })
		if len(ways) != 1 || ks.lexicon.DFA.Classes[ways[0].Class].Len() > 1 {
			break
		}
		state, text = ks.states[state].Next[ways[0].Class], text+string(ways[0].Char)
	}
	return text
}

// after returns the state that text leads to from another.
func (ks *kinds) after(state int32, text string) int32 {
	for _, char := range text {
		state = ks.lexicon.DFA.Step(state, char)
	}
	return state
}

// longest returns the length of the match that the lexer has for a kind at the front of text, or 0.
func (ks *kinds) longest(k kind, text string) int {
	lengths, reserved := ks.lexicon.Matches(k, text)
	if reserved || len(lengths) == 0 {
		return 0
	}
	return lengths[len(lengths)-1]
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

func endsInWord(text string) bool {
	_, size := utf8.DecodeLastRuneInString(text)
	return driver.StartsWord(text[len(text)-size:])
}
