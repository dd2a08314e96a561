package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/ebnf2go/ebnf2go/gen"
)

var parseCommand = &command{
	name:      "parse",
	arguments: "[flags] GRAMMAR [INPUT...]",
	summary:   "parse files by the grammar at once, with no Go compile",
	details: `With no INPUT, or for "-", it reads standard input. A rejected file gives
FILE:LINE:COL: message on standard error, and the rest go on.`,
	example: "ebnf2go parse -overlay errata.ebnf page.md query.txt",
	define: func(flags *flag.FlagSet) func([]string) error {
		source := grammarFlags(flags)
		var run parseRun
		flags.BoolVar(&run.quiet, "q", false, "print no trees")
		flags.StringVar(&run.format, "format", "tree", "print each tree as `FORMAT`: tree, or json on one line")
		flags.BoolVar(&run.choices, "choices", false, "say, on standard error, where the input had more than one parse")
		flags.BoolVar(&run.recover, "recover", false, "go on after an error: report every error, and print a tree all the same")
		return func(arguments []string) (err error) {
			if run.format != "tree" && run.format != "json" {
				return usageError(fmt.Sprintf("unknown format %q; the formats are tree and json", run.format))
			}
			run.parser, err = source.parser(arguments[:min(1, len(arguments))])
			if err != nil {
				return err
			}
			return run.files(arguments[1:])
		}
	},
}

type parseRun struct {
	parser                  *gen.Parser
	format                  string
	quiet, choices, recover bool
}

func (r *parseRun) files(paths []string) error {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	worst := exitOK
	for _, path := range paths {
		worst = max(worst, exit(r.file(path, len(paths) > 1), ""))
	}
	return status(worst)
}

func (r *parseRun) file(path string, titled bool) (err error) {
	var content []byte
	if path == "-" {
		path = "<stdin>"
		content, err = io.ReadAll(os.Stdin)
	} else {
		content, err = os.ReadFile(path)
	}
	if err != nil {
		return err
	}
	tree, faults := r.parse(content)
	for _, fault := range faults {
		fmt.Fprintf(os.Stderr, "%s:%v\n", path, fault)
		if fault.Excerpt != "" && term.IsTerminal(int(os.Stderr.Fd())) {
			fmt.Fprintln(os.Stderr, fault.Excerpt)
		}
	}
	if tree != nil {
		err = r.show(tree, path, titled)
	}
	if err == nil && len(faults) > 0 {
		return status(exitFault)
	}
	return err
}

func (r *parseRun) parse(content []byte) (*gen.Tree, []*gen.InputError) {
	if r.recover {
		return r.parser.ParseSource(content)
	}
	tree, err := r.parser.Parse(content)
	if fault, rejected := errors.AsType[*gen.InputError](err); rejected {
		return nil, []*gen.InputError{fault}
	}
	return tree, nil
}

func (r *parseRun) show(tree *gen.Tree, path string, titled bool) error {
	if r.choices {
		for _, c := range tree.Choices() {
			fmt.Fprintf(os.Stderr, "%s:%d:%d: %s\n", path, c.Line, c.Column, c.Message)
		}
	}
	switch {
	case r.quiet:
		return nil
	case r.format == "json":
		return tree.WriteJSON(os.Stdout)
	case titled:
		fmt.Printf("%s:\n", path)
	}
	return tree.WriteText(os.Stdout)
}
