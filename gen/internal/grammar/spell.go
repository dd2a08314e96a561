package grammar

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// How tightly a spelling binds, loosest first.
const (
	bindsChoice = iota
	bindsAlternative
	bindsSeq
	bindsExcept
	bindsLabel
	bindsPostfix
	bindsAtom
)

// String spells e in the native notation, on one line.
func (e *Expr) String() string { return e.spell(bindsChoice) }

// AsAlternative spells e so that it can stand between two bars.
func (e *Expr) AsAlternative() string { return e.spell(bindsAlternative) }

// AsElement spells e so that it can stand in a sequence.
func (e *Expr) AsElement() string { return e.spell(bindsExcept) }

// Key is the same for a Literal or a Ref and all other spellings of it.
func (e *Expr) Key() string {
	if e.Fold {
		return strings.ToLower(e.Unannotated().String())
	}
	return e.Unannotated().String()
}

// SpellName spells a rule's name in the native notation: in angle brackets
// unless it is letters, digits and underscores, with single hyphens inside.
func SpellName(name string) string {
	for i, r := range name {
		hyphen := r == '-' && i > 0 && i < len(name)-1 && name[i+1] != '-'
		if !unicode.IsLetter(r) && r != '_' && !hyphen && (i == 0 || !unicode.IsDigit(r)) {
			return "<" + name + ">"
		}
	}
	return name
}

func (e *Expr) spell(context int) string {
	text, binds := e.spellPlain()
	wrap := func(need int) {
		if binds < need {
			text, binds = "("+text+")", bindsAtom
		}
	}
	if e.Prec != nil || e.Node != "" {
		wrap(bindsSeq)
		if e.Prec != nil {
			text += " %prec " + e.Prec.String()
		}
		if e.Node != "" {
			text += " -> " + SpellName(e.Node)
		}
		binds = bindsAlternative
	}
	if e.Label != "" {
		wrap(bindsPostfix)
		text, binds = e.Label+":"+text, bindsLabel
	}
	wrap(context)
	return text
}

func (e *Expr) spellPlain() (text string, binds int) {
	switch e.Kind {
	case Seq:
		if len(e.Items) == 0 {
			return `""`, bindsAtom
		}
		return e.spellItems(" ", bindsExcept), bindsSeq
	case Choice:
		return e.spellItems(" | ", bindsAlternative), bindsChoice
	case Except:
		return e.spellItems(" - ", bindsLabel), bindsExcept
	case Repeat:
		return e.Items[0].spell(bindsAtom) + e.Suffix(), bindsPostfix
	case Ref:
		return SpellName(e.Text), bindsAtom
	case Literal:
		if e.Fold {
			return strconv.Quote(e.Text) + "i", bindsAtom
		}
		return strconv.Quote(e.Text), bindsAtom
	case Class:
		return e.Set.String(), bindsAtom
	case Pattern:
		return "%token(" + e.Items[0].String() + ")", bindsAtom
	case Ahead:
		return e.spellLookahead(), bindsAtom
	case Behind:
		return "(?<" + e.polarity() + " " + e.Set.String() + ")", bindsAtom
	case Same:
		return "%same(" + e.Text + ")", bindsAtom
	default:
		return "%prose", bindsAtom
	}
}

func (e *Expr) spellItems(separator string, context int) string {
	parts := make([]string, len(e.Items))
	for i, item := range e.Items {
		parts[i] = item.spell(context)
	}
	return strings.Join(parts, separator)
}

func (e *Expr) spellLookahead() string {
	text := "(?" + e.polarity() + " " + e.Items[0].String() + ")"
	switch e.Restriction {
	case AtEnd:
		return "%end"
	case BetweenTokens:
		return "%phrase" + text
	}
	return text
}

func (e *Expr) polarity() string {
	if e.Negated {
		return "!"
	}
	return "="
}

// Suffix returns a repetition's operator, such as "*" or "{2,5}".
func (e *Expr) Suffix() string {
	var suffix string
	switch {
	case e.Min == 0 && e.Max == 1:
		suffix = "?"
	case e.Min == 0 && e.Max == Unbounded:
		suffix = "*"
	case e.Min == 1 && e.Max == Unbounded:
		suffix = "+"
	case e.Max == Unbounded:
		suffix = fmt.Sprintf("{%d,}", e.Min)
	case e.Min == e.Max:
		suffix = fmt.Sprintf("{%d}", e.Min)
	default:
		suffix = fmt.Sprintf("{%d,%d}", e.Min, e.Max)
	}
	if e.Lazy {
		suffix += "?"
	}
	return suffix
}
