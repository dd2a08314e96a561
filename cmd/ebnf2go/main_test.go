package main

import (
	"flag"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite the golden files in the scripts")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"ebnf2go": main})
}

func TestScripts(t *testing.T) {
	params := scriptParams(t)
	params.Dir, params.UpdateScripts = "testdata", *update
	testscript.Run(t, params)
}

// scriptParams lets scripts use this machine's Go caches, and no network.
func scriptParams(t *testing.T) testscript.Params {
	caches, err := exec.Command("go", "env", "GOCACHE", "GOMODCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	buildCache, moduleCache, _ := strings.Cut(strings.TrimSpace(string(caches)), "\n")
	ownCache := t.TempDir()
	return testscript.Params{
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, "GOCACHE="+buildCache, "GOMODCACHE="+moduleCache, "XDG_CACHE_HOME="+ownCache,
				"GOPROXY=off", "GOTOOLCHAIN=local", "REPO="+testenv.Root())
			env.Vars = append(env.Vars, testenv.QuickBuild()...)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "repeat": repeat, "unescape": unescape},
	}
}

// exits STATUS ARGS... runs ebnf2go and checks its exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	got := "0"
	if err := ts.Exec("ebnf2go", args[1:]...); err != nil {
		got = strings.TrimPrefix(err.Error(), "exit status ")
	}
	if got != args[0] {
		ts.Fatalf("got status %s, want %s", got, args[0])
	}
}

// repeat FILE (COUNT TEXT)... writes each text so many times.
func repeat(ts *testscript.TestScript, _ bool, args []string) {
	var content string
	for i := 1; i+1 < len(args); i += 2 {
		count, err := strconv.Atoi(args[i])
		ts.Check(err)
		content += strings.Repeat(args[i+1], count)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(content), 0o600))
}

// unescape FILE TEXT writes a text that has Go's escapes.
func unescape(ts *testscript.TestScript, _ bool, args []string) {
	content, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(content), 0o600))
}

func TestEachCommandsHelpHasAnExampleOfItsOwnFlags(t *testing.T) {
	for _, c := range commands() {
		words := strings.Fields(c.example)
		flags := newFlags(c)
		c.define(flags)
		if _, err := parseFlags(flags, words[2:]); err != nil || words[1] != c.name || !strings.Contains(manual(c), c.example) {
			t.Errorf("%s: %q: %v", c.name, c.example, err)
		}
	}
}
