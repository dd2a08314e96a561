// Ebnf2go turns a grammar, as it is published on a documentation page, into a
// typed Go parser. Run "ebnf2go help" for its commands.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime/debug"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen"
)

// The exit statuses.
const (
	exitOK    = 0
	exitFault = 1 // the grammar or the input is at fault
	exitUsage = 2 // wrong usage, or a file that cannot be read or written
)

// A status is an error whose cause has been printed already.
type status int

func (s status) Error() string { return fmt.Sprint("exit status ", int(s)) }

// A usageError is a mistake on the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

// A command is one of the program's verbs.
type command struct {
	name, arguments, summary, details, example string
	// define declares the command's own flags, and returns what runs it.
	define func(flags *flag.FlagSet) func(arguments []string) error
}

func commands() []*command {
	return []*command{genCommand, checkCommand, parseCommand, initCommand, convertCommand, sampleCommand, versionCommand, helpCommand()}
}

func findCommand(name string) (*command, error) {
	all := commands()
	if i := slices.IndexFunc(all, func(c *command) bool { return c.name == name }); i >= 0 {
		return all[i], nil
	}
	return nil, usageError(fmt.Sprintf("unknown command %q", name))
}

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	if len(args) == 0 {
		fmt.Fprint(os.Stderr, overview())
		return exitUsage
	}
	name := args[0]
	switch name {
	case "-h", "-help", "--help":
		name = "help"
	case "-version", "--version":
		name = "version"
	}
	c, err := findCommand(name)
	if err != nil {
		return exit(err, "help")
	}
	if (c == checkCommand || c == initCommand) && os.Getenv("GOGC") == "" {
		// Their searches make much garbage and keep little. Collecting less often saves a third of the time.
		debug.SetGCPercent(300)
	}
	flags := newFlags(c)
	do := c.define(flags)
	arguments, err := parseFlags(flags, args[1:])
	if errors.Is(err, flag.ErrHelp) {
		fmt.Print(manual(c))
		return exitOK
	}
	if err == nil {
		err = do(arguments)
	}
	return exit(err, "help "+c.name)
}

// exit prints an error and returns the exit status for it.
func exit(err error, help string) int {
	if err == nil {
		return exitOK
	}
	if s, ok := errors.AsType[status](err); ok {
		return int(s)
	}
	if _, ok := errors.AsType[*gen.GrammarError](err); ok {
		fmt.Fprintln(os.Stderr, err)
		return exitFault
	}
	fmt.Fprintln(os.Stderr, "ebnf2go:", err)
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(os.Stderr, "Run `ebnf2go %s` for usage.\n", help)
	}
	return exitUsage
}

func warn(warnings []gen.Diagnostic) {
	for _, w := range warnings {
		fmt.Fprintf(os.Stderr, "%s:%d:%d: warning: %s\n", w.File, w.Line, w.Column, w.Message)
	}
}
