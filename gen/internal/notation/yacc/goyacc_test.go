package yacc_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/native"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/readtest"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// A randomFile has one alternative on each line.
type randomFile struct {
	text string
	// productions are by goyacc's numbers.
	productions []production
}

type production struct {
	lhs          string
	length, line int
}

var (
	terminals = []string{"'+'", "','", "'x'", "A", "B"}
	texts     = []string{"+", ",", "x", "a", "b"}
)

// tokenOverlay defines one token as a keyword and one as a pattern, where they are used.
func tokenOverlay(r *compile.Result) (overlay string) {
	for _, token := range r.Grammar.Rules {
		overlay += map[string]string{"A": "A ::= 'a'\n", "B": "B ::= [b]+\n"}[token.Name]
	}
	return overlay
}

func newRandomFile(random *rand.Rand) randomFile {
	f := randomFile{productions: []production{{}}}
	lines := []string{"%token A B LEVEL"}
	unranked := append(slices.Clone(terminals), "LEVEL")
	random.Shuffle(len(unranked), func(i, j int) { unranked[i], unranked[j] = unranked[j], unranked[i] })
	for levels := random.IntN(5); levels > 0 && len(unranked) > 1; levels-- {
		size := 1 + random.IntN(2)
		lines = append(lines, pick(random, "%left ", "%right ", "%nonassoc ")+strings.Join(unranked[:size], " "))
		unranked = unranked[size:]
	}
	lines = append(lines, "%%")
	rules := []string{"s", "t", "u", "v"}[:1+random.IntN(4)]
	add := func(lhs string, symbols ...string) {
		var words []string
		length := len(symbols)
		for _, symbol := range symbols {
			if random.IntN(12) == 0 {
				f.productions = append(f.productions, production{fmt.Sprint("$$", len(f.productions)), 0, len(lines) + 1})
				words, length = append(words, `{ _ = "}" }`), length+1
			}
			words = append(words, symbol)
		}
		if random.IntN(4) == 0 {
			words = append(words, "%prec", pick(random, "LEVEL", "LEVEL", "A", "'+'"))
		}
		lines = append(lines, lhs+": "+strings.Join(words, " ")+pick(random, "", " ;", " {}"))
		f.productions = append(f.productions, production{lhs, length, len(lines)})
	}
	symbols := slices.Concat(terminals, rules, rules, rules[:1])
	for range 2 + random.IntN(8) {
		rhs := make([]string, random.IntN(4))
		for i := range rhs {
			rhs[i] = pick(random, symbols...)
			if random.IntN(30) == 0 {
				rhs[i] = "error"
			}
		}
		add(pick(random, rules...), rhs...)
	}
	for _, rule := range rules { // so that each can finish
		add(rule, pick(random, terminals...))
	}
	f.text = "%start s " + strings.Join(lines, "\n") + "\n"
	return f
}

func pick(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

// A listing is goyacc's y.output: by state, the move on each symbol, and on "." for any other.
type listing struct {
	totals lalr.Totals
	moves  []map[string]move
}

type move struct {
	kind   string
	number int
}

var moveLine = regexp.MustCompile(`^\t(\S+)  (shift|reduce|goto|accept|error) ?(\d*)`)

func runGoyacc(t *testing.T, program, text string) (l listing) {
	t.Helper()
	dir := filepath.Dir(program)
	if err := os.WriteFile(filepath.Join(dir, "g.y"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(program, "g.y")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("goyacc: %v: %s\n%s", err, out, text)
	}
	for line := range strings.Lines(testenv.Read(t, filepath.Join(dir, "y.output"))) {
		switch m := moveLine.FindStringSubmatch(line); {
		case strings.HasPrefix(line, "state "):
			l.moves = append(l.moves, map[string]move{})
		case m != nil:
			number, _ := strconv.Atoi(m[3]) // accept and error have none
			l.moves[len(l.moves)-1][m[1]] = move{m[2], number}
		case strings.Contains(line, "conflicts reported"):
			if _, err := fmt.Sscanf(line, "%d shift/reduce, %d reduce/reduce", &l.totals.ShiftReduce, &l.totals.ReduceReduce); err != nil {
				t.Fatal(err)
			}
		}
	}
	return l
}

// parse runs goyacc's moves. It returns the line of each reduction, or nil if the input is not accepted.
func (l listing) parse(f randomFile, input []string) (lines []int) {
	stack := []int{0}
	input = append(slices.Clone(input), "$end")
	for range 1000 { // goyacc's parser may reduce for ever
		moves := l.moves[stack[len(stack)-1]]
		m, listed := moves[input[0]]
		if !listed {
			m = moves["."]
		}
		switch m.kind {
		case "accept":
			return lines
		case "shift":
			stack, input = append(stack, m.number), input[1:]
		case "reduce":
			p := f.productions[m.number]
			stack, lines = stack[:len(stack)-p.length], append(lines, p.line)
			stack = append(stack, l.moves[stack[len(stack)-1]][p.lhs].number)
		default:
			return nil
		}
	}
	return nil
}

// TestAgainstGoyacc compares the totals, and how each short input is parsed, with the pinned goyacc.
func TestAgainstGoyacc(t *testing.T) {
	program := filepath.Join(t.TempDir(), "goyacc.exe")
	if out, err := exec.Command("go", "build", "-o", program, "golang.org/x/tools/cmd/goyacc").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	var sum lalr.Totals
	accepted := 0
	for seed := range uint64(150) {
		f := newRandomFile(rand.New(rand.NewPCG(seed, 0)))
		want := runGoyacc(t, program, f.text)
		plain := compiled(t, load.Text("g.y", f.text))
		totals, complete := plain.Automaton.GoyaccTotals()
		if totals != want.totals {
			t.Fatalf("seed %d: totals are %v, and goyacc's %v\n%s", seed, totals, want.totals, f.text)
		}
		if converted := compiled(t, load.Text("g.ebnf", native.Print(plain.Written))); plain.YaccLosses(true) == nil && converted.Automaton.Totals != plain.Automaton.Totals {
			t.Fatalf("seed %d: converted, and with no warning, the totals are %v and not %v\n%s", seed, converted.Automaton.Totals, plain.Automaton.Totals, f.text)
		}
		sum.ShiftReduce, sum.ReduceReduce = sum.ShiftReduce+want.totals.ShiftReduce, sum.ReduceReduce+want.totals.ReduceReduce
		if complete { // else goyacc's parser is faulty, and ours does not follow it
			accepted += compareParses(t, f, want, compiled(t, plain.With(tokenOverlay(plain)+"%tree "+fmt.Sprint(1+seed%2))))
		}
	}
	if sum.ShiftReduce < 500 || sum.ReduceReduce < 500 || accepted < 500 {
		t.Errorf("the grammars are too tame: %v conflicts, %d inputs accepted", sum, accepted)
	}
}

var levelLines = regexp.MustCompile(`^(%.*\n?)*`)

// Whatever the grammar, a report says what yacc does, and a fix is lines that the reader takes.
func TestReportsOnRandomFiles(t *testing.T) {
	fixes := 0
	for seed := range uint64(15) {
		f := newRandomFile(rand.New(rand.NewPCG(seed, 1)))
		conflicts, _ := explain.Explain(compiled(t, load.Text("g.y", f.text)))
		for _, c := range conflicts {
			if c.Taken == explain.NotYacc {
				t.Errorf("%s does not say what yacc takes\n%s", c.Key, f.text)
			}
			if c.Fix == nil {
				continue
			}
			fixes++
			levels := levelLines.FindString(c.Fix.Overlay)
			text := levels + "%%\n" + strings.ReplaceAll(c.Fix.Overlay[len(levels):], "…", "")
			if findings := readtest.Text("fix.y", text).Findings; len(findings) > 0 || !c.Fix.InYacc {
				t.Errorf("the fix is not in yacc's syntax: %v\n%s", findings, c.Fix.Overlay)
			}
		}
	}
	if fixes < 5 {
		t.Errorf("only %d conflicts have a fix", fixes)
	}
}

func compiled(t *testing.T, loaded *load.Result) *compile.Result {
	t.Helper()
	r := compile.Grammar(loaded)
	if r.Diagnostics.HasErrors() {
		t.Fatalf("%v\n%.2000s", r.Diagnostics, r.Written.File.Text)
	}
	return r
}

func compareParses(t *testing.T, f randomFile, l listing, r *compile.Result) (accepted int) {
	t.Helper()
	const longest = 3
	tracer := interpret.NewTracer(r)
	parser := interpret.New(r)
	var try func(input []string, text string)
	try = func(input []string, text string) {
		var got []int
		_, productions, err := tracer.Parse(text, 0)
		if err != nil {
			productions = nil // those before the error build nothing
		}
		for _, number := range productions {
			if p := r.BNF.Productions[number]; p.LHS != r.BNF.Starts[0] {
				line, _ := p.Origin.Span.Position()
				got = append(got, line)
			}
		}
		if want := l.parse(f, input); !slices.Equal(got, want) {
			t.Fatalf("%q reduces by the lines %v, and in goyacc by %v\n%s", text, got, want, f.text)
		}
		accepted += min(len(got), 1)
		if len(input) == longest-1 {
			if _, source := parser.ParseSource(text); (len(source.Errors) == 0) != (got != nil) {
				t.Fatalf("recovery finds the errors %v in %q\n%s", source.Errors, text, f.text)
			}
		}
		for i := 0; i < len(terminals) && len(input) < longest; i++ {
			try(append(slices.Clip(input), terminals[i]), text+" "+texts[i])
		}
	}
	try(nil, "")
	return accepted
}
