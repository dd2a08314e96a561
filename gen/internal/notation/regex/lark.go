package regex

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// larkEscape matches one escape, and with an escaped backslash any quote that follows.
var larkEscape = regexp.MustCompile(`(?s)\\(?:\\"?|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8}|.)`)

// ParseLark is Parse for a pattern in a Lark grammar. Lark evaluates the escapes
// of a string first and compiles what comes out. So there \x2e is a dot that
// matches any character, and \\" is only a quote.
func ParseLark(at source.Span, regex, flags string) (*grammar.Expr, *diag.Diagnostic) {
	// A blank means the same as its escape unless the pattern is verbose, and
	// in a pattern that is left as written an error can be placed exactly.
	letters := "xuU"
	if strings.Contains(flags, "x") {
		letters += "nftr"
	}
	evaluated := larkEscape.ReplaceAllStringFunc(regex, func(escape string) string { return evaluate(escape, letters) })
	e, fault := Parse(at, evaluated, flags)
	if e != nil {
		e.Text = "/" + regex + "/" + flags
	}
	return e, fault
}

// evaluate returns what Lark makes of an escape, if it begins with one of the letters.
func evaluate(escape, letters string) string {
	if escape == `\\"` {
		return `\"`
	}
	if strings.ContainsRune(letters, rune(escape[1])) {
		if r, _, _, err := strconv.UnquoteChar(escape, '"'); err == nil && utf8.ValidRune(r) {
			return string(r)
		}
	}
	return escape
}
