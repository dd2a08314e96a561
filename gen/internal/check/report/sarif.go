package report

import (
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
)

// The types below are the part of SARIF 2.1.0 that a report needs.

type sarifLog struct {
	Schema  string      `json:"$schema"`
	Version string      `json:"version"`
	Runs    []*sarifRun `json:"runs"`
}

type sarifRun struct {
	Tool struct {
		Driver struct {
			Name  string      `json:"name"`
			Rules []sarifRule `json:"rules"`
		} `json:"driver"`
	} `json:"tool"`
	ColumnKind string        `json:"columnKind"`
	Results    []sarifResult `json:"results"`

	seen map[string]int // how many diagnostics have had each fingerprint
}

type sarifText struct {
	Text string `json:"text"`
}

type sarifResult struct {
	RuleID           string             `json:"ruleId"`
	RuleIndex        int                `json:"ruleIndex"`
	Level            string             `json:"level"`
	Message          sarifText          `json:"message"`
	Locations        []sarifLocation    `json:"locations"`
	RelatedLocations []sarifLocation    `json:"relatedLocations,omitempty"`
	Fingerprints     sarifFingerprints  `json:"partialFingerprints"`
	Suppressions     []sarifSuppression `json:"suppressions"`
}

type sarifSuppression struct {
	Kind          string `json:"kind"`
	Justification string `json:"justification"`
}

// sarifFingerprints tell a result from others, and stay the same when lines move.
type sarifFingerprints struct {
	Identity string `json:"ebnf2go/v1"`
	// LineHash is the only one that GitHub reads. It is not of the line's text,
	// since several conflicts often share a line and would become one alert.
	LineHash string `json:"primaryLocationLineHash"`
}

type sarifLocation struct {
	ID       int `json:"id,omitempty"`
	Physical struct {
		Artifact struct {
			URI string `json:"uri"`
		} `json:"artifactLocation"`
		Region sarifRegion `json:"region"`
	} `json:"physicalLocation"`
	Message *sarifText `json:"message,omitempty"`
}

type sarifRegion struct {
	StartLine   int `json:"startLine"`
	StartColumn int `json:"startColumn"`
	EndLine     int `json:"endLine"`
	EndColumn   int `json:"endColumn"`
}

// SARIF writes the report as a SARIF 2.1.0 log, for pull-request annotations.
func (r *Report) SARIF(w io.Writer) error {
	run := &sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}, seen: map[string]int{}}
	run.Tool.Driver.Name, run.Tool.Driver.Rules = "ebnf2go", []sarifRule{}
	for _, d := range slices.Concat(r.Diagnostics, r.exampleFindings()) {
		run.add(run.diagnostic(d), diagnosticRule(d.Code), r.locate(d.Span, d.Notes))
	}
	for _, c := range r.Conflicts {
		notes := mapped(c.Choices[:], func(choice explain.Choice) diag.Note {
			return diag.Note{Span: choice.Span, Message: "The parser could " + describe(choice) + "."}
		})
		run.add(conflictResult(c), conflictRule(c), r.locate(c.Choices[0].Span, notes))
	}
	return newEncoder(w).Encode(sarifLog{
		Schema:  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		Version: "2.1.0",
		Runs:    []*sarifRun{run},
	})
}

// add appends a result at the first of the locations, and its rule if that is new.
func (run *sarifRun) add(result sarifResult, rule sarifRule, locations []sarifLocation) {
	rules := &run.Tool.Driver.Rules
	if !slices.Contains(*rules, rule) {
		*rules = append(*rules, rule)
	}
	result.RuleID, result.RuleIndex = rule.ID, slices.Index(*rules, rule)
	result.Locations, result.RelatedLocations = locations[:1], locations[1:]
	run.Results = append(run.Results, result)
}

func (run *sarifRun) diagnostic(d *diag.Diagnostic) sarifResult {
	text := d.Message
	if d.Fix != "" {
		text += "\nFix, in an overlay:\n" + d.Fix
	}
	sum := shortHash(string(d.Code) + "\n" + d.Message)
	run.seen[sum]++
	identity := fmt.Sprintf("%s:%d", sum, run.seen[sum])
	return sarifResult{
		Level:        [...]string{diag.Error: "error", diag.Warning: "warning", diag.Info: "note"}[d.Severity],
		Message:      sarifMessage(text),
		Fingerprints: sarifFingerprints{identity, identity},
		Suppressions: []sarifSuppression{},
	}
}

func conflictResult(c *explain.Conflict) sarifResult {
	before, after := halves(c.Example, textWidth)
	text := fmt.Sprintf("Conflict: %s. %s\nExample: %s", headline(c), meaningOf(c), before+explain.Marker+after)
	if c.Fix != nil {
		where := "an overlay"
		if c.Fix.InYacc {
			where = "the yacc file"
		}
		text += "\nFix, in " + where + ": " + c.Fix.Advice() + "\n" + c.Fix.Overlay
	}
	result := sarifResult{Level: "error", Fingerprints: sarifFingerprints{c.Key, shortHash(c.Key) + ":1"}, Suppressions: []sarifSuppression{}}
	if c.Acknowledged {
		// GitHub ignores suppressions. As a note, the result fails no check there.
		result.Level, result.Suppressions = "note", []sarifSuppression{{"external", c.Acknowledgement()}}
		text += "\nThis conflict has been reviewed and acknowledged."
	} else {
		text += "\nOnce reviewed: " + c.Acknowledgement()
	}
	result.Message = sarifMessage(text)
	return result
}

func shortHash(text string) string { return fmt.Sprintf("%.8x", sha256.Sum256([]byte(text))) }

// sarifEscapes keep grammar text such as "a{3}" or "[a](b)" from being read as a placeholder or a link.
var sarifEscapes = strings.NewReplacer("{", "{{", "}", "}}", "](", "] (")

func sarifMessage(text string) sarifText { return sarifText{sarifEscapes.Replace(text)} }

// locate returns the location of a finding, and then those of its notes.
func (r *Report) locate(at source.Span, notes []diag.Note) []sarifLocation {
	locations := make([]sarifLocation, 1+len(notes))
	for i, note := range append([]diag.Note{{Span: at}}, notes...) {
		l, place := &locations[i], placeOf(note.Span)
		if place.Line == 0 {
			place = jsonPlace{r.fileName(), 1, 1, 1, 1} // GitHub requires a region
		}
		l.Physical.Region = sarifRegion{place.Line, place.Column, place.EndLine, place.EndColumn}
		l.ID, l.Physical.Artifact.URI = i, fileURI(place.File)
		if message := sarifMessage(note.Message); i > 0 {
			l.Message = &message
		}
	}
	return locations
}
