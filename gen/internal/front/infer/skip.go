package infer

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// skipWhitespace skips blanks, and line ends unless they are tokens.
func (in *inferrer) skipWhitespace(s spacing) {
	at := in.g.Starts[0].Span
	run := func(blanks string) *grammar.Expr {
		return grammar.NewRepeat(at, grammar.NewClass(at, runes.Of(blanks)), 1, grammar.Unbounded)
	}
	if s.lineEndIsToken && !in.g.Layout.InsertsAtLineEnds() {
		// A carriage return is skipped by itself, so that no longer match beats a token that starts with it.
		in.g.Skip = append(in.g.Skip, run(" \t"), grammar.NewLiteral(at, "\r"))
		in.g.Guesses.Add(skipNoLineEnds, at, "spaces and tabs are skipped, but not line ends: the grammar uses one as a token")
		return
	}
	in.g.Skip = append(in.g.Skip, run(" \t\r\n"))
	in.g.Guesses.Add(skipWhitespace, at, "spaces, tabs and line ends are skipped: the grammar does not say what is")
}

// skipLineEnds sees to it that line breaks are skipped where they are to insert a token.
func (in *inferrer) skipLineEnds() {
	if in.g.Layout.InsertsAtLineEnds() && !slices.ContainsFunc(in.g.Skip, in.isLineFeed) {
		at := in.g.Layout.Insertions[0].Span
		in.g.Skip = append(in.g.Skip, grammar.NewRepeat(at, grammar.NewClass(at, runes.Of("\r\n")), 1, grammar.Unbounded))
	}
}

// isLineFeed reports whether e plainly matches a line feed by itself.
func (in *inferrer) isLineFeed(e *grammar.Expr) bool {
	switch e.Kind {
	case grammar.Literal:
		return e.Text == "\n"
	case grammar.Class:
		return e.Set.Contains('\n')
	case grammar.Ref:
		r := in.rules[e.Text]
		return r != nil && !in.ruleTraits[r.Name].recursive && in.isLineFeed(r.Body)
	case grammar.Seq:
		required := slices.DeleteFunc(slices.Clone(e.Items), func(item *grammar.Expr) bool { return in.traitsOf(item).nullable })
		return len(required) == 1 && in.isLineFeed(required[0])
	case grammar.Choice, grammar.Pattern, grammar.Repeat:
		return e.Min <= 1 && slices.ContainsFunc(e.Items, in.isLineFeed)
	}
	return false
}

// skipComments skips the grammar's own rules that are named as comments, and that nothing uses.
func (in *inferrer) skipComments() {
	used := in.graph.Reach(in.graph.Named(in.g.Starts...)...)
	for i := range in.g.Rules {
		for _, j := range in.graph.Uses[i] {
			used[j] = used[j] || i != j
		}
	}
	for i, r := range in.g.Rules {
		t := in.ruleTraits[r.Name]
		comment := stock.CommentNames.HasLastWord(r.Name) && !t.first.has(alphanumeric)
		if !used[i] && comment && !t.recursive && r.Span.File == in.g.File && r.Body.Find(grammar.Prose) == nil {
			in.g.Skip = append(in.g.Skip, grammar.NewRef(r.Span, r.Name))
			in.g.Guesses.Add(skipComment, r.Span, "`%s` is skipped: it is named like a comment, and nothing uses it", r.Name)
		}
	}
}
