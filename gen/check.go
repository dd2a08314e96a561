package gen

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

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
	options.Format = cmp.Or(options.Format, ReportText)
	if err := options.validate(); err != nil {
		return false, err
	}
	if options.Names {
		if r, err := g.sound(); err == nil {
			_, err := io.WriteString(w, rename.Overlay(r.Grammar, r.Model))
			return true, err
		}
	}
	files, err := examples.Read(options.Valid, options.Invalid)
	if err != nil {
		return false, err
	}
	if options.Format == ReportLark {
		if !files.IsEmpty() {
			return false, fmt.Errorf("the format %s runs no files; use text, json, html or sarif", options.Format)
		}
		text, found := larkcheck.Check(g.loaded)
		_, err := io.WriteString(w, text)
		return !found, err
	}
	r := g.report(files)
	if options.Guesses {
		r.ShowGuesses()
	}
	return !r.Failed(), options.write(w, r)
}

func (o CheckOptions) validate() error {
	switch {
	case o.Guesses && (o.Format == ReportLark || o.Format == ReportSARIF):
		return fmt.Errorf("the format %s has no place for guesses; use text, json or html", o.Format)
	case o.Names && (o.Format != ReportText || o.Guesses || len(o.Valid)+len(o.Invalid) > 0):
		return errors.New("the list of names is an overlay; it has no place for another format, guesses or files")
	case !slices.Contains([]ReportFormat{ReportText, ReportJSON, ReportLark, ReportHTML, ReportSARIF}, o.Format):
		return fmt.Errorf("unknown format %q; the formats are text, json, lark, html and sarif", o.Format)
	}
	return nil
}

func (g *Grammar) report(files examples.Set) *report.Report {
	if files.IsEmpty() {
		return report.New(g.compiled())
	}
	compiled := g.forText().compiled()
	r := report.New(compiled)
	r.Examples = examples.Run(compiled, files)
	return r
}

func (o CheckOptions) write(w io.Writer, r *report.Report) error {
	switch o.Format {
	case ReportJSON:
		return r.JSON(w)
	case ReportHTML:
		return r.HTML(w)
	case ReportSARIF:
		return r.SARIF(w)
	}
	_, err := io.WriteString(w, r.Text(report.Style{Color: o.Color}))
	return err
}
