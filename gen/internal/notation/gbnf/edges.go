package gbnf

import (
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
)

// A glue is kinds of character. A token's head is those that it can start with,
// and its tail those that would make it longer. A blank is required between a
// tail and a head that have a kind in common.
type glue uint8

const (
	noGlue glue = iota
	digits
	letters
	word = digits | letters
)

func (g glue) String() string { return [...]string{"mark", "number", "letters", "word"}[g] }

func glueOfRune(r rune) glue {
	switch {
	case unicode.IsDigit(r):
		return digits
	case unicode.IsLetter(r) || r == '_':
		return letters
	}
	return noGlue
}

// glueOf looks at ASCII, and at the ends of the ranges beyond it.
func glueOf(set runes.Set) glue {
	var g glue
	for _, r := range set {
		g |= glueOfRune(r.Lo) | glueOfRune(r.Hi)
		for c := r.Lo; c <= min(r.Hi, unicode.MaxASCII); c++ {
			g |= glueOfRune(c)
		}
	}
	return g
}

// glues is a set of glue values.
type glues uint8

const anyTail glues = 1<<(word+1) - 1

func only(g glue) glues { return 1 << g }

func (s glues) first() glue { return glue(bits.TrailingZeros8(uint8(s))) }

func (s glues) all() []glue {
	var all []glue
	for ; s != 0; s &= s - 1 {
		all = append(all, s.first())
	}
	return all
}

// stuckTo returns the heads that need a blank after the tail.
func (s glues) stuckTo(tail glue) glues {
	var stuck glues
	for _, head := range s.all() {
		if head&tail != 0 {
			stuck |= only(head)
		}
	}
	return stuck
}

// edges describes the first and last tokens of a phrase's sentences.
type edges struct {
	heads, tails glues
	empty        bool
}

func (e edges) or(f edges) edges {
	return edges{e.heads | f.heads, e.tails | f.tails, e.empty || f.empty}
}

func (e edges) then(f edges) edges {
	both := edges{e.heads, f.tails, e.empty && f.empty}
	if e.empty {
		both.heads |= f.heads
	}
	if f.empty {
		both.tails |= e.tails
	}
	return both
}

// leaves returns the tails that can be the last one after the phrase.
func (e edges) leaves(before glue) glues {
	if e.empty {
		return e.tails | only(before)
	}
	return e.tails
}

// tellsApart groups the tails that may come before the phrase by how it must be
// written after them, and leaves out those with which it cannot leave a wanted tail.
func (e edges) tellsApart(tails, wanted glues) []glues {
	type treatment struct {
		stuck     glues
		mayVanish bool
	}
	var groups []glues
	index := map[treatment]int{}
	for _, tail := range tails.all() {
		if e.leaves(tail)&wanted == 0 {
			continue
		}
		t := treatment{e.heads.stuckTo(tail), e.empty && wanted&only(tail) != 0}
		if _, known := index[t]; !known {
			index[t] = len(groups)
			groups = append(groups, 0)
		}
		groups[index[t]] |= only(tail)
	}
	return groups
}

type edgeFinder struct {
	rules map[string]*grammar.Rule
	known map[*grammar.Rule]edges
	names runes.Set // the characters that an open-ended token matches alone
}

func findEdges(d *rewrite.Draft) *edgeFinder {
	f := &edgeFinder{rules: d.ByName, known: map[*grammar.Rule]edges{}}
	for _, rule := range d.Rules {
		f.known[rule] = edges{}
	}
	lists := map[*grammar.Rule][]string{}
	for _, d.Current = range d.Terminals() {
		a := d.Automaton(d.Current.Body)
		extensions, _ := a.Extensions()
		f.known[d.Current] = tokenEdges(glueOf(a.Out(dfa.Start, rewrite.AnyState)), glueOf(extensions))
		if words := d.Words(d.Current); words != nil {
			lists[d.Current] = words
		} else {
			f.names = f.names.Union(a.Singles())
		}
	}
	for token, words := range lists {
		if !slices.ContainsFunc(words, func(text string) bool { return !f.isKeyword(text) }) {
			f.known[token] = edges{heads: f.known[token].heads, tails: only(word)}
		}
	}
	d.Settle(func(rule *grammar.Rule) bool {
		old := f.known[rule]
		if rule.Role == grammar.Phrase {
			f.known[rule] = f.edgesOf(rule.Body)
		}
		return f.known[rule] != old
	})
	return f
}

func tokenEdges(head, tail glue) edges { return edges{heads: only(head), tails: only(tail)} }

func (f *edgeFinder) edgesOf(e *grammar.Expr) edges {
	var found edges
	switch e.Kind {
	case grammar.Seq:
		found.empty = true
		for _, item := range e.Items {
			found = found.then(f.edgesOf(item))
		}
	case grammar.Choice:
		for _, item := range e.Items {
			found = found.or(f.edgesOf(item))
		}
	case grammar.Repeat:
		found = f.edgesOf(e.Items[0]).or(edges{empty: e.Min == 0})
	case grammar.Literal:
		return f.literalEdges(e.Text)
	case grammar.Ref:
		rule := f.rules[e.Text]
		if _, ok := f.known[rule]; !ok { // hoisted since
			f.known[rule] = f.edgesOf(rule.Body)
		}
		return f.known[rule]
	}
	return found
}

func (f *edgeFinder) literalEdges(text string) edges {
	first, _ := utf8.DecodeRuneInString(text)
	if f.isKeyword(text) {
		return tokenEdges(glueOfRune(first), word)
	}
	return tokenEdges(glueOfRune(first), noGlue)
}

// isKeyword reports whether the lexer keeps text from being the front of a
// longer word. It does so for a single letter only if that could be a name.
func (f *edgeFinder) isKeyword(text string) bool {
	first, size := utf8.DecodeRuneInString(text)
	last, _ := utf8.DecodeLastRuneInString(text)
	if unicode.IsDigit(first) || glueOfRune(last) == noGlue {
		return false
	}
	if size == len(text) {
		return f.names.Contains(first)
	}
	return strings.ContainsFunc(text, unicode.IsLetter)
}
