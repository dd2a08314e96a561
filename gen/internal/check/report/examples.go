package report

import (
	"fmt"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
)

// The codes of findings about example files.
const (
	validRejected   diag.Code = "valid-rejected"
	invalidAccepted diag.Code = "invalid-accepted"
	unusedRule      diag.Code = "unused-rule"
)

// How much a reader is shown: so many failures of each of the first groups,
// one of the others, and so many of the tokens that could have come.
const (
	groupsInFull  = 10
	shownFailures = 3
	shownExpected = 6
)

// wrongVerdicts words each group of failures as an error in the grammar, with
// a note for its first few files, and each accepted file as an error in that file.
func (r *Report) wrongVerdicts(mostNotes int) (findings diag.List) {
	if r.Examples == nil {
		return nil
	}
	for _, g := range r.Examples.Groups {
		verb := "stop"
		if len(g.Failures) == 1 {
			verb = "stops"
		}
		d := findings.Errorf(validRejected, g.Span, "%s %s here, in `%s`", plural(len(g.Failures), "valid file"), verb, g.Rule)
		for _, f := range varied(g.Failures, mostNotes) {
			d.Notes = append(d.Notes, diag.Note{Span: f.Span, Message: briefMessage(f)})
		}
	}
	for _, f := range r.Examples.Accepted {
		findings.Errorf(invalidAccepted, f.Span(0, 0), "this invalid file is accepted")
	}
	return findings
}

// varied returns so many failures at most, first those that stop at different text.
func varied(failures []examples.Failure, most int) []examples.Failure {
	var first, again []examples.Failure
	seen := map[string]bool{}
	for _, f := range failures {
		if seen[f.Found] {
			again = append(again, f)
		} else {
			first = append(first, f)
		}
		seen[f.Found] = true
	}
	return append(first, again...)[:min(most, len(failures))]
}

func briefMessage(f examples.Failure) string {
	if len(f.Expected) <= shownExpected+1 {
		return f.Message()
	}
	found, _, _ := strings.Cut(f.Message(), ", expected ")
	return found + ", expected one of " + abridged(f.Expected, shownExpected)
}

// Score says in words how many files got their verdict.
func Score(o *examples.Outcome) string {
	if !o.Ran {
		return "not run: errors leave the grammar with no parser"
	}
	var parts []string
	if o.Valid > 0 {
		parts = append(parts, fmt.Sprintf("%d of %s accepted", o.Parsed(), plural(o.Valid, "valid file")))
	}
	if o.Invalid > 0 {
		parts = append(parts, fmt.Sprintf("%d of %s rejected", o.Refused(), plural(o.Invalid, "invalid file")))
	}
	return strings.Join(parts, ", ")
}

func unusedNames(o *examples.Outcome) []string {
	return mapped(o.Unused, func(p examples.Place) string { return p.Rule })
}

func (p *printer) examples(r *Report) {
	if r.Examples == nil {
		return
	}
	for i, d := range r.wrongVerdicts(shownFailures) {
		if i >= groupsInFull {
			d.Notes = d.Notes[:min(len(d.Notes), 1)]
		}
		if d.Code == invalidAccepted {
			p.heading(d.Span, red, d.Severity.String(), d.Message)
		} else {
			p.diagnostic(d)
			p.line("")
		}
	}
	if len(r.Examples.Accepted) > 0 {
		p.line("")
	}
	if names := unusedNames(r.Examples); len(names) > 0 {
		p.heading(source.Span{}, cyan, diag.Info.String(), "no valid file uses "+plural(len(names), "rule"))
		for _, line := range wrapList(names, textWidth) {
			p.line("  %s", p.paint(plain, line))
		}
		p.line("")
	}
}

type jsonExamples struct {
	Ran             bool       `json:"ran"`
	Valid           int        `json:"valid"`
	ValidAccepted   int        `json:"validAccepted"`
	Invalid         int        `json:"invalid"`
	InvalidRejected int        `json:"invalidRejected"`
	Stops           []jsonStop `json:"stops"`
	InvalidAccepted []string   `json:"invalidAccepted"`
	UnusedRules     []jsonRule `json:"unusedRules"`
}

type jsonRule struct {
	Rule string `json:"rule"`
	jsonPlace
}

type jsonStop struct {
	jsonRule
	Failures []jsonFailure `json:"failures"`
}

type jsonFailure struct {
	jsonPlace
	Message  string   `json:"message"`
	Found    string   `json:"found"`
	Expected []string `json:"expected"`
	Excerpt  string   `json:"excerpt"`
}

func examplesJSON(o *examples.Outcome) *jsonExamples {
	if o == nil {
		return nil
	}
	place := func(p examples.Place) jsonRule { return jsonRule{p.Rule, placeOf(p.Span)} }
	failure := func(f examples.Failure) jsonFailure {
		e, _ := excerptOf(f.Span)
		return jsonFailure{placeOf(f.Span), f.Message(), f.Found, append([]string{}, f.Expected...), e.before + e.marked + e.after}
	}
	return &jsonExamples{
		Ran: o.Ran, Valid: o.Valid, ValidAccepted: o.Parsed(), Invalid: o.Invalid, InvalidRejected: o.Refused(),
		Stops:           mapped(o.Groups, func(g examples.Group) jsonStop { return jsonStop{place(g.Place), mapped(g.Failures, failure)} }),
		InvalidAccepted: mapped(o.Accepted, func(f examples.File) string { return f.Name }),
		UnusedRules:     mapped(o.Unused, place),
	}
}

// exampleFindings is all that SARIF says of the files.
func (r *Report) exampleFindings() diag.List {
	const mostRelated = 100 // as many as code hosts show
	findings := r.wrongVerdicts(mostRelated)
	if r.Examples != nil {
		for _, p := range r.Examples.Unused {
			findings.Add(diag.Info, unusedRule, p.Span, "no valid file uses `%s`", p.Rule)
		}
	}
	return findings
}

// pageExamples is the part of the HTML page about the files.
type pageExamples struct {
	Score    string
	Findings []pageDiagnostic
	Unused   []link
}

func (r *Report) pageExamples(rules ruleIndex) *pageExamples {
	const mostNotes = 10
	if r.Examples == nil {
		return nil
	}
	return &pageExamples{Score(r.Examples), mapped(r.wrongVerdicts(mostNotes), diagnosticOnPage), mapped(unusedNames(r.Examples), rules.link)}
}
