package main

import (
	"flag"
	"fmt"
	"go/build"
	"go/token"
	"maps"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen"
)

var genCommand = &command{
	name:      "gen",
	arguments: "-o DIR [flags] GRAMMAR",
	summary:   "write a Go package that parses the grammar's language",
	details: `The package has a lexer, a parser, a typed syntax tree and visitors, and imports
only the standard library. Under go generate, -o and -pkg default to the current
package. gen never replaces a file that it did not write.`,
	example: "ebnf2go gen -overlay errata.ebnf -o ./query page.md",
	define: func(flags *flag.FlagSet) func([]string) error {
		source := grammarFlags(flags)
		dir := flags.String("o", "", "write the package to `DIR`")
		name := flags.String("pkg", "", "call the package `NAME` (default: the one in DIR, or DIR's name)")
		engine := flags.String("engine", string(gen.EngineAuto), "use `ENGINE`: auto, goyacc or glr")
		check := flags.Bool("check", false, "write nothing, and fail if DIR is stale")
		return func(arguments []string) error {
			if *dir == "" && os.Getenv("GOPACKAGE") == "" {
				return usageError("gen needs -o DIR, unless go generate runs it")
			}
			*dir = filepath.Clean(*dir)
			if *name == "" {
				*name = packageIn(*dir)
			}
			g, err := source.load(arguments)
			if err != nil {
				return err
			}
			pkg, err := g.Generate(gen.GenerateOptions{Package: *name, Engine: gen.Engine(*engine)})
			if err != nil {
				return err
			}
			warn(pkg.Warnings)
			if pkg.Reason != "" {
				fmt.Fprintln(os.Stderr, "ebnf2go: using the glr engine, not goyacc:", pkg.Reason)
			}
			defer noteRenamed(pkg)
			if *check {
				return checkFresh(pkg, *dir)
			}
			// Writing takes a moment, and must not be left half done.
			signal.Ignore(os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
			return pkg.Write(*dir)
		}
	},
}

func noteRenamed(pkg *gen.Package) {
	for _, usual := range slices.Sorted(maps.Keys(pkg.Renamed)) {
		fmt.Fprintf(os.Stderr, "ebnf2go: the name %s is taken, so that part of the API is called %s\n", usual, pkg.Renamed[usual])
	}
}

// packageIn returns the name for a package in dir.
func packageIn(dir string) string {
	if name := os.Getenv("GOPACKAGE"); name != "" && dir == "." {
		return strings.TrimSuffix(name, "_test")
	}
	if existing, _ := build.ImportDir(dir, 0); existing != nil && existing.Name != "" {
		return existing.Name
	}
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return unicode.ToLower(r)
		}
		return -1
	}, filepath.Base(dir))
	if !token.IsIdentifier(name) || name == "_" {
		return "parser" + name
	}
	return name
}

func checkFresh(pkg *gen.Package, dir string) error {
	stale, err := pkg.Stale(dir)
	if err != nil || len(stale) == 0 {
		return err
	}
	fmt.Fprintf(os.Stderr, "ebnf2go: %s is stale: %s\n", dir, strings.Join(stale, ", "))
	return status(exitFault)
}
