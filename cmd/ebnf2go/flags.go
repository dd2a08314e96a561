package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen"
)

func newFlags(c *command) *flag.FlagSet {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags
}

// parseFlags takes flags from before and after the other arguments, up to "--".
func parseFlags(flags *flag.FlagSet, args []string) (arguments []string, err error) {
	for {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, err
		} else if err != nil {
			return nil, usageError(err.Error())
		}
		rest := flags.Args()
		if taken := len(args) - len(rest); len(rest) == 0 || taken > 0 && args[taken-1] == "--" {
			return append(arguments, rest...), nil
		}
		arguments, args = append(arguments, rest[0]), rest[1:]
	}
}

// A source holds the flags that say how to read a grammar.
type source struct{ gen.LoadOptions }

func grammarFlags(flags *flag.FlagSet) *source {
	s := &source{}
	flags.Func("overlay", "apply the corrections in `FILE`; may be repeated", func(path string) error {
		s.Overlays = append(s.Overlays, path)
		return nil
	})
	flags.Func("start", "start at `RULE`; may be repeated, or be a list with commas", func(rules string) error {
		s.Start = append(s.Start, strings.Split(rules, ",")...)
		return nil
	})
	flags.StringVar(&s.Notation, "notation", "", "read the grammar as `NAME`: "+strings.Join(gen.Notations(), ", ")+" (default: detect it)")
	flags.IntVar(&s.Tree, "tree", 0, "name and shape the tree by `EDITION`, 1 or 2 (default: as %tree says)")
	return s
}

// examplePaths are the files, and folders of them, that the language must accept and reject.
type examplePaths struct{ valid, invalid []string }

func exampleFlags(flags *flag.FlagSet) *examplePaths {
	e := &examplePaths{}
	flags.Func("valid", "the file at `PATH`, or each one below it, must parse; may be repeated", func(path string) error {
		e.valid = append(e.valid, path)
		return nil
	})
	flags.Func("invalid", "the file at `PATH`, or each one below it, must not parse; may be repeated", func(path string) error {
		e.invalid = append(e.invalid, path)
		return nil
	})
	return e
}

// load reads the grammar that the only argument names.
func (s *source) load(arguments []string) (*gen.Grammar, error) {
	if len(arguments) != 1 {
		return nil, usageError(fmt.Sprintf("want one grammar file, got %d", len(arguments)))
	}
	return gen.Load(arguments[0], s.LoadOptions)
}

func (s *source) parser(arguments []string) (*gen.Parser, error) {
	g, err := s.load(arguments)
	if err != nil {
		return nil, err
	}
	return g.Parser()
}
