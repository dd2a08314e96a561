package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// EmptyToken is the code of a declared token that can match the empty string.
const EmptyToken diag.Code = "empty-token"

// makeTokensNonEmpty makes each token that can match the empty string match at
// least one character, and makes it optional where it is used.
func (in *inferrer) makeTokensNonEmpty(phrases []*grammar.Rule) {
	optional := map[string]bool{}
	for _, phrase := range phrases {
		for e := range phrase.Body.OutsidePatterns() {
			if r := in.rules[e.Text]; e.Kind == grammar.Ref && r != nil && r.Role == grammar.Token && !optional[r.Name] && in.ruleTraits[r.Name].nullable {
				optional[r.Name] = true
				in.makeRuleNonEmpty(r)
			}
		}
	}
	for _, r := range in.g.Rules {
		r.Body = in.withOptions(r.Body, optional)
	}
	for i, skip := range in.g.Skip {
		in.g.Skip[i] = in.withOptions(in.nonEmpty(skip), optional)
	}
}

func (in *inferrer) makeRuleNonEmpty(r *grammar.Rule) {
	body := in.nonEmpty(r.Body)
	if in.traitsOf(r.Body).chars == 0 {
		in.refuseTextless(r.Body)
	} else if in.declared[r.Name] == grammar.Token {
		d := in.diags.Errorf(EmptyToken, r.Span, "token `%s` can match the empty string; make it match a character at least, and make its uses optional", r.Name)
		d.Fix = "%replace %token " + grammar.SpellName(r.Name) + " ::= " + body.String()
		if r.Body.Find(grammar.Pattern) == nil && in.lexingDeclared && !in.g.SkipDeclared {
			// Published grammars mark off whitespace rules such as ws ::= " "* among their tokens.
			d.Severity, d.Message = diag.Warning, "token `"+r.Name+"` can match the empty string, so it is taken as optional wherever it is used"
		}
	}
	in.g.Guesses.Add(optionalToken, r.Span, "`%s` matches a character at least, and is optional wherever it is used: a token cannot be empty", r.Name)
	r.Body = body
}

// withOptions returns e with an option around each token that no longer matches the empty string.
func (in *inferrer) withOptions(e *grammar.Expr, optional map[string]bool) *grammar.Expr {
	inner := func(item *grammar.Expr) *grammar.Expr { return in.withOptions(item, optional) }
	var nonEmpty *grammar.Expr
	switch {
	case e.Kind == grammar.Ref && optional[e.Text]:
		nonEmpty = e.Unannotated()
	case e.Kind == grammar.Pattern && in.traitsOf(e).nullable:
		nonEmpty = e.Unannotated().WithItems([]*grammar.Expr{inner(in.nonEmpty(e.Items[0]))})
	default:
		mapped := e.MapItems(inner)
		if e.Kind == grammar.Repeat && e.Items[0].Kind != grammar.Repeat && mapped.Items[0].Kind == grammar.Repeat {
			// x+ is now (x?)+, which has many readings where x* has one.
			mapped.Items[0], mapped.Min = mapped.Items[0].Items[0].InPlaceOf(mapped.Items[0]), 0
		}
		return mapped
	}
	return grammar.NewRepeat(e.Span, nonEmpty, 0, 1).InPlaceOf(e)
}

// nonEmpty returns what e matches, less the empty string.
func (in *inferrer) nonEmpty(e *grammar.Expr) *grammar.Expr {
	nullable := func(e *grammar.Expr) bool { return in.traitsOf(e).nullable }
	switch {
	case !nullable(e):
		return e
	case e.Kind == grammar.Pattern:
		return in.nonEmpty(e.Items[0])
	case e.Kind == grammar.Repeat && e.Max == 1:
		return in.nonEmpty(e.Items[0])
	case e.Kind == grammar.Repeat && e.Max != 0 && !nullable(e.Items[0]):
		nonEmpty := e.WithItems(e.Items)
		nonEmpty.Min = 1
		return nonEmpty
	case e.Kind == grammar.Choice && len(e.Items) > 1:
		items := slices.DeleteFunc(slices.Clone(e.Items), func(item *grammar.Expr) bool {
			return item.IsEmpty()
		})
		return e.WithItems(items).MapItems(in.nonEmpty)
	}
	return grammar.NewExcept(e.Span, e, grammar.NewSeq(e.Span))
}

// refuseEmptyPatterns reports the tokens in a phrase rule that can match the
// empty string, if the user wrote them as tokens or they can match nothing else.
func (in *inferrer) refuseEmptyPatterns(r *grammar.Rule) {
	declared := map[*grammar.Expr]bool{}
	for e := range in.written[r].OutsidePatterns() {
		declared[e] = e != in.written[r] || in.declared[r.Name] == grammar.Phrase
	}
	for e := range r.Body.OutsidePatterns() {
		switch t := in.traitsOf(e); {
		case e.Kind != grammar.Pattern || !t.nullable:
		case t.chars == 0:
			in.refuseTextless(e)
		case declared[e]:
			in.diags.Errorf(EmptyToken, e.Span, "this token can match the empty string; make it match a character at least, and make it optional")
		}
	}
}

func (in *inferrer) refuseTextless(e *grammar.Expr) {
	in.diags.Errorf(EmptyToken, e.Span, "this matches no character, so it cannot be a token by itself")
}
