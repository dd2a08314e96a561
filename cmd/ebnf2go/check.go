package main

import (
	"bytes"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/term"

	"github.com/ebnf2go/ebnf2go/gen"
)

var checkCommand = &command{
	name:      "check",
	arguments: "[flags] GRAMMAR",
	summary:   "report the grammar's faults and conflicts",
	details: `The exit status is 1 if there is an error, a conflict that no overlay
acknowledges, or a file that gets the wrong verdict. Text is in colour on a
terminal, unless NO_COLOR is set.`,
	example: "ebnf2go check -format html -o report.html page.md",
	define: func(flags *flag.FlagSet) func([]string) error {
		source := grammarFlags(flags)
		files := exampleFlags(flags)
		format := flags.String("format", string(gen.ReportText), "write `FORMAT`: text, json, lark, html or sarif")
		path := flags.String("o", "", "write the report to `FILE`, not to standard output")
		guesses := flags.Bool("guesses", false, "also show each guess of reading and inference, with its reason")
		names := flags.Bool("names", false, "in place of the report, print an overlay that pins the tree's made-up names")
		exitZero := flags.Bool("exit-zero", false, "succeed whatever the report says")
		return func(arguments []string) error {
			g, err := source.load(arguments)
			if err != nil {
				return err
			}
			var report bytes.Buffer
			passed, err := g.Check(&report, gen.CheckOptions{
				Format: gen.ReportFormat(*format), Color: *path == "" && wantsColor(), Guesses: *guesses, Names: *names,
				Valid: files.valid, Invalid: files.invalid,
			})
			if err == nil {
				err = writeReport(*path, report.Bytes(), slices.Concat(source.Overlays, arguments, files.valid, files.invalid))
			}
			if err == nil && !passed && !*exitZero {
				return status(exitFault)
			}
			return err
		}
	},
}

func wantsColor() bool { return os.Getenv("NO_COLOR") == "" && isCapableTerminal(os.Stdout) }

func isCapableTerminal(f *os.File) bool {
	return os.Getenv("TERM") != "dumb" && term.IsTerminal(int(f.Fd()))
}

func writeReport(path string, report []byte, inputs []string) error {
	if path == "" {
		_, err := os.Stdout.Write(report)
		return err
	}
	if target, err := os.Stat(path); err == nil {
		for _, input := range inputs {
			if name := findFile(target, input); name != "" {
				return usageError("-o would overwrite the input file " + name)
			}
		}
	}
	return os.WriteFile(path, report, 0o666)
}

// findFile returns the name that a file has at or below a path, or "".
func findFile(file fs.FileInfo, path string) (found string) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path += string(filepath.Separator) // so that a link to a folder is followed
	}
	// What cannot be read here has been reported already.
	_ = filepath.WalkDir(path, func(name string, _ fs.DirEntry, _ error) error {
		if info, err := os.Stat(name); err == nil && os.SameFile(info, file) {
			found = name
			return fs.SkipAll
		}
		return nil
	})
	return found
}
