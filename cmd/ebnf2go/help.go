package main

import (
	"flag"
	"fmt"
	"strings"
)

// helpCommand is a function, since a variable that lists all commands could not be one of them.
func helpCommand() *command {
	return &command{
		name:      "help",
		arguments: "[COMMAND]",
		summary:   "describe a command",
		example:   "ebnf2go help gen",
		define: func(*flag.FlagSet) func([]string) error {
			return func(arguments []string) error {
				if len(arguments) == 0 {
					fmt.Print(overview())
					return nil
				}
				c, err := findCommand(strings.Join(arguments, " "))
				if err == nil {
					fmt.Print(manual(c))
				}
				return err
			}
		},
	}
}

func overview() string {
	var b strings.Builder
	b.WriteString("ebnf2go turns a grammar, as it is published on a page, into a typed Go parser.\n\nUsage:\n\n  ebnf2go COMMAND [flags] GRAMMAR\n\nCommands:\n\n")
	for _, c := range commands() {
		fmt.Fprintf(&b, "  %-8s %s\n", c.name, c.summary)
	}
	b.WriteString(`
Example:

  ebnf2go init page.md > errata.ebnf
  ebnf2go gen -overlay errata.ebnf -o ./query page.md

Flags may stand before or after the files. The exit status is 0 if all is well,
1 if the grammar or the input is at fault, and 2 for wrong usage or a file that
cannot be read or written. Run "ebnf2go help COMMAND" for a command's flags.
`)
	return b.String()
}

func manual(c *command) string {
	var b strings.Builder
	fmt.Fprintf(&b, "Usage: %s\n\n%s%s.\n", strings.TrimSpace("ebnf2go "+c.name+" "+c.arguments), strings.ToUpper(c.summary[:1]), c.summary[1:])
	if c.details != "" {
		fmt.Fprintf(&b, "\n%s\n", c.details)
	}
	var defaults strings.Builder
	flags := newFlags(c)
	c.define(flags)
	flags.SetOutput(&defaults)
	flags.PrintDefaults()
	if defaults.Len() > 0 {
		fmt.Fprintf(&b, "\nFlags:\n\n%s", &defaults)
	}
	fmt.Fprintf(&b, "\nExample:\n\n  %s\n", c.example)
	return b.String()
}
