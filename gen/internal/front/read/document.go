package read

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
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

func (doc *document) input(open func(path string) (*source.File, error)) *input.Document {
	return &input.Document{File: doc.file, Blocks: doc.blocks, Markup: doc.markup, Extension: doc.extension, Open: open,
		Survey: input.Survey{Operators: doc.operators, Headless: doc.headless, Angled: doc.angled, BodiesBelow: doc.bodiesBelow}}
}
