package gen

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/report"
)

// A Diagnostic is a finding at a place in a grammar or an overlay.
type Diagnostic struct {
	// Code names the kind of finding, as in the output of "check -format json".
	Code    string
	Message string
	File    string
	// Line and Column count from 1. Column counts characters.
	Line, Column int
}

// String returns "file:line:column: message".
func (d Diagnostic) String() string {
	return fmt.Sprintf("%s:%d:%d: %s", d.File, d.Line, d.Column, d.Message)
}

// A GrammarError says that the grammar cannot do what was asked of it.
type GrammarError struct {
	Diagnostics []Diagnostic
	text        string
}

// Error returns each fault with the line of source that it is in.
func (e *GrammarError) Error() string { return e.text }

func export(findings diag.List) (exported []Diagnostic) {
	for _, d := range findings {
		line, column := d.Span.Position()
		exported = append(exported, Diagnostic{Code: string(d.Code), Message: d.Message, File: d.Span.FileName(), Line: line, Column: column})
	}
	return exported
}

func warningsOf(findings diag.List) []Diagnostic { return export(findings.Only(diag.Warning)) }

func grammarError(findings diag.List) *GrammarError {
	faults := findings.Only(diag.Error)
	return &GrammarError{Diagnostics: export(faults), text: strings.TrimSpace(report.Diagnostics(faults, report.Style{}))}
}

// asGrammarError turns an inner stage's error into a GrammarError, if it is about the grammar.
func asGrammarError(err error) error {
	if d, ok := errors.AsType[*diag.Diagnostic](err); ok {
		return grammarError(diag.List{d})
	}
	return err
}
