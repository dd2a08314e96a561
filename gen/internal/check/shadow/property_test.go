package shadow_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/shadow"
)

// A token is a definition, and texts that it matches.
type token struct {
	body  string // "" for a literal
	texts []string
}

// No text of a name is a keyword: that a keyword wins is by design.
var pool = []token{
	{`[a-z]+`, []string{"a", "xy"}},
	{`[a-z] [a-z.]*`, []string{"b", "b.c"}},
	{`[0-9]+`, []string{"0", "12"}},
	{`[0-9]+ "." [0-9]*`, []string{"1.", "1.5"}},
	{`[a-z]+ " "* ":"`, []string{"a:", "a :"}},
	{`"'" [^']* "'"`, []string{"''", "'#'"}},
	{`"'" [^]* "'"`, []string{"'a'"}},
	{`"<" [^>]* ">"`, []string{"<>", "<a>"}},
	{`"#" [0-9]+`, []string{"#1"}},
	{`[^;\n]+`, []string{"a b", "1", "#"}},
	{`"+" | "<"`, []string{"+", "<"}},
	{`"\n"+`, []string{"\n"}},
	{"", []string{"if"}}, {"", []string{"if not"}}, {"", []string{"not"}}, {"", []string{"0"}},
	{"", []string{"."}}, {"", []string{".."}}, {"", []string{":"}}, {"", []string{";"}},
	{"", []string{"<"}}, {"", []string{">"}}, {"", []string{"<<"}}, {"", []string{"+"}}, {"", []string{"\n"}},
}

var skips = []string{`" "`, `[ \n]+`, `" "+ | "#" [^\n]*`, `" " | "<" [^]*? ">"`, `""`}

// A language is a few alternatives, each a row of tokens. Its sentences can be
// listed without any help from the code under test.
type language struct {
	rows [][]int
	skip string
}

func randomLanguage(seed uint64) language {
	random := rand.New(rand.NewPCG(seed, 0))
	tokens := random.Perm(len(pool))[:2+random.IntN(4)]
	l := language{rows: make([][]int, 1+random.IntN(4)), skip: skips[random.IntN(len(skips))]}
	for i := range l.rows {
		for range 1 + random.IntN(4) {
			l.rows[i] = append(l.rows[i], tokens[random.IntN(len(tokens))])
		}
	}
	return l
}

func (l language) String() string {
	var alternatives, definitions []string
	defined := map[int]bool{}
	for _, row := range l.rows {
		var symbols []string
		for _, t := range row {
			symbol := strconv.Quote(pool[t].texts[0])
			if pool[t].body != "" {
				symbol = fmt.Sprint("t", t)
				if !defined[t] {
					definitions = append(definitions, "\n%token "+symbol+" ::= "+pool[t].body)
				}
			}
			symbols, defined[t] = append(symbols, symbol), true
		}
		alternatives = append(alternatives, strings.Join(symbols, " "))
	}
	return "s ::= " + strings.Join(alternatives, " | ") + "\n%skip " + l.skip + strings.Join(definitions, "")
}

// sentences returns each sentence as the texts of its tokens.
func (l language) sentences() (all [][]string) {
	for _, row := range l.rows {
		sentences := [][]string{nil}
		for _, t := range row {
			var longer [][]string
			for _, sentence := range sentences {
				for _, text := range pool[t].texts {
					longer = append(longer, append(sentence[:len(sentence):len(sentence)], text))
				}
			}
			sentences = longer
		}
		all = append(all, sentences...)
	}
	return all
}

func TestNoSentenceIsLostInSilence(t *testing.T) {
	const grammars = 600
	lossy, mended := 0, 0
	for seed := range uint64(grammars) {
		l := randomLanguage(seed)
		r := native(t, l.String())
		warnings := shadow.Warnings(r)
		for _, d := range warnings {
			if rejected := cut(r, inputOf(d)) == "rejected"; rejected != strings.Contains(d.Message, "is rejected") {
				t.Errorf("seed %d: %s\nuntrue: %s", seed, l, d.Message)
			}
			if d.Fix != "" {
				mended++
				if cut(compiled(t, r.With(d.Fix)), inputOf(d)) == "rejected" {
					t.Errorf("seed %d: %s\n%s\ndoes not mend: %s", seed, l, d.Fix, d.Message)
				}
			}
		}
		for _, texts := range l.sentences() {
			separator, want := " ", make([]string, len(texts))
			if l.skip == `""` {
				separator = ""
			}
			for i, text := range texts {
				want[i] = strings.TrimSpace(text)
			}
			input := strings.Join(texts, separator)
			got := cut(r, input)
			// These parse with a longer token, by design: text that nothing parts,
			// a keyword of two words, and two runs of the same kind of text.
			byDesign := separator == "" || strings.Contains(got, "if not") || strings.Contains(l.String(), "t9 t9")
			if got == strings.Join(want, "|") || got != "rejected" && byDesign {
				continue
			}
			lossy++
			if len(warnings)+len(r.Ties)+len(r.Automaton.Conflicts) == 0 {
				t.Errorf("seed %d: %s\n%q gives %q, and there is no warning", seed, l, input, got)
			}
			break
		}
	}
	if lossy < grammars/10 || lossy > grammars*9/10 || mended < lossy/2 {
		t.Errorf("of %d grammars %d lose a sentence, and %d fixes were found: too few to judge by", grammars, lossy, mended)
	}
}
