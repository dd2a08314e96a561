package gen

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/learn"
)

// StarterOverlay returns the text of an overlay with a proposed fix for each
// finding. It fails only if no rule could be read.
func (g *Grammar) StarterOverlay() (string, error) { return g.LearnOverlay(LearnOptions{}) }

// LearnOptions give [Grammar.LearnOverlay] its evidence.
type LearnOptions struct {
	// Valid and Invalid are the paths of files, or of folders of them, that
	// the grammar must accept and reject.
	Valid, Invalid []string
	// Progress, if it is set, is called with a line on how far the search has come.
	Progress func(status string)
}

// LearnOverlay is [Grammar.StarterOverlay] with files as evidence. It searches
// for the entries that give the files their verdicts, and its comments say what
// each entry gained and what still fails. The same input gives the same text.
// It fails only if a file cannot be read, or no rule could.
func (g *Grammar) LearnOverlay(options LearnOptions) (string, error) {
	files, err := examples.Read(options.Valid, options.Invalid)
	if err != nil {
		return "", err
	}
	if len(g.loaded.Written.Rules) == 0 {
		return "", grammarError(g.loaded.Diagnostics)
	}
	return learn.Overlay(g.forText().compiled(), files, options.Progress), nil
}
