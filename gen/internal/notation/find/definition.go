package find

import (
	"iter"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A Definition is what looks like a rule. On a page it may be a sentence or a code sample.
type Definition struct {
	Head
	Run     *Run
	Cursor  *scan.Cursor  // over the block that holds it
	Tokens  []scan.Token  // of the body
	Closing scan.Comments // after the last token

	Rule    *grammar.Rule
	Guesses guess.List // made in parsing it
	// HasSentence says that some of its words read as English.
	HasSentence bool
	// Skipped says that it is marked as what may stand between tokens.
	Skipped bool

	defined      Names
	indent       int
	next         int         // the offset of the first token after it
	continuation source.Span // the first further line that only its words tie to it
}

// A Run is definitions with no other text between them.
type Run struct {
	Block   *extract.Block
	Heading string
	Lead    string // the line of other text before it
}

// A Stray is a line that is neither a comment nor part of a definition.
type Stray struct {
	Span  source.Span
	Text  string
	Rules int // how many definitions come before it
	Block *extract.Block
	// Under is the definition that the line is indented directly below, if there is one.
	Under *Definition
}

// NameSpan returns the place of the definition's name.
func (def *Definition) NameSpan() source.Span { return def.Cursor.Span(def.NameStart, def.NameEnd) }

func (def *Definition) bodyEnd() int {
	if len(def.Tokens) == 0 {
		return def.End
	}
	return def.Tokens[len(def.Tokens)-1].End
}

// Gaps returns the text before each token of the body, and after the last: spaces, comments and notes.
func (def *Definition) Gaps() []string {
	var gaps []string
	from := def.End
	for _, t := range def.Tokens {
		gaps, from = append(gaps, def.Cursor.Src[from:t.Start]), t.End
	}
	return append(gaps, def.Cursor.Src[from:max(from, def.next)])
}

// A Body is the outcome of parsing a definition's tokens.
type Body struct {
	Expr     *grammar.Expr
	Warnings diag.List
	Err      *diag.Diagnostic
}

// ParseBody reads tokens, the definition's own or others made from them, as one expression.
func (def *Definition) ParseBody(tokens []scan.Token, expression func(*scan.Parser) *grammar.Expr) Body {
	p := scan.NewParser(def.Cursor.Text, tokens, def.bodyEnd())
	e := expression(p)
	p.Finish()
	p.CheckCounts(e)
	return Body{Expr: e, Warnings: p.Warnings, Err: p.Err}
}

// SetRule gives the definition its rule. A body with an error becomes Prose, so that an overlay can replace it.
func (def *Definition) SetRule(body Body) {
	def.Rule = &grammar.Rule{Name: def.Name, Span: def.NameSpan(), Body: body.Expr, Faults: body.Warnings}
	if body.Err != nil {
		def.Rule.Body, def.Rule.Faults = def.Cursor.Prose(def.End, def.bodyEnd()).Expr, diag.List{body.Err}
	}
}

// isEmpty reports whether nothing is written for the body, unless a terminator.
func (def *Definition) isEmpty() bool {
	return len(def.Tokens) <= 1 && len(def.Rule.Body.Elements()) == 0 && (len(def.Tokens) == 0 || def.Tokens[0].IsTerminator())
}

// Valid reports whether the definition was read without an error.
func (def *Definition) Valid() bool { return !def.Rule.Faults.HasErrors() }

// Uses yields the names in a definition's body, whether it parses or not.
func (def *Definition) Uses() iter.Seq[string] {
	return func(yield func(string) bool) {
		if def.Valid() {
			for e := range def.Rule.Body.All() {
				if e.Kind == grammar.Ref && !yield(e.Text) {
					return
				}
			}
			return
		}
		for _, t := range def.Tokens {
			if t.IsName() && !yield(t.Text) {
				return
			}
		}
	}
}

// Undefined returns the names that the definitions use and do not define.
func Undefined(definitions []*Definition) []string {
	defined := Names{}
	for _, def := range definitions {
		defined[def.Name] = true
	}
	var names []string
	for _, def := range definitions {
		for name := range def.Uses() {
			if !defined[name] {
				names = append(names, name)
			}
		}
	}
	return names
}

func (def *Definition) label() input.Label { return input.LabelOf(def.Run.Block) }

// endsSentence reports whether the definition ends in a period with no space before it.
func (def *Definition) endsSentence() bool {
	last := len(def.Tokens) - 1
	return last >= 0 && def.Tokens[last].Is(".") && def.Tokens[last].Adjacent
}

// selectsOrCalls reports whether the definition has a.b or an unknown f(, as code does.
func (def *Definition) selectsOrCalls() bool {
	for i := range max(0, len(def.Tokens)-2) {
		name, mark, next := &def.Tokens[i], &def.Tokens[i+1], &def.Tokens[i+2]
		selects := mark.Is(".") && next.Adjacent && next.Kind == scan.Word
		calls := mark.Text == "(" && !def.defined.Knows(name.Text)
		if name.Kind == scan.Word && mark.Adjacent && (selects || calls) {
			return true
		}
	}
	return false
}

// hasLiteral reports whether the definition has a literal, whether it parses or not.
func (def *Definition) hasLiteral() bool {
	return slices.ContainsFunc(def.Tokens, func(t scan.Token) bool { return t.IsLiteral() })
}
