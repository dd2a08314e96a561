package report

import (
	"cmp"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/cells"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	templates "github.com/ebnf2go/ebnf2go/templates/report"
)

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Parse(templates.Page))
})

// A page is what the template is given.
type page struct {
	File        string
	Style       template.CSS
	Cards       []card
	Settings    []setting
	Diagnostics []pageDiagnostic
	Examples    *pageExamples
	Conflicts   []pageConflict
	Guesses     []pageGuess
	Changes     []pageChange
	Index       []link
	Rules       []pageRule
}

// A card is one answer of the verdict. Its tone is a class of the style sheet.
type card struct{ Question, Answer, Reason, Tone string }

// A phrase is a run of a message, which is code if it stood in backquotes.
type phrase struct {
	Text string
	Code bool
}

// A remark is a message about a place.
type remark struct {
	Message []phrase
	Place   string
	Excerpt *pageExcerpt
}

type pageExcerpt struct{ Before, Marked, After string }

type pageDiagnostic struct {
	remark
	Severity diag.Severity
	Notes    []remark
	Fix      string
}

// HTML writes the report as one page that loads nothing and runs no script.
func (r *Report) HTML(w io.Writer) error {
	rules := newRuleIndex(r.grammar.Written)
	bySeverity := slices.SortedStableFunc(slices.Values(r.Diagnostics), func(a, b *diag.Diagnostic) int {
		return cmp.Compare(a.Severity, b.Severity)
	})
	p := page{
		File: r.fileName(), Style: template.CSS(templates.Style), Cards: r.cards(), Settings: r.settings(), Guesses: r.pageGuesses(),
		Diagnostics: mapped(bySeverity, diagnosticOnPage), Examples: r.pageExamples(rules),
	}
	for i, c := range r.Conflicts {
		p.Conflicts = append(p.Conflicts, rules.conflict(i+1, c))
	}
	for i, change := range r.grammar.Changes {
		p.Changes = append(p.Changes, rules.change(i+1, change))
	}
	p.Index, p.Rules = rules.alphabetical(), r.pageRules(rules)
	return pageTemplate().Execute(w, p)
}

func diagnosticOnPage(d *diag.Diagnostic) pageDiagnostic {
	notes := mapped(d.Notes, func(n diag.Note) remark { return remarkAt(n.Span, n.Message) })
	return pageDiagnostic{remarkAt(d.Span, d.Message), d.Severity, notes, d.Fix}
}

func (r *Report) cards() []card {
	check := card{"Check", "passes", r.tally(), "good"}
	if r.Examples != nil {
		check.Reason += "; " + Score(r.Examples)
	}
	if r.Failed() {
		check.Answer, check.Tone = "fails", "bad"
	}
	lalr, ambiguous := r.verdict()
	engine, reason := r.engine()
	cards := []card{
		check,
		{"LALR(1)", string(lalr.Answer), lalr.Reason, map[answer]string{yes: "good", no: "bad"}[lalr.Answer]},
		{"Ambiguous", string(ambiguous.Answer), ambiguous.Reason, map[answer]string{yes: "bad", no: "good"}[ambiguous.Answer]},
		{"Engine", cmp.Or(engine, "none"), reason, ""},
	}
	if totals := r.yaccTotals(); totals != nil {
		cards = append(cards, card{"Yacc counts", plural(totals.ShiftReduce+totals.ReduceReduce, "conflict"), r.spellTotals(totals), ""})
	}
	return cards
}

func remarkAt(at source.Span, message string) remark {
	r := remark{Message: phrases(message), Place: placeName(at)}
	if e, ok := excerptOf(at); ok {
		r.Excerpt = &pageExcerpt{strings.TrimLeft(e.before, " "), e.marked, e.after}
	}
	return r
}

func placeName(at source.Span) string { return strings.TrimSuffix(placePrefix(at), ": ") }

// phrases splits a message at its backquotes, unless they do not pair up.
func phrases(message string) (runs []phrase) {
	message = cells.Visible(message)
	if strings.Count(message, "`")%2 != 0 {
		return []phrase{{Text: message}}
	}
	for i, text := range strings.Split(message, "`") {
		runs = append(runs, phrase{text, i%2 == 1})
	}
	return runs
}
