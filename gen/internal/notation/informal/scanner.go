package informal

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// A scanner cuts text in one dialect into tokens. It has no state but its cursor.
type scanner struct {
	*scan.Cursor
	Dialect
	defined find.Names
}

func (s *scanner) column(at int) int { return at - strings.LastIndexByte(s.Src[:at], '\n') }

func (s *scanner) Scan() scan.Token {
	if s.quoting >= barePunctuation {
		return s.scanBare()
	}
	if r, size := s.bareCharacter(); size > 0 {
		return s.Atom(s.Pos+size, scan.NewCharacter(r))
	}
	switch r := s.Rune(); {
	case s.isQuote(r):
		return s.scanLiteral()
	case scan.IsNameChar(r):
		return s.scanWord()
	case s.quoting == bareWords && s.atRemark():
		return s.scanRemark()
	case r == '[':
		return s.scanBracket()
	case startsAngledName(s.Rest()):
		return s.scanAngledName()
	case r == '?' && s.opensDescription():
		end := s.Find("?", s.Pos+1)
		return s.Atom(end+1, scan.NewProse(s.Src[s.Pos+1:end]))
	}
	return s.scanSymbol()
}

// bareCharacter reads a character that is given with no quotes: #x41, U+0041, 0x41, \n or \u0041. The size is 0 if there is none.
func (s *scanner) bareCharacter() (r rune, size int) {
	if digits, ok := strings.CutPrefix(s.Rest(), "0x"); ok {
		digits, _, _ = strings.Cut(scan.LeadingName(digits), "-")
		return scan.CodePoint(digits, 16, len("0x")+len(digits))
	}
	if s.At(`\`) {
		if r, size, _ := s.escape()(s.Cursor, s.Pos, false); size > 1 {
			return r, size
		}
	}
	return numberedCharacter(s.Rest())
}

const (
	maxHexDigits = 10
	// minUnicodeDigits keeps U+A, one or more U and then A, from being a character.
	minUnicodeDigits = 4
)

// numberedCharacter reads #xN or U+N. The size is 0 if text starts with neither.
func numberedCharacter(text string) (r rune, size int) {
	if !strings.HasPrefix(text, "#x") && !strings.HasPrefix(text, "U+") {
		return 0, 0
	}
	digits := text[2:min(len(text), 2+maxHexDigits)]
	digits = digits[:len(digits)-len(strings.TrimLeftFunc(digits, scan.IsHexDigit))]
	if text[0] == 'U' && len(digits) < minUnicodeDigits {
		return 0, 0
	}
	return scan.CodePoint(digits, 16, 2+len(digits))
}

func (d Dialect) escape() scan.Escape {
	if d.escapes {
		return scan.LooseEscapes
	}
	return scan.NoEscapes
}

func (d Dialect) literals() scan.LiteralSyntax {
	if d.quoting == barePunctuation {
		return scan.LiteralSyntax{Quotes: `"'`, Escape: d.escape()}
	}
	return scan.LiteralSyntax{Quotes: "\"'`", Escape: d.escape()}
}

func (d Dialect) isQuote(r rune) bool { return d.literals().IsQuote(r) }

func (s *scanner) scanLiteral() scan.Token {
	// A quote may stand between two like it, single or doubled as Wirth wrote it.
	start := s.Src[s.Pos:min(len(s.Src), s.Pos+len(`"""""`))]
	if run := len(start) - len(strings.TrimLeft(start, start[:1])); start[0] < utf8.RuneSelf && (run == 3 || run == 4) {
		return s.Atom(s.Pos+run, scan.NewLiteral(start[:1]))
	}
	t := s.Literal(s.literals())
	if s.annotations {
		return s.WithFold(t)
	}
	return t
}

// times matches the count of ISO 14977's 3 * a.
var times = regexp.MustCompile(`^(\d+)[ \t\p{Zs}]*\*`)

func (s *scanner) scanWord() scan.Token {
	if scan.LeadingDigits(s.Rest()) != "" {
		if m := times.FindStringSubmatch(s.Rest()); m != nil {
			return s.Counted(scan.Prefix, len(m[0]), m[1], m[1])
		}
	}
	start := s.Pos
	t := s.Plain()
	if t.Kind != scan.Word {
		return t
	}
	// "letter-vowel" is an exception where both halves are rules and the whole is not.
	if left, right, ok := strings.Cut(t.Text, "-"); ok && !s.defined[t.Text] && s.defined[left] && s.defined[right] {
		t.Text, s.Pos = left, start+len(left)
	}
	s.skipContext()
	return t
}

func startsAngledName(text string) bool {
	if text[0] != '<' {
		return false
	}
	_, size := scan.AngledName(text)
	return size > 0
}

func (s *scanner) scanAngledName() scan.Token {
	name, size := scan.AngledName(s.Rest())
	return s.Take(scan.Angled, size, name)
}

// opensDescription reports whether the question mark at the cursor opens "? in words ?", and is no suffix.
func (s *scanner) opensDescription() bool {
	end := s.Find("?", s.Pos+1)
	switch {
	case end == len(s.Src):
		return false
	case s.Last.EndsItem():
		return s.Last.End < s.Pos && end < s.LineEnd() && find.Describing.IsSentence(strings.Fields(s.Src[s.Pos+1:end]), s.defined)
	}
	return end < s.LineEnd() || s.iso && end < s.Find("\n\n", s.Pos)
}

var (
	spellings = []scan.Spelling{
		{Written: "...", Kind: scan.Ellipsis}, {Written: "..", Kind: scan.Ellipsis}, {Written: "…", Kind: scan.Ellipsis},
		{Written: "–", Kind: scan.Symbol, Usual: "-"}, {Written: "−", Kind: scan.Symbol, Usual: "-"},
		{Written: "∣", Kind: scan.Bar, Usual: "|"}, {Written: "¦", Kind: scan.Bar, Usual: "|"},
		{Written: "{", Kind: scan.Open}, {Written: "}", Kind: scan.Close},
	}
	isoSpellings = append([]scan.Spelling{
		{Written: "(/", Kind: scan.Open, Usual: "["}, {Written: "/)", Kind: scan.Close, Usual: "]"},
		{Written: "(:", Kind: scan.Open, Usual: "{"}, {Written: ":)", Kind: scan.Close, Usual: "}"},
		{Written: "!", Kind: scan.Bar},
	}, spellings...)
)

func (d Dialect) spellings() []scan.Spelling {
	if d.iso {
		return isoSpellings
	}
	return spellings
}

func (s *scanner) scanSymbol() scan.Token {
	if t, ok := s.Suffix(); ok {
		return t
	}
	for _, marks := range blockMarks {
		if s.At(marks.opening) {
			return s.UnclosedComment(marks.opening)
		}
	}
	if s.annotations {
		if t, ok := s.Annotation(); ok {
			return t
		}
	}
	if t, ok := s.Spelled(s.spellings()); ok {
		return t
	}
	if s.At("/") {
		return s.scanSlash()
	}
	return s.Plain()
}

// scanSlash scans a regular expression, or a slash between alternatives as in "a / b" and "a/b".
func (s *scanner) scanSlash() scan.Token {
	if between := s.Last.EndsItem() && (scan.SpaceSize(s.Src[s.Pos+1:]) > 0 || s.Last.End == s.Pos); !between {
		if t, ok := s.Regex(); ok {
			return t
		}
	}
	return s.Take(scan.Bar, 1, "/")
}
