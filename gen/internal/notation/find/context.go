package find

import (
	"regexp"

	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
)

// This file weighs what surrounds a definition on a page: its listing's label, its heading, and the line before it.

// The better label is the usual one unless the worse has more than this many times its rules.
const (
	unlabelledPerGrammar = 2
	foreignPerUnlabelled = 4
)

// usualLabel returns the label of the listings that hold the grammar. Authors
// borrow a language's label for its colours, so a foreign one can be usual too.
func usualLabel(definitions []*Definition) input.Label {
	counts := map[input.Label]int{}
	for _, def := range definitions {
		counts[def.label()]++
	}
	labelled, unlabelled := counts[input.GrammarLabel], counts[input.NoLabel]
	switch {
	case labelled > 0 && unlabelledPerGrammar*labelled >= unlabelled:
		return input.GrammarLabel
	case unlabelled > 0 && foreignPerUnlabelled*unlabelled >= counts[input.ForeignLabel]:
		return input.NoLabel
	}
	return input.ForeignLabel
}

var (
	exampleHeading = regexp.MustCompile(`(?i)\b(notations?|conventions?|examples?|how to read|reading the|meta-?(syntax|language))\b`)
	// exampleLead matches a caption, or the end of a sentence that brings in an example.
	exampleLead = regexp.MustCompile(`(?i)\b(examples?|for instance|e\.g\.|such as|like this)[^.]{0,80}:\W*$|^\W*(\w+ ){0,3}examples?\b[^.]{0,60}$`)
)

// maxExampleRules is as many rules as a page's explanation of its notation takes.
const maxExampleRules = 8

// examplesAmong returns the runs that the page presents as examples. A long section
// that holds more than the rest of the page is the grammar, whatever its title.
func examplesAmong(definitions []*Definition) map[*Run]bool {
	examples, perSection := map[*Run]bool{}, map[string]int{}
	others := 0
	for _, def := range definitions {
		run := def.Run
		if _, seen := examples[run]; !seen {
			examples[run] = exampleHeading.MatchString(run.Heading) || exampleLead.MatchString(run.Lead)
		}
		if examples[run] {
			perSection[run.Heading]++
		} else {
			others++
		}
	}
	for run := range examples {
		examples[run] = examples[run] && others > 0 && perSection[run.Heading] <= max(others, maxExampleRules)
	}
	return examples
}

var grammarHeading = regexp.MustCompile(`(?i)grammar|bnf|productions?\b`)

// mayBeSample reports whether a definition's label or the line before it says that it only shows a use.
func (def *Definition) mayBeSample() bool {
	return def.label() == input.ForeignLabel || exampleLead.MatchString(def.Run.Lead)
}
