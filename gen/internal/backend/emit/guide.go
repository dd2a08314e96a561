package emit

import "github.com/ebnf2go/ebnf2go/gen/internal/parser/guide"

// guide writes the tables behind messages, recovery and completion.
func (e *emitter) guide() ([]byte, error) {
	g := guide.Build(e.Result)
	var t text
	t.line("var yyGrammarGuide = &yyGuide{\nTokens: []yyTokenGuide{")
	for _, token := range g.Tokens {
		if len(token.Literals) > 0 {
			t.line("{Shown: %#q, Literals: []string%s},", token.Shown, quoted(token.Literals))
		} else {
			t.line("{Shown: %#q, Noun: %q},", token.Shown, token.Noun)
		}
	}
	t.line("},\nInsertions: []TokenKind%s,\nCharacters: %t,", numbers(g.Insertions), g.Characters)
	t.line("Phrases: []string%s,\nNames: []string%s,", quoted(g.Phrases), quoted(g.Names))
	for _, table := range []struct {
		name   string
		values []int32
	}{
		{"Parts", g.Parts}, {"Closes", g.Closes}, {"Begins", g.Begins}, {"Within", g.Within}, {"Chains", g.Chains},
		{"FirstItem", g.FirstItem}, {"Makes", g.Makes}, {"FirstRule", g.FirstRule}, {"Cost", g.Cost}, {"Cheapest", g.Cheapest},
		{"Starts", g.Starts}, {"Items", g.Items}, {"KernelFrom", g.KernelFrom}, {"InList", g.InList},
		{"Parent", g.Parent}, {"Via", g.Via}, {"Order", g.Order},
	} {
		t.line("%s: []int32%s,", table.name, numbers(table.values))
	}
	t.line("}")
	return e.file("", t.String(), "guide")
}
