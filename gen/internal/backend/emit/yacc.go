package emit

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
)

// yacc returns goyacc's input. Grammar text appears in it only in line comments.
func (e *emitter) yacc() []byte {
	g := e.parser.BNF
	names := e.yaccNames()
	var t text
	t.line("%%{\n%s\n\npackage %s\n%%}\n", Header, e.pkg)
	t.line("// A symbol is only its place in the text, and how many values it has left on\n// a stack of their own. The actions are in %s.", buildFile)
	t.line("%%union {\n\tStart, End, Count int32\n}\n")
	for token := 1; token < g.Terminals; token++ {
		t.line("%%token %s %d // %s", names[token], token, oneLine(g.Symbols[token].Name))
	}
	for i := range g.Starts {
		t.line("%%token yyStart%d %d", i, g.Terminals+i)
	}
	if len(g.Levels) > 0 {
		t.line("")
	}
	for i, assoc := range g.Levels {
		line := fmt.Sprintf("%%%s yyLevel%d", assoc, i+1)
		for token, symbol := range g.Symbols[:g.Terminals] {
			if symbol.Prec == i+1 {
				line += " " + names[token]
			}
		}
		t.line("%s", line)
	}

	t.line("\n%%%%\n\nyyTop")
	for i, start := range g.Starts {
		t.line("\t%s yyBind yyStart%d %s", bar(i), i, names[start])
	}
	t.line("\t;\n\n// The lexer looks at the parser's stack to learn which tokens may come next.")
	t.line("yyBind\n\t: /* empty */ { yylex.(*yyRun).bind(&yyS, &yyp); $$ = yySymType{} }\n\t;")
	for lhs, productions := range g.ByLHS() {
		if len(productions) == 0 {
			continue
		}
		if t.line(""); g.Symbols[lhs].Helper && !slices.Contains(g.Starts, bnf.Symbol(lhs)) {
			t.line("// %s", oneLine(g.Symbols[lhs].Name))
		}
		t.line("%s", names[lhs])
		for i, p := range productions {
			t.line("\t%s %s", bar(i), e.yaccAlternative(p, names))
		}
		t.line("\t;")
	}
	return []byte(t.String())
}

func bar(alternative int) string {
	if alternative == 0 {
		return ":"
	}
	return "|"
}

func (e *emitter) yaccAlternative(production int, names []string) string {
	p := e.parser.BNF.Productions[production]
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
		if name := oneLine(inlined.Origin.Rule.Name); inlined.Hi > inlined.Lo+1 && !slices.Contains(rules, name) {
			rules = append(rules, name)
		}
	}
	if len(rules) > 0 {
		words = append(words, "// "+strings.Join(rules, ", "))
	}
	if method := e.builds.methods[production]; method != "" {
		return fmt.Sprintf("%s\n\t\t{ $$ = yylex.(*yyRun).%s(yyDollar) }", strings.Join(words, " "), method)
	}
	return strings.Join(words, " ")
}

// yaccNames returns a name for each symbol. Those of tokens become Go constants, so they are private.
func (e *emitter) yaccNames() []string {
	g := e.parser.BNF
	scope := goname.NewScope("error")
	names := make([]string, len(g.Symbols))
	for token := 1; token < g.Terminals; token++ {
		names[token] = scope.Claim("yy_" + strings.ToUpper(ascii(e.kindName(token))))
	}
	byLHS := g.ByLHS()
	for _, helpers := range []bool{false, true} { // the user's rules choose first
		for s := g.Terminals; s < len(g.Symbols); s++ {
			if g.Symbols[s].Helper == helpers {
				names[s] = scope.Claim(nonterminalName(g, bnf.Symbol(s), byLHS[s]))
			}
		}
	}
	return names
}

func nonterminalName(g *bnf.Grammar, s bnf.Symbol, productions []int) string {
	name, suffix := g.Symbols[s].Name, ""
	if slices.Contains(g.Starts, s) {
		suffix = "_start"
	} else if g.Symbols[s].Helper {
		name, suffix = g.Productions[productions[0]].Origin.Rule.Name, "_group"
		for _, p := range productions {
			if len(g.Productions[p].RHS) == 0 {
				suffix = "_opt"
			} else if g.Productions[p].Extends {
				suffix = "_list"
			}
		}
	}
	if name = ascii(name); !unicode.IsLetter(rune(name[0])) || strings.HasPrefix(name, "yy") {
		name = "r_" + name
	}
	return name + suffix
}

func ascii(name string) string {
	return strings.Map(func(r rune) rune {
		if r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			return r
		}
		return '_'
	}, name)
}
