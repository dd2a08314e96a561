package validate

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// definition proposes an overlay entry for a name: by the pattern that its
// page gives, else by its description or the name itself, else a stub.
func definition(name, given, description string) string {
	body := cmp.Or(given, likelyBody(name, description))
	switch {
	case body == "":
		return grammar.SpellName(name) + " ::= " + stub(name) + " # a stub: write the real rule"
	case isClass(body):
		return grammar.SpellName(name) + " ::= " + body
	}
	return "%token " + grammar.SpellName(name) + " ::= " + body
}

func stub(name string) string { return strconv.Quote("<" + name + ">") }

// isClass reports whether a body is one class, of which tokens are built.
func isClass(body string) bool {
	return strings.HasPrefix(body, "[") && strings.Index(body, "]") == len(body)-1
}

func quoted(mark string) string {
	return fmt.Sprintf(`%[1]q ([^%[1]s\\\n] | "\\" [^\n])* %[1]q`, mark)
}

// A hint is words that suggest a pattern: one from each of its groups.
type hint struct{ words, pattern string }

// hints are tried in order, so the more particular come first.
var hints = []hint{
	{"char|character|point|characters except|but newline", `[^\n]`},
	{"unicode letter", `[\p{L}]`},
	{"unicode digit", `[\p{Nd}]`},
	{"crlf", `"\r\n"`},
	{"newline|eol|nl|linefeed", `"\r"? "\n"`},
	{"whitespace|ws|white", `[ \t\r\n]+`},
	{"sp|space", `[ ]`},
	{"hexdig", `[0-9A-Fa-f]`},
	{"hex|hexadecimal digit", `[0-9A-Fa-f]`},
	{"digit", `[0-9]`},
	{"letter|alpha", `[A-Za-z]`},
	{"vchar", `[!-~]`},
	{"backtick|backquote|backquoted", "\"`\" [^`]* \"`\""},
	{"char|character literal|lit|constant|const", quoted("'")},
	{"string|str", quoted(`"`)},
	{"hex|hexadecimal", `"0" [xX] [0-9A-Fa-f]+`},
	{"float|floating|real|double", `[0-9]+ "." [0-9]+ ([eE] [+\-]? [0-9]+)?`},
	{"int|integer", `[0-9]+`},
	{"number|num|numeric|decimal", `[0-9]+ ("." [0-9]+)?`},
	{"bool|boolean", `"true" | "false"`},
	{"identifier|ident|id|name", `[A-Za-z_] [A-Za-z0-9_]*`},
	{"char|chars|character|characters", `[^]`},
	{"lparen", `"("`}, {"rparen", `")"`}, {"lbrace|lcurly", `"{"`}, {"rbrace|rcurly", `"}"`},
	{"lbracket|lbrack", `"["`}, {"rbracket|rbrack", `"]"`}, {"comma", `","`}, {"semicolon|semi", `";"`},
	{"colon", `":"`}, {"dot", `"."`}, {"plus", `"+"`}, {"minus", `"-"`}, {"star", `"*"`}, {"slash", `"/"`},
}

// likelyBody returns a body in the native notation, or "".
func likelyBody(name, description string) string {
	if code := codePoint(description); code != "" {
		return code
	}
	mentioned := words.Lower(name + " " + description)
	for _, h := range hints {
		missing := func(group string) bool {
			return !slices.ContainsFunc(strings.Split(group, "|"), func(word string) bool { return slices.Contains(mentioned, word) })
		}
		if !slices.ContainsFunc(strings.Fields(h.words), missing) {
			return h.pattern
		}
	}
	return ""
}

var (
	codePointPattern = regexp.MustCompile(`U\+([0-9A-Fa-f]{4,6})\b|ASCII #?([0-9]{1,3})\b`)
	negationPattern  = regexp.MustCompile(`(?i)\b(except|not|but|other|non)\b`)
)

// codePoint returns the class of the one character that a description names by number, or "".
func codePoint(description string) string {
	found := codePointPattern.FindAllStringSubmatch(description, 2)
	if len(found) != 1 || negationPattern.MatchString(description) {
		return ""
	}
	digits, base := found[0][1], 16
	if digits == "" {
		digits, base = found[0][2], 10
	}
	code, err := strconv.ParseInt(digits, base, 32)
	if err != nil || code > '\U0010FFFF' {
		return ""
	}
	r := rune(code)
	return runes.New(runes.Range{Lo: r, Hi: r}).String()
}
