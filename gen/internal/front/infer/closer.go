package infer

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// EarlyEnd is the code of the notice that a token ends at its first closing mark.
const EarlyEnd diag.Code = "early-end"

// stringMarks are the characters that a string treats specially.
const stringMarks = "\"'`\\"

// marks is a set of stringMarks.
type marks uint8

// markOf returns the set of text alone, which is empty if that is no mark.
func markOf(text string) marks {
	if i := strings.Index(stringMarks, text); len(text) == 1 && i >= 0 {
		return 1 << i
	}
	return 0
}

// A content says how an expression bears on the end of a string that holds it.
type content struct {
	alone   marks // those that it can match as its whole text
	escapes bool  // it can match a backslash and more
}

// contentOf needs the content of every rule that e names.
func (in *inferrer) contentOf(e *grammar.Expr) (c content) {
	switch e.Kind {
	case grammar.Literal:
		return content{markOf(e.Text), len(e.Text) > 1 && e.Text[0] == '\\'}
	case grammar.Class:
		for _, r := range stringMarks {
			if e.Set.Contains(r) {
				c.alone |= markOf(string(r))
			}
		}
	case grammar.Ref:
		return in.contents[e.Text]
	case grammar.Seq:
		c.escapes = in.traitsOf(e).first == backslash
	case grammar.Except:
		c = in.contentOf(e.Items[0])
		c.alone &^= in.contentOf(e.Items[1]).alone
	case grammar.Choice, grammar.Pattern:
		for _, item := range e.Items {
			part := in.contentOf(item)
			c = content{c.alone | part.alone, c.escapes || part.escapes}
		}
	}
	return c
}

// maxRuleDepth bounds how many rules deep a search follows references.
const maxRuleDepth = 4

// endAtFirstCloser makes the strings and comments in a token end at their first
// closer. Pages often fill them with a rule for any character, and longest match
// would then take "a", "b" for one string. The token is named so in messages.
func (in *inferrer) endAtFirstCloser(name string, at source.Span, body *grammar.Expr) *grammar.Expr {
	ended := body.Map(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Seq || len(e.Items) < 3 || in.literalOf(e.Items[0]) == nil {
			return e
		}
		closer := in.literalOf(e.Items[len(e.Items)-1])
		if closer == nil {
			return e
		}
		return e.MapItems(func(item *grammar.Expr) *grammar.Expr { return in.stopBefore(closer, item, 0) })
	})
	if ended != body {
		in.g.Guesses.Add(firstCloser, at, "`%s` ends at its first unescaped closer: its content could match the closer too", name)
		in.diags.Add(diag.Info, EarlyEnd, at, "`%s` is taken to end at its first unescaped closing mark, though its content could match one", name)
	}
	return ended
}

// stopBefore returns e, or if it holds a repetition that could run past closer,
// one that cannot. It is depth rules below the token.
func (in *inferrer) stopBefore(closer, e *grammar.Expr, depth int) *grammar.Expr {
	switch r := in.rules[e.Text]; {
	case e.Kind == grammar.Ref && r != nil && depth < maxRuleDepth && !in.traitsOf(e).recursive && in.traitsOf(e).unbounded:
		// The rule is written out in place, as it may have other uses. One with
		// a closer of its own, such as a string inside a tag, ends there.
		body := in.lexicalBody(r)
		if parts := body.Elements(); len(parts) > 1 && in.literalOf(parts[0]) != nil {
			return e
		}
		if stopped := in.stopBefore(closer, body, depth+1); stopped != body {
			return stopped
		}
	case e.IsOption(), e.Kind == grammar.Seq && depth > 0:
		return e.MapItems(func(item *grammar.Expr) *grammar.Expr { return in.stopBefore(closer, item, depth) })
	case e.Kind != grammar.Repeat || e.Max != grammar.Unbounded || e.Lazy:
	case depth == 0 && e.Find(grammar.Ref) == nil && !mentions(e, closer):
		// A class that is written in place says exactly what it takes.
	case isQuoteMark(closer):
		return in.stopBeforeQuote(closer, e)
	default:
		return in.stopBeforeText(closer, e)
	}
	return e
}

// literalOf returns the literal that e is or names, or nil.
func (in *inferrer) literalOf(e *grammar.Expr) *grammar.Expr {
	if r := in.rules[e.Text]; e.Kind == grammar.Ref && r != nil {
		e = r.Body
	}
	if e.Kind != grammar.Literal {
		return nil
	}
	return e
}

// mentions reports whether a literal in e holds the closer, as an escape of it or a subtraction does.
func mentions(e, closer *grammar.Expr) bool {
	return e.Contains(func(part *grammar.Expr) bool {
		return part.Kind == grammar.Literal && len(part.Text) > 1 && strings.Contains(part.Text, closer.Text)
	})
}

func isQuoteMark(e *grammar.Expr) bool { return len(e.Text) == 1 && kindsOfText(e.Text) == quote }

// stopBeforeQuote keeps the repetition e from taking a quote that is not escaped.
func (in *inferrer) stopBeforeQuote(closer, e *grammar.Expr) *grammar.Expr {
	item, at := e.Items[0], e.Span
	minus := func(excluded ...*grammar.Expr) *grammar.Expr {
		return grammar.NewExcept(at, item, grammar.NewChoice(at, excluded...))
	}
	switch c, escape := in.contentOf(item), grammar.NewLiteral(at, `\`); {
	case c.escapes && c.alone&markOf(escape.Text) != 0:
		// A backslash that starts no escape still takes the next character with it.
		anEscape := grammar.NewSeq(at, escape, grammar.NewRepeat(at, grammar.NewClass(at, runes.All()), 1, grammar.Unbounded))
		return e.WithItems([]*grammar.Expr{grammar.NewChoice(at, minus(closer, escape), grammar.NewSeq(at, escape, minus(anEscape)))})
	case c.alone&markOf(closer.Text) != 0:
		return e.WithItems([]*grammar.Expr{minus(closer)})
	}
	return e
}

// stopBeforeText keeps the repetition e from spelling any other closer out of
// single characters, if it is free text.
func (in *inferrer) stopBeforeText(closer, e *grammar.Expr) *grammar.Expr {
	item, at := e.Items[0], e.Span
	if t := in.traitsOf(item); len(closer.Text) > 1 && t.oneChar && t.chars == anyKind {
		lazy := e.WithItems(e.Items)
		lazy.Lazy = true
		return lazy
	}
	var units contentUnits
	in.addUnits(&units, item, maxRuleDepth)
	takesCloser := len(runes.Of(closer.Text).Minus(units.characters)) == 0
	if !takesCloser || !units.characters.Contains(' ') || !in.traitsOf(item).chars.has(letters) {
		return e
	}
	// An escape is read whole wherever it begins, so its end is no closer.
	stops := []*grammar.Expr{closer.Unannotated()}
	for _, longer := range units.longer {
		if t := in.traitsOf(longer); !t.nullable && !t.unbounded && !t.first.has(alphanumeric) {
			stops = append(stops, longer)
		}
	}
	noStop := &grammar.Expr{Kind: grammar.Ahead, Span: at, Negated: true, Items: []*grammar.Expr{grammar.NewChoice(at, stops...)}}
	character := grammar.NewSeq(at, noStop, grammar.NewClass(at, units.characters))
	return e.WithItems([]*grammar.Expr{grammar.NewChoice(at, append(units.longer, character)...)})
}

// contentUnits is the alternatives of a string's content.
type contentUnits struct {
	characters runes.Set
	longer     []*grammar.Expr // mostly escapes
}

func (in *inferrer) addUnits(units *contentUnits, e *grammar.Expr, depth int) {
	set, isOne := e.OneCharacter()
	switch r := in.rules[e.Text]; {
	case isOne:
		units.characters = units.characters.Union(set)
	case e.Kind == grammar.Ref && r != nil && depth > 0:
		in.addUnits(units, in.lexicalBody(r), depth-1)
	case e.Kind == grammar.Choice, e.Kind == grammar.Pattern, e.Kind == grammar.Repeat && e.Min <= 1 && e.Max != 0 && !e.Lazy:
		for _, item := range e.Items {
			in.addUnits(units, item, depth)
		}
	case e.Kind == grammar.Except:
		// From single characters a longer text subtracts nothing, though a page
		// means by `char - ">>>"` that the content stops there.
		var kept, dropped contentUnits
		in.addUnits(&kept, e.Items[0], depth)
		in.addUnits(&dropped, e.Items[1], depth)
		mayDropOne := func(e *grammar.Expr) bool { return e.Kind != grammar.Literal && e.Kind != grammar.Seq }
		if !in.traitsOf(e).oneChar || len(kept.longer) > 0 || slices.ContainsFunc(dropped.longer, mayDropOne) {
			units.longer = append(units.longer, e)
		} else {
			units.characters = units.characters.Union(kept.characters.Minus(dropped.characters))
		}
	default:
		units.longer = append(units.longer, e)
	}
}

// endUnnamedTokens does for the runs of characters in a phrase rule what endAtFirstCloser does for a token rule.
func (in *inferrer) endUnnamedTokens(r *grammar.Rule) {
	unnamed := in.unnamedTokens(r)
	r.Body = r.Body.Map(func(e *grammar.Expr) *grammar.Expr {
		if !slices.Contains(unnamed, e) {
			return e
		}
		return e.MapItems(func(inner *grammar.Expr) *grammar.Expr { return in.endAtFirstCloser(e.Text, e.Span, inner) })
	})
}
