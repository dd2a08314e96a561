package lexicon

import (
	"cmp"
	"fmt"
	"slices"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// fillTransitions copies the automaton. Class 0 is the characters that no token has.
func (l *Lexicon) fillTransitions() {
	type piece struct {
		runes.Range
		class uint16
	}
	var pieces []piece
	for i, set := range l.DFA.Classes {
		for _, r := range set {
			for c := r.Lo; c <= min(r.Hi, unicode.MaxASCII); c++ {
				l.ASCII[c] = uint16(i + 1)
			}
			r.Lo = max(r.Lo, unicode.MaxASCII+1)
			if r.Lo <= r.Hi {
				pieces = append(pieces, piece{r, uint16(i + 1)})
			}
		}
	}
	slices.SortFunc(pieces, func(a, b piece) int { return cmp.Compare(a.Lo, b.Lo) })
	next := rune(unicode.MaxASCII + 1)
	for _, p := range append(pieces, piece{Range: runes.Range{Lo: unicode.MaxRune + 1}}) {
		if p.Lo > next {
			l.WideFrom, l.WideClass = append(l.WideFrom, next), append(l.WideClass, 0)
		}
		if p.Lo <= unicode.MaxRune {
			l.WideFrom, l.WideClass = append(l.WideFrom, p.Lo), append(l.WideClass, p.class)
		}
		next = p.Hi + 1
	}

	l.Classes = len(l.DFA.Classes) + 1
	for _, s := range l.DFA.States {
		l.Next = append(l.Next, uint16(dfa.Dead))
		for _, to := range s.Next {
			l.Next = append(l.Next, uint16(to))
		}
	}
}

// fillEndings lists what may end in each state.
func (l *Lexicon) fillEndings(patterns patterns) {
	index := map[string]uint16{}
	for _, s := range l.DFA.States {
		endings := l.endings(s, patterns)
		if l.Blind {
			endings = l.winners(endings)
		}
		key := fmt.Sprintf("%#v", endings)
		if _, known := index[key]; !known {
			index[key] = uint16(len(l.Endings))
			l.Endings = append(l.Endings, endings)
		}
		l.Ending = append(l.Ending, index[key])
	}
}

// endings returns what may end in a state. The driver keeps the last ending of
// a kind whose guards hold, so those for excluded words come first.
func (l *Lexicon) endings(s dfa.State, patterns patterns) []driver.Ending {
	reserved := slices.ContainsFunc(s.Accepts, func(a dfa.Accept) bool { return a.Token == patterns.reserved })
	var excluded, endings []driver.Ending
	for _, a := range s.Accepts {
		var e driver.Ending
		for _, guard := range a.Guards {
			e.Guards = append(e.Guards, driver.Guard{State: int(guard.State), Negated: guard.Negated})
		}
		switch {
		case a.Token < patterns.reserved:
			e.Kind = driver.TokenKind(max(a.Token, 0))
			e.Reserved = reserved && !l.MayBeReservedWord(e.Kind)
			endings = append(endings, e)
		case a.Token > patterns.reserved:
			e.Kind, e.Reserved = patterns.widened[a.Token], true
			if !slices.ContainsFunc(endings, func(own driver.Ending) bool {
				return own.Kind == e.Kind && (len(own.Guards) == 0 || slices.Equal(own.Guards, e.Guards))
			}) {
				excluded = append(excluded, e)
			}
		}
	}
	return append(excluded, endings...)
}

// EndingsOf returns the tokens that may end in a state.
func (l *Lexicon) EndingsOf(state int32) []driver.Ending { return l.Endings[l.Ending[state]] }

// findOutcomes decides what the lexer's fast path gives in each state.
func (l *Lexicon) findOutcomes() {
	shorter := l.shorterMatches()
	l.Outcome = slices.Repeat([]driver.TokenKind{driver.Contested}, len(l.DFA.States))
	contests := map[string]driver.TokenKind{}
	for state := dfa.Start + 1; int(state) < len(l.Outcome); state++ {
		if shorter[state] == nil {
			continue // only lookahead comes here
		}
		if l.Blind && slices.Contains(l.DFA.Starts, state) {
			continue // a match could be empty
		}
		contest, ok := l.contestIn(state, shorter[state])
		if !ok {
			continue
		}
		// Skipped text beats every shorter match.
		first := contest.Endings[0]
		if len(first.Guards) == 0 && (first.Kind >= l.FirstSkipped || contest.Closed && len(contest.Endings) == 1) {
			l.Outcome[state] = first.Kind
			continue
		}
		if l.Blind {
			continue
		}
		key := fmt.Sprintf("%#v", contest)
		if contests[key] == 0 {
			contests[key] = driver.FirstContest - driver.TokenKind(len(l.Contests))
			l.Contests = append(l.Contests, contest)
		}
		l.Outcome[state] = contests[key]
	}
}

// contestIn returns the tokens that end in a state, given the kinds that match the
// front of its text. It reports false if only the slow path can choose among them.
func (l *Lexicon) contestIn(state int32, shorter lalr.Terminals) (contest driver.Contest, ok bool) {
	for _, e := range l.EndingsOf(state) {
		if !e.Reserved {
			contest.Endings = append(contest.Endings, e)
		}
		if len(e.Guards) == 0 {
			shorter.Remove(bnf.Symbol(e.Kind)) // only a kind's longest match counts
		}
	}
	rank := func(e driver.Ending) int { return l.Kinds[e.Kind].Rank }
	slices.SortStableFunc(contest.Endings, func(a, b driver.Ending) int { return cmp.Compare(rank(b), rank(a)) })
	contest.Closed, ok = true, len(contest.Endings) > 0
	for i, e := range contest.Endings {
		ties := i > 0 && rank(e) == rank(contest.Endings[i-1]) && e.Kind < l.FirstSkipped
		ok = ok && !ties && !l.needsCandidates(e.Kind)
		contest.Closed = contest.Closed && (l.Layout == nil || l.Layout.InsertBefore[e.Kind] == 0)
	}
	for rival := range shorter.All() {
		contest.Closed, ok = contest.Closed && l.Blind, ok && !l.isOpener(driver.TokenKind(rival))
	}
	return contest, ok
}

// shorterMatches returns, for each state, the kinds that match a proper prefix of some text that leads there.
func (l *Lexicon) shorterMatches() []lalr.Terminals {
	// A keyword does not count before a class of word characters. What is not
	// ASCII is left to the slow path.
	wordClass := slices.Repeat([]bool{true}, l.Classes)
	for c, class := range l.ASCII {
		wordClass[class] = wordClass[class] && driver.StartsWord(string(rune(c)))
	}
	shorter := make([]lalr.Terminals, len(l.DFA.States))
	for _, start := range l.DFA.Starts {
		shorter[start] = lalr.NewTerminals(len(l.Kinds))
	}
	var before lalr.Terminals
	for queue := slices.Clone(l.DFA.Starts); len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for class, to := range l.DFA.States[from].Next {
			if to == dfa.Dead {
				continue
			}
			before = append(before[:0], shorter[to]...)
			if shorter[to] == nil {
				shorter[to] = lalr.NewTerminals(len(l.Kinds))
			}
			shorter[to].Include(shorter[from])
			for _, e := range l.EndingsOf(from) {
				if !l.Kinds[e.Kind].Word || !wordClass[class+1] {
					shorter[to].Add(bnf.Symbol(e.Kind))
				}
			}
			if !slices.Equal(before, shorter[to]) {
				queue = append(queue, to)
			}
		}
	}
	return shorter
}
