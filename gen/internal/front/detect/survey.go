package detect

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/extract"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/find"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/informal"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/scan"
)

// operators are those that a rule may be defined with. In a tie, the first wins.
var operators = []string{"::=", ":=", "=", "→", ":"}

// The votes that a name casts for its operator, by how seldom a sentence or a program has such a line.
const (
	votesForBNFOperator  = 40 // ::=
	votesForGrammarLabel = 20 // its listing is labelled as a grammar
	votesForRuleSyntax   = 8  // it has a bar, or its name is in angle brackets
	votesForPlainLine    = 2
	votesForDoubtfulLine = 1 // its listing is labelled as code, or it starts as a sentence may
	// usedNameFactor multiplies the votes of a name that some body uses.
	usedNameFactor = 4
)

// minSecondGrammar is how many choices among literals make another operator usual too.
const minSecondGrammar = 2

// A tally gathers the heads that have one operator.
type tally struct {
	votesByName          map[string]int
	used                 map[string]bool
	heads, angled, below int
	choices              int // among literals, in a listing
}

// survey lets each name that starts a line like a rule vote for its operator.
func survey(blocks []extract.Block) input.Survey {
	tallies := map[string]*tally{}
	for _, operator := range operators {
		tallies[operator] = &tally{votesByName: map[string]int{}, used: map[string]bool{}}
	}
	// ISO 14977 allows the most names.
	syntax := informal.ISO.Syntax()
	for _, block := range blocks {
		for head, body := range syntax.Heads(block.Value) {
			tallies[head.Operator].add(head, body, &block)
		}
	}
	winner := slices.MaxFunc(operators, func(a, b string) int { return cmp.Compare(tallies[a].votes(), tallies[b].votes()) })
	t := tallies[winner]
	s := input.Survey{Operators: []string{winner}, Headless: t.heads == 0, Angled: 2*t.angled > t.heads, BodiesBelow: 2*t.below > t.heads}
	for _, operator := range operators {
		if operator != winner && operator != ":" && tallies[operator].choices >= minSecondGrammar {
			s.Operators = append(s.Operators, operator)
		}
	}
	return s
}

func (t *tally) add(head find.Head, body string, block *extract.Block) {
	t.heads++
	t.votesByName[head.Name] = max(t.votesByName[head.Name], headVotes(head, body, input.LabelOf(block)))
	if head.Angled {
		t.angled++
	}
	if strings.TrimSpace(body) == "" {
		t.below++
	}
	if block.Code && input.LabelOf(block) != input.ForeignLabel && strings.Contains(body, " | ") && strings.ContainsAny(body, `"'`) {
		t.choices++
	}
	for _, word := range strings.FieldsFunc(body, func(r rune) bool { return !scan.IsNameChar(r) && r != '-' }) {
		t.used[word] = true
	}
}

func headVotes(head find.Head, body string, label input.Label) int {
	switch {
	case head.Operator == "::=":
		return votesForBNFOperator
	case label == input.GrammarLabel:
		return votesForGrammarLabel
	case label == input.ForeignLabel:
		return votesForDoubtfulLine
	case strings.Contains(body, "|") || head.Angled:
		return votesForRuleSyntax
	case head.Operator == ":" && strings.TrimSpace(body) != "" || strings.Contains(head.Name, " "):
		return votesForDoubtfulLine
	}
	return votesForPlainLine
}

func (t *tally) votes() (sum int) {
	for name, votes := range t.votesByName {
		if t.used[name] {
			votes *= usedNameFactor
		}
		sum += votes
	}
	return sum
}
