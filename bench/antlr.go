package main

import (
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

//go:embed peers/withantlr/main.go
var antlrTimer string

const antlrModule = "module peer\n\ngo 1.23\n\nrequire github.com/antlr4-go/antlr/v4 v4.13.1\n"

// antlrEntry names a grammar's lexer, parser and start rule for the timer.
const antlrEntry = `package main

import "peer/theirs"

var newLexer, newParser = theirs.New%[1]sLexer, theirs.New%[1]sParser

func start(p *theirs.%[1]sParser) { p.%[2]s() }
`

// An antlrGrammar is a split grammar in antlr/grammars-v4. Its start rule is named as Go's target names it.
type antlrGrammar struct {
	name, folder, start string
	inputs              []string // patterns, in its folder of examples
}

var antlrGrammars = []antlrGrammar{
	{"SQLite", "sql/sqlite", "Parse", []string{"*.sql"}},
	// ANTLR takes minutes for all of MySQL's examples.
	{"MySql", "sql/mysql/Positive-Technologies", "Root", []string{"dml_select.sql", "dml_insert.sql", "dml_update.sql", "dml_delete.sql"}},
}

// compareANTLR times both tools' parsers on each grammar's own examples. The
// grammars are other people's, so the parsers are made in a temporary module.
func compareANTLR(t *table) error {
	root := os.Getenv("EBNF2GO_ANTLR")
	if _, err := exec.LookPath("antlr4ng"); err != nil || root == "" {
		t.row("ANTLR is left out: it needs antlr/grammars-v4 in $EBNF2GO_ANTLR, and antlr4ng (npm's antlr4ng-cli) on the path")
		return nil
	}
	t.row("grammar\tfiles\tbytes\tANTLR's CPU time\tours\ttimes as fast")
	for _, g := range antlrGrammars {
		row, err := g.compare(filepath.Join(root, g.folder))
		if err != nil {
			return err
		}
		t.row("%s\t%s", g.name, row)
	}
	return nil
}

func (g antlrGrammar) compare(folder string) (row string, err error) {
	const mostRounds = 3 // ANTLR takes many seconds for MySQL
	module, err := os.MkdirTemp("", "antlr")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(module)
	files := map[string]string{
		"go.mod": antlrModule, "main.go": strings.TrimPrefix(antlrTimer, "//go:build ignore\n"), "entry.go": fmt.Sprintf(antlrEntry, g.name, g.start),
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(module, name), []byte(text), 0o600); err != nil {
			return "", err
		}
	}
	lexer, parser := filepath.Join(folder, g.name+"Lexer.g4"), filepath.Join(folder, g.name+"Parser.g4")
	var inputs []string
	for _, pattern := range g.inputs {
		matches, _ := filepath.Glob(filepath.Join(folder, "examples", pattern))
		inputs = append(inputs, matches...)
	}
	for _, command := range [][]string{
		{"antlr4ng", "-Dlanguage=Go", "-package", "theirs", "-no-listener", "-Xexact-output-dir", "-o", filepath.Join(module, "theirs"), lexer, parser},
		{"go", "tool", "ebnf2go", "gen", "-o", filepath.Join(module, "ours"), parser},
		{"go", "-C", module, "mod", "tidy"},
		slices.Concat([]string{"go", "-C", module, "run", ".", strconv.Itoa(min(*rounds, mostRounds))}, inputs),
	} {
		var stderr strings.Builder
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Stderr = &stderr
		out, err := cmd.Output()
		if err != nil {
			return "", fmt.Errorf("%s: %w\n%s", command[0], err, &stderr)
		}
		row = string(out)
	}
	return row, nil
}
