package operators

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Page is the text around a grammar's rules, which may have a table of precedence.
type Page struct {
	lines func() []line
}

// A line is one that is not blank, with its markup undone.
type line struct {
	text    string
	span    source.Span
	block   int // which listing, table or stretch of prose holds it
	heading string
	inRule  bool
}

var aboutPrecedence = regexp.MustCompile(`(?i)preceden|priorit|\bbind(s|ing)?\b|\btight`)

// NewPage returns the page that a grammar was read from. It is laid out only when needed.
func NewPage(published *grammar.Grammar) *Page {
	return &Page{lines: sync.OnceValue(func() []line { return linesOf(published) })}
}

func linesOf(g *grammar.Grammar) (lines []line) {
	inRule := make([]bool, len(g.File.Text)+1)
	for e := range g.Parts() {
		if e.Span.File == g.File && e.Kind == grammar.Literal {
			inRule[e.Span.Start] = true
		}
	}
	blocks, _ := extract.Blocks(g.File, nil)
	for i, block := range blocks {
		end := 0
		for text := range strings.Lines(block.Value) {
			end += len(text)
			if strings.TrimSpace(text) != "" {
				span := block.Span(end-len(text), end)
				lines = append(lines, line{strings.TrimSpace(text), span, i, block.Heading, slices.Contains(inRule[span.Start:span.End], true)})
			}
		}
	}
	return lines
}

// A row is a line, read as one level of a table.
type row struct {
	line      int      // its index
	operators []string // in order, with repeats
	words     []string // the other words, in lower case
	number    string   // that it begins with, or ""
}

var (
	codeSpan = regexp.MustCompile("`+([^`]+)`+")
	variable = regexp.MustCompile(`^\(?[a-z]\)?$`)
)

// readRow finds those of the operators that a line names.
func readRow(text string, known map[string]bool) row {
	const sentenceWords = 4 // with so many other words, "and" or "in" is only English
	text = strings.ToLower(text)
	var r row
	fields := strings.Fields(text)
	if first := strings.Trim(fields[0], ".:)"); first != "" && strings.Trim(first, "0123456789") == "" {
		r.number = first
	}
	for _, field := range fields {
		if operatorIn(field, known) == "" && strings.ContainsFunc(field, unicode.IsLetter) {
			r.words = append(r.words, strings.Trim(field, ".,:;()"))
		}
	}
	// Where a line sets operators off as code, its other marks are punctuation.
	if spans := codeSpan.FindAllStringSubmatch(text, -1); spans != nil {
		for _, span := range spans {
			for field := range strings.FieldsSeq(span[1]) {
				r.add(operatorIn(field, known))
			}
		}
		return r
	}
	hasSymbols := slices.ContainsFunc(fields, func(field string) bool {
		return operatorIn(field, known) != "" && !strings.ContainsFunc(field, unicode.IsLetter)
	})
	var inExamples row
	for i, field := range fields {
		// In "bitwise or |", the word is part of the label.
		inLabel := hasSymbols && i > 0 && isWord(fields[i-1]) && !known[fields[i-1]]
		switch {
		case isWord(field) && (inLabel || len(r.words) >= sentenceWords):
		case i > 0 && i+1 < len(fields) && variable.MatchString(fields[i-1]) && variable.MatchString(fields[i+1]):
			inExamples.add(operatorIn(field, known))
		default:
			r.add(operatorIn(field, known))
		}
	}
	// A row may give its operator as "a + b". Anything longer is an example of grouping.
	if len(r.operators) == 0 && len(inExamples.operators) == 1 {
		r.operators = inExamples.operators
	}
	return r
}

func (r *row) add(operator string) {
	if operator != "" {
		r.operators = append(r.operators, operator)
	}
}

// operatorIn returns the operator that a field is, less any punctuation and quotes, or "".
func operatorIn(field string, known map[string]bool) string {
	for _, around := range []string{"", ",;", ",;()", ",;()'\"`‘’“”"} {
		if text := strings.Trim(field, around); known[text] {
			return text
		}
	}
	return ""
}

func isWord(field string) bool {
	return !strings.ContainsFunc(field, func(r rune) bool { return !unicode.IsLetter(r) })
}

// tables returns the runs of rows that the page introduces with a word about precedence.
func (p *Page) tables(known map[string]bool) (tables [][]row) {
	const (
		mostWords = 10 // a line with more is prose, and ends a table
		widestGap = 3  // rows of other operators, and ruled lines, may lie between
	)
	lines := p.lines()
	var run []row
	endRun := func() {
		if len(run) > 1 && aboutPrecedence.MatchString(lines[run[0].line].heading+"\n"+p.before(run[0].line+1)) {
			tables = append(tables, withoutDecoration(run))
		}
		run = nil
	}
	for i, l := range lines {
		if len(run) > 0 && (l.block != lines[i-1].block || i-run[len(run)-1].line > widestGap+1) {
			endRun()
		}
		r := readRow(l.text, known)
		r.line = i
		switch {
		case l.inRule || len(r.words) > mostWords:
			endRun()
		case len(r.operators) > 0:
			run = append(run, r)
		}
	}
	endRun()
	return tables
}

// withoutDecoration takes out the marks that every row has: bullets, bars and comment signs.
func withoutDecoration(rows []row) []row {
	for _, mark := range slices.Clone(rows[0].operators) {
		if slices.ContainsFunc(rows, func(r row) bool { return !slices.Contains(r.operators, mark) }) {
			continue
		}
		for i := range rows {
			at := slices.Index(rows[i].operators, mark)
			rows[i].operators = slices.Delete(rows[i].operators, at, at+1)
		}
	}
	return slices.DeleteFunc(rows, func(r row) bool { return len(r.operators) == 0 })
}

// contextLines is how far the prose that speaks of a table may be from it.
const contextLines = 8

// before returns the text of the lines that lead up to the one with this index.
func (p *Page) before(index int) string { return p.text(index-contextLines, index) }

// after returns the text of the lines that follow the one with this index.
func (p *Page) after(index int) string { return p.text(index+1, index+1+contextLines) }

func (p *Page) text(from, to int) string {
	lines := p.lines()
	var texts []string
	for _, l := range lines[max(from, 0):min(to, len(lines))] {
		texts = append(texts, l.text)
	}
	return strings.ToLower(strings.Join(texts, " "))
}
