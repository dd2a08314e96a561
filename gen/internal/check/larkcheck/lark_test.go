package larkcheck

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/testutil/oracle"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

const randomGrammars = 600

var pages = []string{"logic-query.txt", "cpgql.md", "gsql.md"}

// A question is for Lark as it is, or with its fault in computing lookahead mended.
type question struct {
	Grammars []string
	Mended   bool
}

func (q question) ask(t *testing.T) []string {
	t.Helper()
	var reports []string
	testenv.Lark(t, "testdata/findings.py", q, &reports)
	return reports
}

func askLark(t *testing.T, grammars ...string) []string {
	t.Helper()
	return question{Grammars: grammars}.ask(t)
}

var (
	shiftMessage     = regexp.MustCompile(`terminal (\S+): \(resolving as shift\)\n \* (<.*>)`)
	collisionMessage = regexp.MustCompile(`collision in Terminal\('(\S+)'\) between the following rules: ((?:\n\t- <.*>)+)`)
	twiceMessage     = regexp.MustCompile(`Rules defined twice: (?:\n  \* <.*>)+`)
)

// conflicts returns a report's conflicts in a form that does not depend on the order of Python's sets.
func conflicts(report string) []string {
	var all []string
	colliding := map[string]bool{}
	for _, m := range collisionMessage.FindAllStringSubmatch(report, -1) {
		rules := strings.Split(m[2], "\n\t- ")[1:]
		slices.Sort(rules)
		all = append(all, "reduce "+m[1]+" "+strings.Join(rules, " "))
		for _, rule := range rules {
			colliding[m[1]+rule] = true
		}
	}
	for _, m := range shiftMessage.FindAllStringSubmatch(report, -1) {
		if colliding[m[1]+m[2]] {
			m[2] = "" // Lark names any one of those that collide
		}
		all = append(all, "shift "+m[1]+" "+m[2])
	}
	slices.Sort(all)
	return all
}

// A speller writes rules in Lark's syntax. With a source of chance it varies the manner.
type speller struct {
	chance *rand.Rand
	name   func(string) string
}

func (s speller) oneIn(n int) bool { return s.chance != nil && s.chance.IntN(n) == 0 }

func (s speller) choice(e *grammar.Expr) string {
	var alternatives []string
	for _, alternative := range e.Alternatives() {
		var items []string
		for _, element := range alternative.Elements() {
			items = append(items, s.item(element))
		}
		alternatives = append(alternatives, strings.Join(items, " "))
	}
	return strings.Join(alternatives, " | ")
}

func (s speller) item(e *grammar.Expr) string {
	switch {
	case e.Kind == grammar.Ref:
		return s.name(e.Text)
	case e.Kind == grammar.Literal && e.Text == "a" && s.oneIn(2):
		return "A"
	case e.Kind == grammar.Literal && e.Text == "c" && s.oneIn(2):
		return strconv.Quote([]string{"==", "<="}[s.chance.IntN(2)])
	case e.Kind == grammar.Literal:
		return strconv.Quote(e.Text)
	case isSymbol(e):
		return fmt.Sprintf("/%x/", e.String())
	case e.Kind != grammar.Repeat:
		return "(" + s.choice(e) + ")"
	case e.Max == 1 && s.oneIn(3):
		return "[" + s.choice(e.Items[0]) + "]"
	}
	item := s.item(e.Items[0])
	if e.Items[0].Kind == grammar.Repeat && !strings.HasSuffix(item, "]") || isSymbol(e.Items[0]) && s.oneIn(4) {
		item = "(" + item + ")"
	}
	switch {
	case e.Max > 1 && isSymbol(e.Items[0]) && s.oneIn(8):
		return fmt.Sprintf("%s~%d..%d", item, s.chance.IntN(51), 50+s.chance.IntN(30))
	case e.Max > 1:
		return fmt.Sprintf("%s~%d..%d", item, e.Min, e.Max)
	case e.Min > 1:
		return item + "+"
	}
	return item + e.Suffix()
}

// randomText returns a grammar whose start rule does not derive itself.
func randomText(seed uint64) string {
	s := speller{rand.New(rand.NewPCG(seed, 1)), func(name string) string { return name }}
	text := "start: " + oracle.Start + "\nA: \"a\"\n"
	for _, rule := range oracle.Random(seed, grammar.Tokens).Rules {
		text += rule.Name
		if s.oneIn(8) {
			text += ".2"
		}
		text += ": " + s.choice(rule.Body)
		if s.oneIn(5) {
			text += " -> alias"
		}
		text += "\n"
	}
	return text
}

// randomTexts passes over the few grammars that would take the tools most of the time.
var randomTexts = sync.OnceValue(func() (texts []string) {
	for seed := uint64(0); len(texts) < randomGrammars; seed++ {
		text := randomText(seed)
		g := load.Text("g.lark", text).Written
		if x, err := expand(g.Rules, g.Starts); err == nil && len(x.Productions) <= 50 {
			texts = append(texts, text)
		}
	}
	return texts
})

// larkErrs holds grammars that Lark judges wrongly, with its report and the right one.
var larkErrs = []struct{ text, lark, right string }{
	{
		text:  `start: start | "x"`,
		right: shiftReduce + "$END: (resolving as shift)\n * <start : start>",
	},
	{
		text: "start: a | \"x\" \"w\" \"q\" \"y\"\na: \"x\" a \"y\" | \"x\" \"w\" b\nb: \"q\"",
		lark: shiftReduce + "Y: (resolving as shift)\n * <b : Q>",
	},
}

func TestWhereLarkIsWrong(t *testing.T) {
	for _, c := range larkErrs {
		if got := check(c.text); got != c.right {
			t.Errorf("%s\ngot %q", c.text, got)
		}
	}
	t.Run("Bison", func(t *testing.T) {
		compareWithBison(t, load.Text("g.lark", larkErrs[0].text), load.Text("g.lark", larkErrs[1].text))
	})
	t.Run("Lark", func(t *testing.T) {
		for i, got := range askLark(t, larkErrs[0].text, larkErrs[1].text) {
			if got != larkErrs[i].lark {
				t.Errorf("%s\nLark now says %q; update docs/lark.md", larkErrs[i].text, got)
			}
		}
	})
}

func TestMessagesAreLarks(t *testing.T) {
	texts := slices.Sorted(maps.Keys(messages))
	for i, report := range askLark(t, texts...) {
		if report != messages[texts[i]] {
			t.Errorf("%s\nLark says %q", texts[i], report)
		}
	}
}

func TestRandomGrammarsAgainstLark(t *testing.T) {
	t.Parallel()
	texts := randomTexts()
	var equal, withConflicts, twice int
	var disputed []string
	for i, theirs := range askLark(t, texts...) {
		ours := check(texts[i])
		if first := twiceMessage.FindString(theirs); first != "" || twiceMessage.MatchString(ours) {
			twice++
			if !slices.Contains(twiceMessage.FindAllString(ours, -1), first) {
				t.Errorf("%s\nLark: %s\nours: %s", texts[i], theirs, ours)
			}
			continue
		}
		if slices.Equal(conflicts(theirs), conflicts(ours)) {
			equal++
			withConflicts += min(len(conflicts(ours)), 1)
		} else {
			disputed = append(disputed, texts[i])
		}
	}
	for i, theirs := range (question{disputed, true}).ask(t) {
		if diff := cmp.Diff(conflicts(theirs), conflicts(check(disputed[i]))); diff != "" {
			t.Errorf("%s(-Lark, mended +ours)\n%s", disputed[i], diff)
		}
	}
	t.Logf("%d have equal conflicts, %d of them some; %d more once Lark is mended; %d define a rule twice", equal, withConflicts, len(disputed), twice)
	if equal < 500 || withConflicts < 100 || withConflicts == equal {
		t.Error("too few grammars of each kind were compared")
	}
}

// Lark cannot read a page, so it is given the same rules in its own syntax, with their names in the case that it needs.
func TestPagesAgainstLark(t *testing.T) {
	if testing.Short() {
		t.Skip("Lark takes seconds over the largest page")
	}
	t.Parallel()
	var texts, reports []string
	for _, page := range pages {
		loaded := loadPage(t, page)
		rules := loaded.Grammar.Index()
		s := speller{name: func(name string) string {
			if rules[name].Role == grammar.Token {
				return "ZZ" + strings.ToUpper(name)
			}
			return strings.ToLower(name)
		}}
		text := "start: " + s.name(loaded.Grammar.Starts[0].Text) + "\n"
		for _, rule := range loaded.Grammar.Rules {
			if rule.Role == grammar.Token {
				text += "%declare " + s.name(rule.Name) + "\n"
			} else {
				text += s.name(rule.Name) + ": " + s.choice(rule.Body) + "\n"
			}
		}
		report, _ := Check(loaded)
		texts, reports = append(texts, text), append(reports, report)
	}
	numbers := regexp.MustCompile(`(_star|_plus|__anon)_\d+`)
	sameNames := func(report string) []string {
		all := conflicts(report)
		for i, conflict := range all {
			words := strings.Fields(numbers.ReplaceAllString(strings.ToLower(strings.ReplaceAll(conflict, "ZZ", "")), "$1"))
			all[i] = strings.Join(words, " ")
		}
		return slices.Sorted(slices.Values(all))
	}
	for i, theirs := range askLark(t, texts...) {
		t.Logf("%s: %d conflicts", pages[i], len(conflicts(reports[i])))
		if diff := cmp.Diff(sameNames(theirs), sameNames(reports[i])); diff != "" || len(conflicts(theirs)) == 0 {
			t.Errorf("%s (-Lark +ours)\n%s\n%.200s", pages[i], diff, theirs)
		}
	}
}
