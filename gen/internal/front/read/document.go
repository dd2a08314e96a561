package read

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/lark"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/syntax"
)

// A document is a file, and what can be told of it before any rule is read.
type document struct {
	file      *source.File
	blocks    []extract.Block
	markup    bool
	extension string // in lower case, without its dot
	notation  string // as the user asked, or ""
	survey
}

func newDocument(file *source.File, notation string) *document {
	doc := &document{file: file, notation: notation}
	doc.extension = strings.ToLower(strings.TrimPrefix(filepath.Ext(file.Name), "."))
	doc.blocks, doc.markup = extract.Blocks(file)
	doc.survey = surveyHeads(doc.blocks)
	return doc
}

// says reports whether the file's extension or the label of a listing names this notation.
func (doc *document) says(notation string) bool {
	return doc.extension == notation || slices.ContainsFunc(doc.blocks, func(b extract.Block) bool { return b.Language == notation })
}

// isGrammarLabel reports whether a listing's label names a notation.
func isGrammarLabel(language string) bool {
	return strings.Contains(language, "bnf") || slices.Contains([]string{"grammar", "lark", "w3c", "wirth", "wsn"}, language)
}

// native reads the document's entries, if it is in the native notation.
func (doc *document) native() (entries []grammar.Entry, findings diag.List, ok bool) {
	if doc.notation != "" && doc.notation != nativeNotation {
		return nil, nil, false
	}
	if !doc.markup || doc.extension == nativeNotation && strings.HasPrefix(doc.file.Text, "%version") {
		if ok = syntax.IsNative(doc.file.Text); ok {
			entries, findings = Overlay(doc.file)
		}
		return entries, findings, ok
	}
	// A page may show yacc's directives beside its grammar, so it must be native throughout.
	listings := doc.listings(func(b extract.Block) bool { return syntax.IsNative(b.Value) || strings.Contains(b.Value, "::=") })
	if doc.operator != "::=" || !slices.ContainsFunc(listings, func(b extract.Block) bool { return syntax.IsNative(b.Value) }) {
		return nil, nil, false
	}
	for _, block := range listings {
		more, faults := syntax.Entries(block.Text)
		entries, findings = append(entries, more...), append(findings, faults...)
	}
	return entries, findings, !findings.HasErrors() || strings.Contains(listings[0].Value, "%version")
}

func (doc *document) listings(wanted func(extract.Block) bool) []extract.Block {
	var listings []extract.Block
	for _, block := range doc.blocks {
		if block.Code && wanted(block) {
			listings = append(listings, block)
		}
	}
	return listings
}

// larkText returns the document as Lark's reader must see it, or nil if it is in another notation.
func (doc *document) larkText() *source.File {
	asked := doc.notation == lark.Notation
	if !asked && (doc.operator != ":" && !doc.says(lark.Notation) || doc.notation != "" && doc.notation != nativeNotation) {
		return nil
	}
	listings := doc.listings(func(b extract.Block) bool { return b.Language == lark.Notation })
	if len(listings) == 0 {
		listings = doc.listings(func(b extract.Block) bool {
			return (!isForeign(b.Language) || b.Language == "python") && lark.Detect(b.Value)
		})
	}
	text := doc.file
	if len(listings) > 0 {
		text = extract.Isolate(listings)
	}
	if asked || doc.says(lark.Notation) && (doc.operator == ":" || doc.headless) || lark.Detect(text.Text) && !doc.bodiesBelow {
		return text
	}
	return nil
}
