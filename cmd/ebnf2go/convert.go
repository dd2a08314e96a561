package main

import (
	"flag"
	"os"
)

var convertCommand = &command{
	name:      "convert",
	arguments: "-to NOTATION [flags] GRAMMAR",
	summary:   "print the grammar, overlays applied, in another notation",
	details: `The language stays the same, or standard error says what the target cannot
express. For ebnf, the native notation, undefined names are only warnings.`,
	example: "ebnf2go convert -to gbnf -overlay errata.ebnf page.md > query.gbnf",
	define: func(flags *flag.FlagSet) func([]string) error {
		source := grammarFlags(flags)
		to := flags.String("to", "", "print in `NOTATION`: ebnf, gbnf, lark or w3c")
		return func(arguments []string) error {
			if *to == "" {
				return usageError("convert needs -to ebnf, gbnf, lark or w3c")
			}
			g, err := source.load(arguments)
			if err != nil {
				return err
			}
			text, warnings, err := g.Convert(*to)
			warn(warnings)
			if err == nil {
				_, err = os.Stdout.WriteString(text)
			}
			return err
		}
	},
}
