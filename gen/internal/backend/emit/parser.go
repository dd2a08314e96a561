package emit

import (
	"fmt"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// entryPoints writes the package's comment, its Parse functions and its engine.
func (e *emitter) entryPoints() ([]byte, error) {
	var t text
	for i, root := range e.Model.Roots {
		t.line("// %s parses all of src by the rule %s. An error is a [*SyntaxError].", root.Func, oneLine(grammar.SpellName(root.Rule.Name)))
		t.line("// It is safe for concurrent use. Text in the tree is not copied from src.")
		t.line("func %s(src string) (%s, error) {", root.Func, goType(root.Type))
		t.line("p := yyNewRun()\ndefer p.release()\nreturn p.tree%s(src)\n}\n", root.Func)
		t.line("// %s is as the function [%[1]s], but overwrites the last tree that p gave.", root.Func)
		t.line("func (p *%s) %s(src string) (%s, error) { return p.rewound().tree%[2]s(src) }\n", e.toolNames["Parser"], root.Func, goType(root.Type))
		t.line("func (p *yyRun) tree%s(src string) (%s, error) {", root.Func, goType(root.Type))
		t.line("root, err := p.parse(yyTokens, src, %d)\nif err != nil {\nreturn nil, p.explained(err, yyGrammarGuide, %[1]d)\n}\nreturn root.(%[2]s), nil\n}\n", i, goType(root.Type))
	}
	drivers := []string{"errors", "reuse", "parser", "failure", "engine", "runs"}
	if e.engine == Goyacc {
		t.line("// goyacc's tokens are the kinds that are not skipped, then one for each start rule.")
		t.line("const (\nyyFirstStart = int(yyFirstSkipped)")
		t.line("yyNoToken = yyFirstStart + %d // no rule has it, so it stops the parse\n)", len(e.Model.Roots))
		t.line("// The grammar's rules come after those of yyTop and yyBind, which are numbered from 1.")
		t.line("const yyFirstRule = %d\n", len(e.Model.Roots)+2)
		drivers = append(drivers, "goyacc")
	} else {
		t.line("func (*yyRun) parserTables() *yyTables { return yyAutomaton }\n")
		t.line("// chose is told where the input had several parses. Only ebnf2go's parse command shows that.")
		t.line("func (*yyRun) chose(rule, rival int32, symbol yySymType) {}")
		t.line("func (*yyRun) reportsChoices() bool { return false }")
		drivers = append(drivers, "lrtables", "lr", "fork", "forkcache", "graph", "choice", "replay", "order", "prune")
	}
	return e.file(e.packageComment(), t.String(), drivers...)
}

func (e *emitter) packageComment() string {
	if e.pkg == "main" {
		return ""
	}
	root := e.Model.Roots[0]
	return fmt.Sprintf(`// Package %s parses text into a typed syntax tree.
//
// [%s] returns the tree, whose root is a [%s]. [Inspect], [Preorder] and
// [Walk] traverse it, and [Text] and [LineColumn] lead from a [Node] back to
// the input. [Tokens] is the lexer alone.
//
// For tools, [%s] goes on after errors, and [%s] says what may come at a place.
// A [%s] is faster where each tree is done with before the next parse.
`, e.pkg, root.Func, goType(root.Type), e.toolNames["ParseSource"], e.toolNames["Complete"], e.toolNames["Parser"])
}
