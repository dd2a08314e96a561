package driver

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The limits that a parse can meet. They are the Err of a [SyntaxError].
var (
	ErrTooLarge     = errors.New("input is past the limit of 2 GiB")
	ErrTooDeep      = errors.New("input nests too deeply: past the limit of 1,000,000 open symbols")
	ErrTooAmbiguous = errors.New("input has too many readings: past the parser's work limit")
)

// A SyntaxError says where and why input was rejected. Parsing stops at the first one.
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

	described bool // Found is a description, and no text of the input
}

// Error returns "line:column: message".
func (e *SyntaxError) Error() string {
	const longest = 40
	at := fmt.Sprintf("%d:%d: ", e.Line, e.Column)
	if e.Err != nil {
		return at + e.Err.Error()
	}
	found := e.Found
	switch {
	case e.described:
	case !utf8.ValidString(found):
		found = "byte " + strconv.Quote(found) + " (not UTF-8)"
	case utf8.RuneCountInString(found) > longest:
		found = fmt.Sprintf("%.*q...", longest, found)
	default:
		found = strconv.Quote(found)
	}
	switch last := len(e.Expected) - 1; last {
	case -1:
		return at + "unexpected " + found
	case 0:
		return at + "unexpected " + found + ", expected " + e.Expected[0]
	default:
		return at + "unexpected " + found + ", expected " + strings.Join(e.Expected[:last], ", ") + " or " + e.Expected[last]
	}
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
