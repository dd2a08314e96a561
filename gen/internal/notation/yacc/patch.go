package yacc

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Patch is a change to a yacc file, which can be both tried and shown.
type Patch struct {
	Levels       []Insertion // loosest first
	Replacements []Replacement
}

// An Insertion is a new precedence level.
type Insertion struct {
	grammar.Level
	// Looser is how many of the file's own levels come before it.
	Looser int
}

// A Replacement puts alternatives, or none, in place of one.
type Replacement struct {
	Rule string
	Old  *grammar.Expr
	New  []*grammar.Expr
}

// IsAction reports whether a rule stands for a mid-rule action.
func IsAction(rule string) bool { return strings.Contains(rule, actionMark) }

// Apply changes a grammar as Read gave it. A rule that loses all its alternatives is removed.
func (p Patch) Apply(g *grammar.Grammar) {
	for _, insertion := range slices.Backward(p.Levels) {
		g.Precedence = slices.Insert(g.Precedence, min(insertion.Looser, len(g.Precedence)), insertion.Level)
	}
	for _, replacement := range p.Replacements {
		rule := g.Rule(replacement.Rule)
		if rule == nil {
			continue // an overlay has renamed it
		}
		var alternatives []*grammar.Expr
		for _, e := range rule.Body.Alternatives() {
			if e.Span == replacement.Old.Span {
				alternatives = append(alternatives, replacement.New...)
			} else {
				alternatives = append(alternatives, e)
			}
		}
		rule.Body = grammar.NewChoice(rule.Body.Span, alternatives...)
		if alternatives == nil {
			g.Rules = slices.DeleteFunc(g.Rules, func(r *grammar.Rule) bool { return r == rule })
		}
	}
}

// Spell returns the patch in yacc's syntax. Comments say where its lines go in the grammar's file.
func (p Patch) Spell(g *grammar.Grammar) string {
	var lines []string
	for _, insertion := range p.Levels {
		line := fmt.Sprintf("%%%s %s", insertion.Assoc, spellAll(insertion.Operators))
		if own := g.Precedence; insertion.Looser < len(own) && own[insertion.Looser].Span.File == g.File {
			line += fmt.Sprintf(" /* before line %d */", lineOf(own[insertion.Looser].Span))
		} else if len(own) > 0 {
			line += " /* after the other levels */"
		}
		lines = append(lines, line)
	}
	for _, r := range p.Replacements {
		if r.New == nil {
			lines = append(lines, fmt.Sprintf("/* delete from line %d: %s: %s */", lineOf(r.Old.Span), r.Rule, spellAlternative(r.Old)))
			continue
		}
		lines = append(lines, fmt.Sprintf("%s: %s /* on line %d */", r.Rule, spellAlternative(r.New[0]), lineOf(r.Old.Span)))
		for _, e := range r.New[1:] {
			lines = append(lines, "    | "+spellAlternative(e))
		}
	}
	return strings.Join(lines, "\n")
}

func lineOf(at source.Span) int {
	line, _ := at.Position()
	return line
}

func spellAlternative(e *grammar.Expr) string {
	text := spellAll(e.ItemsOf(grammar.Seq))
	if e.Prec != nil {
		text += " %prec " + spellSymbol(e.Prec)
	}
	return strings.TrimSpace(text)
}

func spellAll(symbols []*grammar.Expr) string {
	texts := make([]string, len(symbols))
	for i, e := range symbols {
		texts[i] = spellSymbol(e)
	}
	return strings.Join(texts, " ")
}

func spellSymbol(e *grammar.Expr) string {
	switch chars := []rune(e.Text); {
	case e.Kind == grammar.Ref && IsAction(e.Text):
		return "{ … }"
	case e.Kind == grammar.Ref:
		return e.Text
	case len(chars) == 1 && !strings.HasPrefix(e.Span.File.Text[e.Span.Start:], `"`):
		return strconv.QuoteRune(chars[0])
	}
	return strconv.Quote(e.Text) // to goyacc, "+" and '+' are two tokens
}
