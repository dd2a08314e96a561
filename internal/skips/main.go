// Skips reads the output of "go test -json", prints what "go test" would have
// printed, and fails if a test failed or was skipped for a reason that is not expected.
package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func main() {
	if !report(os.Stdin, os.Stdout, testenv.ExpectedSkips()) {
		os.Exit(1)
	}
}

// An event is a line of "go test -json". Those of a whole package have no Test.
type event struct{ Action, Package, Test, Output string }

type testName struct{ pkg, test string }

// A tally follows the events of one run.
type tally struct {
	out        io.Writer
	expected   []string // the reasons for which a test may skip
	running    map[testName][]string
	skips      map[string]int // by expected reason
	unexpected []string
	passed     int // packages
	failed     bool
}

func report(in io.Reader, out io.Writer, expected []string) (ok bool) {
	t := tally{out: out, expected: expected, running: map[testName][]string{}, skips: map[string]int{}}
	lines := bufio.NewReader(in)
	for {
		line, err := lines.ReadString('\n')
		var e event
		if json.Unmarshal([]byte(line), &e) == nil {
			t.add(e)
		} else {
			fmt.Fprint(out, line)
		}
		if err != nil {
			break
		}
	}
	for _, reason := range slices.Sorted(maps.Keys(t.skips)) {
		fmt.Fprintf(out, "%d expected skips: %s\n", t.skips[reason], reason)
	}
	for _, skip := range t.unexpected {
		fmt.Fprintf(out, "unexpected skip: %s\n", skip)
	}
	return t.passed > 0 && !t.failed && len(t.unexpected) == 0
}

func (t *tally) add(e event) {
	name := testName{e.Package, e.Test}
	switch {
	case e.Output == "PASS\n" && e.Test == "", strings.HasPrefix(e.Output, "=== "):
		// Only a verbose run prints these.
	case e.Output != "" && e.Test == "":
		fmt.Fprint(t.out, e.Output)
	case e.Output != "":
		t.running[name] = append(t.running[name], e.Output)
	case e.Action == "fail":
		t.failed = true
		t.flush(e)
	case e.Action == "skip" && e.Test != "":
		t.skip(name)
	case e.Action == "pass":
		if e.Test == "" {
			t.passed++
		}
		delete(t.running, name)
	}
}

// flush prints the output of a test that failed. For a package, it prints that
// of the tests which a crash or a timeout left unfinished.
func (t *tally) flush(failed event) {
	for name, output := range t.running {
		if name.pkg == failed.Package && (name.test == failed.Test || failed.Test == "") {
			fmt.Fprint(t.out, strings.Join(output, ""))
			delete(t.running, name)
		}
	}
}

func (t *tally) skip(name testName) {
	output := strings.Join(t.running[name], "")
	delete(t.running, name)
	if i := slices.IndexFunc(t.expected, func(reason string) bool { return strings.Contains(output, reason) }); i >= 0 {
		t.skips[t.expected[i]]++
	} else {
		t.unexpected = append(t.unexpected, fmt.Sprintf("%s %s\n%s", name.pkg, name.test, strings.TrimRight(output, "\n")))
	}
}
