// Package regex reads regular expressions as Python writes them, and gives
// them as grammar expressions.
//
// It reads classes, groups, lazy and counted repetition, lookahead, lookbehind
// of one character, \b, \B, $, \Z, \p{..}, and the flags a, i, m, s, u and x,
// inline too. What no finite automaton can match is an error. The parser is
// its own because regexp/syntax has no lookaround and rewrites alternatives.
package regex

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Parse returns regex, which was written at the given place, as a Pattern.
func Parse(at source.Span, regex, flags string) (*grammar.Expr, *diag.Diagnostic) {
	p := &parser{at: at, text: regex}
	p.setFlags(0, flags, true)
	body := p.choice()
	if p.pos < len(p.text) {
		p.fail(diag.Syntax, p.pos, `this ")" closes no group`)
	}
	if p.err != nil {
		return nil, p.err
	}
	return &grammar.Expr{Kind: grammar.Pattern, Span: at, Text: "/" + regex + "/" + flags, Items: []*grammar.Expr{body}}, nil
}

// A mode is the flags in force.
type mode struct{ ascii, fold, multiline, dotAll, verbose bool }

// A parser keeps its first error and then skips to the end, so that no caller has to check.
type parser struct {
	at    source.Span
	text  string
	pos   int
	depth int
	mode  mode
	err   *diag.Diagnostic
}

func (p *parser) fail(code diag.Code, offset int, format string, args ...any) {
	if p.err == nil {
		p.err = diag.Errorf(code, p.place(offset), format, args...)
	}
	p.pos = len(p.text)
}

// place narrows the pattern's span to start at offset, if the file spells the pattern as it was given.
func (p *parser) place(offset int) source.Span {
	at := p.at
	if at.File != nil {
		if i := strings.Index(at.File.Text[at.Start:at.End], p.text); i >= 0 {
			at.Start += i + offset
		}
	}
	return at
}

func (p *parser) done() bool { return p.pos == len(p.text) }

func (p *parser) sees(prefix string) bool { return strings.HasPrefix(p.text[p.pos:], prefix) }

func (p *parser) take(prefix string) bool {
	if !p.sees(prefix) {
		return false
	}
	p.pos += len(prefix)
	return true
}

// takeMatch consumes a match of an anchored expression and returns its groups, or nil.
func (p *parser) takeMatch(re *regexp.Regexp) []string {
	groups := re.FindStringSubmatch(p.text[p.pos:])
	if groups != nil {
		p.pos += len(groups[0])
	}
	return groups
}

func (p *parser) next() rune {
	r, size := utf8.DecodeRuneInString(p.text[p.pos:])
	p.pos += size
	return r
}

var (
	comments      = regexp.MustCompile(`^(?:\(\?#[^)]*\))+`)
	verboseFiller = regexp.MustCompile(`^(?:[ \t\n\r\f\v]|#.*|\(\?#[^)]*\))+`)
	counts        = regexp.MustCompile(`^\{(?:(\d+)|(\d*),(\d*))\}`)
)

func (p *parser) skipFiller() {
	if p.mode.verbose {
		p.takeMatch(verboseFiller)
	} else {
		p.takeMatch(comments)
	}
}

func (p *parser) choice() *grammar.Expr {
	alternatives := []*grammar.Expr{p.sequence()}
	for p.take("|") {
		alternatives = append(alternatives, p.sequence())
	}
	return grammar.NewChoice(p.at, alternatives...)
}

func (p *parser) sequence() *grammar.Expr {
	var items []*grammar.Expr
	for p.skipFiller(); !p.done() && !p.sees("|") && !p.sees(")"); p.skipFiller() {
		items = append(items, p.repeated(p.atom()).Elements()...)
	}
	return grammar.NewSeq(p.at, joinLiterals(items)...)
}

// joinLiterals makes one literal of each run of them.
func joinLiterals(items []*grammar.Expr) []*grammar.Expr {
	var joined []*grammar.Expr
	for i := 0; i < len(items); {
		first := items[i]
		joined = append(joined, first)
		if first.Kind != grammar.Literal {
			i++
			continue
		}
		var text strings.Builder
		for ; i < len(items) && items[i].Kind == grammar.Literal && items[i].Fold == first.Fold; i++ {
			text.WriteString(items[i].Text)
		}
		first.Text = text.String()
	}
	return joined
}

func (p *parser) repeated(item *grammar.Expr) *grammar.Expr {
	p.skipFiller()
	start := p.pos
	least, most, ok := p.quantifier()
	if !ok {
		return item
	}
	repeat := grammar.NewRepeat(p.at, item, least, most)
	repeat.Lazy = p.take("?")
	if !repeat.Lazy && p.sees("+") {
		p.fail(diag.Unsupported, start, "possessive repetition is not supported")
	}
	return repeat
}

func (p *parser) quantifier() (least, most int, ok bool) {
	switch {
	case p.take("*"):
		return 0, grammar.Unbounded, true
	case p.take("+"):
		return 1, grammar.Unbounded, true
	case p.take("?"):
		return 0, 1, true
	}
	start := p.pos
	groups := p.takeMatch(counts)
	if groups == nil {
		return 0, 0, false
	}
	least = p.count(start, groups[1]+groups[2], 0)
	most = p.count(start, groups[1]+groups[3], grammar.Unbounded)
	if most != grammar.Unbounded && least > most {
		p.fail(diag.Syntax, start, "the counts in %s are in the wrong order", groups[0])
	}
	return least, most, true
}

func (p *parser) count(start int, digits string, absent int) int {
	if digits == "" {
		return absent
	}
	n, err := strconv.Atoi(digits)
	if err != nil || n > limits.RegexCount {
		p.fail(diag.Limit, start, "a repetition count is over the limit of %d", limits.RegexCount)
	}
	return n
}

func (p *parser) atom() *grammar.Expr {
	start := p.pos
	if _, _, ok := p.quantifier(); ok {
		p.fail(diag.Syntax, start, "there is nothing here to repeat")
		return grammar.NewSeq(p.at)
	}
	switch r := p.next(); r {
	case '(':
		return p.group(start)
	case '[':
		return grammar.NewClass(p.at, p.class(start))
	case '\\':
		return p.escape(start)
	case '^':
		return p.lineStart(start)
	case '$':
		return p.lineEnd()
	case '.':
		if p.mode.dotAll {
			return grammar.NewClass(p.at, runes.All())
		}
		return grammar.NewClass(p.at, notNewline)
	default:
		return p.literal(r)
	}
}

func (p *parser) literal(r rune) *grammar.Expr {
	if unicode.Is(unicode.Cs, r) { // no string can hold a surrogate
		return grammar.NewClass(p.at, runes.Set{{Lo: r, Hi: r}})
	}
	literal := grammar.NewLiteral(p.at, string(r))
	literal.Fold = p.mode.fold && (r <= unicode.MaxASCII || !p.mode.ascii)
	return literal
}
