// Graphquery runs Logic Query queries over a small graph of programming languages.
//
//	go run . 'Find(Language) WHERE year < 1980 FOLLOWS MadeAt'
package main

//go:generate go tool ebnf2go gen -o query -overlay ../../specs/logicquery/errata.ebnf ../../specs/logicquery/grammar.ebnf

import (
	"fmt"
	"os"
	"strings"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: graphquery QUERY")
		os.Exit(2)
	}
	names, err := run(languages, os.Args[1])
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	fmt.Println(strings.Join(names, "\n"))
}
