package lark

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// punctuation holds the names that Lark gives to literals.
var punctuation = map[string]string{
	"!": "BANG", `"`: "DBLQUOTE", "#": "HASH", "$": "DOLLAR", "%": "PERCENT", "&": "AMPERSAND", "'": "QUOTE",
	"(": "LPAR", ")": "RPAR", "*": "STAR", "+": "PLUS", ",": "COMMA", "-": "MINUS", ".": "DOT", "/": "SLASH",
	":": "COLON", ";": "SEMICOLON", "<": "LESSTHAN", "=": "EQUAL", ">": "MORETHAN", "?": "QMARK", "@": "AT",
	"[": "LSQB", `\`: "BACKSLASH", "]": "RSQB", "^": "CIRCUMFLEX", "_": "UNDERSCORE", "`": "BACKQUOTE",
	"{": "LBRACE", "|": "VBAR", "}": "RBRACE", "~": "TILDE",
	"\t": "TAB", "\n": "NEWLINE", "\r\n": "CRLF", " ": "SPACE",
}

var identifier = regexp.MustCompile(`^[\pL\p{Mn}\p{Mc}\p{Pc}][\pL\p{Mn}\p{Mc}\p{Pc}\p{Nd}\p{Nl}]*$`)

// TerminalNames names the terminals that are written out in rules, as Lark
// does. A name can depend on those that were asked for before it.
type TerminalNames struct {
	bySpelling map[string]string
	taken      map[string]bool
	anonymous  int
}

// NewTerminalNames returns names for a grammar with these rules.
func NewTerminalNames(rules []*grammar.Rule) *TerminalNames {
	n := &TerminalNames{bySpelling: map[string]string{}, taken: map[string]bool{}}
	for _, r := range rules {
		n.taken[r.Name] = true
		if r.Role == grammar.Token {
			n.bySpelling[spelling(r.Body)] = r.Name
		}
	}
	return n
}

// spelling is the same for two expressions that Lark takes for one terminal.
func spelling(e *grammar.Expr) string {
	if e.Kind == grammar.Pattern && strings.HasPrefix(e.Text, "/") {
		return e.Text
	}
	return e.Unannotated().String()
}

// Name returns the name of the symbol e: a Ref's own, or else that of the terminal that matches e.
func (n *TerminalNames) Name(e *grammar.Expr) string {
	if e.Kind == grammar.Ref {
		return e.Text
	}
	key := spelling(e)
	name, known := n.bySpelling[key]
	if known {
		return name
	}
	if e.Kind == grammar.Literal {
		name = punctuation[e.Text]
		if name == "" && identifier.MatchString(e.Text) {
			name = strings.ToUpper(e.Text)
		}
	}
	for name == "" || n.taken[name] {
		name = fmt.Sprintf("__ANON_%d", n.anonymous)
		n.anonymous++
	}
	n.bySpelling[key], n.taken[name] = name, true
	return name
}

// SpellSymbol spells a symbol as Lark's messages do.
func SpellSymbol(name string, terminal bool) string {
	if terminal {
		return "Terminal('" + name + "')"
	}
	return "NonTerminal('" + name + "')"
}
