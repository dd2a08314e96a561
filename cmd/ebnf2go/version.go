package main

import (
	"flag"
	"fmt"
	"runtime/debug"
)

// version is set by "make dist". Otherwise the go command knows it.
var version string

var versionCommand = &command{
	name:    "version",
	summary: "print ebnf2go's version",
	example: "ebnf2go version",
	define: func(*flag.FlagSet) func([]string) error {
		return func(arguments []string) error {
			if len(arguments) > 0 {
				return usageError("version takes no arguments")
			}
			if info, ok := debug.ReadBuildInfo(); ok && version == "" {
				version = info.Main.Version
			}
			fmt.Println("ebnf2go", version)
			return nil
		}
	},
}
