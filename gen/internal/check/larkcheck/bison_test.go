package larkcheck

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// yacc joins the grammars into one, each behind a token of its own, so that
// Bison runs once. Their rules are numbered from 1 in order, and T0 is the end.
func yacc(grammars []*bnf.Grammar) string {
	var rules, top strings.Builder
	terminals := 0
	for i, g := range grammars {
		terminals = max(terminals, g.Terminals, i+1)
		name := func(s bnf.Symbol) string {
			if g.IsTerminal(s) {
				return fmt.Sprint(" T", s)
			}
			return fmt.Sprint(" g", i, "_", s)
		}
		for _, p := range g.Productions {
			rules.WriteString(name(p.LHS) + ":")
			for _, s := range p.RHS {
				rules.WriteString(name(s))
			}
			rules.WriteString(";\n")
		}
		fmt.Fprintf(&top, "top: T%d%s T0;\n", i, name(g.Starts[0]))
	}
	head := "%define lr.default-reduction accepting\n%start top\n%token"
	for s := range terminals {
		head += fmt.Sprint(" T", s)
	}
	return head + "\n%%\n" + rules.String() + top.String()
}

// inUse returns g without the productions that its start does not reach, which Bison would renumber.
func inUse(g *bnf.Grammar) *bnf.Grammar {
	used := *g
	used.Productions = nil
	byLHS := g.ByLHS()
	for queue := []bnf.Symbol{g.Starts[0]}; len(queue) > 0; queue = queue[1:] {
		for _, p := range byLHS[queue[0]] {
			used.Productions = append(used.Productions, g.Productions[p])
			queue = append(queue, g.Productions[p].RHS...)
		}
		byLHS[queue[0]] = nil
	}
	return &used
}

var bisonAction = regexp.MustCompile(`^ +T(\d+) +\[?(?:shift|reduce using rule (\d+))`)

// askBison returns, for each grammar, Bison's conflicts in the words of Lark's report.
func askBison(t *testing.T, grammars []*bnf.Grammar) [][]byte {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "g.y"), []byte(yacc(grammars)), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(testenv.Tool(t, "bison"), "-Wnone", "--report=state", "g.y")
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "LC_ALL=C")
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	output, err := os.ReadFile(filepath.Join(dir, "g.output"))
	if err != nil {
		t.Fatal(err)
	}
	type rule struct{ grammar, production int }
	rules := []rule{{}}
	for i, g := range grammars {
		for p := range g.Productions {
			rules = append(rules, rule{i, p})
		}
	}
	reports := make([][]byte, len(grammars))
	for _, state := range strings.Split(string(output), "\nState ") {
		shifts, reduces := map[int]bool{}, map[int][]rule{}
		for line := range strings.Lines(state) {
			if m := bisonAction.FindStringSubmatch(line); m != nil {
				token, _ := strconv.Atoi(m[1])
				if n, err := strconv.Atoi(m[2]); err == nil {
					reduces[token] = append(reduces[token], rules[n])
				} else {
					shifts[token] = true
				}
			}
		}
		for token, contenders := range reduces {
			i := contenders[0].grammar
			g, list := grammars[i], ""
			for _, r := range contenders {
				list += "\n\t- " + spell(g, int32(r.production))
			}
			if shifts[token] {
				reports[i] = fmt.Appendf(reports[i], "terminal %s: (resolving as shift)\n * %s\n", g.Symbols[token].Name, spell(g, int32(contenders[0].production)))
			}
			if len(contenders) > 1 {
				reports[i] = fmt.Appendf(reports[i], "collision in Terminal('%s') between the following rules: %s\n", g.Symbols[token].Name, list)
			}
		}
	}
	return reports
}

// compareWithBison returns how many conflicts there were.
func compareWithBison(t *testing.T, all ...*load.Result) (count int) {
	t.Helper()
	var grammars []*bnf.Grammar
	for _, loaded := range all {
		x, err := expand((&checker{loaded: loaded}).rules(), loaded.Grammar.Starts)
		if err != nil {
			t.Fatal(err)
		}
		grammars = append(grammars, inUse(x.Grammar))
	}
	for i, theirs := range askBison(t, grammars) {
		ours, _ := Check(all[i])
		if diff := cmp.Diff(conflicts(string(theirs)), conflicts(ours)); diff != "" {
			t.Errorf("%.500s(-Bison +ours)\n%s", all[i].Written.File.Text, diff)
		}
		count += len(conflicts(string(theirs)))
	}
	return count
}

func TestRandomGrammarsAgainstBison(t *testing.T) {
	t.Parallel()
	var all []*load.Result
	for _, text := range randomTexts() {
		all = append(all, load.Text("g.lark", strings.ReplaceAll(text, ".2:", ":"))) // Bison has no priorities
	}
	count := 0
	for batch := range slices.Chunk(all, 50) {
		count += compareWithBison(t, batch...)
	}
	t.Logf("%d conflicts", count)
	if count == 0 {
		t.Error("nothing was compared")
	}
}

func TestPagesAgainstBison(t *testing.T) {
	for _, page := range pages {
		if compareWithBison(t, loadPage(t, page)) == 0 {
			t.Errorf("%s has no conflicts", page)
		}
	}
}
