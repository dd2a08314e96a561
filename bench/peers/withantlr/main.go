//go:build ignore

// This program times a parser of ebnf2go's beside ANTLR's for the same grammar. The
// benchmark copies it into a module of its own, with both parsers and the file entry.go.
// Its arguments are the number of rounds and the input files, and it prints a row of the table.
package main

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"syscall"
	"time"

	"github.com/antlr4-go/antlr/v4"

	"peer/ours"
)

// errorCounter counts syntax errors.
type errorCounter struct {
	antlr.DefaultErrorListener
	errors int
}

func (c *errorCounter) SyntaxError(antlr.Recognizer, any, int, int, string, antlr.RecognitionException) {
	c.errors++
}

func withANTLR(src string) bool {
	counter := &errorCounter{}
	lexer := newLexer(antlr.NewInputStream(src))
	parser := newParser(antlr.NewCommonTokenStream(lexer, antlr.TokenDefaultChannel))
	for _, recognizer := range []antlr.Recognizer{lexer, parser} {
		recognizer.RemoveErrorListeners()
		recognizer.AddErrorListener(counter)
	}
	start(parser)
	return counter.errors == 0
}

func withOurs(src string) bool {
	_, err := ours.Parse(src)
	return err == nil
}

// cpuTime is the process's own, so other load on the machine hardly changes it.
func cpuTime() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// timeOf returns the time for one pass over the inputs. It repeats for long enough to pay for its own garbage.
func timeOf(parse func(string) bool, inputs []string) time.Duration {
	runtime.GC()
	began, passes := cpuTime(), time.Duration(0)
	for ; cpuTime()-began < 200*time.Millisecond; passes++ {
		for _, src := range inputs {
			parse(src)
		}
	}
	return (cpuTime() - began) / passes
}

func main() {
	rounds, _ := strconv.Atoi(os.Args[1])
	var inputs []string
	size := 0
	for _, path := range os.Args[2:] {
		data, err := os.ReadFile(path)
		// This pass also fills ANTLR's caches.
		if err != nil || !withANTLR(string(data)) || !withOurs(string(data)) {
			fmt.Fprintln(os.Stderr, "cannot parse", path)
			os.Exit(1)
		}
		inputs, size = append(inputs, string(data)), size+len(data)
	}
	var theirTimes, ourTimes []time.Duration
	for range rounds {
		theirTimes, ourTimes = append(theirTimes, timeOf(withANTLR, inputs)), append(ourTimes, timeOf(withOurs, inputs))
	}
	slices.Sort(theirTimes)
	slices.Sort(ourTimes)
	theirs, own := theirTimes[rounds/2], ourTimes[rounds/2]
	fmt.Printf("%d\t%d\t%v\t%v\t%.1f", len(inputs), size, theirs.Round(time.Microsecond), own.Round(time.Microsecond), float64(theirs)/float64(own))
}
