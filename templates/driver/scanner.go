package driver

import (
	"sort"
	"unicode"
	"unicode/utf8"
)

// A TokenKind is one of the grammar's tokens, or a kind of text that it skips.
type TokenKind int32

const (
	// TokenInvalid is the kind of a character that starts no token.
	TokenInvalid TokenKind = -1
	yyEnd        TokenKind = 0
	// yyContested says that the parser must choose among the scanner's candidates.
	yyContested TokenKind = -2
	// yyTied says that the parser can take several of them equally well.
	yyTied TokenKind = -3
)

// The states that every lexicon has.
const (
	yyDeadState  = 0
	yyStartState = 1
)

// A yyLexicon is an automaton for all tokens.
type yyLexicon struct {
	Kinds        []yyKind
	FirstSkipped TokenKind

	// Characters fall into classes. Beyond ASCII, class WideClass[i] begins at WideFrom[i].
	Classes   int
	ASCII     [utf8.RuneSelf]uint16
	WideFrom  []rune
	WideClass []uint16

	Next []uint16 // by state and class
	// Outcome is, by state, what the fast path returns if the automaton stops there: the
	// token, if no other could be meant whatever the parser expects; one of Contests; or yyContested.
	Outcome  []TokenKind
	Contests []yyContest
	// Endings[Ending[state]] is every token that may end in the state.
	Ending  []uint16
	Endings [][]yyEnding

	// Blind makes the best match the token, whether or not the parser can take it.
	// Such a lexer reads a byte that is not UTF-8 as Latin-1.
	Blind  bool
	Layout *yyLayout // or nil
}

type yyKind struct {
	Name string
	Rank int  // the higher wins between matches of one length
	Word bool // it does not match the front of a longer word
	// SoftFor is the token that this keyword may stand for, or 0.
	SoftFor TokenKind
}

type yyEnding struct {
	Kind     TokenKind
	Reserved bool // the text is a reserved word, which this kind may not be
	Guards   []yyGuard
}

// A yyGuard is lookahead: from State, what follows must reach an ending, or must not.
type yyGuard struct {
	State   int
	Negated bool
}

func (l *yyLexicon) step(state int, text string) (next, size int) {
	if c := text[0]; c < utf8.RuneSelf {
		return int(l.Next[state*l.Classes+int(l.ASCII[c])]), 1
	}
	r, size := utf8.DecodeRuneInString(text)
	if size == 1 { // not UTF-8
		if !l.Blind {
			return yyDeadState, 1
		}
		r = rune(text[0])
	}
	i := sort.Search(len(l.WideFrom), func(i int) bool { return l.WideFrom[i] > r })
	return int(l.Next[state*l.Classes+int(l.WideClass[i-1])]), size
}

// namesByteOrderMark reports whether a token can begin with U+FEFF in particular,
// and not as one of a range of characters. The mark is then the grammar's to read.
func (l *yyLexicon) namesByteOrderMark() bool {
	mark, _ := l.step(yyStartState, yyByteOrderMark)
	neighbour, _ := l.step(yyStartState, "\uFEFE")
	return mark != yyDeadState && mark != neighbour
}

func (l *yyLexicon) endsWord(state int) bool {
	for _, e := range l.Endings[l.Ending[state]] {
		if l.Kinds[e.Kind].Word {
			return true
		}
	}
	return false
}

// scanByTable is scan with none of the automaton written as code.
func (s *yyScanner) scanByTable() TokenKind {
	s.start = s.end
	if s.start >= s.slowFrom {
		return yyContested
	}
	return s.resume(s.startState, s.start)
}

// resume is the lexer's fast path, for text that can be only one token. It
// runs the automaton by table, from a state at offset i.
func (s *yyScanner) resume(state, i int) TokenKind {
	l, src := s.lexicon, s.src
	table, classes := l.Next, l.Classes
	for i < len(src) {
		next, size := 0, 1
		if c := src[i]; c < utf8.RuneSelf {
			next = int(table[state*classes+int(l.ASCII[c])])
		} else if l.endsWord(state) {
			return yyContested // Outcome allows only for ASCII after a keyword
		} else {
			next, size = l.step(state, src[i:])
		}
		if next == yyDeadState {
			break
		}
		state, i = next, i+size
		// Only a long token gains more from this loop than the jump out of it costs.
		const long = 16
		if i-s.start > long {
			row := table[state*classes:]
			for i < len(src) && src[i] < utf8.RuneSelf && int(row[l.ASCII[src[i]]]) == state {
				i++
			}
		}
	}
	switch kind := l.Outcome[state]; {
	case s.start == len(src):
		return yyEnd
	case kind == yyContested, kind > yyEnd && l.Kinds[kind].Word && yyStartsWord(src[i:]):
		return yyContested
	default:
		s.end = i
		return kind
	}
}

// yyStartsWord reports whether text begins with a character that would make a
// keyword before it a longer word. Scripts that have no spaces do not.
func yyStartsWord(text string) bool {
	if text == "" {
		return false
	}
	if c := text[0]; c < utf8.RuneSelf {
		return c == '_' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
	}
	r, _ := utf8.DecodeRuneInString(text)
	return (unicode.IsLetter(r) || unicode.IsDigit(r)) && !unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai)
}
