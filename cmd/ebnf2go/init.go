package main

import (
	"flag"
	"os"
)

var initCommand = &command{
	name:      "init",
	arguments: "[flags] GRAMMAR",
	summary:   "print a starter overlay, with a proposed fix for each finding",
	details:   "Review each entry: a token's pattern or an operator's precedence is only a guess.",
	example:   "ebnf2go init page.md > errata.ebnf",
	define: func(flags *flag.FlagSet) func([]string) error {
		source := grammarFlags(flags)
		return func(arguments []string) error {
			g, err := source.load(arguments)
			if err != nil {
				return err
			}
			overlay, err := g.StarterOverlay()
			if err == nil {
				_, err = os.Stdout.WriteString(overlay)
			}
			return err
		}
	},
}
