// Package printer spells rules in notations that differ only in their names,
// their literals and a few marks.
package printer

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// lineWidth is where a rule's alternatives stop sharing a line.
const lineWidth = 100

// How tightly a spelling binds, loosest first.
type binding uint8

const (
	bindsChoice binding = iota
	bindsExcept
	bindsSeq
	bindsPostfix
	bindsAtom
)

// A Dialect is what sets one notation's spelling apart from the others.
type Dialect struct {
	Names   map[string]string
	Defines string // between a rule's name and its body
	// NextLine separates alternatives that are on lines of their own.
	NextLine string
	// Leaf spells a Literal, a Class or the empty sequence, as one atom.
	Leaf   func(*grammar.Expr) string
	Suffix func(*grammar.Expr) string
}

// Rule spells a rule, with a line for each alternative if they do not fit on one.
func (t *Dialect) Rule(heading string, body *grammar.Expr) string {
	var ways []string
	for _, way := range body.Alternatives() {
		ways = append(ways, t.spell(way, bindsExcept))
	}
	separator := " | "
	if len(heading)+len(t.Defines)+len(strings.Join(ways, separator)) > lineWidth {
		separator = t.NextLine
	}
	return heading + t.Defines + strings.Join(ways, separator) + "\n"
}

// Spell spells an expression that stands alone.
func (t *Dialect) Spell(e *grammar.Expr) string { return t.spell(e, bindsChoice) }

func (t *Dialect) spell(e *grammar.Expr, context binding) string {
	text, binds := t.spellBare(e)
	if binds < context {
		return "(" + text + ")"
	}
	return text
}

func (t *Dialect) spellBare(e *grammar.Expr) (string, binding) {
	switch {
	case e.Kind == grammar.Ref:
		return t.Names[e.Text], bindsAtom
	case len(e.Items) == 0:
		return t.Leaf(e), bindsAtom
	case e.Kind == grammar.Repeat:
		return t.spell(e.Items[0], bindsAtom) + t.Suffix(e), bindsPostfix
	case e.Kind == grammar.Except:
		return t.join(e.Items, " - ", bindsPostfix), bindsExcept
	case e.Kind == grammar.Choice:
		return t.join(e.Items, " | ", bindsExcept), bindsChoice
	}
	return t.join(e.Items, " ", bindsSeq), bindsSeq
}

func (t *Dialect) join(items []*grammar.Expr, separator string, context binding) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = t.spell(item, context)
	}
	return strings.Join(parts, separator)
}

var wordRun = regexp.MustCompile(`[A-Za-z0-9]+`)

// JoinWords returns the ASCII letters and digits of a name, with the joint
// wherever anything else stood. It starts with a letter.
func JoinWords(name, joint string) string {
	unaccented := strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return r
	}, norm.NFD.String(name))
	words := wordRun.FindAllString(unaccented, -1)
	if len(words) == 0 || unicode.IsDigit(rune(words[0][0])) {
		words = append([]string{"rule"}, words...)
	}
	return strings.Join(words, joint)
}

// DistinctNames gives each rule the name that spell proposes, with a number if that is taken.
func DistinctNames(rules []*grammar.Rule, joint string, spell func(*grammar.Rule) string, reserved ...string) map[string]string {
	names, taken, serials := map[string]string{}, map[string]bool{}, map[string]int{}
	for _, name := range reserved {
		taken[name] = true
	}
	for _, rule := range rules {
		wanted := spell(rule)
		name := wanted
		for taken[name] {
			serials[wanted]++
			name = fmt.Sprint(wanted, joint, serials[wanted]+1)
		}
		names[rule.Name], taken[name] = name, true
	}
	return names
}

// SpellClass writes a set in brackets, negated if that is shorter. It is never [] or [^].
func SpellClass(set runes.Set, spell func(rune) string) string {
	var b strings.Builder
	b.WriteByte('[')
	if rest := set.Complement(); len(set) == 0 || len(rest) > 0 && set.Contains(unicode.MaxRune) && len(rest) <= len(set) {
		b.WriteByte('^')
		set = rest
	}
	for _, r := range set {
		b.WriteString(spell(r.Lo))
		if r.Hi > r.Lo {
			b.WriteString("-" + spell(r.Hi))
		}
	}
	return b.String() + "]"
}

func isVisible(r rune) bool { return unicode.IsPrint(r) && !unicode.IsMark(r) }

// Escaped spells a character of a string or class in GBNF and Lark. It avoids
// \x, whose length the readers of GBNF disagree on.
func Escaped(r rune, special string) string {
	switch i := strings.IndexRune("\t\n\r", r); {
	case i >= 0:
		return `\` + "tnr"[i:i+1]
	case strings.ContainsRune(special, r):
		return `\` + string(r)
	case isVisible(r):
		return string(r)
	}
	return CodePoint(r)
}

// CodePoint spells a character by its number, as GBNF and Lark do.
func CodePoint(r rune) string {
	if r > 0xFFFF {
		return fmt.Sprintf(`\U%08X`, r)
	}
	return fmt.Sprintf(`\u%04X`, r)
}

// Quote spells a literal of GBNF or Lark.
func Quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		b.WriteString(Escaped(r, `\"`))
	}
	return `"` + b.String() + `"`
}
