// Package load takes a grammar from its files to the form that the later
// stages rely on, which docs/architecture.md states.
package load

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/infer"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/misread"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/overlay"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/validate"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Options are the flags that every command takes.
type Options struct {
	Overlays []string        // paths, in the order in which they apply
	Starts   []string        // override the grammar's start rules
	Notation string          // detected if empty
	Tree     grammar.Edition // overrides the grammar's own
}

// A Result is a grammar at each step of loading.
type Result struct {
	// Published is the grammar as read, keywords resolved, before overlays. It is never nil.
	Published *grammar.Grammar
	// Page tells where the file could have been read otherwise.
	Page misread.Page
	// Written has the overlays applied, and nothing else inferred. It is never nil.
	Written *grammar.Grammar
	// Grammar has nothing left to infer and only the rules in use, or nil if there is nothing to analyse.
	Grammar  *grammar.Grammar
	Changes  []overlay.Change
	Inferred infer.Inferred
	// DeclaredTree is the edition that the files ask for, whatever the options say.
	DeclaredTree grammar.Edition
	// Diagnostics are sorted by file, the grammar first, and then by position.
	Diagnostics diag.List
	// Lexerless has an error for each token that a yacc grammar leaves to its lexer. See NeedingTokens.
	Lexerless diag.List

	inputs inputs
}

// A document is what was read from one file.
type document struct {
	file    *source.File
	entries []grammar.Entry
	diags   diag.List
}

// inputs is all that was read. Nothing changes it, so it can be loaded again.
type inputs struct {
	main     document
	read     *grammar.Grammar
	overlays []document
	options  Options
	// needsTokens makes errors of Result.Lexerless.
	needsTokens bool
}

func (in inputs) load() *Result {
	r := &Result{inputs: in, Diagnostics: slices.Clone(in.main.diags)}
	editor := overlay.NewEditor(in.read.Clone())
	editor.Declare(in.main.entries)
	r.Published, _ = edited(editor) // its faults count only if no overlay mends them
	if len(in.read.Rules) > 0 {     // a native file has entries instead, and only one reading
		r.Page = misread.New(r.Published)
		editor.SetPage(r.Page)
	}
	files := []*source.File{in.main.file}
	for _, o := range in.overlays {
		files = append(files, o.file)
		r.Diagnostics = append(r.Diagnostics, o.diags...)
		if len(r.Published.Rules) > 0 {
			editor.Apply(o.entries, in.options.Starts)
		}
	}
	editor.Finish()
	editor.SetStarts(in.starts())
	editor.KeepStart(r.Published)
	written, diags := edited(editor)
	r.DeclaredTree, written.Tree = written.Tree, cmp.Or(in.options.Tree, written.Tree)
	r.Written, r.Changes = written, editor.Changes
	r.Diagnostics = slices.Concat(r.Diagnostics, editor.Diagnostics, diags)
	r.Inferred.Guesses = written.Guesses // those of reading, in case inference cannot run
	r.analyse(files, editor.RuleDirectives())
	r.Inferred.Notation = infer.Setting[string]{Value: written.Notation, Declared: in.options.Notation != ""}
	for _, d := range append([]document{in.main}, in.overlays...) {
		r.dropFollowOnErrors(d)
	}
	r.sortDiagnostics(files)
	return r
}

// edited returns the grammar as the editor has it. Directives that speak of
// keywords need a first run of inference, to tell those from the literals in tokens.
func edited(editor *overlay.Editor) (*grammar.Grammar, diag.List) {
	g := editor.Grammar()
	if !editor.NeedsLiterals() {
		return g, nil
	}
	return g, editor.MarkKeywords(g, infer.ParserLiterals(g))
}

// starts places the rules that a flag names at the top of the grammar's file.
func (in inputs) starts() []*grammar.Expr {
	var starts []*grammar.Expr
	for _, name := range in.options.Starts {
		starts = append(starts, grammar.NewRef(in.main.file.Span(0, 0), name))
	}
	return starts
}

func (r *Result) analyse(files []*source.File, directives []grammar.Entry) {
	switch rules := r.Written.Rules; {
	case len(rules) == 0:
		if !r.Diagnostics.HasErrors() {
			r.Diagnostics.Errorf(diag.Syntax, files[0].Span(0, 0), "the grammar has no rules")
		}
		return
	case len(rules) > limits.Rules:
		r.Diagnostics.Errorf(diag.Limit, rules[limits.Rules].Span, "the grammar has %d rules, past the limit of %d", len(rules), limits.Rules)
		return
	}
	g, diags := infer.Grammar(r.Written)
	findings := validate.Check(r.Written, g, files)
	r.Diagnostics = slices.Concat(r.Diagnostics, diags, findings.Diagnostics)
	r.Lexerless = findings.Lexerless
	if r.inputs.needsTokens {
		r.Diagnostics = append(r.Diagnostics, r.Lexerless...)
	}
	if !r.Diagnostics.HasErrors() {
		r.Diagnostics = append(r.Diagnostics, validate.CheckEffects(r.Written, g, directives)...)
	}
	r.Inferred = infer.Describe(r.Written, g)
	if !findings.Hopeless {
		r.Grammar = infer.Prune(g, findings.Broken)
	}
}

// dropFollowOnErrors drops the findings that come only from a native file's losing
// an entry to a syntax error: its rule looks undefined, and what it uses, unused.
func (r *Result) dropFollowOnErrors(d document) {
	if !d.diags.HasErrors() || d.file == r.inputs.main.file && len(r.inputs.read.Rules) > 0 {
		return
	}
	defined := map[string]bool{}
	for line := range strings.Lines(d.file.Text) {
		if head, _, isRule := strings.Cut(line, "::="); isRule {
			defined[strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(head), "%token"))] = true
		}
	}
	r.Diagnostics = slices.DeleteFunc(r.Diagnostics, func(finding *diag.Diagnostic) bool {
		switch at := finding.Span; finding.Code {
		case diag.Undefined, diag.NoMatch:
			return at.File != nil && defined[at.File.Text[at.Start:at.End]]
		default:
			return finding.Code == validate.Unreachable
		}
	})
}

// sortDiagnostics also copies each one, so that a caller may change its severity.
func (r *Result) sortDiagnostics(files []*source.File) {
	rank := func(d *diag.Diagnostic) int {
		if i := slices.Index(files, d.Span.File); i >= 0 {
			return 2 * i
		}
		return 1 // imported by the grammar
	}
	slices.SortStableFunc(r.Diagnostics, func(a, b *diag.Diagnostic) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Span.FileName(), b.Span.FileName()), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	for i, d := range r.Diagnostics {
		clone := *d
		r.Diagnostics[i] = &clone
	}
}
