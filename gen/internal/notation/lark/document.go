package lark

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
)

// Recognize says why a document is in Lark's notation, or returns "". It is
// told whether the file's extension or a listing's label names Lark.
func Recognize(doc *input.Document, named bool) string {
	colons := doc.Operator() == ":"
	switch {
	case named && (colons || doc.Headless):
		return "the extension or a listing's label says so"
	case (named || colons) && !doc.BodiesBelow && Detect(grammarText(doc).Text):
		return "most statements are valid Lark, and their bodies start beside their names"
	}
	return ""
}

// ReadDocument reads a Lark file, or the Lark listings of a page.
func ReadDocument(doc *input.Document) input.Result {
	g, findings := Read(grammarText(doc), doc.Open)
	return input.Result{Grammar: g, Findings: append(findings, leftOut(doc, g)...)}
}

// grammarListings returns the listings labelled as Lark, or else those that read as Lark.
func grammarListings(doc *input.Document) []extract.Block {
	if labelled := doc.Listings(func(b extract.Block) bool { return b.Language == Notation }); len(labelled) > 0 {
		return labelled
	}
	return doc.Listings(func(b extract.Block) bool {
		return (input.LabelOf(&b) != input.ForeignLabel || b.Language == "python") && Detect(b.Value)
	})
}

// grammarText returns those listings, or the whole file if it has none.
func grammarText(doc *input.Document) *source.File {
	if listings := grammarListings(doc); len(listings) > 0 {
		return extract.Isolate(listings)
	}
	return doc.File
}

// leftOut warns of each definition in a page's other listings that g lacks, and that names a rule of g or is named by one.
func leftOut(doc *input.Document, g *grammar.Grammar) (findings diag.List) {
	taken, rules, used := map[source.Span]bool{}, g.Index(), map[string]bool{}
	for _, b := range grammarListings(doc) {
		taken[b.Span(0, 0)] = true
	}
	for e := range g.Parts() {
		used[e.Text] = used[e.Text] || e.Kind == grammar.Ref
	}
	usesRule := func(e *grammar.Expr) bool { return e.Kind == grammar.Ref && rules[e.Text] != nil }
	for _, b := range doc.Listings(func(b extract.Block) bool {
		return len(taken) > 0 && !taken[b.Span(0, 0)] && input.LabelOf(&b) != input.ForeignLabel
	}) {
		for _, s := range parse(source.NewFile("", b.Value)) {
			if d := s.def; s.op == opDefine && rules[d.Name] == nil && (used[d.Name] || d.Body.Contains(usesRule)) {
				findings.Warnf(find.LeftOut, b.Span(d.Span.Start, d.Span.End),
					"this may be a rule for `%s`, but its listing is not labelled as the grammar's are, or is not valid Lark; it is left out", d.Name)
			}
		}
	}
	return findings
}
