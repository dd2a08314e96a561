package infer

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A survey counts, over the phrase rules in use, the signs of how a grammar treats whitespace.
type survey struct {
	blanks     int   // places where it spells out a blank
	gaps       int   // places where two words would run together without one
	takesBlank bool  // some token can start with a blank
	takesLines bool  // the end of a line is a token
	spelt      bool  // some token is spelt out in characters
	phrasal    bool  // it has keywords, nesting or operators, unlike a mere format
	subtracts  bool  // it subtracts from a phrase, which only a character grammar can
	marks      kinds // of its literals
}

func (s *splitter) survey() survey {
	var v survey
	for _, start := range s.g.Starts {
		if r := s.rules[start.Text]; r != nil && r.Role == grammar.Token {
			v.spelt = true
		}
	}
	for _, r := range s.phrasesInUse() {
		v.phrasal = v.phrasal || s.ruleTraits[r.Name].recursive
		for e := range r.Body.OutsidePatterns() {
			switch {
			case e.Kind == grammar.Seq:
				v.gaps += s.gaps(e.Items)
			case e.Kind == grammar.Repeat && e.Max != 1:
				t := s.traitsOf(e.Items[0])
				v.phrasal = v.phrasal || t.tokens && (t.first.has(alphanumeric|quote) || t.phrasal)
			case e.Kind == grammar.Except:
				v.subtracts = true
			case s.isTerminal(e):
				v.addTerminal(e, s.traitsOf(e))
			}
		}
	}
	return v
}

func (v *survey) addTerminal(e *grammar.Expr, t traits) {
	literal := e.Kind == grammar.Literal
	switch {
	case t.all.only(blank) && t.all.has(space), literal && strings.Trim(e.Text, " \t") != e.Text:
		v.blanks++
	case t.first.has(space):
		v.takesBlank = true
	}
	v.takesLines = v.takesLines || t.first.has(lineEnd) && !t.first.has(alphanumeric)
	if literal {
		v.marks |= t.all
		v.phrasal = v.phrasal || t.phrasal && e.Text != "+"
	} else {
		v.spelt = v.spelt || e.Kind == grammar.Pattern || t.all != letter
	}
}

func (s *splitter) isTerminal(e *grammar.Expr) bool {
	if e.Kind == grammar.Ref {
		return s.rules[e.Text] == nil || s.rules[e.Text].Role == grammar.Token
	}
	return e.Kind == grammar.Literal || e.Kind == grammar.Pattern
}

// gaps counts the items that end in a letter and are followed by one that can start with one.
func (s *splitter) gaps(items []*grammar.Expr) int {
	n := 0
	for i := 1; i < len(items); i++ {
		left, right := s.traitsOf(items[i-1]), s.traitsOf(items[i])
		word := left.all.only(alphanumeric|joiner) && (left.worded || left.unbounded && right.unbounded && !right.nullable)
		if word && (right.first&left.all).has(alphanumeric) || left.worded && word && right.recursive {
			n++
		}
	}
	return n
}

// inferLexing decides between a token grammar and a character grammar.
func (s *splitter) inferLexing(v survey) grammar.Lexing {
	g := s.g
	arithmetic := v.marks.has(plus) && !v.marks.has(dot)
	switch {
	case g.SkipDeclared || len(g.Skip)+len(g.Reserved)+len(g.Soft) > 0:
		return grammar.Tokens
	case v.blanks > 0 && v.blanks >= v.gaps:
		return grammar.Characters
	case s.declaresTokens():
		return grammar.Tokens
	case v.gaps == 0 && (v.takesBlank || v.subtracts || v.spelt && !v.phrasal && !arithmetic):
		return grammar.Characters
	}
	return grammar.Tokens
}

// declaresTokens reports whether the user has marked off a token, other than a piece of one.
func (s *splitter) declaresTokens() bool {
	for _, r := range s.g.Rules {
		if s.declared[r.Name] == grammar.Token && !s.ruleTraits[r.Name].piece {
			return true
		}
	}
	return s.hadPatterns
}

// inferSkip skips whitespace, and the rules that are named as comments but
// that nothing uses. A line end is left alone where it is a token.
func (s *splitter) inferSkip(v survey) {
	at := s.g.Starts[0].Span
	run := func(blanks string) *grammar.Expr {
		return grammar.NewRepeat(at, grammar.NewClass(at, runes.Of(blanks)), 1, grammar.Unbounded)
	}
	s.g.Skip = []*grammar.Expr{run(" \t\r\n")}
	if v.takesLines {
		// Apart from the blanks, a carriage return cannot outrun a token that starts with it.
		s.g.Skip = []*grammar.Expr{run(" \t"), grammar.NewLiteral(at, "\r")}
	}
	used := s.graph.Reach(s.graph.Named(s.g.Starts...)...)
	for i := range s.g.Rules {
		for _, j := range s.graph.Uses[i] {
			used[j] = used[j] || i != j
		}
	}
	for i, r := range s.g.Rules {
		t := s.ruleTraits[r.Name]
		comment := commentNames.HasLastWord(r.Name) && !t.first.has(alphanumeric)
		if !used[i] && comment && !t.recursive && r.Span.File == s.g.File && r.Body.Find(grammar.Prose) == nil {
			s.g.Skip = append(s.g.Skip, grammar.NewRef(r.Span, r.Name))
		}
	}
}
