package main

import (
	"encoding/json"
	"flag"
	"os"
)

var sampleCommand = &command{
	name:      "sample",
	arguments: "[flags] GRAMMAR",
	summary:   "print random sentences of the language",
	details:   "Each line is one JSON string. The same seed gives the same sentences.",
	example:   "ebnf2go sample -n 3 -seed 7 -overlay errata.ebnf page.md",
	define: func(flags *flag.FlagSet) func([]string) error {
		source := grammarFlags(flags)
		count := flags.Uint("n", 10, "print `N` sentences")
		seed := flags.Int64("seed", 1, "make the random choices from the number `S`")
		return func(arguments []string) error {
			parser, err := source.parser(arguments)
			if err != nil || *count == 0 {
				return err
			}
			out := json.NewEncoder(os.Stdout)
			out.SetEscapeHTML(false)
			for sentence, err := range parser.Samples(uint64(*seed)) {
				if err == nil {
					err = out.Encode(sentence)
				}
				*count--
				if err != nil || *count == 0 {
					return err
				}
			}
			return nil
		}
	},
}
