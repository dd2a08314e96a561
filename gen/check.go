package gen

import (
	"errors"
	"fmt"
	"io"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/larkcheck"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/report"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/rename"
)

// A ReportFormat is a form of output for [Grammar.Check].
type ReportFormat string

// The report formats.
const (
	ReportText  ReportFormat = "text"
	ReportJSON  ReportFormat = "json"
	ReportLark  ReportFormat = "lark" // what Lark's LALR validation would say
	ReportHTML  ReportFormat = "html"
	ReportSARIF ReportFormat = "sarif"
)

// CheckOptions say how to write a report.
type CheckOptions struct {
	Format ReportFormat // ReportText if empty
	Color  bool         // use terminal colours in text
	// Guesses adds each decision that reading and inference made on their own,
	// with its place, name and reason. Text, JSON and HTML can show them.
	Guesses bool
	// Names writes, in place of the report, an overlay that pins each name of the tree
	// that was made up. It takes no other option. A grammar with errors gets its report.
	Names bool
	// Valid and Invalid are the paths of files, or of folders of them, that
	// the grammar must accept and reject. The Lark format takes none.
	Valid, Invalid []string
}

// Check writes a report of the grammar's faults and conflicts. The grammar
// passes if it has no error and no conflict that is not acknowledged, and
// gives each of the options' files its verdict.
func (g *Grammar) Check(w io.Writer, options CheckOptions) (passed bool, err error) {
	if options.Guesses && (options.Format == ReportLark || options.Format == ReportSARIF) {
		return false, fmt.Errorf("the format %s has no place for guesses; use text, json or html", options.Format)
	}
	if options.Names {
		if options.Format != ReportText && options.Format != "" || options.Guesses || len(options.Valid)+len(options.Invalid) > 0 {
			return false, errors.New("the list of names is an overlay; it has no place for another format, guesses or files")
		}
		if r, err := g.sound(); err == nil {
			_, err := io.WriteString(w, rename.Overlay(r.Grammar, r.Model))
			return true, err
		}
	}
	files, err := examples.Read(options.Valid, options.Invalid)
	if err != nil {
		return false, err
	}
	if !files.IsEmpty() && options.Format == ReportLark {
		return false, fmt.Errorf("the format %s runs no files; use text, json, html or sarif", options.Format)
	}
	var write func(r *report.Report, w io.Writer) error
	switch options.Format {
	case ReportLark:
		text, found := larkcheck.Check(g.loaded)
		_, err := io.WriteString(w, text)
		return !found, err
	case ReportText, "":
		write = func(r *report.Report, w io.Writer) error {
			_, err := io.WriteString(w, r.Text(report.Style{Color: options.Color}))
			return err
		}
	case ReportJSON:
		write = (*report.Report).JSON
	case ReportHTML:
		write = (*report.Report).HTML
	case ReportSARIF:
		write = (*report.Report).SARIF
	default:
		return false, fmt.Errorf("unknown format %q; the formats are text, json, lark, html and sarif", options.Format)
	}
	if !files.IsEmpty() {
		g = g.forText()
	}
	r := report.New(g.compiled())
	if !files.IsEmpty() {
		r.Examples = examples.Run(g.compiled(), files)
	}
	if options.Guesses {
		r.ShowGuesses()
	}
	return !r.Failed(), write(r, w)
}
