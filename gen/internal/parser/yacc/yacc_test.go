package yacc_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/goyacc"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/yacc"
)

func shipped(t *testing.T, grammar string) *compile.Shipped {
	t.Helper()
	r := compile.Grammar(load.Text("g.ebnf", "%version 1\n"+grammar))
	if r.Diagnostics.HasErrors() {
		t.Fatal(grammar, r.Diagnostics)
	}
	return r.Shipped()
}

func written(s *compile.Shipped) string {
	g := s.Lowered.BNF
	code := yacc.Code{Methods: make([]string, len(g.Productions))}
	for _, token := range g.Symbols[:g.Terminals] {
		code.TokenNames = append(code.TokenNames, token.Name)
	}
	return string(s.Yacc.Write(code))
}

func TestHelpersAreNamedByWhatTheyHold(t *testing.T) {
	const tokens = "\n%token name ::= [a-z]+"
	helpers := regexp.MustCompile(`(?m)^// .*\n(\w+)\n\t:`)
	for grammar, want := range map[string]string{
		`s ::= "a" name? ";" name? "!"` + tokens:                       "name_opt",
		`s ::= name ("or" "replace")? name ("," name)* "!"` + tokens:   "OR_REPLACE_opt name_list",
		`s ::= ("+" | "-") name ("a" | "b" | "c") name* "!"` + tokens:  "PLUS_or_MINUS A_B_etc name_list_opt name_list",
		"s ::= name \"if\" name\n%soft name: \"if\"" + tokens:          "name",
		"s ::= [a-z] [0-9] [^a-z]{2,3} \"a\" \"0\"\n%lexer characters": "chars_a_z chars_0_9 chars_but_a_z_x2to3 chars_but_a_z",
	} {
		var names []string
		for _, match := range helpers.FindAllStringSubmatch(written(shipped(t, grammar)), -1)[1:] { // the first is yyBind
			names = append(names, match[1])
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", grammar, got, want)
		}
	}
}

// Each of the contexts has a row of its own in the action table, with a cell for each keyword.
func TestAFullTableNeedsGLR(t *testing.T) {
	const contexts, keywords = 500, 500
	var text strings.Builder
	text.WriteString(`s ::= "end"`)
	for i := range contexts {
		fmt.Fprintf(&text, ` | "p%d" "q%d" keyword | "p%[1]d" "q%[2]d" "u"`, i/25, i%25)
	}
	text.WriteString("\n%phrase keyword\nkeyword ::= \"k\" \"x\"")
	for i := range keywords {
		fmt.Fprintf(&text, ` | "k%d" "x"`, i)
	}
	if got := shipped(t, text.String()).NeedsGLR; got != goyacc.ErrTableFull.Error() {
		t.Errorf("got %q", got)
	}
}
