package report

import (
	"encoding/json"
	"io"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// The types below are the JSON format, which docs/conflicts.md describes.

type jsonReport struct {
	File        string           `json:"file"`
	OK          bool             `json:"ok"`
	LALR1       claim            `json:"lalr1"`
	Ambiguous   claim            `json:"ambiguous"`
	Engine      jsonEngine       `json:"engine"`
	Yacc        *lalr.Totals     `json:"yacc,omitzero"`
	Settings    []setting        `json:"settings"`
	Diagnostics []jsonDiagnostic `json:"diagnostics"`
	Conflicts   []jsonConflict   `json:"conflicts"`
	Examples    *jsonExamples    `json:"examples,omitzero"`
	Guesses     []jsonGuess      `json:"guesses,omitzero"`
}

type jsonEngine struct {
	Name   string `json:"name"`
	Reason string `json:"reason"`
}

type jsonPlace struct {
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
}

type jsonDiagnostic struct {
	Severity string    `json:"severity"`
	Code     diag.Code `json:"code"`
	Message  string    `json:"message"`
	jsonPlace
	Notes []jsonNote `json:"notes"`
	Fix   string     `json:"fix"`
}

type jsonNote struct {
	Message string `json:"message"`
	jsonPlace
}

type jsonConflict struct {
	Key             string         `json:"key"`
	Kind            explain.Kind   `json:"kind"`
	Cause           string         `json:"cause"`
	Ambiguous       bool           `json:"ambiguous"`
	Acknowledged    bool           `json:"acknowledged"`
	Message         string         `json:"message"`
	Tokens          []string       `json:"tokens"`
	Rules           []string       `json:"rules"`
	Example         string         `json:"example"`
	Marked          string         `json:"marked"`
	Whole           bool           `json:"whole"`
	Locations       []jsonLocation `json:"locations"`
	Within          []string       `json:"within"`
	Readings        []jsonReading  `json:"readings"`
	YaccTakes       *int           `json:"yaccTakes,omitzero"`
	Fix             string         `json:"fix"`
	FixSummary      string         `json:"fixSummary"`
	FixMayReject    bool           `json:"fixMayReject"`
	FixChangesTrees bool           `json:"fixChangesTrees"`
	FixRemovesTypes []string       `json:"fixRemovesTypes"`
	FixIsSafe       bool           `json:"fixIsSafe"`
}

type jsonLocation struct {
	Action explain.Action `json:"action"`
	Rule   string         `json:"rule"`
	jsonPlace
}

type jsonReading struct {
	Example string   `json:"example"`
	Marked  string   `json:"marked"`
	Tree    jsonTree `json:"tree"`
}

type jsonTree struct {
	Rule     string     `json:"rule"`
	Line     int        `json:"line"`
	Text     string     `json:"text"`
	Children []jsonTree `json:"children"`
}

// JSON writes the report as one JSON object.
func (r *Report) JSON(w io.Writer) error {
	out := jsonReport{
		File: r.fileName(), OK: !r.Failed(), Settings: r.settings(), Guesses: r.guessesJSON(),
		Diagnostics: mapped(r.Diagnostics, diagnosticJSON), Conflicts: mapped(r.Conflicts, conflictJSON),
		Examples: examplesJSON(r.Examples), Yacc: r.yaccTotals(),
	}
	out.LALR1, out.Ambiguous = r.verdict()
	out.Engine.Name, out.Engine.Reason = r.engine()
	return newEncoder(w).Encode(out)
}

func newEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder
}

func placeOf(span source.Span) jsonPlace {
	place := jsonPlace{File: span.FileName()}
	place.Line, place.Column = span.Position()
	span.Start = max(span.Start, span.End)
	place.EndLine, place.EndColumn = span.Position()
	return place
}

func diagnosticJSON(d *diag.Diagnostic) jsonDiagnostic {
	notes := mapped(d.Notes, func(n diag.Note) jsonNote { return jsonNote{n.Message, placeOf(n.Span)} })
	return jsonDiagnostic{d.Severity.String(), d.Code, d.Message, placeOf(d.Span), notes, d.Fix}
}

func conflictJSON(c *explain.Conflict) jsonConflict {
	out := jsonConflict{
		Key: c.Key, Kind: c.Kind, Cause: causeOf(c).code, Ambiguous: c.Cause == explain.Ambiguity,
		Acknowledged: c.Acknowledged, Message: headline(c), Tokens: c.Tokens, Rules: c.Rules,
		Example: c.Example.Text(), Marked: c.Example.Marked(), Whole: c.Example.Whole,
		Locations: mapped(c.Choices[:], func(choice explain.Choice) jsonLocation {
			return jsonLocation{choice.Action, choice.Rule, placeOf(choice.Span)}
		}),
		Within: append([]string{}, c.Within...), FixRemovesTypes: []string{},
		Readings: mapped(c.Readings, func(r explain.Reading) jsonReading {
			return jsonReading{r.Text(), r.Marked(), treeJSON(r.Input, r.Tree)}
		}),
	}
	if c.Taken != explain.NotYacc {
		out.YaccTakes = new(map[explain.Taken]int{explain.FirstTaken: 1, explain.SecondTaken: 2}[c.Taken])
	}
	if c.Fix != nil {
		out.Fix, out.FixSummary, out.FixMayReject = c.Fix.Overlay, c.Fix.Advice(), c.Fix.MayReject
		out.FixChangesTrees, out.FixIsSafe = len(c.Fix.Effect.Changed) > 0, c.Fix.CanBeApplied()
		out.FixRemovesTypes = append(out.FixRemovesTypes, c.Fix.Effect.RemovedTypes...)
	}
	return out
}

func treeJSON(in explain.Input, t *explain.Tree) jsonTree {
	line, _ := t.Span.Position()
	return jsonTree{t.Rule, line, in.Between(t.Lo, t.Hi), mapped(t.Children, func(child *explain.Tree) jsonTree { return treeJSON(in, child) })}
}
