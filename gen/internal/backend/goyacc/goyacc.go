// Package goyacc runs the stock, pinned goyacc, and guards against the ways
// in which it writes a wrong parser without saying so.
package goyacc

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// goyacc's real limits. One more, of 63 union fields on tokens, cannot be met:
// emitted grammars give no symbol a type.
const (
	// States 8190 and 8191 are also its marks for error and accept.
	mostStates = 8190
	// A precedence level has six bits, and wraps round.
	mostLevels = 63
	mostTokens = 4092
	// One scratch array serves for productions, and for all symbols together.
	mostProductions = 16000
)

// PastLimit returns which of goyacc's limits the automaton is past, or "".
// It allows for the few symbols and states that select a start rule.
func PastLimit(a *lalr.Automaton) string {
	g := a.Grammar
	extra := 4 + len(g.Starts)
	for _, limit := range []struct {
		what       string
		have, most int
	}{
		{"states", len(a.States) + extra, mostStates},
		{"precedence levels", len(g.Levels), mostLevels},
		{"tokens", g.Terminals + len(g.Starts), mostTokens},
		{"productions", len(g.Productions) + extra, mostProductions},
		{"symbols", len(g.Symbols) + 2*extra, mostProductions},
	} {
		if limit.have > limit.most {
			return fmt.Sprintf("it needs %d %s, past goyacc's limit of %d", limit.have, limit.what, limit.most)
		}
	}
	return ""
}

// ErrTableFull is the one limit that shows only when goyacc runs.
var ErrTableFull = errors.New("its actions are past goyacc's limit of 240,000 table cells")

// Run returns the parser that goyacc makes of a grammar with no conflicts.
// The names appear in the parser's header.
func Run(inputName string, input []byte, outputName string) ([]byte, error) {
	temp, err := filepath.Abs(os.TempDir())
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp(temp, "ebnf2go-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	program, err := locate(dir)
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(filepath.Join(dir, inputName), input, 0o600); err != nil {
		return nil, err
	}
	cmd := exec.Command(program, "-l", "-v=", "-o", outputName, inputName)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	said := strings.TrimSpace(string(out))
	switch {
	case err != nil && (strings.Contains(said, "overflow") || strings.Contains(said, "no space") || strings.Contains(said, "index out of range")):
		return nil, ErrTableFull
	case err != nil:
		return nil, fmt.Errorf("goyacc failed: %w: %s", err, said)
	case strings.Contains(said, "conflicts:"):
		// It reports conflicts and still succeeds, having settled them in a way that loses input.
		return nil, fmt.Errorf("goyacc found conflicts where ebnf2go found none, which is a fault in ebnf2go (-engine glr avoids it): %s", said)
	}
	return os.ReadFile(filepath.Join(dir, outputName))
}
