package validate

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

// A pageSearch finds the patterns that a page gives for its tokens in a table or a list.
type pageSearch struct {
	file  *source.File
	after map[string][]string // the cells that follow each cell
}

// Cells end at line ends, at the bars of a table, at tags, and after a term's colon or dash.
var cellEnd = regexp.MustCompile(`(?m)\n|\t|^\| | \| | \|$|</?(?:td|th|tr|dt|dd|li|p)\b[^>]*>|: | [-–—] `)

var (
	markup       = strings.NewReplacer("<code>", "", "</code>", "", "**", "", `\|`, "|")
	quoteExample = regexp.MustCompile("^([\"'`])(?:\\.\\.\\.|…)[\"'`]$")
	remark       = regexp.MustCompile(`\s+\(([^()]*)\)$`)
)

// pattern returns the body that the page gives beside a name, in the native notation, or "".
func (p *pageSearch) pattern(name string) string {
	if p.after == nil {
		p.index()
	}
	for _, cell := range p.after[name] {
		if body := cmp.Or(fromQuoteExample(cell), fromRegex(cell)); body != "" {
			return body
		}
	}
	return ""
}

func (p *pageSearch) index() {
	p.after = map[string][]string{}
	if p.file == nil {
		return
	}
	last := ""
	for _, cell := range cellEnd.Split(p.file.Text, -1) {
		cell = strings.TrimSpace(markup.Replace(cell))
		if cell != "" {
			p.after[last] = append(p.after[last], cell)
			last = strings.Trim(cell, "`*•- ")
		}
	}
}

// fromQuoteExample reads a cell such as: "..." or '...'.
func fromQuoteExample(cell string) string {
	var forms []string
	for form := range strings.SplitSeq(cell, " or ") {
		match := quoteExample.FindStringSubmatch(form)
		if match == nil {
			return ""
		}
		forms = append(forms, stock.Quoted(match[1]))
	}
	return strings.Join(forms, " | ")
}

// fromRegex reads a cell that is a regular expression, perhaps with a remark on letter case.
func fromRegex(cell string) string {
	flags := ""
	if match := remark.FindStringSubmatch(cell); match != nil {
		cell = strings.TrimSuffix(cell, match[0])
		if strings.Contains(match[1], "insensitive") {
			flags = "i"
		}
	}
	if len(cell) > 2 && strings.ContainsAny(cell[:1], "`/") && cell[0] == cell[len(cell)-1] {
		cell = cell[1 : len(cell)-1]
	}
	if strings.Contains(cell, " ") || !regexLike.MatchString(cell) {
		return ""
	}
	if _, err := regex.Parse(source.Span{}, cell, flags); err != nil {
		return ""
	}
	return "/" + strings.ReplaceAll(strings.ReplaceAll(cell, `\/`, "/"), "/", `\/`) + "/" + flags
}

var regexLike = regexp.MustCompile(`\[\^|\[.*\w-\w.*\]|\\[dw]|^\w+(\|\w+)+$`)
