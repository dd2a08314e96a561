package antlr

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	codePointEscape = regexp.MustCompile(`^\\u(?:([[:xdigit:]]{4})|\{([[:xdigit:]]{1,6})\})`)
	propertyEscape  = regexp.MustCompile(`^\\([pP])\{([^}]*)\}`)
	controls        = map[rune]rune{'n': '\n', 'r': '\r', 't': '\t', 'b': '\b', 'f': '\f'}
)

// character reads one character or escape from the front of a token's text.
func (p *parser) character(text string, in token) (char rune, rest string) {
	char, size := utf8.DecodeRuneInString(text)
	if char != '\\' {
		return char, text[size:]
	}
	if m := codePointEscape.FindStringSubmatch(text); m != nil {
		if n, _ := strconv.ParseInt(m[1]+m[2], 16, 32); n <= unicode.MaxRune {
			return rune(n), text[len(m[0]):]
		}
	}
	char, size = utf8.DecodeRuneInString(text[1:])
	if control, ok := controls[char]; ok {
		char = control
	} else if unicode.IsLetter(char) || unicode.IsDigit(char) {
		p.fail(Invalid, in.span, "the escape \\%c is not valid here", char)
	}
	return char, text[1+size:]
}

func (p *parser) literal(t token) (chars []rune) {
	for rest := t.text[1 : len(t.text)-1]; rest != ""; {
		var char rune
		char, rest = p.character(rest, t)
		if last := len(chars) - 1; last >= 0 && utf16.DecodeRune(chars[last], char) != unicode.ReplacementChar {
			chars[last] = utf16.DecodeRune(chars[last], char)
		} else {
			chars = append(chars, char)
		}
	}
	if len(chars) == 0 {
		p.fail(Invalid, t.span, "a literal cannot be empty")
	}
	return chars
}

// spelling returns what matches the characters. Half a surrogate pair is in no UTF-8 text, so it matches nothing.
func spelling(at source.Span, chars []rune) *grammar.Expr {
	if slices.ContainsFunc(chars, utf16.IsSurrogate) {
		return grammar.NewClass(at, nil)
	}
	return grammar.NewLiteral(at, string(chars))
}

func (p *parser) set(t token) (source.Span, runes.Set) {
	var ranges []runes.Range
	for rest := t.text[1 : len(t.text)-1]; rest != ""; {
		if m := propertyEscape.FindStringSubmatch(rest); m != nil {
			members, known := property(m[2])
			if !known {
				p.fail(diag.Unsupported, t.span, "the Unicode property %s is not one that ebnf2go knows; give its ranges", m[2])
			}
			if m[1] == "P" {
				members = members.Complement()
			}
			ranges, rest = append(ranges, members...), rest[len(m[0]):]
			continue
		}
		var r runes.Range
		r.Lo, rest = p.character(rest, t)
		r.Hi = r.Lo
		if len(rest) > 1 && strings.HasPrefix(rest, "-") {
			r.Hi, rest = p.character(rest[1:], t)
		}
		if r.Lo > r.Hi {
			p.fail(Invalid, t.span, "the range from %q to %q is backwards", r.Lo, r.Hi)
		}
		ranges = append(ranges, r)
	}
	return t.span, runes.New(ranges...)
}
