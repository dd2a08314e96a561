package syntax

import (
	"iter"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Reading is all that looks like a rule in some blocks, taken in one dialect.
type Reading struct {
	Dialect   Dialect
	Operators []string // those that rules are defined with, the most usual first
	Page      bool     // prose may stand among the rules
	Style     Style

	Definitions []*Definition
	Strays      []Stray
	Relations   []source.Span    // REx's declarations about tokens, which are left out
	MarksTokens bool             // a marker such as @terminals sets the tokens apart
	Fault       *diag.Diagnostic // what stopped the reading
}

// A Definition is what looks like a rule. On a page it may be a sentence or a code sample.
type Definition struct {
	Head
	Run     *Run
	Rule    *grammar.Rule
	Lexical bool // it comes after a marker such as @terminals
	Wordy   bool // it holds a sentence
	// Explicit marks W3C's note "ws: explicit": nothing is skipped inside the rule.
	Explicit bool
	// Skipped marks @pass and the note "ws: definition": the body is what may stand between tokens.
	Skipped bool

	scanner *scanner
	tokens  []token
	closing *comment // after the last token
	indent  int
}

// A Run is definitions with no other text between them.
type Run struct {
	Block   *extract.Block
	Heading string
	Lead    string // the line of other text before it
}

// A Stray is a line that is neither a comment nor part of a rule.
type Stray struct {
	Span  source.Span
	Text  string
	Rules int // how many definitions come before it
	Block *extract.Block
}

// Read cuts blocks into definitions and parses each.
func Read(blocks []extract.Block, d Dialect, operators []string, page bool) *Reading {
	r := &Reading{Dialect: d, Operators: operators, Page: page}
	defined := map[string]bool{}
	for i := range blocks {
		for head := range Heads(blocks[i].Value, d) {
			if r.IsUsual(head.Operator) {
				defined[head.Name] = true
			}
		}
	}
	c := cutter{reading: r}
	for i := range blocks {
		c.block, c.scanner = &blocks[i], newScanner(&r.Dialect, defined, blocks[i].Text)
		c.cutBlock()
	}
	if r.Fault != nil {
		r.Definitions, r.Strays = nil, nil
	}
	usual := slices.DeleteFunc(slices.Clone(r.Definitions), func(def *Definition) bool { return !r.IsUsual(def.Operator) })
	r.Style = styleOf(&r.Dialect, usual)
	r.parse()
	return r
}

// TooManyRules returns the refusal of a grammar that is past the limit.
func TooManyRules(at source.Span) *diag.Diagnostic {
	return diag.Errorf(diag.Limit, at, "the grammar has more rules than the limit of %d", limits.Rules)
}

// Keep drops the other definitions, and reads these again if those had swayed the style.
func (r *Reading) Keep(definitions []*Definition) {
	r.Definitions = definitions
	if style := styleOf(&r.Dialect, definitions); style != r.Style {
		r.Style = style
		r.parse()
	}
}

func (r *Reading) parse() {
	for _, def := range r.Definitions {
		def.parse(r.Style)
	}
}

// IsUsual reports whether an operator defines a rule wherever it stands.
func (r *Reading) IsUsual(operator string) bool {
	return slices.Contains(r.Operators, operator) || operator == "::=" || operator == "=/"
}

// Heads yields the heads that start a line of text or follow a terminator, each with the rest of its line.
func Heads(text string, d Dialect) iter.Seq2[Head, string] {
	boundaries := "\n"
	if d.has(informal) {
		boundaries += ";."
	}
	return func(yield func(Head, string) bool) {
		for at := 0; at < len(text); {
			rest := trimSpace(text[at:])
			next := strings.IndexAny(rest, boundaries)
			head, ok := matchHead(rest, &d)
			// After a mark in the middle of a line, only what a terminator can precede counts.
			if ok && (at == 0 || text[at-1] == '\n' || strings.HasSuffix(head.Operator, "=")) {
				const sample = 400
				body, _, _ := strings.Cut(rest[head.end:min(len(rest), head.end+sample)], "\n")
				if !yield(head, body) {
					return
				}
			}
			if next < 0 {
				return
			}
			at = len(text) - len(rest) + next + 1
		}
	}
}

// Names yields the words and the names in angle brackets of a definition's body, whether it parses or not.
func (def *Definition) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		if def.Sound() {
			for e := range def.Rule.Body.All() {
				if e.Kind == grammar.Ref && !yield(e.Text) {
					return
				}
			}
			return
		}
		for _, t := range def.tokens {
			if t.isName() && !yield(t.text) {
				return
			}
		}
	}
}

// Sound reports whether the definition was read without an error.
func (def *Definition) Sound() bool { return !def.Rule.Faults.HasErrors() }

// EndsSentence reports whether the definition ends in a period that is set tight.
func (def *Definition) EndsSentence() bool {
	last := len(def.tokens) - 1
	return last >= 0 && def.tokens[last].is(".") && def.tokens[last].glued
}

// SelectsOrCalls reports whether the definition has a.b or an unknown f(, as code does.
func (def *Definition) SelectsOrCalls() bool {
	for i := range max(0, len(def.tokens)-2) {
		name, mark, next := &def.tokens[i], &def.tokens[i+1], &def.tokens[i+2]
		selects := mark.is(".") && next.glued && next.kind == wordToken
		calls := mark.text == "(" && !def.scanner.isKnown(name.text)
		if name.kind == wordToken && mark.glued && (selects || calls) {
			return true
		}
	}
	return false
}

// Quotes reports whether the definition has a literal, whether it parses or not.
func (def *Definition) Quotes() bool {
	return slices.ContainsFunc(def.tokens, func(t token) bool { return t.isLiteral() })
}
