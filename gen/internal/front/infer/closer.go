package infer

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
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

// endAtFirstCloser makes the strings and comments in a token end at their first closing
// mark. Pages often fill them with a rule for any character, and longest match
// would then take "a", "b" for one string.
func (in *inferrer) endAtFirstCloser(r *grammar.Rule, body *grammar.Expr) *grammar.Expr {
	ended := body.Map(func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Seq || len(e.Items) < 3 || e.Items[0].Kind != grammar.Literal {
			return e
		}
		closing := e.Items[len(e.Items)-1]
		return e.MapItems(func(item *grammar.Expr) *grammar.Expr { return in.before(closing, item) })
	})
	if ended != body {
		in.g.Guesses.Add(firstCloser, r.Span, "`%s` ends at its first unescaped closer: its content is a rule that could match the closer too", r.Name)
		in.diags.Add(diag.Info, EarlyEnd, r.Span, "`%s` is taken to end at its first unescaped closing mark, though its content could match one", r.Name)
	}
	return ended
}

// before returns e, or if it is a repetition that could run past closing, one that cannot.
func (in *inferrer) before(closing, e *grammar.Expr) *grammar.Expr {
	if closing.Kind != grammar.Literal || e.Kind != grammar.Repeat || e.Max != grammar.Unbounded || e.Lazy || e.Find(grammar.Ref) == nil {
		return e
	}
	item, at := e.Items[0], e.Span
	c, t := in.contentOf(item), in.traitsOf(item)
	minus := func(excluded ...*grammar.Expr) *grammar.Expr {
		return grammar.NewExcept(at, item, grammar.NewChoice(at, excluded...))
	}
	switch mark, escape := markOf(closing.Text), grammar.NewLiteral(at, `\`); {
	case len(closing.Text) > 1 && t.oneChar && t.chars == anyKind:
		lazy := e.WithItems(e.Items)
		lazy.Lazy = true
		return lazy
	case mark == 0 || closing.Text == escape.Text:
	case c.escapes && c.alone&markOf(escape.Text) != 0:
		// A backslash that starts no escape still takes the next character with it.
		anEscape := grammar.NewSeq(at, escape, grammar.NewRepeat(at, grammar.NewClass(at, runes.All()), 1, grammar.Unbounded))
		return e.WithItems([]*grammar.Expr{grammar.NewChoice(at, minus(closing, escape), grammar.NewSeq(at, escape, minus(anEscape)))})
	case c.alone&mark != 0:
		return e.WithItems([]*grammar.Expr{minus(closing)})
	}
	return e
}
