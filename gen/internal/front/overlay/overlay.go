// Package overlay applies the entries of files in the native notation to a
// grammar. docs/overlays.md says what each one does.
package overlay

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/near"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/misread"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar/keyword"
)

// Outdated is the code of an entry that was written for another reading of its page.
const Outdated diag.Code = "outdated"

// Kind is what an entry did to a rule.
type Kind uint8

// The kinds of change.
const (
	Defined Kind = iota
	Replaced
	Extended
	Narrowed
	Edited
	Dropped
	Renamed
	Directed // a directive that leaves the rules' bodies alone
)

func (k Kind) String() string {
	return [...]string{"defined", "replaced", "extended", "narrowed", "edited", "dropped", "renamed", "directive"}[k]
}

// A Change records one thing that an overlay did.
type Change struct {
	Kind   Kind
	Span   source.Span // of the entry
	Reason string
	Rule   string // empty for a directive
	// Before and After are the rule's body, or nil where there was or is no
	// rule. For Renamed they are Refs, with the old name and the new.
	Before, After *grammar.Expr
}

// An Editor applies files of entries to a grammar, one after another.
type Editor struct {
	// Changes and Diagnostics grow with each file.
	Changes     []Change
	Diagnostics diag.List

	g     *grammar.Grammar // expressions are replaced and never changed, as Changes shares them
	rules map[string]*grammar.Rule
	near  near.Finder
	bare  map[string]bool // the words that have been taken for keywords
	// bareCapitals says that the grammar writes its keywords so, and its overlays may.
	bareCapitals bool

	page        misread.Page
	renamedFrom map[string]string // the name on the page, by the present one

	marked   []markedRule
	overlaid bool // some overlay has been applied

	foldAll, reserveAll bool
	folded              []*grammar.Expr // the literals that %ignorecase lists
	unfolded            []*grammar.Expr // those that it lists after "except"
}

// NewEditor returns an editor of g, which it takes over.
func NewEditor(g *grammar.Grammar) *Editor {
	ed := &Editor{g: g, rules: g.Index(), bare: map[string]bool{}, renamedFrom: map[string]string{}}
	skip := g.Skip
	g.Skip = nil
	for _, e := range skip {
		ed.skip(e)
	}
	return ed
}

// Declare applies the entries of the grammar's own file, and then settles
// which of its bare words are keywords.
func (ed *Editor) Declare(entries []grammar.Entry) {
	ed.applyAll(entries)
	ed.Changes = nil
	keyword.Resolve(ed.g)
	for e := range ed.g.Parts() {
		if e.Bare {
			ed.bare[e.Text], ed.bareCapitals = true, ed.bareCapitals || keyword.CanBe(e.Text)
		}
	}
}

// SetPage gives the evidence by which entries that do not fit may be outdated, and no errors.
func (ed *Editor) SetPage(page misread.Page) { ed.page = page }

// Apply applies the entries of an overlay. It may define the rules named in
// starts without using them.
func (ed *Editor) Apply(entries []grammar.Entry, starts []string) {
	ed.overlaid = true
	first := len(ed.Changes)
	ed.applyAll(entries)
	ed.readProseAsNames(entries)
	ed.reportUnused(ed.Changes[first:], starts)
}

// SetStarts overrides the start rules, unless it is given none.
func (ed *Editor) SetStarts(starts []*grammar.Expr) {
	if len(starts) > 0 {
		ed.g.Starts = starts
	}
}

func (ed *Editor) applyAll(entries []grammar.Entry) {
	var waiting []mark
	for _, entry := range entries {
		waiting = append(waiting, ed.apply(ed.withKeywords(entry))...)
	}
	for _, m := range waiting {
		if r := ed.find(m.name); r != nil {
			ed.applyMark(m, r)
		}
	}
	ed.g.Rules = slices.DeleteFunc(ed.g.Rules, func(r *grammar.Rule) bool { return ed.rules[r.Name] != r })
}

// apply returns the marks for rules that the file has yet to define.
func (ed *Editor) apply(entry grammar.Entry) []mark {
	switch entry.Op {
	case grammar.OpDefine:
		ed.define(entry)
	case grammar.OpReplace:
		ed.replace(entry)
	case grammar.OpAdd:
		ed.add(entry)
	case grammar.OpRemove:
		ed.remove(entry)
	case grammar.OpEdit:
		ed.edit(entry)
	case grammar.OpDrop:
		ed.drop(entry)
	case grammar.OpRename:
		ed.rename(entry)
	default:
		ed.record(entry, Directed, "", nil, nil)
		return ed.direct(entry)
	}
	return nil
}

func (ed *Editor) record(entry grammar.Entry, kind Kind, rule string, before, after *grammar.Expr) {
	ed.Changes = append(ed.Changes, Change{Kind: kind, Span: entry.Span, Reason: entry.Reason, Rule: rule, Before: before, After: after})
}

// find returns the rule that a Ref names, or reports that there is none.
func (ed *Editor) find(name *grammar.Expr) *grammar.Rule {
	r := ed.rules[name.Text]
	if r == nil && !ed.isLeftOutRule(name) {
		ed.Diagnostics.Errorf(diag.NoMatch, name.Span, "there is no rule `%s`%s", name.Text, near.Hint(ed.near.Rule(name.Text, ed.g)))
	}
	return r
}

// withKeywords reads an entry's bare capitals as the grammar's own were read.
func (ed *Editor) withKeywords(entry grammar.Entry) grammar.Entry {
	if !ed.bareCapitals {
		return entry
	}
	resolve := func(e *grammar.Expr) *grammar.Expr {
		if e.Kind != grammar.Ref || ed.rules[e.Text] != nil || !keyword.CanBe(e.Text) {
			return e
		}
		ed.bare[e.Text] = true
		return keyword.Literal(e)
	}
	if entry.Body != nil {
		entry.Body = entry.Body.Map(resolve)
	}
	if entry.Old != nil {
		entry.Old = entry.Old.Map(resolve)
	}
	return entry
}

// reportUnused reports the new rules that nothing uses, as a misspelt name leaves them.
func (ed *Editor) reportUnused(changes []Change, starts []string) {
	graph := ed.g.Graph()
	used := make([]bool, len(ed.g.Rules))
	for _, i := range graph.Named(ed.g.Roots()...) {
		used[i] = true
	}
	for i, uses := range graph.Uses {
		for _, j := range uses {
			used[j] = used[j] || i != j
		}
	}
	for _, change := range changes {
		i, kept := graph.Number[change.Rule]
		if change.Kind != Defined || change.Before != nil || !kept || used[i] || slices.Contains(starts, change.Rule) {
			continue
		}
		if at, leftOut := ed.page.LeftOut(grammar.NewRef(change.Span, change.Rule)); leftOut {
			ed.outdated(ed.g.Rules[i].Span, at, "nothing uses the new rule `%s`: the text that names it is not read as part of a rule", change.Rule)
			continue
		}
		hint := near.Hint(ed.near.Closest(change.Rule, ed.namesInUse))
		if hint == "" {
			hint = "; use it in a rule, or name it in %start or %skip"
		}
		ed.Diagnostics.Errorf(diag.NoMatch, ed.g.Rules[i].Span, "nothing uses the new rule `%s`%s", change.Rule, hint)
	}
}

func (ed *Editor) namesInUse(yield func(string) bool) {
	for e := range ed.g.Parts() {
		if (e.Kind == grammar.Ref || e.Bare) && !yield(e.Text) {
			return
		}
	}
}
