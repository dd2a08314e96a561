package lark

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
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
	return input.Result{Grammar: g, Findings: findings}
}

// grammarText returns the listings labelled as Lark, or else those that read as Lark, or else the whole file.
func grammarText(doc *input.Document) *source.File {
	listings := doc.Listings(func(b extract.Block) bool { return b.Language == Notation })
	if len(listings) == 0 {
		listings = doc.Listings(func(b extract.Block) bool {
			return (input.LabelOf(&b) != input.ForeignLabel || b.Language == "python") && Detect(b.Value)
		})
	}
	if len(listings) == 0 {
		return doc.File
	}
	return extract.Isolate(listings)
}
