package explain

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/compare"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// A subject is the grammar on which fixes are tried.
type subject struct {
	*compile.Result
	// standIns is an overlay that Result has and the user's grammar lacks, or "".
	standIns string
	keys     map[string]bool // of its conflicts
	stale    int             // how many acknowledgements match none
	baseline func() *compare.Baseline
}

// newSubject lets each token that is not defined match its own name, as it does
// in examples. Without that, few sentences of a page as published would parse.
func newSubject(r *compile.Result, conflicts []*Conflict, stale int) *subject {
	s := &subject{Result: r, keys: keysOf(conflicts), stale: stale}
	s.baseline = sync.OnceValue(func() *compare.Baseline { return compare.NewBaseline(s.Result) })
	standIns := standInsFor(r)
	if standIns == "" {
		return s
	}
	completed := compile.Grammar(r.With(standIns))
	found, _ := Group(completed)
	// Defining a token can change what is inferred. The conflicts must still be there.
	keys := keysOf(found)
	if !slices.ContainsFunc(conflicts, func(c *Conflict) bool { return !keys[c.Key] }) {
		s.Result, s.standIns, s.keys = completed, standIns, keys
	}
	return s
}

func standInsFor(r *compile.Result) string {
	var overlay strings.Builder
	for _, token := range r.Lowered.Tokens {
		if token.Rule == nil || token.Rule.Body.Kind != grammar.Prose {
			continue
		}
		if r.Written.Rule(token.Rule.Name) != nil {
			overlay.WriteString("%replace ")
		}
		if r.Grammar.Lexing == grammar.Tokens {
			overlay.WriteString("%token ")
		}
		fmt.Fprintf(&overlay, "%s ::= %q\n", grammar.SpellName(token.Rule.Name), token.Rule.Name)
	}
	return overlay.String()
}
