package stock

import (
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
)

// usualNames are what lexers call operators and punctuation, by their text.
var usualNames = map[string]words.List{
	"+": words.ListOf("plus add"), "-": words.ListOf("minus sub dash"),
	"*": words.ListOf("times mul mult multiply star asterisk"), "/": words.ListOf("divide slash quo"),
	"%": words.ListOf("percent rem modulo"), "**": words.ListOf("pow power"), "^": words.ListOf("caret"),
	"==": words.ListOf("eq eql eqeq"), "!=": words.ListOf("ne neq"), "=": words.ListOf("assign equal equals"),
	"~": words.ListOf("tilde"), "!": words.ListOf("bang exclamation"), "?": words.ListOf("question"), "|": words.ListOf("pipe bar"),
	"&": words.ListOf("amp ampersand"), "->": words.ListOf("arrow"), "..": words.ListOf("dotdot"), "...": words.ListOf("ellipsis"),
	"<": words.ListOf("lt lss less"), "<=": words.ListOf("le leq lte"), ">": words.ListOf("gt gtr greater"), ">=": words.ListOf("ge geq gte"),
	"&&": words.ListOf("land andand"), "||": words.ListOf("lor oror"), "<<": words.ListOf("shl lshift"), ">>": words.ListOf("shr rshift"),
	",": words.ListOf("comma"), ".": words.ListOf("dot"), ":": words.ListOf("colon"), ";": words.ListOf("semicolon semi"),
	"(": words.ListOf("lparen leftparen"), "[": words.ListOf("lbracket lbrack leftbracket"), "{": words.ListOf("lbrace leftbrace"),
	")": words.ListOf("rparen rightparen"), "]": words.ListOf("rbracket rbrack rightbracket"), "}": words.ListOf("rbrace rightbrace"),
}

// tokenPrefix matches what only says that a name is a token's, as in T_IF, tokIf and TIf.
var tokenPrefix = regexp.MustCompile(`^((?i:t|tk|tok|token|k|kw|op)_|(?:t|tk|tok|token|k|kw|op)([A-Z])|[TK]([A-Z][a-z]))`)

// TextOfName guesses the text of a token of which only the name is known, such as PLUS or tokAnd.
func TextOfName(name string) string {
	word := strings.Join(words.Lower(tokenPrefix.ReplaceAllString(name, "$2$3")), "_")
	for text, names := range usualNames {
		if names.Has(word) {
			return text
		}
	}
	return word
}
