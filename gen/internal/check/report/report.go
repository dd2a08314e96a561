// Package report words what was found in a grammar: as text for a terminal,
// JSON and SARIF for programs, and HTML for a reviewer.
package report

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/guess"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/examples"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/explain"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/shadow"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
)

// A Report is all that check has to say of a grammar.
type Report struct {
	// Diagnostics include the lexer's warnings, and acknowledgements that match no conflict.
	Diagnostics diag.List
	Conflicts   []*explain.Conflict
	// Examples is nil unless files were given.
	Examples *examples.Outcome

	grammar *compile.Result
	guesses guess.List // nil unless they are shown
}

// New explains the grammar's conflicts, which takes a second or so if there are many.
func New(r *compile.Result) *Report {
	conflicts, stale := explain.Explain(r)
	return &Report{Diagnostics: slices.Concat(r.Diagnostics, shadow.Warnings(r), stale), Conflicts: conflicts, grammar: r}
}

// Failed reports whether there is an error, a conflict that is not acknowledged, or a wrong verdict.
func (r *Report) Failed() bool {
	return r.Diagnostics.HasErrors() || r.open() > 0 || r.Examples != nil && !r.Examples.IsRight()
}

func (r *Report) open() int {
	return r.count(func(c *explain.Conflict) bool { return !c.Acknowledged })
}

func (r *Report) count(matches func(*explain.Conflict) bool) (n int) {
	for _, c := range r.Conflicts {
		if matches(c) {
			n++
		}
	}
	return n
}

func (r *Report) fileName() string { return r.grammar.Written.File.Name }

// engine returns the engine that gen would choose and why, or "" if it would refuse the grammar.
func (r *Report) engine() (name, reason string) {
	if r.Diagnostics.HasErrors() || r.grammar.Automaton == nil {
		return "", "the grammar has errors"
	}
	if n := len(r.grammar.Lexerless); n > 0 {
		return "", "gen needs an overlay that defines " + plural(n, "token") + ", which init begins"
	}
	if why := r.grammar.NeedsGLR(); why != "" {
		return "glr", why
	}
	return "goyacc", "the grammar is deterministic and within its limits"
}

// A claim is the answer to a question that pages like to answer for themselves.
type claim struct {
	Answer answer `json:"answer"`
	Reason string `json:"reason"`
}

type answer string

const (
	yes     answer = "yes"
	no      answer = "no"
	unknown answer = "unknown"
)

func (c claim) String() string { return string(c.Answer) + ": " + c.Reason }

// verdict says whether the grammar is LALR(1), and whether it is ambiguous.
func (r *Report) verdict() (lalr, ambiguous claim) {
	if r.grammar.Automaton == nil {
		c := claim{unknown, "errors keep the grammar from being analysed"}
		return c, c
	}
	parsing := r.count(func(c *explain.Conflict) bool { return c.Kind != explain.TokenTie })
	proven := r.count(func(c *explain.Conflict) bool { return c.Cause == explain.Ambiguity })
	undecided := r.count(func(c *explain.Conflict) bool { return c.Cause == explain.Undecided })
	given := ""
	if len(r.grammar.BNF.Levels) > 0 {
		given = ", given the declared precedence"
	}
	lalr, ambiguous = claim{yes, "the parser has no conflicts" + given}, claim{no, "each input gets one tree" + given}
	if r.grammar.Diagnostics.HasErrors() {
		lalr = claim{unknown, "the parser has no conflicts so far, but mending the errors may add some"}
		ambiguous = claim{unknown, "none is found so far, but mending the errors may add some"}
	}
	if parsing > 0 {
		lalr = claim{no, "the parser has " + plural(parsing, "conflict")}
	}
	switch {
	case proven == 0 && slices.ContainsFunc(r.Diagnostics, func(d *diag.Diagnostic) bool { return d.Code == lower.Shadowed }):
		ambiguous = claim{yes, "some input fits two alternatives, as the warnings show, and gets the tree of the first"}
	case proven > 0:
		ambiguous = claim{yes, "proven for " + plural(proven, "conflict") + " by an input with two trees"}
	case undecided > 0:
		ambiguous = claim{unknown, "neither proven nor ruled out for " + plural(undecided, "conflict")}
	}
	return lalr, ambiguous
}

// tally counts the findings in words.
func (r *Report) tally() string {
	text := fmt.Sprintf("%s, %s, %s", plural(len(r.Diagnostics.Only(diag.Error)), "error"),
		plural(len(r.Diagnostics.Only(diag.Warning)), "warning"), plural(len(r.Conflicts), "conflict"))
	if reviewed := len(r.Conflicts) - r.open(); reviewed > 0 {
		text += fmt.Sprintf(" (%d acknowledged)", reviewed)
	}
	return text
}

// mapped returns what one makes of each item. It never returns nil, which JSON would spell null.
func mapped[From, To any](items []From, one func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = one(item)
	}
	return converted
}
