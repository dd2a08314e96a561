package emit

import (
	"strconv"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/tables"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
)

// kindName returns a word for a kind of token.
func (e *emitter) kindName(kind int) string {
	token, name := e.Scanner.Tokens[kind], e.Scanner.Kinds[kind].Name
	switch {
	case token.Rule != nil:
		return goname.Exported(token.Rule.Name)
	case name == "whitespace":
		return "Whitespace"
	case kind >= int(e.Scanner.FirstSkipped):
		return "Skipped"
	case token.Expr.Kind == grammar.Literal:
		return goname.OfLiteral(token.Expr.Text)
	case token.Expr.Noted() != nil:
		return goname.OfLiteral(token.Expr.Noted().Text)
	}
	return "Pattern"
}

// nameKinds gives each kind of token a constant. The sets of characters that
// a character grammar has for tokens are an accident of its rules, and get none.
func (e *emitter) nameKinds() {
	scope := e.Model.Scope.Clone()
	e.kinds = []string{"yyEnd"}
	for kind := 1; kind < len(e.Scanner.Kinds); kind++ {
		e.kinds = append(e.kinds, strconv.Itoa(kind))
	}
	if e.Grammar.Lexing == grammar.Characters {
		return
	}
	for _, named := range []bool{true, false} { // the user's names choose first
		for kind := 1; kind < e.Scanner.Named(); kind++ {
			if name := "Token" + e.kindName(kind); named == (e.Scanner.Tokens[kind].Rule != nil) {
				e.kinds[kind] = scope.Claim(name, name+"Literal")
			}
		}
	}
}

func (e *emitter) lexer() ([]byte, error) {
	var t text
	if e.Grammar.Lexing != grammar.Characters && len(e.kinds) > 1 {
		t.line("// The kinds of token.\nconst (")
		for kind := 1; kind < e.Scanner.Named(); kind++ {
			value := ""
			if kind == 1 {
				value = " TokenKind = iota + 1"
			}
			t.line("%s%s // %s", e.kinds[kind], value, oneLine(e.Scanner.Kinds[kind].Name))
		}
		t.line(")\n")
	}
	t.line("const yyFirstSkipped TokenKind = %d\n", e.Scanner.FirstSkipped)
	if tables.ReadsCharacters(e.Result) {
		writeCharacterScan(&t, e.Scanner)
	} else {
		writeScan(&t, e.Scanner, e.kinds)
	}
	drivers := []string{"tokens", "tokensource", "nolayout", "scanner", "contest", "candidates"}
	if e.Scanner.Layout != nil {
		drivers = []string{"tokens", "tokensource", "layout", "modes", "enclosure", "scanner", "contest", "candidates"}
	}
	return e.file("", t.String(), drivers...)
}
