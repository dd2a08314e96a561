package witness

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// parse reads productions such as "S:aSb S:". Capitals are nonterminals, and S
// is the start. Each of leftOperators is a level of precedence, loosest first.
func parse(text, leftOperators string) *bnf.Grammar {
	g := &bnf.Grammar{Symbols: []bnf.SymbolInfo{{Name: "$"}}}
	symbols := map[rune]bnf.Symbol{}
	for _, capitals := range []bool{false, true} {
		g.Terminals = len(g.Symbols)
		for _, r := range text {
			if symbols[r] == 0 && r != ' ' && r != ':' && (r >= 'A' && r <= 'Z') == capitals {
				symbols[r] = bnf.Symbol(len(g.Symbols))
				g.Symbols = append(g.Symbols, bnf.SymbolInfo{Name: string(r), Prec: strings.IndexRune(leftOperators, r) + 1})
			}
		}
	}
	g.Starts, g.Levels = []bnf.Symbol{symbols['S']}, make([]grammar.Assoc, len(leftOperators))
	for field := range strings.FieldsSeq(text) {
		p := bnf.Production{LHS: symbols[rune(field[0])]}
		for _, r := range field[2:] {
			p.RHS, p.Prec = append(p.RHS, symbols[r]), max(p.Prec, g.Symbols[symbols[r]].Prec)
		}
		g.Productions = append(g.Productions, p)
	}
	return g
}

// explainEach takes each site for a conflict of its own.
func explainEach(t *testing.T, g *bnf.Grammar) (*lalr.Automaton, []Site, []Finding) {
	t.Helper()
	a, err := lalr.Build(g)
	if err != nil {
		t.Fatal(err)
	}
	sites := Sites(a)
	finder := NewFinder(a, func(bnf.Symbol) int { return 0 })
	finder.conflictSteps /= 20 // keeps the tests quick
	return a, sites, finder.Explain(slices.Collect(slices.Chunk(sites, 1)))
}

func marked(g *bnf.Grammar, r Reading) string {
	tokens := r.Root.AppendTokens(nil)
	return strings.ReplaceAll(g.Spell(tokens[:r.Point])+"•"+g.Spell(tokens[r.Point:]), " ", "")
}

func TestCauses(t *testing.T) {
	for _, test := range []struct{ name, grammar, want string }{
		{"operator", "S:S+S S:n", "ambiguity n+n•+n n+n•+n"},
		{"dangling else", "S:iS S:iSeS S:x", "ambiguity iix•ex iix•ex"},
		{"cheapest surroundings", "S:xxxEx S:(E) E:A E:B A:a B:a", "ambiguity (a•) (a•)"},
		{"cycle through the start", "S:S S:a", "ambiguity a• a•"},
		{"two lists", "S:LL L: L:La", "ambiguity •a •a"},
		{"differs inside a shared symbol", "S:ALb S:BL A:a B:a L:x L:xb", "ambiguity a•xb a•xb"},
		{"second token decides", "S:Axy S:Bxz A:a B:a", "lookahead a•xy a•xz"},
		{"last token decides", "S:ALy S:BLz A:a B:a L:x L:Lx", "lookahead a•xy a•xz"},
		{"shift against an empty rule", "S:Aay S:az A:", "lookahead •ay •az"},
		{"merged states", "S:aAc S:aBd S:bAd S:bBc A:e B:e", "lalr-merging ae•c be•c"},
		{"palindromes", "S:aSa S:", "undecided a•a a•aaa"},
	} {
		t.Run(test.name, func(t *testing.T) {
			g := parse(test.grammar, "")
			_, _, findings := explainEach(t, g)
			var got []string
			for _, f := range findings {
				if len(f.Readings) != 2 {
					t.Fatalf("%v has %d readings", f.Cause, len(f.Readings))
				}
				got = append(got, fmt.Sprint(f.Cause, " ", marked(g, f.Readings[0]), " ", marked(g, f.Readings[1])))
			}
			if !slices.Contains(got, test.want) {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

func TestInputsTooLongToShowAreLeftOut(t *testing.T) {
	text := "S:AX S:AY X:x Y:x W:w"
	for r := 'A'; r < 'R'; r++ {
		text += fmt.Sprintf(" %c:%s", r, strings.Repeat(string(r+1), 8))
	}
	_, _, findings := explainEach(t, parse(text+" R:W", ""))
	if len(findings) != 1 || findings[0].Readings != nil || findings[0].Cause != Undecided {
		t.Errorf("got %+v, want one undecided conflict with no readings", findings)
	}
}

// random returns a grammar whose symbols can all finish.
func random(seed uint64, left string) (string, *bnf.Grammar) {
	r := rand.New(rand.NewPCG(seed, 1))
	for {
		var fields []string
		for _, lhs := range "SAB" {
			for range 1 + r.IntN(3) {
				field := string(lhs) + ":"
				for range []int{0, 1, 1, 2, 2, 2, 3, 3}[r.IntN(8)] {
					field += string("aaabbbSAB"[r.IntN(9)])
				}
				fields = append(fields, field)
			}
		}
		if seed%4 == 0 { // a shape in which merging can do harm
			fields = append(fields, "S:cCa S:cDb S:dCb S:dDa C:e D:e")
		}
		text := strings.Join(fields, " ")
		if g := parse(text, left); !slices.Contains(g.Productive(), false) {
			return text, g
		}
	}
}

func sentences(g *bnf.Grammar, length int) [][]bnf.Symbol {
	all := [][]bnf.Symbol{nil}
	for i := 0; len(all[i]) < length; i++ {
		for s := 1; s < min(g.Terminals, 3); s++ {
			all = append(all, append(slices.Clone(all[i]), bnf.Symbol(s)))
		}
		if i+1 == len(all) {
			break
		}
	}
	return all
}

func TestFindingsAgreeWithOracles(t *testing.T) {
	counts := map[Cause]int{}
	for seed := range uint64(400) {
		text, g := random(seed, "")
		a, sites, findings := explainEach(t, g)
		canonical, unambiguous := canonicalRivalries(a), true
		for i, f := range findings {
			counts[f.Cause]++
			unambiguous = unambiguous && (f.Cause == Lookahead || f.Cause == Merging)
			if problem := checkFinding(a, sites[i], f, canonical); problem != "" {
				t.Fatalf("%s: %v at %+v: %s", text, f.Cause, sites[i], problem)
			}
		}
		for _, tokens := range sentences(g, 5) {
			if unambiguous && len(sites) > 0 && derivations(g, tokens) > 1 {
				t.Fatalf("%s: said to be unambiguous, but %q has two derivations", text, g.Spell(tokens))
			}
		}
	}
	t.Log(counts)
	if min(counts[Ambiguity], counts[Lookahead], counts[Merging]) < 20 || counts[Undecided] > counts[Ambiguity]/3 {
		t.Errorf("causes found: %v", counts)
	}
}

func checkFinding(a *lalr.Automaton, site Site, f Finding, canonical map[rivalry]bool) string {
	if _, shifts := a.Next(site.Items[0]); shifts {
		return "the first action is no reduction"
	}
	if f.Cause == Merging || f.Cause == Lookahead && site.Items[1] == completed(a, site.Items[1].Production) {
		inLR1 := slices.ContainsFunc(slices.Collect(site.Tokens.All()), func(token bnf.Symbol) bool {
			return canonical[rivalry{site.State, token, site.Items[0].Production, site.Items[1].Production}]
		})
		if inLR1 == (f.Cause == Merging) {
			return "canonical LR(1) disagrees"
		}
	}
	if len(f.Readings) != 2 {
		return "no readings"
	}
	var inputs [2][]bnf.Symbol
	for i, r := range f.Readings {
		inputs[i] = append(r.Root.AppendTokens(nil), bnf.End)
		if count := derivations(a.Grammar, r.Root.AppendTokens(nil)); count == 0 || count == 1 && f.Cause == Ambiguity {
			return fmt.Sprintf("%s has %d derivations", marked(a.Grammar, r), count)
		}
	}
	point := f.Readings[0].Point
	switch {
	case slices.Equal(shape(f.Readings[0].Root), shape(f.Readings[1].Root)):
		return "the derivations are the same"
	case f.Cause == Ambiguity && !slices.Equal(inputs[0], inputs[1]):
		return "the inputs differ"
	case inputs[0][point] != inputs[1][f.Readings[1].Point]:
		return "the next tokens differ"
	case f.Cause != Merging && !slices.Equal(inputs[0][:point], inputs[1][:f.Readings[1].Point]):
		return "the inputs differ before the point"
	}
	return ""
}

func TestWitnessesRespectPrecedence(t *testing.T) {
	proven := 0
	for seed := range uint64(600) {
		text, g := random(seed, "ab")
		if slices.Contains(g.Nullable(), true) {
			continue // the oracle's stacks could grow without reading
		}
		a, _, findings := explainEach(t, g)
		for _, f := range findings {
			if f.Cause != Ambiguity {
				continue
			}
			proven++
			if runs(a, f.Readings[0].Root.AppendTokens(nil)) < 2 {
				t.Fatalf("%s: precedence leaves %s fewer than two parses", text, marked(g, f.Readings[0]))
			}
		}
	}
	if proven < 20 {
		t.Errorf("only %d ambiguities were tried", proven)
	}
}

// shape lists a derivation's productions, parents first.
func shape(n *Node) []int32 {
	productions := []int32{n.Production}
	for _, child := range n.Children {
		productions = append(productions, shape(child)...)
	}
	return productions
}
