package rewrite_test

import (
	"fmt"
	"regexp"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/sample"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/stacks"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// shipped has sentences of our own for each shipped language. Those to reject
// include words that run together, and reserved words as names.
var shipped = []struct {
	name           string
	overlays       []string
	accept, reject []string
	// deep is a sentence with the place of a pattern in it, and patterns that may nest at no cost.
	deep     string
	patterns []string
	isLALR   bool // in Lark too
}{
	{
		"logicquery", []string{"errata.ebnf"},
		[]string{"Find(City)WHERE(a.b>1)OR NOT c IN[1,'x'] # note", "Find(City) FOLLOWS Road OUTGOING WHERE ANDY == true"},
		[]string{"Find(WHERE)", "Find(City) WHERE AND == 1", "Find(City) WHERE a IN 1", "Find(City"},
		"Find(A) WHERE %s", []string{"(…a>b…)", "NOT(a>b OR …a>b…)AND c<1"}, true,
	},
	{
		"cpgql", []string{"errata.ebnf", "joern.ebnf"},
		[]string{`cpg.idle.nameExact("a").identifier.namespaceBlock.l`, `cpg.map{ case(a,b) => s"x" }.codes`, `cpg.f(x => x contains y) // note`},
		[]string{"cpg..l", `cpg.name("a)`, "cpg.f(a b)", "cpg.method l"},
		"cpg.f(%s)", []string{"_.where(…1…).l", "(a,…b…)", "x => g{…1…} || y"}, true,
	},
	{
		"gsql", []string{"errata.ebnf", "lalr.ebnf", "elseif.ebnf"},
		[]string{"CREATE QUERY q(){INSERT INTO E (FROM, TO) VALUES(a,b);PRINT a.end;}", "create query q() { if(a)then x=1.5; end; }"},
		[]string{"CREATE QUERY q() { end = 1; }", "CREATE QUERY q() { PRINT 1 }", "CREATE QUERY q() { x = select; }"},
		"CREATE QUERY q() { PRINT %s; }", []string{"(…a…)", "f(a,…1…)", "a AND[…b…]"}, false,
	},
}

// runTogether holds what only a missing blank makes wrong. Lark's lexers let some of it pass.
var runTogether = map[string][]string{
	"logicquery": {"Find(City) FOLLOWSRoad", "Find(City) WHERE a == bOR c == 1"},
	"cpgql":      {"cpg.f{valx y = 1}"},
	"gsql":       {"CREATEQUERY q() { }", "CREATE QUERY q() { IF aTHEN x = 1; END; }", "CREATE QUERY q() { PRINTa; }"},
}

// shortSamples returns random sentences that Lark's Earley parser can afford.
func shortSamples(t *testing.T, loaded *load.Result) (sentences []string) {
	t.Helper()
	sampler := sample.New(compile.Grammar(loaded), 1)
	for range 25 {
		sentence, err := sampler.Next()
		if err != nil {
			t.Fatal(err)
		}
		// This release of XGrammar mishandles classes beyond ASCII.
		if len(sentence) <= 120 && utf8.RuneCountInString(sentence) == len(sentence) {
			sentences = append(sentences, sentence)
		}
	}
	if len(sentences) == 0 {
		t.Fatal("no sample is short enough")
	}
	return sentences
}

// wideMembers finds the members of a class such as \p{L}. XGrammar 0.1.27 lets
// those match ASCII too, so it can only be asked to reject once they are gone.
var wideMembers = regexp.MustCompile(`[^\x00-\x7F](?:[^\x00-\x7F]|-|\\[uU][0-9A-F]+){20,}`)

func checkInXGrammar(t *testing.T, cases ...consumerCase) {
	t.Helper()
	var replies []reply
	testenv.XGrammar(t, "testdata/verdicts.cjs", cases, &replies)
	checkReplies(t, cases, replies)
}

func TestShippedLanguagesInTheirConsumers(t *testing.T) {
	t.Parallel()
	for _, l := range shipped {
		t.Run(l.name, func(t *testing.T) {
			t.Parallel()
			loaded := loadShipped(t, l.name, l.overlays...)
			accept := slices.Concat(l.accept, shortSamples(t, loaded))
			inputs := slices.Concat(accept, l.reject, runTogether[l.name])
			parser := interpret.New(compile.Grammar(loaded))
			back, gbnf := toGBNF.roundTrip(t, loaded.Grammar)
			matcher := stacks.New(back)
			for _, input := range inputs {
				_, err := parser.Parse(input)
				got, want := matcher.Match(input, 10*stackLimit), slices.Contains(accept, input)
				if got.Accepted != want || (err == nil) != want {
					t.Errorf("%q: GBNF gives %+v, and the parser %v", input, got, err)
				}
			}
			for _, pattern := range l.patterns {
				checkSteadyCost(t, matcher, fmt.Sprintf(l.deep, nested(pattern, 3)), fmt.Sprintf(l.deep, nested(pattern, 20)))
			}
			t.Run("XGrammar", func(t *testing.T) {
				checkInXGrammar(t, consumerCase{Grammar: gbnf, Inputs: accept, want: accept},
					consumerCase{Grammar: wideMembers.ReplaceAllString(gbnf, "\u00AA"), Inputs: inputs, want: accept})
			})
			t.Run("Lark", func(t *testing.T) {
				_, text := toLark.roundTrip(t, loaded.Grammar)
				cases := []consumerCase{{Grammar: text, Inputs: slices.Concat(accept, l.reject), want: accept}}
				if l.isLALR {
					cases = append(cases, consumerCase{Grammar: text, LALR: true, Inputs: slices.Concat(l.accept, l.reject), want: l.accept})
				}
				checkInLark(t, cases)
			})
		})
	}
}

func TestXGrammarTakesAnyRuleName(t *testing.T) {
	t.Parallel()
	text := "%lexer characters\ns ::= Token Regex TagDispatch true\n" +
		"Token ::= \"a\"\nRegex ::= \"b\"\nTagDispatch ::= \"c\"\ntrue ::= \"d\""
	_, gbnf := toGBNF.roundTrip(t, native(t, text))
	if reserved := regexp.MustCompile(`(?m)^(Token|Regex|TagDispatch|true) `).FindString(gbnf); reserved != "" {
		t.Errorf("a rule is named %s", reserved)
	}
	checkInXGrammar(t, consumerCase{Grammar: gbnf, Inputs: []string{"abcd", "abc"}, want: []string{"abcd"}})
}

func TestLarksLALRTakesTheLongestToken(t *testing.T) {
	t.Parallel()
	var cases []consumerCase
	for text, accept := range map[string][]string{
		"s ::= Key \"=\" | Name \"!\"\n%token Key ::= \"id\" | \"to\"\n%priority 1 Key\n%token Name ::= [a-z]+":                   {"id=", "idle!"},
		"s ::= Hex \"=\" | Name \"!\" | \"facet\" \"?\"\n%token Hex ::= [a-f]+\n%priority 1 Hex\n%token Name ::= [a-z]+":          {"face=", "faces!", "facet?", "facets!", "x!"},
		"s ::= Less \"a\" | \"<=\" \"b\"\n%token Less ::= [<>]\n%priority 1 Less":                                                 {"<a", "<=b"},
		"s ::= Int \"=\" | Real \"!\"\n%token Int ::= [0-9] [0-9_a-f]* [lLuU]?\n%token Real ::= [0-9]* \".\" [0-9]":               {"1=", "1.5!", ".5!"},
		"s ::= (Slash \"a\")+\n%token Slash ::= [/%]\n%priority 1 Slash\n%token Note ::= \"//\" [a-z]* \";\"\n%skip Note | \" \"": {"/a //b; /a"},
	} {
		_, lark := toLark.roundTrip(t, native(t, text))
		cases = append(cases, consumerCase{Grammar: lark, LALR: true, Inputs: accept, want: accept})
	}
	checkInLark(t, cases)
}

func TestRealQueriesAreCheap(t *testing.T) {
	for _, l := range shipped[1:] {
		files := testenv.Corpus(t, l.name+"/*/*")
		loaded := loadShipped(t, l.name, l.overlays...)
		parser := interpret.New(compile.Grammar(loaded))
		matcher, _ := toStacks(t, loaded.Grammar)
		var peaks []int
		for _, file := range files {
			text := testenv.Read(t, file)
			if _, err := parser.Parse(text); err != nil {
				continue
			}
			got := matcher.Match(text, stackLimit)
			if !got.Accepted && got.Peak <= stackLimit {
				t.Errorf("%s is rejected", file)
			}
			peaks = append(peaks, got.Peak)
		}
		slices.Sort(peaks)
		cheap, _ := slices.BinarySearch(peaks, stackLimit)
		t.Logf("%s: %d of %d take fewer than %d stacks; the median is %d", l.name, cheap, len(peaks), stackLimit, peaks[len(peaks)/2])
		if cheap*10 < len(peaks)*9 {
			t.Errorf("%s: too many are costly", l.name)
		}
	}
}
