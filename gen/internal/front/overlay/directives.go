package overlay

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/near"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar/keyword"
)

// A mark is what a directive says of one rule.
type mark struct {
	op    grammar.Op
	name  *grammar.Expr
	apply func(*grammar.Rule)
}

// direct applies a directive, and returns the marks for rules that are not defined yet.
func (ed *Editor) direct(entry grammar.Entry) []mark {
	g := ed.g
	switch entry.Op {
	case grammar.OpStart:
		g.Starts = entry.Args
	case grammar.OpLexing:
		g.Lexing = entry.Lexing
	case grammar.OpTree:
		g.Tree = entry.Tree
	case grammar.OpName:
		g.Namings = append(g.Namings, entry.Naming)
	case grammar.OpYacc:
		g.Yacc = true
	case grammar.OpSkip:
		ed.skip(entry.Body)
	case grammar.OpUnskip:
		ed.unskip(entry.Body)
	case grammar.OpLayout:
		ed.addLayout(entry)
	case grammar.OpIgnoreCase:
		ed.foldAll, ed.folded = ed.foldAll || len(entry.Args) == 0, append(ed.folded, entry.Args...)
	case grammar.OpKeepCase:
		ed.foldAll, ed.unfolded = true, append(ed.unfolded, entry.Args...)
	case grammar.OpReserve:
		ed.reserveAll, g.Reserved = ed.reserveAll || len(entry.Args) == 0, append(g.Reserved, entry.Args...)
	case grammar.OpSoft:
		g.Soft = append(g.Soft, grammar.Soft{Token: entry.Name, Words: entry.Args})
	case grammar.OpPrecedence:
		g.Precedence = append(g.Precedence, grammar.Level{Span: entry.Span, Assoc: entry.Assoc, Operators: entry.Args})
	case grammar.OpOrder:
		g.Ordered = true
	case grammar.OpAcknowledge:
		for _, key := range entry.Args {
			g.Acknowledged = append(g.Acknowledged, grammar.Acknowledgement{Span: key.Span, Key: key.Text})
		}
	case grammar.OpRole:
		return ed.mark(entry, func(r *grammar.Rule) { r.Role = entry.Role })
	case grammar.OpPriority:
		return ed.mark(entry, func(r *grammar.Rule) { r.Priority = entry.Priority })
	case grammar.OpCollapse:
		return ed.mark(entry, func(r *grammar.Rule) { r.Collapse = true })
	case grammar.OpHide:
		return ed.mark(entry, func(r *grammar.Rule) { r.Hidden = true })
	case grammar.OpDescribe:
		return ed.mark(entry, func(r *grammar.Rule) { r.Description = entry.Body.Text })
	case grammar.OpKeep:
		return ed.mark(entry, func(r *grammar.Rule) { r.KeepTokens = true })
	case grammar.OpInline:
		return ed.mark(entry, func(r *grammar.Rule) { r.Inline = true })
	}
	return nil
}

func (ed *Editor) mark(entry grammar.Entry, apply func(*grammar.Rule)) (waiting []mark) {
	for _, name := range entry.Args {
		m := mark{entry.Op, name, apply}
		if r := ed.rules[name.Text]; r != nil {
			ed.applyMark(m, r)
		} else {
			waiting = append(waiting, m)
		}
	}
	return waiting
}

type markedRule struct {
	mark
	rule *grammar.Rule
}

func (ed *Editor) applyMark(m mark, r *grammar.Rule) {
	m.apply(r)
	ed.marked = append(ed.marked, markedRule{m, r})
}

// RuleDirectives returns an entry for each rule that a directive has marked and
// that is still there. Name is its present name, at the place of the mark.
func (ed *Editor) RuleDirectives() []grammar.Entry {
	var entries []grammar.Entry
	for _, m := range ed.marked {
		if ed.rules[m.rule.Name] == m.rule {
			entries = append(entries, grammar.Entry{Op: m.op, Name: grammar.NewRef(m.name.Span, m.rule.Name)})
		}
	}
	return entries
}

func (ed *Editor) skip(body *grammar.Expr) {
	if body.Mark == grammar.JoinsLines {
		ed.g.Skip = append(ed.g.Skip, body) // it leaves the default whitespace in force
		return
	}
	ed.g.SkipDeclared = true
	for _, e := range flatten(body).Alternatives() {
		if !e.IsEmpty() {
			ed.g.Skip = append(ed.g.Skip, e)
		}
	}
}

// unskip drops kinds of skipped text that were declared.
func (ed *Editor) unskip(body *grammar.Expr) {
	// All that is skipped is one token, so it makes no difference what is marked as one.
	bare := func(e *grammar.Expr) *grammar.Expr {
		return flatten(e.Map(func(e *grammar.Expr) *grammar.Expr {
			if e.Kind == grammar.Pattern {
				return e.Items[0]
			}
			return e
		}))
	}
	for _, e := range flatten(body).Alternatives() {
		if i := slices.IndexFunc(ed.g.Skip, func(skip *grammar.Expr) bool { return bare(skip).Equal(bare(e)) }); i >= 0 {
			ed.g.Skip = slices.Delete(ed.g.Skip, i, i+1)
		} else {
			ed.Diagnostics.Errorf(diag.NoMatch, e.Span, "%s is not declared to be skipped", e)
		}
	}
}

// Grammar returns a copy of the grammar as it stands. If NeedsLiterals, the
// copy is not finished until MarkKeywords has seen it.
func (ed *Editor) Grammar() *grammar.Grammar {
	g := ed.g.Clone()
	ed.resolveOperators(g.Layout.Named()...)
	defineInserted(g)
	for _, level := range g.Precedence {
		ed.resolveOperators(level.Operators...)
	}
	for e := range g.Parts() {
		if e.Prec != nil {
			ed.resolveOperators(e.Prec)
		}
	}
	return g
}

// NeedsLiterals reports whether an %ignorecase or %reserved waits to learn which
// literals are keywords. Those inside tokens are not, and only inference can
// tell which rules are tokens.
func (ed *Editor) NeedsLiterals() bool {
	return (ed.foldAll || ed.reserveAll || len(ed.folded) > 0) && len(ed.g.Rules) > 0
}

// MarkKeywords applies %ignorecase and %reserved to g, which came from Grammar.
// The literals are g's own nodes for those that its parser sees.
func (ed *Editor) MarkKeywords(g *grammar.Grammar, literals []*grammar.Expr) diag.List {
	keywords := slices.DeleteFunc(literals, func(e *grammar.Expr) bool { return !hasLetter(e) })
	diags := ed.fold(g, keywords)
	if ed.reserveAll {
		reserve(g, keywords)
	}
	return diags
}

// resolveOperators makes literals of the bare keywords among operators. Any
// other name there may exist only for %prec.
func (ed *Editor) resolveOperators(operators ...*grammar.Expr) {
	for _, e := range operators {
		if e.Kind == grammar.Ref && ed.bare[e.Text] && ed.rules[e.Text] == nil {
			*e = *keyword.Literal(e)
		}
	}
}

func hasLetter(e *grammar.Expr) bool {
	return e.Kind == grammar.Literal && strings.ContainsFunc(e.Text, unicode.IsLetter)
}

func sameText(e *grammar.Expr) func(*grammar.Expr) bool {
	return func(other *grammar.Expr) bool { return other.Text == e.Text }
}

func (ed *Editor) fold(g *grammar.Grammar, keywords []*grammar.Expr) (diags diag.List) {
	listed, found := map[string]bool{}, map[string]bool{}
	for _, word := range ed.folded {
		listed[strings.ToLower(word.Text)] = true
	}
	named := slices.Concat(keywords, g.Reserved)
	for _, e := range named {
		found[strings.ToLower(e.Text)] = true
	}
	for _, e := range append(named, g.Operators()...) {
		switch {
		case !hasLetter(e):
		case listed[strings.ToLower(e.Text)]:
			e.Fold = true
		case ed.foldAll:
			e.Fold = !slices.ContainsFunc(ed.unfolded, sameText(e))
		}
	}
	missing := slices.Concat(
		slices.DeleteFunc(slices.Clone(ed.folded), func(word *grammar.Expr) bool { return found[strings.ToLower(word.Text)] }),
		slices.DeleteFunc(slices.Clone(ed.unfolded), func(word *grammar.Expr) bool { return slices.ContainsFunc(named, sameText(word)) }))
	for _, word := range missing {
		diags.Errorf(diag.NoMatch, word.Span, "no phrase rule has the keyword %s%s", word, near.Hint(ed.near.Literal(word, keywords)))
	}
	return diags
}

// reserve lists each keyword that is neither soft nor listed already.
func reserve(g *grammar.Grammar, keywords []*grammar.Expr) {
	settled := map[string]bool{}
	key := func(e *grammar.Expr) string {
		if e.Fold {
			return strings.ToLower(e.Text) + "\x00"
		}
		return e.Text
	}
	for _, word := range g.Reserved {
		settled[key(word)] = true
	}
	for _, soft := range g.Soft {
		for _, word := range soft.Words {
			settled[word.Text], settled[strings.ToLower(word.Text)+"\x00"] = true, true
		}
	}
	for _, e := range keywords {
		if !settled[key(e)] {
			settled[key(e)] = true
			g.Reserved = append(g.Reserved, &grammar.Expr{Kind: grammar.Literal, Span: e.Span, Text: e.Text, Fold: e.Fold})
		}
	}
}
