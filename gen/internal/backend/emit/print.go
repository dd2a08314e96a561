package emit

import "github.com/ebnf2go/ebnf2go/gen/internal/tree/unparse"

// rewriting writes Apply.
func (e *emitter) rewriting() ([]byte, error) { return e.file("", "", "apply") }

// printing writes Format, and what a Source does with comments and changes.
func (e *emitter) printing() ([]byte, error) {
	return e.file("", "", "format", "source", "printer", "setting", "check", "view", "reflection", "derive", "fit", "operands",
		"original", "trivia", "seats", "writer", "gaps", "follow", "comments", "spacing")
}

// syntax writes the tables that printing runs on.
func (e *emitter) syntax() ([]byte, error) {
	s := unparse.Build(e.Result)
	var nils []string
	for _, t := range s.Structs {
		nils = append(nils, "(*"+t.Name+")(nil)")
	}
	var t text
	t.line("var yyTheLanguage = &yyLanguage{\nsyntax: yyGrammarSyntax, lexicon: yyTokens, guide: yyGrammarGuide, newRun: yyNewRun,")
	t.line("access: &yyReflection{nils: []Node%s},\n}\n", braces(nils))
	t.line("var yyGrammarSyntax = &yySyntax{\nParts: []yyPart%s,", numbers(s.Parts))
	t.line("Productions: []int32%s,\nFirstProduction: []int32%s,", numbers(s.Productions), numbers(s.FirstProduction))
	t.line("Cost: []int32%s,\nCheapest: []int32%s,", numbers(s.Cost), numbers(s.Cheapest))
	t.line("Filled: []int32%s,\nUse: []int32%s,\nStarts: []int32%s,", numbers(s.Filled), numbers(s.Use), numbers(s.Starts))
	t.line("Types: []yyType{")
	for i, typ := range s.Types {
		t.line("{[]int32%s, []yyFieldTraits%s, %t}, // %s", numbers(typ.Makers), numbers(typ.Fields), typ.Brackets, s.Structs[i].Name)
	}
	t.line("},\nTokens: []yySpelling{")
	for _, token := range s.Tokens {
		t.line("{%q, %d, %d, %d, %d, %t},", token.Text, token.Level, token.AtLineEnd, token.Before, token.Role, token.Enclosed)
	}
	t.line("},\nModes: []yySpacing{")
	for _, mode := range s.Modes {
		t.line("{%d, %q, %t, %t, []int32%s, []string%s},", mode.StartState, mode.Space, mode.Breaks, mode.Inserts, numbers(mode.Changes), quoted(mode.Exits))
	}
	t.line("},\nModeChanges: []yyModeChange{")
	for _, change := range s.ModeChanges {
		t.line("{%d, []int32%s},", change.Leaves, numbers(change.Enters))
	}
	t.line("},\nGives: []TokenKind%s,\nGroups: []yyGrouping%s,", numbers(s.Gives), numbers(s.Groups))
	t.line("Open: %d, Close: %d, Characters: %t, Indents: %t,\n}", s.Open, s.Close, s.Characters, s.Indents)
	return e.file("", t.String(), "syntax")
}
