package emit

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
)

// builds holds the methods that build the tree. Both engines call the same ones.
type builds struct {
	// methods gives each production's method, or "" if its one symbol needs no action.
	methods []string
	decls   text
	slabs   []string // the fields of yyNodes
}

func newBuilds(parser *lower.Result, plan *layout.Plan) *builds {
	b := &builds{}
	g := parser.BNF
	nullable := g.DerivesOnly(plan.Inserted) // an inserted token has no text
	names := goname.NewScope("build")
	byBody := map[string]string{}
	slabs := map[string]bool{}
	for i, p := range g.Productions {
		terms := parser.Actions[i]
		if parser.OnlyRenames(i) {
			b.methods = append(b.methods, "")
			continue
		}
		a := actionWriter{rhs: p.RHS, arities: parser.Arities, nullable: nullable, slabs: slabs}
		body := a.body(terms)
		if byBody[body] == "" {
			byBody[body] = names.Claim(methodName(p, terms))
			b.decls.line("// %s reduces %s", byBody[body], oneLine(spellProduction(g, p)))
			b.decls.line("func (p *yyRun) %s(a []yySymType) yySymType {\n%s}\n", byBody[body], body)
		}
		b.methods = append(b.methods, byBody[body])
	}
	for slab := range slabs {
		b.slabs = append(b.slabs, slab)
	}
	slices.Sort(b.slabs)
	return b
}

func methodName(p bnf.Production, terms []action.Term) string {
	for _, t := range slices.Backward(terms) {
		switch {
		case t.Kind == action.Build:
			return "build" + t.Type.Name
		case t.Value != nil:
			return "build" + t.Value.Name
		}
	}
	switch {
	case len(p.RHS) == 0:
		return "joinNone"
	case p.Extends:
		return "extend"
	}
	return "join"
}

func spellProduction(g *bnf.Grammar, p bnf.Production) string {
	if len(p.RHS) == 0 {
		return `""`
	}
	names := make([]string, len(p.RHS))
	for i, s := range p.RHS {
		names[i] = g.Symbols[s].Name
		if g.Symbols[s].Helper && strings.Contains(names[i], " ") && !strings.HasPrefix(names[i], "(") {
			names[i] = "(" + names[i] + ")"
		} else if !g.Symbols[s].Helper && !g.IsTerminal(s) {
			names[i] = grammar.SpellName(names[i])
		}
	}
	return strings.Join(names, " ")
}

func (e *emitter) build() ([]byte, error) {
	var t text
	t.line("// yyNodes holds the slabs that one tree is allocated from.")
	t.line("type yyNodes struct {\n%s\n}\n", strings.Join(e.builds.slabs, "\n"))
	t.line("func (n *yyNodes) rewindNodes() {")
	for _, slab := range e.builds.slabs {
		t.line("n.%s.rewind()", strings.Fields(slab)[0])
	}
	t.line("}\n")
	if e.engine == GLR {
		e.dispatch(&t)
	}
	t.line("// Each method below takes a production's symbols, from a[1]. a[0] is the symbol before them.")
	t.line("// It pops their values, last first, and pushes what it makes of them.\n")
	t.WriteString(e.builds.decls.String())
	return e.file("", t.String(), "values", "slab")
}

// dispatch writes what the glr driver calls for each reduction.
func (e *emitter) dispatch(t *text) {
	builders := make([]string, len(e.builds.methods))
	for rule, method := range e.builds.methods {
		builders[rule] = "nil"
		if method != "" {
			builders[rule] = "(*yyRun)." + method
		}
	}
	t.line("func (p *yyRun) build(rule int32, a []yySymType) yySymType { return yyBuilders[rule](p, a) }\n")
	t.line("// yyBuilders is by rule. One that only renames a symbol has none.")
	t.line("var yyBuilders = [...]func(*yyRun, []yySymType) yySymType%s\n", braces(builders))
}

// wrap joins items with commas, starting a new line now and then.
func wrap(items []string) string {
	const width = 100
	var b strings.Builder
	length := 0
	for i, item := range items {
		length += len(item) + 2
		if length > width && i > 0 {
			b.WriteString(",\n")
			length = len(item) + 2
		} else if i > 0 {
			b.WriteString(", ")
		}
		b.WriteString(item)
	}
	return b.String()
}
