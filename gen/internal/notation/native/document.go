package native

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// Recognize says why a document is in the native notation, or returns "".
func Recognize(doc *input.Document, _ bool) string {
	const reason = "a line starts with %version or another directive"
	if isWholeFile(doc) {
		if hasDirective(doc.File.Text) {
			return reason
		}
		return ""
	}
	found := listings(doc)
	if doc.Operator() != "::=" || !slices.ContainsFunc(found, func(b extract.Block) bool { return hasDirective(b.Value) }) {
		return ""
	}
	// A page may show yacc's directives beside its grammar, so it must be native throughout.
	if !strings.Contains(found[0].Value, "%version") && Read(doc).Findings.HasErrors() {
		return ""
	}
	return reason
}

// Read returns the entries of a native file, or of a page's native listings.
func Read(doc *input.Document) input.Result {
	r := input.Result{Grammar: &grammar.Grammar{File: doc.File}}
	if isWholeFile(doc) {
		r.Entries, r.Findings = Entries(extract.Plain(doc.File))
		return r
	}
	for _, block := range listings(doc) {
		entries, findings := Entries(block.Text)
		r.Entries, r.Findings = append(r.Entries, entries...), append(r.Findings, findings...)
	}
	return r
}

// isWholeFile allows for a native file whose comments or literals look like markup.
func isWholeFile(doc *input.Document) bool {
	return !doc.Markup || doc.Extension == "ebnf" && strings.HasPrefix(doc.File.Text, "%version")
}

var amendment = regexp.MustCompile(`(?m)^\s*\S+\s*[|-]=`)

func listings(doc *input.Document) []extract.Block {
	return doc.Listings(func(b extract.Block) bool {
		// Programs have |= and -= too.
		amends := input.LabelOf(&b) == input.GrammarLabel && amendment.MatchString(b.Value)
		return hasDirective(b.Value) || strings.Contains(b.Value, "::=") || amends
	})
}

// hasDirective reports whether a line of text starts with %version or another native directive.
func hasDirective(text string) bool {
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(scan.TrimSpace(line), "%"); ok {
			if name := scan.LeadingName(rest); name == "version" || directives[name] != nil {
				return true
			}
		}
	}
	return false
}
