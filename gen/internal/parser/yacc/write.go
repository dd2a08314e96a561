package yacc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
)

// Code is the Go that goes with a grammar in its .y file.
type Code struct {
	Prologue   string   // what the parser's file begins with
	TokenNames []string // by terminal
	// Methods gives the method that builds each production's nodes, or "".
	Methods     []string
	MethodsFile string
}

// Write returns goyacc's input. Grammar text appears in it only in line comments.
func (p *Parser) Write(code Code) []byte {
	g := p.grammar
	names := symbolNames(g, code.TokenNames)
	var text []byte
	line := func(format string, args ...any) { text = append(fmt.Appendf(text, format, args...), '\n') }
	line("%%{\n%s\n%%}\n", code.Prologue)
	line("// A symbol is only its place in the text, and how many values it has left on\n// a stack of their own. The actions are in %s.", code.MethodsFile)
	line("%%union {\n\tStart, End, Count int32\n}\n")
	for token := 1; token < g.Terminals; token++ {
		line("%%token %s %d // %s", names[token], token, goname.OneLine(g.Symbols[token].Name))
	}
	for i := range g.Starts {
		line("%%token yyStart%d %d", i, g.Terminals+i)
	}
	if len(g.Levels) > 0 {
		line("")
	}
	for i, assoc := range g.Levels {
		if assoc == grammar.LevelOnly {
			assoc = grammar.NonAssoc // goyacc lacks it, and with no conflict left any other does the same
		}
		level := fmt.Sprintf("%%%s yyLevel%d", assoc, i+1)
		for token, symbol := range g.Symbols[:g.Terminals] {
			if symbol.Prec == i+1 {
				level += " " + names[token]
			}
		}
		line("%s", level)
	}

	line("\n%%%%\n\nyyTop")
	for i, start := range g.Starts {
		line("\t%s yyBind yyStart%d %s", bar(i), i, names[start])
	}
	line("\t;\n\n// The lexer looks at the parser's stack to learn which tokens may come next.")
	line("yyBind\n\t: /* empty */ { yylex.(*yyRun).bind(&yyS, &yyp); $$ = yySymType{} }\n\t;")
	for lhs, productions := range g.ByLHS() {
		if len(productions) == 0 {
			continue
		}
		line("")
		if g.Symbols[lhs].Helper && !slices.Contains(g.Starts, bnf.Symbol(lhs)) {
			line("// %s", goname.OneLine(g.Symbols[lhs].Name))
		}
		line("%s", names[lhs])
		for i, production := range productions {
			line("\t%s %s", bar(i), alternative(g.Productions[production], names, code.Methods[production]))
		}
		line("\t;")
	}
	return text
}

func bar(index int) string {
	if index == 0 {
		return ":"
	}
	return "|"
}

func alternative(p bnf.Production, names []string, method string) string {
	var words []string
	for _, s := range p.RHS {
		words = append(words, names[s])
	}
	if len(words) == 0 {
		words = append(words, "/* empty */")
	}
	if p.Prec > 0 {
		words = append(words, fmt.Sprintf("%%prec yyLevel%d", p.Prec))
	}
	var rules []string
	for _, inlined := range p.Inlined {
		if name := goname.OneLine(inlined.Origin.Rule.Name); inlined.Hi > inlined.Lo+1 && !slices.Contains(rules, name) {
			rules = append(rules, name)
		}
	}
	if len(rules) > 0 {
		words = append(words, "// "+strings.Join(rules, ", "))
	}
	if method != "" {
		return fmt.Sprintf("%s\n\t\t{ $$ = yylex.(*yyRun).%s(yyDollar) }", strings.Join(words, " "), method)
	}
	return strings.Join(words, " ")
}
