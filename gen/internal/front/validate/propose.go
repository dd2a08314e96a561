package validate

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/stock"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// definition proposes an overlay entry for a name: by the pattern that its
// page gives, else by its description or the name itself, else a stub.
func definition(name, given, description string) string {
	body := cmp.Or(given, stock.Guess(name, description))
	switch {
	case body == "":
		return grammar.SpellName(name) + " ::= " + Stub(name) + " # a stub: write the real rule"
	case isClass(body):
		return grammar.SpellName(name) + " ::= " + body
	}
	return "%token " + grammar.SpellName(name) + " ::= " + body
}

// tokenDefinition proposes an overlay entry for a yacc token. Most are keywords
// or signs, which their alias or their name spells.
func tokenDefinition(name, alias string) string {
	if stock.Guess(name, "") != "" {
		return definition(name, "", "")
	}
	return "%token " + grammar.SpellName(name) + " ::= " + strconv.Quote(cmp.Or(alias, stock.TextOfName(name), name)) + " # a guess"
}

// Stub returns a body that only holds a name's place, so that the rest of the grammar can be checked.
func Stub(name string) string { return strconv.Quote("<" + name + ">") }

// IsStub reports whether text is what Stub gives for some name.
func IsStub(text string) bool {
	name := strings.Trim(text, `"<>`)
	return name != "" && text == Stub(name)
}

// isClass reports whether a body is one class, of which tokens are built.
func isClass(body string) bool {
	return strings.HasPrefix(body, "[") && strings.Index(body, "]") == len(body)-1
}
