package runes

import (
	"fmt"
	"strings"
	"unicode"
)

// String spells the set as a character class of the native notation.
func (s Set) String() string {
	var b strings.Builder
	b.WriteByte('[')
	if s.Contains(unicode.MaxRune) && s.Contains(unicode.MaxRune-0xFFFF) {
		if rest := s.Complement(); len(rest) <= len(s) {
			b.WriteByte('^')
			s = rest
		}
	}
	for _, r := range s {
		b.WriteString(spell(r.Lo))
		if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			b.WriteString(spell(r.Hi))
		}
	}
	b.WriteByte(']')
	return b.String()
}

func spell(r rune) string {
	switch i := strings.IndexRune("\t\n\r", r); {
	case i >= 0:
		return `\` + "tnr"[i:i+1]
	case strings.ContainsRune(`\[]^-`, r):
		return `\` + string(r)
	case unicode.IsPrint(r) && !unicode.IsMark(r):
		return string(r)
	case r <= unicode.MaxASCII:
		return fmt.Sprintf(`\x%02X`, r)
	case r <= 0xFFFF:
		return fmt.Sprintf(`\u%04X`, r)
	}
	return fmt.Sprintf(`\U%08X`, r)
}

// Pick returns a member that reads well in an example: a letter or digit if
// there is one, else something visible. It reports false when s has no
// member that UTF-8 can encode.
func (s Set) Pick() (rune, bool) {
	for _, preferred := range []Range{
		{'a', 'z'}, {'A', 'Z'}, {'1', '9'}, {'!', '~'}, {' ', ' '}, {'\n', '\n'},
		{0xA1, 0xD7FF}, {0, 0xA0}, {0xE000, unicode.MaxRune},
	} {
		for _, r := range s {
			if lo := max(r.Lo, preferred.Lo); lo <= min(r.Hi, preferred.Hi) {
				return lo, true
			}
		}
	}
	return 0, false
}
