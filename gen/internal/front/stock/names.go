package stock

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
)

// A cue is words that suggest a definition: one from each of its groups.
type cue struct {
	words string
	body  string
	kind  *Kind // in place of body
}

// LineEnd is the usual body of a newline token.
const LineEnd = `"\r"? "\n"`

// cues are tried in order, so the more particular come first.
var cues = []cue{
	{words: "heredoc", kind: Heredoc},
	{words: "id|xid|identifier|ident|name start|first|initial", body: `[\p{L}\p{Nl}_]`},
	{words: "id|xid|identifier|ident|name continue|part|rest", body: `[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}]`},
	{words: "unicode letter", body: `[\p{L}]`},
	{words: "unicode digit", body: `[\p{Nd}]`},
	{words: "combining mark", body: `[\p{Mn}\p{Mc}]`},
	{words: "connector punctuation", body: `[\p{Pc}]`},
	{words: "unicode space|whitespace", body: `[\t\p{Zs}]`},
	{words: "usp", body: `[\p{Zs}]`},
	{words: "crlf", body: `"\r\n"`},
	{words: "line continuation", body: `"\\" ("\r\n" | [\r\n])`},
	{words: "newline|eol|nl|linefeed|linebreak", body: LineEnd},
	{words: "line terminator|end|break|ending", body: LineEnd},
	{words: "whitespace|ws|white", body: `[ \t\r\n]+`},
	{words: "wsp|blank", body: `[ \t]`},
	{words: "sp|space", body: `[ ]`},
	{words: "hexdig|xdigit|hexdigit", body: `[0-9A-Fa-f]`},
	{words: "hex|hexadecimal digit", body: `[0-9A-Fa-f]`},
	{words: "oct|octal digit", body: `[0-7]`},
	{words: "bin|binary digit", body: `[01]`},
	{words: "nonzero digit", body: `[1-9]`},
	{words: "digit", body: `[0-9]`},
	{words: "digits", kind: Integer},
	{words: "upper|uppercase|capital letter|alpha|case", body: `[A-Z]`},
	{words: "lower|lowercase|small letter|alpha|case", body: `[a-z]`},
	{words: "letter|alpha", body: `[A-Za-z]`},
	{words: "alnum|alphanum|alphanumeric", body: `[A-Za-z0-9]`},
	{words: "vchar", body: `[!-~]`},
	{words: "control|ctl", body: `[\x00-\x1F\x7F]`},
	{words: "backtick|backquote|backquoted", body: "\"`\" [^`]* \"`\""},
	{words: "char|character|rune literal|lit|constant|const", kind: Character},
	{words: "string|str|quoted|bytes", kind: String},
	{words: "hex|hexadecimal", body: hexadecimal},
	{words: "float|floating|real|double", kind: Fraction},
	{words: "int|integer|uint|natural", kind: Integer},
	{words: "number|num|numeric|numeral|decimal", kind: Number},
	{words: "null literal|lit", body: `"null"`},
	{words: "semver", body: `[0-9]+ "." [0-9]+ "." [0-9]+ ([+\-] [0-9A-Za-z\-]+ ("." [0-9A-Za-z\-]+)*)*`},
	{words: "bool|boolean", body: `"true" | "false"`},
	{words: "identifier|ident|id|name", kind: Name},
	{words: "char|chars|character|characters|scalar|codepoint", body: `[^]`},
	{words: "any|unicode point", body: `[^]`},
	{words: "ascii", body: `[\x00-\x7F]`},
	{words: "unicode", body: `[^]`},
	{words: "lparen", body: `"("`}, {words: "rparen", body: `")"`},
	{words: "lbrace|lcurly", body: `"{"`}, {words: "rbrace|rcurly", body: `"}"`},
	{words: "lbracket|lbrack", body: `"["`}, {words: "rbracket|rbrack", body: `"]"`},
	{words: "comma", body: `","`}, {words: "semicolon|semi", body: `";"`}, {words: "colon", body: `":"`},
	{words: "dot", body: `"."`}, {words: "plus", body: `"+"`}, {words: "minus", body: `"-"`},
	{words: "star", body: `"*"`}, {words: "slash", body: `"/"`},
}

// Guess returns a likely body for a name that a page describes in words or not at all, or "".
func Guess(name, description string) string {
	if set, ok := Described(description); ok {
		return spell(set, description)
	}
	if set, ok := Described(strings.Join(words.Lower(name), " ")); ok {
		return set.String()
	}
	if set, ok := characterNamed(name); ok && !IsNewline(name) {
		return set.String()
	}
	if set, ok := allBut(name); ok {
		return set.String()
	}
	c := cueOf(name, description)
	if c.kind != nil {
		return c.kind.Usual
	}
	return c.body
}

// KindOf returns the kind of token that a name and its description suggest, or nil.
func KindOf(name, description string) *Kind { return cueOf(name, description).kind }

// IsNewline reports whether a name is that of the token that ends a line.
func IsNewline(name string) bool { return cueIn(words.Lower(name)).body == LineEnd }

// insideString matches the name of one character of a string, which is no string itself.
var insideString = regexp.MustCompile(`(?i)str(ing)?[-_ ]?char(acter)?$`)

// cueOf trusts a name that tells a kind of token: the description of a
// here-document speaks of newlines, and that of a string of characters.
func cueOf(name, description string) cue {
	if insideString.MatchString(name) {
		return cue{body: `[^\\] | "\\" [^]`}
	}
	byName := cueIn(words.Lower(name))
	if byName.kind != nil {
		return byName
	}
	return cmp.Or(cueIn(words.Lower(name+" "+description)), cueIn(gluedWords(name)))
}

func cueIn(mentioned []string) cue {
	missing := func(group string) bool {
		return !slices.ContainsFunc(strings.Split(group, "|"), func(word string) bool { return slices.Contains(mentioned, word) })
	}
	for _, c := range cues {
		if !slices.ContainsFunc(strings.Fields(c.words), missing) {
			return c
		}
	}
	return cue{}
}

// gluedWords finds the telling word in a name such as STRINGLIT or typename.
func gluedWords(name string) (found []string) {
	if name == "NAMESPACE" {
		return nil // the keyword, and no name
	}
	name = strings.ToLower(name)
	if strings.HasPrefix(name, "intconst") || strings.HasPrefix(name, "intlit") {
		return []string{"int"}
	}
	for _, word := range strings.Fields("string float integer number ident name digit letter") {
		if strings.HasPrefix(name, word) || strings.HasSuffix(name, word) {
			found = append(found, word)
		}
	}
	return found
}

// The usual names of tokens that stand for layout, and of rules for what is skipped.
var (
	Indents      = words.ListOf("indent")
	Outdents     = words.ListOf("outdent dedent undent deindent unindent")
	Ends         = words.ListOf("eof eoi endmarker endoffile endofinput")
	CommentNames = words.ListOf("comment comments")
	BlankNames   = words.ListOf("whitespace whitespaces ws wsp sp space spaces blank blanks")
	Blocks       = words.ListOf("suite block body")
	Ignored      = words.ListOf("ignored ignore skip skipped trivia layout whitespace ws wsp space spaces blank blanks comment comments s ows")
)
