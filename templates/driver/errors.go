package driver

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The limits that a parse can meet. They are the Err of a [SyntaxError].
var (
	ErrTooLarge     = errors.New("input is past the limit of 2 GiB")
	ErrTooDeep      = errors.New("input nests too deeply: past the limit of 1,000,000 open symbols")
	ErrTooAmbiguous = errors.New("input has too many readings: past the parser's work limit")
)

// A SyntaxError says where and why input was rejected.
type SyntaxError struct {
	Offset int // in bytes, from 0
	Line   int // from 1
	Column int // in characters, from 1
	// Found is the text that cannot stand here. Where that has no text, it is
	// words such as "end of input" or "end of line".
	Found string
	// Expected is every token that could, as the grammar spells it, sorted.
	// It is empty for a byte inside a token that is not UTF-8.
	Expected []string
	// Err is the limit that was met, if that is why parsing stopped. Then Expected is empty.
	Err error

	message   string // if it says more than the fields do
	described bool   // Found is a description, and no text of the input
}

// Error returns "line:column: message".
func (e *SyntaxError) Error() string {
	at := fmt.Sprintf("%d:%d: ", e.Line, e.Column)
	switch {
	case e.Err != nil:
		return at + e.Err.Error()
	case e.message != "":
		return at + e.message
	case len(e.Expected) == 0:
		return at + "unexpected " + e.found()
	}
	return at + "unexpected " + e.found() + ", expected " + yyAnyOf(e.Expected)
}

func (e *SyntaxError) found() string {
	switch {
	case e.described:
		return e.Found
	case !utf8.ValidString(e.Found):
		return "byte " + strconv.Quote(e.Found) + " (not UTF-8)"
	}
	return yyQuoteFront(e.Found)
}

func yyQuoteFront(text string) string {
	const longest = 40
	if utf8.RuneCountInString(text) > longest {
		return fmt.Sprintf("%.*q...", longest, text)
	}
	return strconv.Quote(text)
}

func yyAnyOf(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " or " + items[last]
}

// Excerpt returns two lines to show below the message: the line of src that has
// the error, and a caret under the place. A long line is cut short on both sides.
func (e *SyntaxError) Excerpt(src string) string {
	const reach = 60
	offset := max(0, min(e.Offset, len(src)))
	line := src[strings.LastIndexAny(src[:offset], "\r\n")+1 : offset]
	before, after := []rune(strings.TrimPrefix(line, yyByteOrderMark)), src[offset:]
	if len(before) > reach {
		before = append([]rune("..."), before[len(before)-reach:]...)
	}
	if end := strings.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	}
	if utf8.RuneCountInString(after) > reach {
		after = fmt.Sprintf("%.*s...", reach, after)
	}
	// Control characters could drive the reader's terminal.
	shown := strings.Map(func(r rune) rune {
		if r != '\t' && !unicode.IsGraphic(r) {
			return utf8.RuneError
		}
		return r
	}, string(before)+after)
	var indent strings.Builder
	for _, r := range before {
		switch {
		case r == '\t':
			indent.WriteByte('\t')
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			indent.WriteString("  ")
		case !unicode.Is(unicode.Mn, r):
			indent.WriteByte(' ')
		}
	}
	return shown + "\n" + indent.String() + "^"
}

// Unwrap returns e.Err.
func (e *SyntaxError) Unwrap() error { return e.Err }

// LineColumn returns the line and column of a byte offset in src, both from 1.
// Columns count characters. A line ends at "\n", "\r\n" or "\r".
func LineColumn(src string, offset int) (line, column int) {
	offset = max(0, min(offset, len(src)))
	before := src[:offset]
	if strings.HasSuffix(before, "\r") && strings.HasPrefix(src[offset:], "\n") {
		before = before[:offset-1] // the line has not ended yet
	}
	line = 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	onLine := src[strings.LastIndexAny(before, "\r\n")+1 : offset]
	if line == 1 {
		onLine = strings.TrimPrefix(onLine, yyByteOrderMark)
	}
	return line, 1 + utf8.RuneCountInString(onLine)
}
