package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// generateOurs runs gen on each grammar that is present.
func generateOurs(l *listing) error {
	goroot, err := output("go", "env", "GOROOT")
	if err != nil {
		return err
	}
	const (
		gsql  = "-overlay ../specs/gsql/errata.ebnf -overlay ../specs/gsql/lalr.ebnf"
		cpgql = "-overlay ../specs/cpgql/errata.ebnf -overlay ../specs/cpgql/joern.ebnf"
	)
	jsonGBNF := below("EBNF2GO_CORPUS", "grammars/gbnf/*/*_json.gbnf")
	for _, p := range []struct{ pkg, flags, grammar string }{
		{"jsonyacc", "-engine goyacc", "grammars/json.ebnf"},
		{"jsonglr", "-engine glr", "grammars/json.ebnf"},
		{"jsonchars", "", "grammars/json.gbnf"},
		{"backupyacc", "-engine goyacc", "grammars/backup.ebnf"},
		{"backupglr", "-engine glr", "grammars/backup.ebnf"},
		{"layoutyacc", "-engine goyacc", "grammars/layout.ebnf"},
		{"layoutglr", "-engine glr", "grammars/layout.ebnf"},
		{"gsqlyacc", "-engine goyacc " + gsql, "../specs/gsql/grammar.ebnf"},
		{"gsqlglr", "-engine glr " + gsql + " -overlay ../specs/gsql/elseif.ebnf", "../specs/gsql/grammar.ebnf"},
		{"cpgqlyacc", "-engine goyacc " + cpgql, "../specs/cpgql/grammar.ebnf"},
		{"cpgqlglr", "-engine glr " + cpgql, "../specs/cpgql/grammar.ebnf"},
		{"golang", "-tree 2 -overlay ../examples/languages/go.ebnf", filepath.Join(strings.TrimSpace(string(goroot)), "doc/go_spec.html")},
		{"gbnfyacc", "-engine goyacc", jsonGBNF},
		{"gbnfglr", "-engine glr", jsonGBNF},
		{"abnf", "", below("EBNF2GO_CORPUS", "grammars/abnf/*/*_json.abnf")},
		{"toml", "-tree 2", below("EBNF2GO_CORPUS", "grammars/abnf/*@bcbbd1c/toml.abnf")},
		{"sqlite", "", below("EBNF2GO_ANTLR", sqlite.file("Parser"))},
		{"mysql", "", below("EBNF2GO_ANTLR", mysql.file("Parser"))},
	} {
		if _, err := os.Stat(p.grammar); err != nil {
			continue
		}
		args := append([]string{"tool", "ebnf2go", "gen", "-o", "generated/" + p.pkg}, strings.Fields(p.flags)...)
		if _, err := output("go", append(args, p.grammar)...); err != nil {
			return err
		}
		const fields = "Parse: subject.Of(%s.Parse), Parser: subject.Of(new(%[1]s.Parser).Parse), ParseSource: subject.Of(%[1]s.ParseSource)"
		l.add(p.pkg, fmt.Sprintf(fields, p.pkg))
	}
	return nil
}

// below returns the file that matches a pattern in the folder which a variable names, or "".
func below(variable, pattern string) string {
	matches, _ := filepath.Glob(filepath.Join(os.Getenv(variable), pattern))
	if os.Getenv(variable) == "" || len(matches) == 0 {
		return ""
	}
	return matches[0]
}
