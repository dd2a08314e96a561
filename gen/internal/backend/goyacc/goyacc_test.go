package goyacc

import (
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

func TestThePinIsTheModulesVersion(t *testing.T) {
	out, err := exec.Command("go", "list", "-m", "-f", "{{.Version}} {{.Dir}}", module).Output()
	got, dir, _ := strings.Cut(strings.TrimSpace(string(out)), " ")
	if err != nil || got != version || readPinned(dir) == nil {
		t.Errorf("go.mod has %s (%v); the pin is %s with hash %s", got, err, version, sourceHash)
	}
}

func TestConflictsAreAnError(t *testing.T) {
	_, err := Run("in.y", []byte("%{\npackage p\n%}\n%%\ne: e '+' e | 'x' ;\n"), "out.go")
	if err == nil || !strings.Contains(err.Error(), "1 shift/reduce") {
		t.Errorf("got %v", err)
	}
}

func TestAFullTableIsRecognised(t *testing.T) {
	// Each rule's state shifts each of the tokens to a state of its own choosing.
	const size = 520
	var y strings.Builder
	y.WriteString("%{\npackage p\n%}\n")
	for i := range size {
		fmt.Fprintf(&y, "%%token T%d\n", i)
	}
	y.WriteString("%%\ns: ")
	for i := range size {
		fmt.Fprintf(&y, "T%d any | T%[1]d T%[1]d T0 |", i)
	}
	y.WriteString(";\nany: T0")
	for i := 1; i < size; i++ {
		fmt.Fprintf(&y, " | T%d", i)
	}
	if _, err := Run("in.y", []byte(y.String()+";\n"), "out.go"); !errors.Is(err, ErrTableFull) {
		t.Errorf("got %.200v", err)
	}
}

func TestPastLimit(t *testing.T) {
	automaton := func(states, levels, tokens int) *lalr.Automaton {
		g := &bnf.Grammar{Terminals: tokens, Starts: []bnf.Symbol{0}, Levels: make([]grammar.Assoc, levels)}
		return &lalr.Automaton{Grammar: g, States: make([]lalr.State, states)}
	}
	for a, want := range map[*lalr.Automaton]string{
		automaton(8185, 63, 4000): "",
		automaton(8186, 63, 4000): "it needs 8191 states, past goyacc's limit of 8190",
		automaton(10, 64, 10):     "it needs 64 precedence levels, past goyacc's limit of 63",
		automaton(10, 1, 4092):    "it needs 4093 tokens, past goyacc's limit of 4092",
	} {
		if got := PastLimit(a); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
