package sample

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// loaded takes rules that are separated by " ;; ".
func loaded(t *testing.T, rules string) *load.Result {
	t.Helper()
	r := load.Text("g.ebnf", "%version 1\n"+strings.ReplaceAll(rules, " ;; ", "\n"))
	if r.Diagnostics.HasErrors() {
		t.Fatalf("%s: %v", rules, r.Diagnostics)
	}
	return r
}

func anything(string) bool { return true }

func take(t *testing.T, s *Sampler, n int) []string {
	t.Helper()
	sentences := make([]string, n)
	for i := range sentences {
		var err error
		sentences[i], err = s.Next()
		if err != nil {
			t.Fatal(err)
		}
	}
	return sentences
}

// With no parser to filter them, the derivations alone must be right.
func TestDerivationsAreSentences(t *testing.T) {
	for seed := range uint64(200) {
		g := oracle.Random(seed, grammar.Characters)
		g.Starts = []*grammar.Expr{grammar.NewRef(g.Rules[0].Span, oracle.Start)}
		for _, sentence := range take(t, newSampler(g, seed, nil, anything), 5) {
			if len(sentence) <= 12 && !oracle.Accepts(g, oracle.Start, sentence) {
				t.Fatalf("%sdoes not derive %q", oracle.Text(g), sentence)
			}
		}
	}
}

func TestSubtraction(t *testing.T) {
	g := loaded(t, `%lexer characters ;; s ::= ([a-f] - [a-e]){30} ([ab]* - ("" | "a" | "b"))`).Grammar
	for _, sentence := range take(t, newSampler(g, 1, nil, anything), 20) {
		if !strings.HasPrefix(sentence, strings.Repeat("f", 30)) || len(sentence) < 32 {
			t.Errorf("got %q", sentence)
		}
	}
}

func TestDeepAlternativesAreCovered(t *testing.T) {
	const depth = 30
	var rules string
	for i := range depth {
		rules += fmt.Sprintf(`r%d ::= "stop%[1]d;" | "x" | "y" | "(" r%d ")" ;; `, i, i+1)
	}
	r := compile.Grammar(loaded(t, rules+fmt.Sprintf(`r%d ::= "end"`, depth)))
	all := strings.Join(take(t, newSampler(r.Grammar, 1, newWriter(r), anything), 4*depth), "\n")
	for i := range depth {
		if word := fmt.Sprintf("stop%d;", i); !strings.Contains(all, word) {
			t.Errorf("no sentence has %s", word)
		}
	}
}

func TestExplosiveGrammarGivesModestVariedSentences(t *testing.T) {
	seen := map[string]bool{}
	r := compile.Grammar(loaded(t, `e ::= e e e e | "(" e e ")" | e* "," | "x"`))
	for _, sentence := range take(t, newSampler(r.Grammar, 1, newWriter(r), anything), 200) {
		if seen[sentence] || len(sentence) > 600 {
			t.Errorf("repeated or too long: %q", sentence)
		}
		seen[sentence] = true
	}
}

func TestNoSentence(t *testing.T) {
	huge := `r40 ::= "x"`
	for i := range 40 {
		huge += fmt.Sprintf(` ;; r%d ::= r%d r%[2]d`, i, i+1)
	}
	for rules, accepts := range map[string]func(string) bool{
		huge:           anything,
		`s ::= "a" []`: anything,
		`s ::= "a" s?`: func(string) bool { return false },
	} {
		r := compile.Grammar(loaded(t, rules))
		if sentence, err := newSampler(r.Grammar, 1, newWriter(r), accepts).Next(); err == nil {
			t.Errorf("%s gives %q", rules, sentence)
		}
	}
}

// The sentences for a seed are the same on every machine.
func TestSeededSentences(t *testing.T) {
	r := compile.Grammar(loaded(t, `s ::= "call"i name "(" (arg ("," arg)*)? ")" ;; arg ::= name | s | '"' [^"]* '"' ;; name ::= [a-z]+`))
	got := strings.Join(take(t, newSampler(r.Grammar, 7, newWriter(r), anything), 3), "\n")
	const want = `call rh (call zxjzq ())
call fsf (zqjzdf, "lg", rabpo)
call kn ("")`
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

func checkParses(t *testing.T, name string, r *compile.Result, n int) {
	t.Helper()
	parser := interpret.New(r)
	for _, sentence := range take(t, New(r, 1), n) {
		if _, err := parser.Parse(sentence); err != nil {
			t.Errorf("%s: %q: %v", name, sentence, err)
		}
	}
}

// Many derivations of these grammars are no sentences.
func TestSentencesParse(t *testing.T) {
	for _, rules := range []string{
		`s ::= ("a" name)+ ;; %token name ::= [ab] ;; %reserved`,
		`e ::= e "<" e | "(" e ")" | "1" ;; %nonassoc "<"`,
		`s ::= n ("," | n)+ ;; %token n ::= [0-9]+ ;; %skip ""`,
		`s ::= (near ">" | "x")+ ;; %token near ::= ">" (?= ">")`,
		`s ::= c+ ;; %token c ::= "<" [a>]*? ">"`,
		`s ::= n n+ ;; %token n ::= [a-z]+ ;; %skip "~"`,
	} {
		checkParses(t, rules, compile.Grammar(loaded(t, rules)), 50)
	}
}

func TestLanguageThatLexingLeavesEmpty(t *testing.T) {
	r := compile.Grammar(loaded(t, `s ::= n n ;; %token n ::= [0-9]+ ;; %skip ""`))
	if sentence, err := New(r, 1).Next(); err == nil {
		t.Errorf("got %q", sentence)
	}
}

func TestPublishedGrammars(t *testing.T) {
	sampled := 0
	for _, file := range testenv.Corpus(t, "grammars/*/*/*") {
		read, err := load.Files(file, load.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if r := compile.Grammar(read); !r.Diagnostics.HasErrors() {
			checkParses(t, file, r, 20)
			sampled++
		}
	}
	if sampled == 0 {
		t.Error("no grammar compiled")
	}
}
