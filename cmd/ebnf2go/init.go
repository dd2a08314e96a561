package main

import (
	"flag"
	"fmt"
	"os"

	"github.com/ebnf2go/ebnf2go/gen"
)

var initCommand = &command{
	name:      "init",
	arguments: "[flags] GRAMMAR",
	summary:   "print a starter overlay, with a proposed fix for each finding",
	details: `With -valid it searches for the overlay that makes those files parse, and says
what each entry gained and what still fails. Review each entry: a token's
pattern or an operator's precedence is only a guess.`,
	example: "ebnf2go init -valid testdata page.md > errata.ebnf",
	define: func(flags *flag.FlagSet) func([]string) error {
		source := grammarFlags(flags)
		files := exampleFlags(flags)
		return func(arguments []string) error {
			g, err := source.load(arguments)
			if err != nil {
				return err
			}
			options := gen.LearnOptions{Valid: files.valid, Invalid: files.invalid}
			if isCapableTerminal(os.Stderr) {
				options.Progress = showProgress
			}
			overlay, err := g.LearnOverlay(options)
			if options.Progress != nil {
				showProgress("")
			}
			if err == nil {
				_, err = os.Stdout.WriteString(overlay)
			}
			return err
		}
	},
}

// showProgress rewrites the terminal's last line.
func showProgress(status string) { fmt.Fprint(os.Stderr, "\r\x1b[K", status) }
