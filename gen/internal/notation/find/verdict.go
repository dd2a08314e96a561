package find

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// This file tells a grammar from the best that a page without one has to offer:
// its configuration files, its sample programs and its lists of changes.

// A grammar has at least rulesPerCode rules for each one that looks like code.
const rulesPerCode = 3

// minForeignRules is how many rules must have a grammar's syntax, if their listings are labelled as another language.
const minForeignRules = 2

// formsGrammar reports whether the kept definitions are a grammar.
func (p *pageChooser) formsGrammar(kept []*Definition) bool {
	count := func(is func(*Definition) bool) int { return len(filter(kept, is)) }
	if count(func(def *Definition) bool { return def.Operator == "::=" || def.label() == input.GrammarLabel }) > 0 {
		return true
	}
	rules, linked, structured := len(kept), count(p.isLinked), count(p.isStructured)
	if 2*count(func(def *Definition) bool { return def.Valid() && !def.isEmpty() }) < rules || rulesPerCode*count((*Definition).looksLikeCode) > rules {
		return false
	}
	quoting := count(func(def *Definition) bool {
		body := def.Rule.Body
		moreThanValue := cmp.Or(body.Find(grammar.Ref), body.Find(grammar.Choice), body.Find(grammar.Repeat)) != nil || grammarHeading.MatchString(def.Run.Heading)
		return def.hasLiteral() && def.Operator != ":" && def.label() == input.NoLabel && def.Run.Block.Code && def.isPlain() && moreThanValue
	})
	small := quoting > 0 && (rules == 1 || linked > 0 || structured > 0)
	enoughStructure := structured >= minForeignRules || structured > 0 && p.label == input.NoLabel
	return small || enoughStructure && 2*linked > rules && wordsAreNames(kept)
}

// isComplete reports whether definitions with little of a grammar's syntax still make one: they
// stand in listings with no label, match some text, lack no name, and are one rule or use one another.
func isComplete(kept []*Definition) bool {
	doubtful := func(def *Definition) bool {
		return !def.Valid() || def.selectsOrCalls() || def.Operator == ":" || !def.Run.Block.Code || def.label() != input.NoLabel
	}
	usesRule := func(def *Definition) bool { return def.Rule.Body.Find(grammar.Ref) != nil }
	hasText := func(def *Definition) bool { return def.Rule.Body.Find(grammar.Literal) != nil }
	return (len(kept) == 1 || slices.ContainsFunc(kept, usesRule)) && slices.ContainsFunc(kept, hasText) &&
		!slices.ContainsFunc(kept, doubtful) && len(Undefined(kept)) == 0
}

// isStructured reports whether a definition has a choice or a repetition, of rules or of terminals in quotes.
func (p *pageChooser) isStructured(def *Definition) bool {
	body := def.Rule.Body
	if !def.isPlain() || body.Find(grammar.Choice) == nil && body.Find(grammar.Repeat) == nil {
		return false
	}
	return p.usesRules(def) && (def.Operator != ":" || body.Find(grammar.Choice) != nil || def.hasLiteral()) ||
		body.Kind == grammar.Choice && (def.hasLiteral() || p.used[p.key(def.Name)])
}

// isPlain reports whether a definition is valid, and has no sign of being a sentence or code.
func (def *Definition) isPlain() bool { return def.Valid() && !def.HasSentence && !def.looksLikeCode() }

// otherWordsPerName is how many keywords and undefined names a grammar may have for each use of a rule or a literal.
const otherWordsPerName = 3

// wordsAreNames reports whether enough of the bare words in some definitions are the names of those.
func wordsAreNames(definitions []*Definition) bool {
	defined := Names{}
	for _, def := range definitions {
		defined[def.Name] = !def.isEmpty()
	}
	names, others := 0, 0
	for _, def := range definitions {
		for _, t := range def.Tokens {
			switch {
			case t.IsName() && defined[t.Text]:
				names++
			case t.Kind == scan.Word && !defined.Knows(t.Text):
				others++
			}
		}
	}
	return names > 0 && others <= otherWordsPerName*names
}

// looksLikeCode reports whether a definition has what programs and data have, and
// grammars seldom: a call, a.b, 1.5, a + b, a++, a <type>, or a number for all of its body.
func (def *Definition) looksLikeCode() bool {
	tokens := def.Tokens
	// A grammar with no quotes has such terminals too, but it has alternatives beside them.
	hasAlternatives := def.Operator == "→" || slices.ContainsFunc(tokens, func(t scan.Token) bool { return isBar(&t) }) || len(tokens) > 0 && tokens[0].StartsLine
	for i := 1; i < len(tokens); i++ {
		before, t, after := &tokens[i-1], &tokens[i], &scan.Token{}
		if i+1 < len(tokens) {
			after = &tokens[i+1]
		}
		isOperator := t.Kind == scan.Suffix && (t.Text == "+" || t.Text == "*")
		fraction := t.Is(".") && after.Adjacent && after.Kind == scan.Number
		arithmetic := isOperator && !t.Adjacent && !after.Adjacent && (after.IsName() || after.Kind == scan.Number)
		increment := isOperator && before.Text == t.Text
		typed := t.Kind == scan.Angled && !def.Angled && !def.defined[t.Text] && !strings.Contains(t.Text, " ")
		if !hasAlternatives && (fraction || arithmetic || increment || typed) {
			return true
		}
	}
	return len(tokens) == 1 && tokens[0].Kind == scan.Number || def.selectsOrCalls()
}
