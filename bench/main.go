// Bench measures generated parsers against their peers, and ebnf2go itself.
// Run it with "make bench", which first generates the parsers that it imports.
package main

//go:generate go run ./prepare
//go:generate go tool gocc -o generated/gocc -p github.com/ebnf2go/ebnf2go/bench/generated/gocc grammars/json.bnf

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"runtime/pprof"
	"strings"
	"text/tabwriter"
)

var (
	rounds  = flag.Int("rounds", 15, "how many interleaved rounds to take the median of")
	only    = flag.String("only", "json,real,antlr,short,growth,tool", "the parts to run")
	match   = flag.String("match", "", "time only the parsers whose name has this text, and their yardsticks")
	profile = flag.String("cpuprofile", "", "write a CPU profile to this file")
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	if *profile != "" {
		f, err := os.Create(*profile)
		if err != nil {
			return err
		}
		defer f.Close()
		if err := pprof.StartCPUProfile(f); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	parts := map[string]func(*table) error{
		"json": compareJSON, "real": compareReal, "antlr": compareANTLR, "short": measureShort, "growth": measureGrowth, "tool": measureTool,
	}
	fmt.Printf("%s %s/%s, %d CPUs, medians of %d rounds\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), *rounds)
	for name := range strings.SplitSeq(*only, ",") {
		if parts[name] == nil {
			return fmt.Errorf("unknown part %q", name)
		}
		fmt.Println()
		t := &table{tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)}
		if err := parts[name](t); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if err := t.Flush(); err != nil {
			return err
		}
	}
	return nil
}

type table struct{ *tabwriter.Writer }

// row takes cells with tabs between.
func (t *table) row(format string, args ...any) { fmt.Fprintf(t, format+"\n", args...) }
