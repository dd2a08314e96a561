package regex

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Format writes e as a regular expression that Parse and Python read, fit to
// stand between slashes. The rules that e reaches are written in place, so they
// must not be recursive. A subtraction, prose or an undefined name matches nothing.
func Format(e *grammar.Expr, rules map[string]*grammar.Rule) string {
	f := formatter{rules: rules}
	f.write(e, inChoice)
	return f.text.String()
}

// A context says how tightly what is written must hold together.
type context uint8

const (
	inChoice context = iota
	inSeq
	inRepeat
)

type formatter struct {
	rules map[string]*grammar.Rule
	text  strings.Builder
}

func (f *formatter) write(e *grammar.Expr, in context) {
	if set, ok := e.OneCharacter(); ok {
		f.text.WriteString(formatSet(set))
		return
	}
	switch {
	case e.Kind == grammar.Pattern:
		f.write(e.Items[0], in)
	case e.Kind == grammar.Ref && f.rules[e.Text] != nil:
		f.write(f.rules[e.Text].Body, in)
	case in == inRepeat, in == inSeq && e.Kind == grammar.Choice:
		f.enclose("(?:", e)
	default:
		f.writeBare(e)
	}
}

func (f *formatter) enclose(opener string, e *grammar.Expr) {
	f.text.WriteString(opener)
	f.write(e, inChoice)
	f.text.WriteByte(')')
}

func (f *formatter) writeBare(e *grammar.Expr) {
	polarity := "="
	if e.Negated {
		polarity = "!"
	}
	switch e.Kind {
	case grammar.Seq:
		for _, item := range e.Items {
			f.write(item, inSeq)
		}
	case grammar.Choice:
		for i, item := range e.Items {
			if i > 0 {
				f.text.WriteByte('|')
			}
			f.write(item, inChoice)
		}
	case grammar.Repeat:
		f.write(e.Items[0], inRepeat)
		f.text.WriteString(e.Suffix())
	case grammar.Literal:
		for _, set := range runes.Spelling(e.Text, e.Fold) {
			f.text.WriteString(formatSet(set))
		}
	case grammar.Ahead:
		f.enclose("(?"+polarity, e.Items[0])
	case grammar.Behind:
		f.enclose("(?<"+polarity, grammar.NewClass(e.Span, e.Set))
	default:
		f.text.WriteString(formatSet(nil))
	}
}

func formatSet(set runes.Set) string {
	rest := set.Complement()
	switch {
	case set.Len() == 1:
		return formatRune(set[0].Lo, `\/.*+?|()[]{}^$`)
	case len(set) == 0:
		return `[^\s\S]`
	case len(rest) == 0:
		return `[\s\S]`
	}
	listed, negated := formatMembers(set), "^"+formatMembers(rest)
	if len(negated) < len(listed) {
		listed = negated
	}
	return "[" + listed + "]"
}

// formatMembers uses \w and its kin where they help: each stands for hundreds of ranges.
func formatMembers(set runes.Set) string {
	const few = 8
	var b strings.Builder
	left := set
	for _, letter := range "wWdDsS" {
		if len(left) <= few {
			break
		}
		if named := shorthand(letter); len(named.Minus(set)) == 0 && len(left.Minus(named)) < len(left) {
			b.WriteString(`\` + string(letter))
			left = left.Minus(named)
		}
	}
	const special = `\/[]^-`
	for _, r := range left {
		b.WriteString(formatRune(r.Lo, special))
		if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			b.WriteString(formatRune(r.Hi, special))
		}
	}
	return b.String()
}

func formatRune(r rune, special string) string {
	switch i := strings.IndexRune("\t\n\r\f", r); {
	case i >= 0:
		return `\` + "tnrf"[i:i+1]
	case strings.ContainsRune(special, r):
		return `\` + string(r)
	case unicode.IsPrint(r) && !unicode.IsMark(r):
		return string(r)
	case r <= 0xFFFF:
		return fmt.Sprintf(`\u%04x`, r)
	}
	return fmt.Sprintf(`\U%08x`, r)
}
