package shadow

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

// body returns the definition of a kind.
func (s *search) body(k kind) *grammar.Expr {
	token := s.Lexicon.Tokens[k]
	if token.Rule != nil {
		return token.Rule.Body
	}
	return token.Expr
}

// reference spells what matches a kind inside a token: its name if it has one.
func (s *search) reference(k kind) string {
	if rule := s.Lexicon.Tokens[k].Rule; rule != nil {
		return grammar.SpellName(rule.Name)
	}
	return spell(s.body(k))
}

// writtenOut returns e with the rules that repeat something put in place, a few levels deep.
func (s *search) writtenOut(e *grammar.Expr) *grammar.Expr {
	const levels, largest = 3, 200
	for level := 0; level < levels && e.Size() < largest; level++ {
		e = e.Map(func(part *grammar.Expr) *grammar.Expr {
			if part.Kind != grammar.Ref {
				return part
			}
			if body := s.Grammar.Rule(part.Text).Body; body.Find(grammar.Repeat) != nil {
				return body
			}
			return part
		})
	}
	return e
}

// spell gives an expression as elements of a sequence. A long one is given as a
// regular expression if that is much shorter: \w written out fills a page.
func spell(e *grammar.Expr) string {
	const long = 300
	e = e.Map(func(part *grammar.Expr) *grammar.Expr {
		if part.Kind == grammar.Pattern {
			return part.Items[0]
		}
		return part.Unannotated()
	})
	text := e.AsElement()
	switch {
	case len(text) > long && e.Find(grammar.Ref) == nil && e.Find(grammar.Except) == nil:
		if short := "/" + regex.Format(e, nil) + "/"; 2*len(short) < len(text) {
			return short
		}
	case e.Kind == grammar.Seq && len(e.Items) > 0:
		var parts []string
		for _, item := range e.Items {
			parts = append(parts, spell(item))
		}
		return strings.Join(parts, " ")
	}
	return text
}

// redefine returns the entries that give a kind another definition.
func (s *search) redefine(k kind, body string) string {
	token := s.Lexicon.Tokens[k]
	switch {
	case token.Rule != nil:
		return fmt.Sprintf("%%replace %%token %s ::= %s", grammar.SpellName(token.Rule.Name), body) + s.keepRank(k, token.Rule.Name)
	case s.skipped(k) && s.Inferred.Skip.Declared:
		return fmt.Sprintf("%%skip -= %s\n%%skip %s", spell(token.Expr), body)
	case s.skipped(k):
		// The first %skip takes the place of all that was inferred.
		var lines []string
		for other := s.Lexicon.FirstSkipped; int(other) < len(s.Lexicon.Kinds); other++ {
			if other != k {
				lines = append(lines, "%skip "+s.reference(other))
			}
		}
		return strings.Join(append(lines, "%skip "+body), "\n")
	}
	name := s.freshName(k)
	overlay := fmt.Sprintf("%%token %s ::= %s", name, body)
	for _, rule := range s.users(k) {
		overlay += fmt.Sprintf("\n%%edit %s: %s => %s", grammar.SpellName(rule.Name), spell(token.Expr), name)
	}
	if s.literal(k) {
		overlay += "\n%hide " + name
	}
	return overlay + s.keepRank(k, name)
}

// keepRank returns an entry that lets a literal still win its ties once it has lookahead, or "".
func (s *search) keepRank(k kind, name string) string {
	tied := slices.ContainsFunc(s.endsOf[k], func(state int32) bool {
		for _, e := range s.Lexicon.EndingsOf(state) {
			if e.Kind != k && !s.skipped(e.Kind) {
				return true
			}
		}
		return false
	})
	if !s.literal(k) || !tied || s.priority(k) != 0 {
		return ""
	}
	return "\n%priority 1 " + grammar.SpellName(name)
}

// freshName returns a name for a token that has none.
func (s *search) freshName(k kind) string {
	stem := "token"
	if s.blank(k) {
		stem = "lineEnd"
	}
	// The kind's number keeps the names of several fixes apart.
	name := fmt.Sprint(stem, int(k))
	for s.Written.Rule(name) != nil {
		name += "_"
	}
	return name
}

// mentions reports whether a part of a phrase rule names a token.
func (s *search) mentions(part *grammar.Expr, k kind) bool {
	token := s.Lexicon.Tokens[k]
	for e := range part.OutsidePatterns() {
		if e.Equal(token.Expr) || token.Rule != nil && e.Kind == grammar.Ref && e.Text == token.Rule.Name {
			return true
		}
	}
	return false
}

func (s *search) phraseRules(chosen func(*grammar.Rule) bool) []*grammar.Rule {
	return slices.DeleteFunc(slices.Clone(s.Grammar.Rules), func(r *grammar.Rule) bool { return r.Role != grammar.Phrase || !chosen(r) })
}

// users returns the phrase rules that mention a token.
func (s *search) users(k kind) []*grammar.Rule {
	return s.phraseRules(func(r *grammar.Rule) bool { return s.mentions(r.Body, k) })
}

// usersOfRules returns the phrase rules that use any of the given ones.
func (s *search) usersOfRules(used []*grammar.Rule) []*grammar.Rule {
	return s.phraseRules(func(r *grammar.Rule) bool {
		return slices.ContainsFunc(used, func(u *grammar.Rule) bool { return r.Body.Uses(u.Name) > 0 })
	})
}

// phrasesWrittenOut returns a rule's body with the phrase rules put in place that stand for the items between a pair.
func (s *search) phrasesWrittenOut(rule *grammar.Rule) *grammar.Expr {
	var expand func(e *grammar.Expr, pairs, levels int) *grammar.Expr
	expand = func(e *grammar.Expr, pairs, levels int) *grammar.Expr {
		if s.pair(e) != "" {
			pairs++
		}
		if e.Kind == grammar.Ref && pairs == 1 && levels > 0 && s.Grammar.Rule(e.Text).Role == grammar.Phrase {
			return expand(s.Grammar.Rule(e.Text).Body, pairs, levels-1)
		}
		return e.MapItems(func(item *grammar.Expr) *grammar.Expr { return expand(item, pairs, levels) })
	}
	const levels = 2
	return expand(rule.Body, 0, levels)
}
