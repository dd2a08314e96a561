package infer

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// inferRoles measures each rule after those that it uses, and gives it the
// role that its own body suggests.
func (s *splitter) inferRoles() {
	required := s.requiredTokens()
	for _, group := range s.graph.Groups() {
		cyclic := s.graph.Cyclic(group)
		if r := s.g.Rules[group[0]]; cyclic && len(group) == 1 {
			if body := unroll(r); body != nil {
				s.unrolled[r], cyclic = body, false
			}
		}
		for _, i := range group {
			if r := s.g.Rules[i]; cyclic {
				s.ruleTraits[r.Name] = traits{recursive: true, unbounded: true, tokens: true, phrasal: true, all: anyKind}
				s.suggest(r, grammar.Phrase)
			} else {
				s.inferRole(r, required[r.Name])
			}
		}
	}
	s.heedCapitals()
}

// ReleaseOperators takes the role of token from the rules that a notation's
// naming convention gave it, but that are only lists of fixed text, such as
// unary_op = "*" | "-". As a token it would lose to a literal "*" of another
// rule, and have no precedence. A grammar that declares its lexing is left alone.
func ReleaseOperators(g *grammar.Grammar) {
	if g.Lexing != grammar.InferLexing || !slices.ContainsFunc(g.Rules, func(r *grammar.Rule) bool { return r.Role == grammar.Token }) {
		return
	}
	s := newSplitter(g)
	s.inferRoles()
	for _, r := range g.Rules {
		if t := s.ruleTraits[r.Name]; r.Role == grammar.Token && !t.tokens && !t.piece && (t.phrasal || !t.all.has(alphanumeric)) {
			r.Role = grammar.InferRole
		}
	}
}

// requiredTokens returns the names that a directive treats as tokens.
func (s *splitter) requiredTokens() map[string]bool {
	required := map[string]bool{}
	for _, r := range s.g.Rules {
		required[r.Name] = r.Priority != 0
	}
	for _, soft := range s.g.Soft {
		required[soft.Token.Text] = true
	}
	for _, level := range s.g.Precedence {
		for _, operator := range level.Operators {
			if r := s.rules[operator.Text]; operator.Kind == grammar.Ref && r != nil && r.Body.Kind == grammar.Literal {
				required[r.Name] = true
			}
		}
	}
	return required
}

func (s *splitter) inferRole(r *grammar.Rule, required bool) {
	body := s.lexicalBody(r)
	if body.Kind == grammar.Prose {
		s.ruleTraits[r.Name] = unknownTraits(r.Name)
		s.suggest(r, grammar.Token)
		return
	}
	s.nullable.Define(r.Name, body)
	t := s.traitsOf(body)
	s.contents[r.Name] = s.contentOf(body)
	if !t.recursive && (required || !shapesTree(r) && s.isToken(body)) {
		s.suggest(r, grammar.Token)
	}
	s.suggest(r, grammar.Phrase)
	if r.Role == grammar.Token && t.unbounded {
		t.worded, t.phrasal = false, t.all.only(blank)
	}
	if s.declared[r.Name] == grammar.Phrase {
		t.piece, t.single, t.alphabet, t.alphanumerics, t.tokens = false, false, false, 0, true
	}
	s.ruleTraits[r.Name] = whole(t, s.declared[r.Name] == grammar.Token)
}

// suggest gives r the role unless it has one.
func (s *splitter) suggest(r *grammar.Rule, role grammar.Role) {
	if r.Role == grammar.InferRole {
		r.Role = role
	}
}

// lexicalBody returns r's body as a lexer would take it.
func (s *splitter) lexicalBody(r *grammar.Rule) *grammar.Expr {
	if body := s.unrolled[r]; body != nil {
		return body
	}
	return s.written[r]
}

// shapesTree reports whether the user has said anything that only a phrase rule can mean.
func shapesTree(r *grammar.Rule) bool { return r.Collapse || r.Inline || hasAnnotations(r.Body) }

func hasAnnotations(e *grammar.Expr) bool {
	return e.Annotated() || slices.ContainsFunc(e.Items, hasAnnotations)
}

// isToken reports whether e reads as the definition of one token.
func (s *splitter) isToken(e *grammar.Expr) bool {
	t := s.traitsOf(e)
	switch {
	case t.recursive:
		return false
	case e.Kind == grammar.Pattern, e.Kind == grammar.Except, e.Kind == grammar.Class:
		return true
	case e.Kind == grammar.Repeat && e.Items[0].Kind == grammar.Class:
		return true
	case e.Kind == grammar.Ref, t.phrasal:
		return false
	case t.single:
		return t.alphabet && !allNames(e.Items)
	case s.isNumber(e):
		return true
	case e.Kind == grammar.Choice && slices.ContainsFunc(e.Items, s.isNamedToken):
		return false
	}
	return t.spelt && !s.isList(e) && (!t.tokens || !slices.ContainsFunc(e.Elements(), isInfix))
}

func allNames(items []*grammar.Expr) bool {
	return !slices.ContainsFunc(items, func(e *grammar.Expr) bool { return e.Kind != grammar.Ref })
}

// isInfix reports whether e is a mark that is an operator when it stands beside a whole token.
func isInfix(e *grammar.Expr) bool {
	return e.Kind == grammar.Literal && strings.Trim(e.Text, "-:/?") == ""
}

func (s *splitter) isNamedToken(e *grammar.Expr) bool {
	return e.Kind == grammar.Ref && s.traitsOf(e).tokens
}

// isList reports whether e repeats whole tokens.
func (s *splitter) isList(e *grammar.Expr) bool {
	if !s.traitsOf(e).tokens {
		return false
	}
	return e.Kind == grammar.Repeat && e.Max != 1 || slices.ContainsFunc(e.Items, s.isList)
}

// isNumber reports whether e builds a number of smaller ones: it names only
// numbers, fractions and exponents, and joins digits to a point or a letter.
func (s *splitter) isNumber(e *grammar.Expr) bool {
	joined := false
	for part := range e.All() {
		switch t := s.traitsOf(part); {
		case part.Kind == grammar.Pattern, part.Kind == grammar.Repeat && part.Max != 1 && t.tokens:
			return false
		case part.Kind == grammar.Ref && t.tokens:
			if s.declared[part.Text] != grammar.InferRole || !isNumeral(t) && !t.first.only(dot|exponent) {
				return false
			}
		case part.Kind == grammar.Seq:
			joined = joined || s.joinsDigits(part.Items)
		}
	}
	return joined
}

func isNumeral(t traits) bool { return t.first.has(digit) && t.first.only(digit|dot|plus|joiner) }

func (s *splitter) joinsDigits(items []*grammar.Expr) bool {
	for i := 1; i < len(items); i++ {
		left, right := s.traitsOf(items[i-1]), s.traitsOf(items[i])
		suffix := right.first.only(letters) && i == len(items)-1
		if isNumeral(left) && (right.first.only(dot|exponent) || suffix) || left.all == dot && isNumeral(right) {
			return true
		}
	}
	return false
}

// heedCapitals follows the convention that tokens are named in capitals, in a
// grammar that keeps to it: other rules are not, and none in capitals is plainly a phrase.
func (s *splitter) heedCapitals() {
	var capitals []*grammar.Rule
	tokens := 0
	for _, r := range s.g.Rules {
		if !words.IsCapitals(r.Name) || s.declared[r.Name] != grammar.InferRole {
			continue
		}
		t := s.ruleTraits[r.Name]
		if t.recursive || t.worded && t.tokens {
			return
		}
		if capitals = append(capitals, r); r.Role == grammar.Token {
			tokens++
		}
	}
	if len(capitals) == len(s.g.Rules) || 2*tokens < len(capitals) {
		return
	}
	for _, r := range capitals {
		if !shapesTree(r) && !slices.ContainsFunc(r.Body.Alternatives(), s.standsAlone) {
			r.Role = grammar.Token
		}
	}
}

// standsAlone reports whether an alternative is a keyword, an operator or a
// token in capitals, which the parser must be able to meet elsewhere too.
func (s *splitter) standsAlone(e *grammar.Expr) bool {
	t := s.traitsOf(e)
	return e.Kind == grammar.Ref && words.IsCapitals(e.Text) || !t.spelt && !t.tokens && !t.unbounded
}
