// Package diag holds findings about a grammar as data. Package report words them.
package diag

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// Severity says whether a finding stops generation.
type Severity uint8

// The severities, gravest first.
const (
	Error Severity = iota
	Warning
	Info
)

func (s Severity) String() string { return [...]string{"error", "warning", "info"}[s] }

// A Code names a kind of finding. Codes appear in JSON and SARIF, so they never change.
type Code string

// Codes that several stages use. A stage declares its other codes itself.
const (
	Syntax      Code = "syntax"
	Undefined   Code = "undefined"
	Limit       Code = "limit"
	Unsupported Code = "unsupported"
	Duplicate   Code = "duplicate"
	NoEffect    Code = "no-effect"
	NoMatch     Code = "no-match"
	Import      Code = "import"
)

// A Diagnostic is one finding at one place in the user's own file.
type Diagnostic struct {
	Severity Severity
	Code     Code
	Span     source.Span
	Message  string
	Notes    []Note
	// Fix is overlay text that would mend the finding, if any is known.
	Fix string
}

// A Note points at a second place that bears on a finding.
type Note struct {
	Span    source.Span
	Message string
}

func (d *Diagnostic) Error() string {
	return fmt.Sprintf("%s: %s: %s", d.Span, d.Severity, d.Message)
}

// Errorf returns a finding that stops generation.
func Errorf(code Code, at source.Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Error, Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
}

// A List collects findings. The zero List is empty.
type List []*Diagnostic

// Add appends a finding and returns it, so that the caller can attach notes or a fix.
func (l *List) Add(severity Severity, code Code, at source.Span, format string, args ...any) *Diagnostic {
	d := &Diagnostic{Severity: severity, Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
	*l = append(*l, d)
	return d
}

// Errorf appends an error.
func (l *List) Errorf(code Code, at source.Span, format string, args ...any) *Diagnostic {
	return l.Add(Error, code, at, format, args...)
}

// Warnf appends a warning.
func (l *List) Warnf(code Code, at source.Span, format string, args ...any) *Diagnostic {
	return l.Add(Warning, code, at, format, args...)
}

// Only returns the findings of one severity.
func (l List) Only(severity Severity) List {
	return slices.DeleteFunc(slices.Clone(l), func(d *Diagnostic) bool { return d.Severity != severity })
}

// HasErrors reports whether any finding stops generation.
func (l List) HasErrors() bool {
	return slices.ContainsFunc(l, func(d *Diagnostic) bool { return d.Severity == Error })
}
