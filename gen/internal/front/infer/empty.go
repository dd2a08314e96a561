package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// EmptyToken is the code of a declared token that can match the empty string.
const EmptyToken diag.Code = "empty-token"

// fillEmptyTokens makes each token that can match the empty string match at
// least one character, and makes it optional where it is used.
func (s *splitter) fillEmptyTokens(phrases []*grammar.Rule) {
	emptied := map[string]bool{}
	for _, phrase := range phrases {
		for e := range phrase.Body.OutsidePatterns() {
			if r := s.rules[e.Text]; e.Kind == grammar.Ref && r != nil && r.Role == grammar.Token && !emptied[r.Name] && s.ruleTraits[r.Name].nullable {
				emptied[r.Name] = true
				s.fillRule(r)
			}
		}
	}
	for _, r := range s.g.Rules {
		r.Body = s.optional(r.Body, emptied)
	}
	for i, skip := range s.g.Skip {
		s.g.Skip[i] = s.optional(s.nonEmpty(skip), emptied)
	}
}

func (s *splitter) fillRule(r *grammar.Rule) {
	body := s.nonEmpty(r.Body)
	if s.traitsOf(r.Body).all == 0 {
		s.refuseTextless(r.Body)
	} else if s.declared[r.Name] == grammar.Token {
		d := s.diags.Errorf(EmptyToken, r.Span, "token `%s` can match the empty string; make it match a character at least, and make its uses optional", r.Name)
		d.Fix = "%replace %token " + grammar.SpellName(r.Name) + " ::= " + body.String()
		if r.Body.Find(grammar.Pattern) == nil && s.lexingDeclared && !s.g.SkipDeclared {
			// Published grammars mark off whitespace rules such as ws ::= " "* among their tokens.
			d.Severity, d.Message = diag.Warning, "token `"+r.Name+"` can match the empty string, so it is taken as optional wherever it is used"
		}
	}
	r.Body = body
}

// optional returns e with an option around each token that no longer matches the empty string.
func (s *splitter) optional(e *grammar.Expr, emptied map[string]bool) *grammar.Expr {
	inner := func(item *grammar.Expr) *grammar.Expr { return s.optional(item, emptied) }
	var filled *grammar.Expr
	switch {
	case e.Kind == grammar.Ref && emptied[e.Text]:
		filled = e.Unannotated()
	case e.Kind == grammar.Pattern && s.traitsOf(e).nullable:
		filled = e.Unannotated().WithItems([]*grammar.Expr{inner(s.nonEmpty(e.Items[0]))})
	default:
		mapped := e.MapItems(inner)
		if e.Kind == grammar.Repeat && e.Items[0].Kind != grammar.Repeat && mapped.Items[0].Kind == grammar.Repeat {
			// x+ is now (x?)+, which has many readings where x* has one.
			mapped.Items[0], mapped.Min = mapped.Items[0].Items[0].InPlaceOf(mapped.Items[0]), 0
		}
		return mapped
	}
	return grammar.NewRepeat(e.Span, filled, 0, 1).InPlaceOf(e)
}

// nonEmpty returns what e matches, less the empty string.
func (s *splitter) nonEmpty(e *grammar.Expr) *grammar.Expr {
	nullable := func(e *grammar.Expr) bool { return s.traitsOf(e).nullable }
	switch {
	case !nullable(e):
		return e
	case e.Kind == grammar.Pattern:
		return s.nonEmpty(e.Items[0])
	case e.Kind == grammar.Repeat && e.Max == 1:
		return s.nonEmpty(e.Items[0])
	case e.Kind == grammar.Repeat && e.Max != 0 && !nullable(e.Items[0]):
		filled := e.WithItems(e.Items)
		filled.Min = 1
		return filled
	case e.Kind == grammar.Choice && len(e.Items) > 1:
		items := slices.DeleteFunc(slices.Clone(e.Items), func(item *grammar.Expr) bool {
			return item.Kind == grammar.Seq && len(item.Items) == 0
		})
		return e.WithItems(items).MapItems(s.nonEmpty)
	}
	return grammar.NewExcept(e.Span, e, grammar.NewSeq(e.Span))
}

// refuseEmptyPatterns reports the tokens in a phrase rule that can match the
// empty string, if the user wrote them as tokens or they can match nothing else.
func (s *splitter) refuseEmptyPatterns(r *grammar.Rule) {
	declared := map[*grammar.Expr]bool{}
	for e := range s.written[r].OutsidePatterns() {
		declared[e] = e != s.written[r] || s.declared[r.Name] == grammar.Phrase
	}
	for e := range r.Body.OutsidePatterns() {
		switch t := s.traitsOf(e); {
		case e.Kind != grammar.Pattern || !t.nullable:
		case t.all == 0:
			s.refuseTextless(e)
		case declared[e]:
			s.diags.Errorf(EmptyToken, e.Span, "this token can match the empty string; make it match a character at least, and make it optional")
		}
	}
}

func (s *splitter) refuseTextless(e *grammar.Expr) {
	s.diags.Errorf(EmptyToken, e.Span, "this matches no character, so it cannot be a token by itself")
}
