package read

import (
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/syntax"
)

// A survey is what the first lines of all that looks like a rule tell.
type survey struct {
	operator    string   // the one that most rules are defined with
	operators   []string // it, and any other that has a grammar of its own
	headless    bool     // nothing looks like a rule
	angled      bool     // most names are in angle brackets
	bodiesBelow bool     // most bodies start below their names
}

// A tally gathers the heads that have one operator.
type tally struct {
	weights              map[string]int // by name
	used                 map[string]bool
	heads, angled, below int
	choices              int // among literals, in a listing
}

// surveyHeads lets each name vote for its operator. Sentences and code have
// colons and equals signs too, so a name that other rules use counts for more.
func surveyHeads(blocks []extract.Block) survey {
	operators := []string{"::=", ":=", "=", "→", ":"}
	tallies := map[string]*tally{}
	for _, operator := range operators {
		tallies[operator] = &tally{weights: map[string]int{}, used: map[string]bool{}}
	}
	for _, block := range blocks {
		for head, body := range syntax.Heads(block.Value, syntax.ISO) {
			if t := tallies[head.Operator]; t != nil {
				t.add(head, body, block)
			}
		}
	}
	var s survey
	most := -1
	for _, operator := range operators {
		if t, votes := tallies[operator], tallies[operator].votes(); votes > most {
			most = votes
			s = survey{operator: operator, headless: votes == 0, angled: 2*t.angled > t.heads, bodiesBelow: 2*t.below > t.heads}
		}
	}
	s.operators = []string{s.operator}
	for _, operator := range operators {
		if operator != s.operator && operator != ":" && tallies[operator].choices > 1 {
			s.operators = append(s.operators, operator)
		}
	}
	return s
}

func (t *tally) add(head syntax.Head, body string, block extract.Block) {
	t.heads++
	t.weights[head.Name] = max(t.weights[head.Name], headWeight(head, body, block))
	if head.Angled {
		t.angled++
	}
	if strings.TrimSpace(body) == "" {
		t.below++
	}
	if block.Code && !isForeign(block.Language) && strings.Contains(body, " | ") && strings.ContainsAny(body, `"'`) {
		t.choices++
	}
	for _, word := range strings.FieldsFunc(body, func(r rune) bool { return !unicode.IsLetter(r) && !strings.ContainsRune("_-0123456789", r) }) {
		t.used[word] = true
	}
}

func headWeight(head syntax.Head, body string, block extract.Block) int {
	switch {
	case head.Operator == "::=":
		return 40
	case isGrammarLabel(block.Language):
		return 20
	case isForeign(block.Language):
		return 1
	case strings.Contains(body, "|") || head.Angled:
		return 8
	case head.Operator == ":" && strings.TrimSpace(body) != "" || strings.Contains(head.Name, " "):
		return 1
	}
	return 2
}

func (t *tally) votes() int {
	votes := 0
	for name, weight := range t.weights {
		if t.used[name] {
			weight *= 4
		}
		votes += weight
	}
	return votes
}
