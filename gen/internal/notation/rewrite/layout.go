package rewrite

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/rewrite/build"
)

// dropLayout reports each directive for layout and each %same, as no target has them.
func (d *Draft) dropLayout() {
	lacks := func(at source.Span, what, effect string) {
		d.Diagnostics.Warnf(Inexact, at, "%s has no %s, so there %s", d.Target, what, effect)
	}
	l := d.source.Layout
	for _, insertion := range l.Insertions {
		effect := insertion.Token.String() + " must be written out, and a line may end wherever blanks may stand"
		if insertion.Before {
			effect = insertion.Token.String() + " must be written out before these tokens"
		}
		lacks(insertion.Span, "%insert", effect)
	}
	if l.Indent != nil {
		lacks(l.Indent.Span, "%indent", "indentation means nothing, and a block may end after any of its items")
		// No text matches these tokens, so with them no block would parse.
		d.Rewrite(func(e *grammar.Expr) *grammar.Expr {
			if e.Kind == grammar.Ref && (e.Text == l.Indent.Text || e.Text == l.Dedent.Text) {
				return build.Seq()
			}
			return e
		})
	}
	if l.ListsTokens() {
		lacks(l.Listed[0].Span, "%mode", "any token is taken where it fits, whatever else matches")
	}
	for _, mode := range l.Modes {
		lacks(mode.Span, "%inside", "the same is skipped between these pairs as elsewhere")
	}
	for e := range d.source.Parts() {
		switch e.Mark {
		case grammar.JoinsLines:
			lacks(e.Span, "%join", "this is only skipped text")
		case grammar.SameAsTag:
			lacks(e.Span, "%same", "this is any text that the labelled part could match, and the first such closer ends the token")
		}
	}
}
