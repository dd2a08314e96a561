package layout

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// indentation is what a Pen writes for each level.
const indentation = "  "

// A Pen is the lexer in reverse: it is given the tokens of a sentence in order,
// and says what text makes the lexer give them under a plan.
type Pen struct {
	plan  *Plan
	modes []int
	depth int        // of indentation
	last  bnf.Symbol // the latest token on this line, or bnf.End
	// atLineStart is set while the line is empty. needsLine is set if it is not, and the depth has changed.
	atLineStart, needsLine bool
}

// NewPen returns a pen at the start of the input.
func (p *Plan) NewPen() *Pen { return &Pen{plan: p, modes: []int{0}, atLineStart: true} }

func (p *Pen) mode() *Mode { return &p.plan.Modes[p.modes[len(p.modes)-1]] }

func (p *Pen) indents() bool { return p.plan.Indent != bnf.End && len(p.modes) == 1 }

// Verbatim reports whether nothing is skipped here.
func (p *Pen) Verbatim() bool { return p.mode().Verbatim }

// Matches reports whether the lexer looks for a terminal here.
func (p *Pen) Matches(terminal bnf.Symbol) bool {
	return len(p.modes) == 1 || p.mode().Tokens.Has(terminal)
}

// AtLineEnd returns the token that the end of the line would give here, or bnf.End.
func (p *Pen) AtLineEnd() bnf.Symbol {
	if !p.mode().Inserts {
		return bnf.End
	}
	return p.plan.InsertAfter[p.last]
}

// Implied reports whether a token with this text can only be given by a line's end or by indentation.
func (p *Plan) Implied(terminal bnf.Symbol, text string) bool {
	return terminal != bnf.End && (terminal == p.Indent || terminal == p.Dedent ||
		(text == "" || hasLineBreak(text)) && slices.Contains(p.InsertAfter, terminal))
}

func hasLineBreak(text string) bool { return strings.ContainsAny(text, "\r\n") }

// Lead returns what must stand before the next token that is not implied. If
// that is not fixed, the caller chooses skipped text that the pen MaySkip.
func (p *Pen) Lead() (text string, fixed bool) {
	if p.needsLine {
		text = "\n"
	}
	fixed = p.needsLine || p.atLineStart
	if fixed && p.indents() {
		text += strings.Repeat(indentation, max(p.depth, 0))
	}
	return text, fixed || p.Verbatim()
}

// MaySkip reports whether skipped text can stand here, and neither end a line nor indent one.
func (p *Pen) MaySkip(text string) bool {
	switch {
	case text == "":
		return true
	case p.Verbatim(), p.indents() && (hasLineBreak(text) || p.last == bnf.End):
		return false
	}
	return !hasLineBreak(text) || p.AtLineEnd() == bnf.End
}

// Skip notes that skipped text has been written after the Lead.
func (p *Pen) Skip() { p.atLineStart, p.needsLine = false, false }

// Write moves past a token, and returns the text that stands for it.
func (p *Pen) Write(terminal bnf.Symbol, text string) string {
	switch {
	case !p.plan.Implied(terminal, text):
		p.atLineStart, p.needsLine = p.indents() && strings.HasSuffix(text, "\n"), false
		p.last, p.modes = terminal, p.plan.Move(p.modes, terminal)
		return text
	case terminal == p.plan.Indent:
		p.depth++
	case terminal == p.plan.Dedent:
		p.depth--
	default:
		p.atLineStart, p.needsLine, p.last = true, false, bnf.End
		return "\n"
	}
	p.needsLine, p.last = !p.atLineStart, bnf.End
	return ""
}
