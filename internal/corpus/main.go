// Corpus runs a folder of real queries through the shipped parsers, and lists
// the rejects. The folder has gsql/ and cpgql/, with one query a file.
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/ebnf2go/ebnf2go/generated/cpgql"
	"github.com/ebnf2go/ebnf2go/generated/gsql"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: make corpus CORPUS=FOLDER")
	}
	report(filepath.Join(os.Args[1], "gsql"), gsql.Parse)
	report(filepath.Join(os.Args[1], "cpgql"), cpgql.Parse)
}

func report[Root any](dir string, parse func(string) (Root, error)) {
	files, _ := filepath.Glob(filepath.Join(dir, "*", "*"))
	if len(files) == 0 {
		log.Fatalf("no queries in %s", dir)
	}
	parsed := 0
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			log.Fatal(err)
		}
		if _, err := parse(string(text)); err != nil {
			fmt.Printf("%s:%.120v\n", file, err)
		} else {
			parsed++
		}
	}
	fmt.Printf("%s: %d of %d parse (%.2f%%)\n", filepath.Base(dir), parsed, len(files), 100*float64(parsed)/float64(len(files)))
}
