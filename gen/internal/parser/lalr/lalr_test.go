package lalr_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// build makes the automaton of a grammar such as "left +; E: E + E | n". Each
// part is a rule, or a precedence level that binds tighter than those before it.
// An alternative may end in @NAME for "%prec NAME", or in @nary.
func build(t *testing.T, text string) *lalr.Automaton {
	t.Helper()
	g := &bnf.Grammar{}
	levels := map[string]int{}
	var rules [][]string
	for part := range strings.SplitSeq(text, ";") {
		words := strings.Fields(part)
		if assoc := slices.Index([]string{"left", "right", "nonassoc"}, words[0]); assoc >= 0 {
			g.Levels = append(g.Levels, grammar.Assoc(assoc))
			for _, operator := range words[1:] {
				levels[operator] = len(g.Levels)
			}
			continue
		}
		rules = append(rules, words)
	}
	symbols := map[string]bnf.Symbol{}
	declare := func(name string) {
		if _, known := symbols[name]; !known {
			symbols[name] = bnf.Symbol(len(g.Symbols))
			g.Symbols = append(g.Symbols, bnf.SymbolInfo{Name: name, Prec: levels[name]})
		}
	}
	declare("$")
	for _, word := range slices.Concat(rules...) {
		if word != "|" && word[0] != '@' && word == strings.ToLower(word) {
			declare(word)
		}
	}
	g.Terminals = len(g.Symbols)
	for _, rule := range rules {
		declare(strings.TrimSuffix(rule[0], ":"))
	}
	g.Starts = []bnf.Symbol{bnf.Symbol(g.Terminals)}
	for i, rule := range rules {
		for alternative := range strings.SplitSeq(strings.Join(rule[1:], " "), "|") {
			g.Productions = append(g.Productions, production(bnf.Symbol(g.Terminals+i), alternative, symbols, levels))
		}
	}
	a, err := lalr.Build(g)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func production(lhs bnf.Symbol, text string, symbols map[string]bnf.Symbol, levels map[string]int) bnf.Production {
	p := bnf.Production{LHS: lhs}
	for word := range strings.FieldsSeq(text) {
		switch {
		case word == "@nary":
			p.NAry = true
		case word[0] == '@':
			p.Prec, p.PrecDeclared = levels[word[1:]], true
		default:
			p.RHS = append(p.RHS, symbols[word])
			if levels[word] > 0 {
				p.Prec = levels[word]
			}
		}
	}
	p.Extends = len(p.RHS) > 0 && p.RHS[0] == lhs
	return p
}

func spell(g *bnf.Grammar, production int32, dot int) string {
	p := g.Productions[production]
	words := strings.Fields(g.Spell(p.RHS))
	if dot >= 0 {
		words = slices.Insert(words, dot, ".")
	}
	return strings.TrimSpace(g.Symbols[p.LHS].Name + ": " + strings.Join(words, " "))
}

// dump gives each state on a line: its kernel, its edges, and its reductions with their lookaheads.
func dump(a *lalr.Automaton) string {
	g := a.Grammar
	var text strings.Builder
	for n, s := range a.States {
		var kernel []string
		for _, item := range s.Kernel {
			kernel = append(kernel, spell(g, item.Production, int(item.Dot)))
		}
		fmt.Fprintf(&text, "\n%d {%s}", n, strings.Join(kernel, ", "))
		for _, e := range s.Edges {
			fmt.Fprintf(&text, " %s>%d", g.Symbols[e.Symbol].Name, e.To)
		}
		for _, r := range s.Reductions {
			fmt.Fprintf(&text, " reduce(%s) on [%s]", spell(g, r.Production, -1), g.Spell(slices.Collect(r.Lookahead.All())))
		}
		if s.Accepts {
			text.WriteString(" accept")
		}
	}
	return text.String()
}

func conflicts(a *lalr.Automaton) (lines []string) {
	for _, c := range a.Conflicts {
		var actions []string
		if c.Shift {
			actions = append(actions, "shift")
		}
		for _, p := range c.Reduces {
			actions = append(actions, spell(a.Grammar, p, -1))
		}
		lines = append(lines, "on "+a.Grammar.Symbols[c.Token].Name+" "+strings.Join(actions, " / "))
	}
	return lines
}

func resolutions(a *lalr.Automaton) (lines []string) {
	for _, r := range a.Resolutions {
		winner := map[lalr.Winner]string{lalr.ShiftWins: "shift", lalr.ReduceWins: "reduce", lalr.NeitherWins: "error"}[r.Winner]
		lines = append(lines, fmt.Sprintf("%s . %s %s", spell(a.Grammar, r.Production, -1), a.Grammar.Symbols[r.Token].Name, winner))
	}
	slices.Sort(lines)
	return lines
}

func TestStatesAndLookaheads(t *testing.T) {
	for _, c := range []struct{ name, grammar, want string }{
		{"nesting", "S: ( S ) | n", `
0 {} (>1 n>2 S>3
1 {S: ( . S )} (>1 n>2 S>4
2 {S: n .} reduce(S: n) on [$ )]
3 {} accept
4 {S: ( S . )} )>5
5 {S: ( S ) .} reduce(S: ( S )) on [$ )]`},
		{"lookaheads are read through nullable symbols", "S: A B c; A: a |; B: b |", `
0 {} a>1 S>2 A>3 reduce(A:) on [c b]
1 {A: a .} reduce(A: a) on [c b]
2 {} accept
3 {S: A . B c} b>4 B>5 reduce(B:) on [c]
4 {B: b .} reduce(B: b) on [c]
5 {S: A B . c} c>6
6 {S: A B c .} reduce(S: A B c) on [$]`},
		{"lookaheads are by state, where SLR would conflict in state 4", "S: L = R | R; L: * R | n; R: L", `
0 {} *>1 n>2 S>3 L>4 R>5
1 {L: * . R} *>1 n>2 L>6 R>7
2 {L: n .} reduce(L: n) on [$ =]
3 {} accept
4 {S: L . = R, R: L .} =>8 reduce(R: L) on [$]
5 {S: R .} reduce(S: R) on [$]
6 {R: L .} reduce(R: L) on [$ =]
7 {L: * R .} reduce(L: * R) on [$ =]
8 {S: L = . R} *>1 n>2 L>6 R>9
9 {S: L = R .} reduce(S: L = R) on [$]`},
	} {
		if diff := cmp.Diff(c.want, dump(build(t, c.grammar))); diff != "" {
			t.Errorf("%s: %s (-want +got):\n%s", c.name, c.grammar, diff)
		}
	}
}

func TestConflictsAndPrecedence(t *testing.T) {
	for _, c := range []struct {
		name, grammar       string
		resolved, conflicts []string
	}{
		{"dangling else", "S: if S | if S else S | n", nil, []string{"on else shift / S: if S"}},
		{"merged states", "S: a A c | a B d | b A d | b B c; A: n; B: n", nil, []string{"on c A: n / B: n", "on d A: n / B: n"}},
		{"a cycle meets the end of input", "S: A | n; A: S", nil, []string{"on $ shift / A: S"}},
		{"left", "left +; E: E + E | n", []string{"E: E + E . + reduce"}, nil},
		{"right", "right ^; E: E ^ E | n", []string{"E: E ^ E . ^ shift"}, nil},
		{"nonassoc", "nonassoc <; E: E < E | n", []string{"E: E < E . < error"}, nil},
		{"levels", "left +; left *; E: E + E | E * E | n",
			[]string{"E: E * E . * reduce", "E: E * E . + reduce", "E: E + E . * shift", "E: E + E . + reduce"}, nil},
		{"%prec", "right -; left NEG; E: E - E | - E @NEG | n", []string{"E: - E . - reduce", "E: E - E . - shift"}, nil},
		{"a token with no level", "left +; E: E + E | E ! | n", []string{"E: E + E . + reduce"}, []string{"on ! shift / E: E + E"}},
		{"reductions that fare differently", "left LOW; left +; left HIGH; S: A + | B + | n + n; A: n @LOW; B: n @HIGH",
			nil, []string{"on + shift / A: n / B: n"}},
		{"juxtaposition", "left +; left APP; E: E E @APP | E + E | n",
			[]string{"E: E + E . + reduce", "E: E + E . n shift", "E: E E . + reduce", "E: E E . n reduce"}, nil},
		{"juxtaposition to the right", "right APP; E: E E @APP | n", []string{"E: E E . n shift"}, nil},
		{"juxtaposition needs %prec", "E: E E | n", nil, []string{"on n shift / E: E E"}},
		{"a token's own level comes first", "left APP; left n; E: E E @APP | n", []string{"E: E E . n shift"}, nil},
		{"a prefix operator begins an argument", "left APP; right !; E: E E @APP | ! E | n",
			[]string{"E: ! E . ! reduce", "E: ! E . n reduce", "E: E E . ! reduce", "E: E E . n reduce"}, nil},
		{"an n-ary operator", "right &; E: E L @nary | n; L: & E | L & E",
			[]string{"E: E L . & shift", "L: & E . & reduce", "L: L & E . & reduce"}, nil},
		{"an n-ary operator that has another use", "S: E & x; E: E L @nary | n; L: & E | L & E",
			[]string{"L: & E . & reduce", "L: L & E . & reduce"}, []string{"on & shift / E: E L"}},
	} {
		a := build(t, c.grammar)
		if diff := cmp.Diff([][]string{c.resolved, c.conflicts}, [][]string{resolutions(a), conflicts(a)}); diff != "" {
			t.Errorf("%s: %s (-want +got):\n%s%s", c.name, c.grammar, diff, dump(a))
		}
	}
}

func TestALosingActionIsGone(t *testing.T) {
	a := build(t, "nonassoc <; left +; E: E < E | E + E | n")
	const less, plus, e = 1, 2, 4
	state := a.Goto(a.Goto(a.Goto(0, e), less), e)
	if got := a.Grammar.Spell(slices.Collect(a.Expected(state).All())); got != "$ +" || a.Shift(state, less) != -1 || a.Shift(state, plus) < 0 {
		t.Errorf("after E < E the parser expects %s%s", got, dump(a))
	}
}
