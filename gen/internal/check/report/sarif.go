package report

import (
	"crypto/sha256"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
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

type sarifRule struct {
	ID               string    `json:"id"`
	ShortDescription sarifText `json:"shortDescription"`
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
	Fingerprints     map[string]string  `json:"partialFingerprints"`
	Suppressions     []sarifSuppression `json:"suppressions"`
}

type sarifLocation struct {
	ID       int `json:"id,omitempty"`
	Physical struct {
		Artifact struct {
			URI string `json:"uri"`
		} `json:"artifactLocation"`
		Region *sarifRegion `json:"region,omitempty"`
	} `json:"physicalLocation"`
	Message *sarifText `json:"message,omitempty"`
}

type sarifRegion struct {
	StartLine   int `json:"startLine"`
	StartColumn int `json:"startColumn"`
	EndLine     int `json:"endLine"`
	EndColumn   int `json:"endColumn"`
}

type sarifSuppression struct {
	Kind          string `json:"kind"`
	Justification string `json:"justification"`
}

const fingerprintName = "ebnf2go/v1"

// SARIF writes the report as a SARIF 2.1.0 log, for pull-request annotations.
func (r *Report) SARIF(w io.Writer) error {
	run := &sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}, seen: map[string]int{}}
	run.Tool.Driver.Name, run.Tool.Driver.Rules = "ebnf2go", []sarifRule{}
	for _, d := range slices.Concat(r.Diagnostics, r.exampleFindings()) {
		run.add(run.diagnostic(d), "A finding of the kind "+string(d.Code)+".", r.locate(d.Span, d.Notes))
	}
	for _, c := range r.Conflicts {
		notes := convert(c.Choices[:], func(choice explain.Choice) diag.Note {
			return diag.Note{Span: choice.Span, Message: "The parser could " + describe(choice) + "."}
		})
		run.add(conflictResult(c), causeOf(c).meaning, r.locate(c.Choices[0].Span, notes))
	}
	return newEncoder(w).Encode(sarifLog{
		Schema:  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		Version: "2.1.0",
		Runs:    []*sarifRun{run},
	})
}

// add appends a result at the first of the locations, and its rule if that is new.
func (run *sarifRun) add(result sarifResult, description string, locations []sarifLocation) {
	rules := &run.Tool.Driver.Rules
	result.RuleIndex = slices.IndexFunc(*rules, func(rule sarifRule) bool { return rule.ID == result.RuleID })
	if result.RuleIndex < 0 {
		result.RuleIndex, *rules = len(*rules), append(*rules, sarifRule{result.RuleID, sarifText{description}})
	}
	result.Locations, result.RelatedLocations = locations[:1], locations[1:]
	run.Results = append(run.Results, result)
}

func (run *sarifRun) diagnostic(d *diag.Diagnostic) sarifResult {
	text := d.Message
	if d.Fix != "" {
		text += "\nFix, in an overlay:\n" + d.Fix
	}
	sum := fmt.Sprintf("%.8x", sha256.Sum256([]byte(string(d.Code)+"\n"+d.Message)))
	run.seen[sum]++
	return sarifResult{
		RuleID:       string(d.Code),
		Level:        [...]string{diag.Error: "error", diag.Warning: "warning", diag.Info: "note"}[d.Severity],
		Message:      sarifMessage(text),
		Fingerprints: map[string]string{fingerprintName: fmt.Sprintf("%s:%d", sum, run.seen[sum])},
		Suppressions: []sarifSuppression{},
	}
}

func conflictResult(c *explain.Conflict) sarifResult {
	why := causeOf(c)
	before, after := halves(c.Example, textWidth)
	text := fmt.Sprintf("Conflict: %s. %s\nExample: %s", headline(c), why.meaning, before+explain.Marker+after)
	if c.Fix != nil {
		text += "\nFix, in an overlay: " + c.Fix.Advice() + "\n" + c.Fix.Overlay
	}
	suppressions := []sarifSuppression{}
	if c.Acknowledged {
		suppressions = append(suppressions, sarifSuppression{"external", c.Acknowledgement()})
	} else {
		text += "\nOnce reviewed: " + c.Acknowledgement()
	}
	return sarifResult{
		RuleID: "conflict-" + why.code, Level: "error", Message: sarifMessage(text),
		Fingerprints: map[string]string{fingerprintName: c.Key}, Suppressions: suppressions,
	}
}

// sarifMessage keeps grammar text such as "[a](b)" or "a{3}" from being read as
// a link or a placeholder.
func sarifMessage(text string) sarifText {
	return sarifText{placeholder.ReplaceAllString(strings.ReplaceAll(text, "](", "] ("), "{$0}")}
}

var placeholder = regexp.MustCompile(`\{[0-9]+\}`)

// locate returns the location of a finding, and then those of its notes.
func (r *Report) locate(at source.Span, notes []diag.Note) []sarifLocation {
	locations := make([]sarifLocation, 1+len(notes))
	for i, note := range append([]diag.Note{{Span: at}}, notes...) {
		l, place := &locations[i], placeOf(note.Span)
		if place.Line > 0 {
			l.Physical.Region = &sarifRegion{place.Line, place.Column, place.EndLine, place.EndColumn}
		} else {
			place.File = r.fileName()
		}
		l.ID, l.Physical.Artifact.URI = i, fileURI(place.File)
		if message := sarifMessage(note.Message); i > 0 {
			l.Message = &message
		}
	}
	return locations
}

// fileURI returns a relative reference, as code hosts need, unless the file
// was given by an absolute name outside the working directory.
func fileURI(name string) string {
	if dir, err := os.Getwd(); err == nil && filepath.IsAbs(name) {
		if relative, err := filepath.Rel(dir, name); err == nil && filepath.IsLocal(relative) {
			name = relative
		}
	}
	uri := url.URL{Path: filepath.ToSlash(filepath.Clean(name))}
	if filepath.IsAbs(name) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	return uri.String()
}
