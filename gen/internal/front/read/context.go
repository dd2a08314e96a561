package read

import (
	"regexp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/notation/syntax"
)

// A label says how far a listing's language speaks for its being a grammar, best first.
type label int

const (
	grammarLabel label = iota
	noLabel
	foreignLabel
)

// isForeign reports whether a listing is labelled as something other than a grammar or mere text.
func isForeign(language string) bool {
	return !isGrammarLabel(language) && !slices.Contains([]string{"", "text", "txt", "plain", "plaintext", "none", "default", "nohighlight"}, language)
}

func labelOf(def *syntax.Definition) label {
	switch language := def.Run.Block.Language; {
	case isGrammarLabel(language):
		return grammarLabel
	case isForeign(language):
		return foreignLabel
	}
	return noLabel
}

// usualLabel returns the label of the listings that hold the grammar. Authors
// borrow a language's label for its colours, so a foreign one can be usual too.
func usualLabel(definitions []*syntax.Definition) label {
	var counts [foreignLabel + 1]int
	for _, def := range definitions {
		counts[labelOf(def)]++
	}
	switch {
	case counts[grammarLabel] > 0 && 2*counts[grammarLabel] >= counts[noLabel]:
		return grammarLabel
	case counts[noLabel] > 0 && 4*counts[noLabel] >= counts[foreignLabel]:
		return noLabel
	}
	return foreignLabel
}

var (
	exampleHeading = regexp.MustCompile(`(?i)\b(notations?|conventions?|examples?|how to read|reading the|meta-?(syntax|language))\b`)
	// exampleLead matches a caption, or the end of a sentence that brings in an example.
	exampleLead = regexp.MustCompile(`(?i)\b(examples?|for instance|e\.g\.|such as|like this)[^.]{0,80}:\W*$|^\W*(\w+ ){0,3}examples?\b[^.]{0,60}$`)
)

// examplesAmong returns the runs that the page presents as examples. A section
// that holds more than the rest of the page is the grammar, whatever its title.
func examplesAmong(definitions []*syntax.Definition) map[*syntax.Run]bool {
	doubtful, perSection := map[*syntax.Run]bool{}, map[string]int{}
	trusted := 0
	for _, def := range definitions {
		run := def.Run
		if _, seen := doubtful[run]; !seen {
			doubtful[run] = exampleHeading.MatchString(run.Heading) || exampleLead.MatchString(run.Lead)
		}
		if doubtful[run] {
			perSection[run.Heading]++
		} else {
			trusted++
		}
	}
	for run := range doubtful {
		doubtful[run] = doubtful[run] && (perSection[run.Heading] <= trusted || trusted > 0 && perSection[run.Heading] <= fewRules)
	}
	return doubtful
}

// fewRules is as many as a page's explanation of its notation takes.
const fewRules = 8
