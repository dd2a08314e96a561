package factor

import (
	"fmt"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// An alphabet says what a FIRST set is a set of. In a character grammar that is
// characters. In a token grammar it is lexeme classes, known by their numbers,
// so that a keyword and the name that also matches it have a member in common.
type alphabet struct {
	// dfa matches every terminal. It is nil in a character grammar.
	dfa     *dfa.DFA
	classes []lexemeClass
	// endingOf gives, by state of dfa, the number of the ending there, or noEnding.
	endingOf  []int
	terminals map[string]*terminal // by spelling
	// startsWith gives the characters that make each head, and withHead the classes that have it.
	startsWith, withHead [word + 1]runes.Set
	// closed holds the classes whose texts end in punctuation that no word goes on from.
	closed runes.Set
}

// A lexemeClass is the texts that have one head and end in the same terminals.
type lexemeClass struct {
	ending int
	head   edge
}

const noEnding = -1

// A terminal is a literal or a token, or in a character grammar a set of characters.
type terminal struct {
	text    *grammar.Expr
	members runes.Set
	tail    edge
}

// newAlphabet tells heads and tails apart only if there are blanks to put between them.
func newAlphabet(d *rewrite.Draft, hasBlanks bool) *alphabet {
	a := &alphabet{terminals: map[string]*terminal{}}
	if !d.HasTokens {
		a.withHead[mark] = runes.All()
		return a
	}
	lexer := d.Lexer()
	texts := d.PhraseTerminals()
	d.Current = d.Start
	a.dfa = d.DFA(texts...)
	if d.Failed() {
		return a
	}
	terminals := make([]*terminal, len(texts))
	for i, text := range texts {
		terminals[i] = &terminal{text: text}
		a.terminals[text.String()] = terminals[i]
		switch kind := lexer.Kind(text); {
		case !hasBlanks:
		case lexer.IsKeyword(kind):
			terminals[i].tail = word
		default:
			terminals[i].tail = edgeOf(lexer.CannotFollow(kind))
		}
	}
	a.startsWith[mark] = runes.All()
	if hasBlanks {
		a.sortFirstCharacters()
	}
	a.findClasses(terminals)
	return a
}

// sortFirstCharacters fills startsWith. Beyond ASCII it keeps each class of the automaton whole.
func (a *alphabet) sortFirstCharacters() {
	a.startsWith[mark] = nil
	for c := range rune(utf8.RuneSelf) {
		head := edgeOfRune(c)
		a.startsWith[head] = a.startsWith[head].Union(runes.Of(string(c)))
	}
	for _, set := range a.dfa.Classes {
		wide := set.Minus(ascii)
		head := min(edgeOf(wide), letters)
		a.startsWith[head] = a.startsWith[head].Union(wide)
	}
}

var ascii = runes.New(runes.Range{Hi: unicode.MaxASCII})

func (a *alphabet) findClasses(terminals []*terminal) {
	heads, nearWord := a.stateHeads(), a.statesNearWords()
	endings, numbers := map[string]int{}, map[lexemeClass]rune{}
	a.endingOf = slices.Repeat([]int{noEnding}, len(a.dfa.States))
	for i, state := range a.dfa.States {
		if len(state.Accepts) == 0 {
			continue
		}
		key := fmt.Sprint(state.Accepts, nearWord[i])
		if _, known := endings[key]; !known {
			endings[key] = len(endings)
		}
		a.endingOf[i] = endings[key]
		for head := range word + 1 {
			class := lexemeClass{endings[key], head}
			if _, known := numbers[class]; known || !heads[i].has(head) {
				continue
			}
			numbers[class] = rune(len(a.classes))
			a.classes = append(a.classes, class)
			member := runes.Set{{Lo: numbers[class], Hi: numbers[class]}}
			a.withHead[head] = a.withHead[head].Union(member)
			if !nearWord[i] {
				a.closed = a.closed.Union(member)
			}
			for _, accept := range state.Accepts {
				terminals[accept.Token].members = terminals[accept.Token].members.Union(member)
			}
		}
	}
}

// stateHeads returns, for each state of the automaton, the heads of the texts that lead there.
func (a *alphabet) stateHeads() []edges {
	heads := make([]edges, len(a.dfa.States))
	var visit func(int32, edge)
	visit = func(state int32, head edge) {
		if state == dfa.Dead || heads[state].has(head) {
			return
		}
		heads[state] |= only(head)
		for _, to := range a.dfa.States[state].Next {
			visit(to, head)
		}
	}
	for class, to := range a.dfa.States[dfa.Start].Next {
		for head, first := range a.startsWith {
			if overlap(a.dfa.Classes[class], first) {
				visit(to, edge(head))
			}
		}
	}
	return heads
}

// statesNearWords tells which states a word character leads into or out of.
func (a *alphabet) statesNearWords() []bool {
	near := make([]bool, len(a.dfa.States))
	for class, set := range a.dfa.Classes {
		if edgeOf(set) == mark {
			continue
		}
		for from, state := range a.dfa.States {
			if to := state.Next[class]; to != dfa.Dead {
				near[from], near[to] = true, true
			}
		}
	}
	return near
}

// heads returns the heads that the members have.
func (a *alphabet) heads(members runes.Set) edges {
	var found edges
	for head, having := range a.withHead {
		if overlap(members, having) {
			found |= only(edge(head))
		}
	}
	return found
}

// having returns the members that have one of the heads.
func (a *alphabet) having(members runes.Set, heads edges) runes.Set {
	for head, having := range a.withHead {
		if !heads.has(edge(head)) {
			members = members.Minus(having)
		}
	}
	return members
}

// example spells one of the members for a message.
func (a *alphabet) example(members runes.Set) string {
	if a.dfa == nil {
		char, _ := members.Pick()
		return strconv.Quote(string(char))
	}
	texts, order := a.dfa.Examples()
	i := slices.IndexFunc(order, func(state int32) bool { return a.endingOf[state] == a.classes[members[0].Lo].ending })
	return strconv.Quote(texts[order[max(i, 0)]])
}

// overlap reports whether two sets have a member in common. Unlike Intersect it allocates nothing.
func overlap(a, b runes.Set) bool {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Hi < b[0].Lo:
			a = a[1:]
		case b[0].Hi < a[0].Lo:
			b = b[1:]
		default:
			return true
		}
	}
	return false
}
