package edition

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/naming"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A lexeme is a rule of a character grammar that a token grammar would leave to
// its lexer: a number, a name, a string or a comment. The tree keeps only its text.

var (
	lexemeWords = words.ListOf(`number num numeral numeric integer int float real decimal double hex hexadecimal octal digits
		identifier ident id name word symbol keyword string str char character comment`)
	// After one of those, these words leave it a lexeme, as in "string-literal".
	lexemeSuffixes = words.ListOf("literal lit constant value token")

	digits      = runes.Of("0123456789")
	numeralRest = runes.Of("abcdefABCDEFxXoOpP+-._").Union(digits)
	quotes      = runes.Of("\"'`")
	spaces      = runes.Of(" \t\r\n")
)

// An outline says which characters a regular expression's matches have.
type outline struct {
	inside runes.Set
	spaced bool // it has a place for whitespace, besides any between quotes
}

type lexemes struct {
	*pass
	outlines map[*grammar.Rule]outline
	known    map[*grammar.Rule]bool
}

// makeLeaves gives each lexeme one node, or none where it had none.
func (p *pass) makeLeaves() {
	if p.grammar.Lexing != grammar.Characters {
		for _, rule := range filter.Only(p.grammar.Rules, p.isChoiceOfTokens) {
			p.makeLeaf(rule)
		}
		return
	}
	l := &lexemes{pass: p, outlines: map[*grammar.Rule]outline{}, known: map[*grammar.Rule]bool{}}
	for _, rule := range filter.Only(p.grammar.Rules, l.isLexeme) {
		if p.ownType(rule) != nil {
			p.makeLeaf(rule)
		}
	}
	// A lexeme that is a list has no node to be the leaf, so the fields that hold it become text.
	fills := map[*shape.Field][]*shape.Form{}
	for f := range p.InUse() {
		if form.IsFill(f) && f.Field.Many {
			fills[f.Field] = append(fills[f.Field], f)
		}
	}
	for field, fills := range fills {
		if filter.All(fills, l.holdsOneLexeme) {
			field.Kind, field.Many = shape.Text, false
			for _, fill := range fills {
				fill.Items[0] = shape.Bare(fill.Items[0])
			}
		}
	}
}

func (p *pass) makeLeaf(rule *grammar.Rule) {
	text := &shape.Field{Name: "Text", Kind: shape.Text, Optional: p.Nullable(rule.Body)}
	leaf := &shape.Type{Kind: shape.Struct, Rule: rule, Rank: shape.ByRule, Syntax: []*grammar.Expr{rule.Body}, Fields: []*shape.Field{text}}
	p.Forms[rule] = buildLike(p.Forms[rule], leaf, fillOf(text, shape.Bare(p.Forms[rule])))
}

// isChoiceOfTokens reports whether each alternative of a rule is one token, and one is a pattern that has no name to give a type.
func (p *pass) isChoiceOfTokens(rule *grammar.Rule) bool {
	alternatives := rule.Body.Alternatives()
	return form.IsInterface(p.Forms[rule]) && slices.ContainsFunc(alternatives, func(e *grammar.Expr) bool { return e.Kind == grammar.Pattern }) &&
		filter.All(alternatives, func(e *grammar.Expr) bool {
			return !e.Annotated() && (e.Kind == grammar.Pattern || e.Kind == grammar.Literal || e.Kind == grammar.Ref && p.Rule(e).Role == grammar.Token)
		})
}

// ownType returns the struct or interface of which each match of the rule is one, if that type is the rule's own.
func (p *pass) ownType(rule *grammar.Rule) *shape.Type {
	body := p.Forms[rule]
	builds := []*shape.Form{body}
	if body.Kind == shape.Choice && body.Type == nil {
		builds = body.Items
	}
	if filter.All(builds, func(f *shape.Form) bool { return (f.Kind == shape.Build || form.IsInterface(f)) && f.Type.Rule == rule }) {
		return builds[0].Type
	}
	return nil
}

func (l *lexemes) holdsOneLexeme(fill *shape.Form) bool {
	content := fill.Items[0]
	if form.IsOption(content) {
		content = content.Items[0]
	}
	return content.Kind == shape.Atom && content.Keep && l.isLexeme(l.Rule(content.Expr))
}

func (l *lexemes) isLexeme(rule *grammar.Rule) bool {
	if _, asked := l.known[rule]; !asked {
		l.known[rule] = l.Forms[rule] != nil && l.Regular(grammar.NewRef(rule.Span, rule.Name)) && l.readsAsLexeme(rule)
	}
	return l.known[rule]
}

func (l *lexemes) readsAsLexeme(rule *grammar.Rule) bool {
	body := l.Forms[rule]
	if form.IsInterface(body) && filter.All(body.Items, func(f *shape.Form) bool { return l.Reference(f) != nil && !l.CharLike(f.Expr) }) {
		return false // its alternatives have names, and each may be a leaf
	}
	name, o := words.Lower(rule.Name), l.outlineOfRule(rule)
	for len(name) > 1 && lexemeSuffixes.Has(name[len(name)-1]) {
		name = name[:len(name)-1]
	}
	switch {
	case len(name) > 0 && name[len(name)-1] == "comment":
		return true
	case o.spaced:
		return false
	case l.isQuoted(body), l.countsParts(body):
		return true
	case len(name) > 0 && lexemeWords.Has(name[len(name)-1]):
		return !l.hasFields(body) || within(o.inside, numeralRest)
	case within(o.inside, numeralRest) && !within(digits, digits.Minus(o.inside)):
		return !l.hasFields(body)
	}
	return false
}

// countsParts reports whether f is a long choice that only arranges the same few parts in many ways, as that of an IPv6 address does.
func (l *lexemes) countsParts(f *shape.Form) bool {
	if !form.IsInterface(f) || !filter.All(f.Items, l.isFree) {
		return false
	}
	parts := map[string]bool{}
	for e := range f.Expr.All() {
		if e.Kind == grammar.Ref {
			parts[e.Text] = true
		}
	}
	const fewest = 5
	return len(f.Items) >= fewest && 2*len(parts) < len(f.Items) && l.outline(f.Expr).inside.Contains('0')
}

// hasFields reports whether a mark stands between two named parts of f, as in a date or a dotted name.
// The parts of such a text are worth their nodes.
func (l *lexemes) hasFields(f *shape.Form) bool {
	var named []*grammar.Rule
	marked := false
	var visit func(f *shape.Form) bool
	visit = func(f *shape.Form) bool {
		switch rule := l.Rule(f.Expr); {
		case f.Kind == shape.Atom && f.Keep && !l.CharLike(f.Expr):
			named = append(named, rule)
			return marked && !isFraction(named) || l.ownType(rule) != nil && !l.isLexeme(rule) && l.hasFields(l.Forms[rule])
		case l.IsPlain(f):
			marked = marked || len(named) > 0 && l.Literal(f) != "" && !naming.IsWord(l.Literal(f))
			return false
		case f.Kind == shape.Choice:
			before, wasMarked := named, marked
			return slices.ContainsFunc(f.Items, func(item *shape.Form) bool {
				named, marked = slices.Clip(before), wasMarked
				return visit(item)
			})
		}
		return slices.ContainsFunc(f.Items, visit)
	}
	return visit(f)
}

var numeralParts = words.ListOf("digits digitseq int integer whole intpart frac fraction fractional decimals exp exponent mantissa sign")

// isFraction reports whether the names are those of a number's parts.
func isFraction(parts []*grammar.Rule) bool {
	return filter.All(parts, func(rule *grammar.Rule) bool { return slices.ContainsFunc(words.Lower(rule.Name), numeralParts.Has) })
}

// isQuoted reports whether each alternative of f opens a quotation, after a prefix of letters at most, and ends by closing it.
func (l *lexemes) isQuoted(f *shape.Form) bool {
	if f.Kind == shape.Choice {
		return filter.All(f.Items, l.isQuoted)
	}
	items := f.Expr.ItemsOf(grammar.Seq)
	isQuote := func(e *grammar.Expr) bool {
		o := l.outline(e)
		return len(o.inside) > 0 && within(o.inside, quotes)
	}
	opening := slices.IndexFunc(items, isQuote)
	return opening >= 0 && opening < len(items)-1 && opening <= 1 && isQuote(items[len(items)-1]) &&
		filter.All(items[:opening], func(e *grammar.Expr) bool { return within(l.outline(e).inside, runes.Of("bBrRuUfFL8@#$")) })
}

func within(set, other runes.Set) bool { return len(set.Minus(other)) == 0 }

func (l *lexemes) outlineOfRule(rule *grammar.Rule) outline {
	if _, known := l.outlines[rule]; !known {
		l.outlines[rule] = outline{} // for a list that is written by recursion
		o := l.outline(rule.Body)
		o.spaced = o.spaced && !l.isQuoted(l.Forms[rule])
		l.outlines[rule] = o
	}
	return l.outlines[rule]
}

func (l *lexemes) outline(e *grammar.Expr) (o outline) {
	switch e.Kind {
	case grammar.Ref:
		return l.outlineOfRule(l.Rule(e))
	case grammar.Literal:
		o.inside = runes.Of(e.Text)
	case grammar.Class:
		o.inside = e.Set
	case grammar.Except:
		return l.outline(e.Items[0])
	case grammar.Seq, grammar.Choice, grammar.Repeat:
		for _, item := range e.Items {
			inner := l.outline(item)
			o.inside = o.inside.Union(inner.inside)
			o.spaced = o.spaced || inner.spaced || e.Kind == grammar.Seq && len(inner.inside) > 0 && within(inner.inside, spaces)
		}
	}
	return o
}
