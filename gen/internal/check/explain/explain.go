package explain

import (
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/interpret"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// Explain returns what Group does, with each conflict's cause, example,
// readings and fix. Its work is bounded, and counted in steps rather than time.
func Explain(r *compile.Result) ([]*Conflict, diag.List) {
	conflicts, stale := Group(r)
	if len(conflicts) > 0 {
		e := newExplainer(r)
		e.findCauses(conflicts)
		e.findFixes(conflicts, len(stale))
	}
	return conflicts, stale
}

type explainer struct {
	*compile.Result
	finder *witness.Finder
	parser func() *interpret.Parser
}

func newExplainer(r *compile.Result) *explainer {
	return &explainer{
		Result: r,
		finder: witness.NewFinder(r.Automaton, func(s bnf.Symbol) int { return examplePenalty(r, s) }),
		parser: sync.OnceValue(func() *interpret.Parser { return interpret.New(r) }),
	}
}

func (e *explainer) findCauses(conflicts []*Conflict) {
	var parsing []*Conflict
	var sites [][]witness.Site
	for _, c := range conflicts {
		if c.Kind == TokenTie {
			c.Example = Input{Spelling: e.Spell([]compile.Word{{Text: c.tie.text}}, compile.Style{})}
		} else {
			parsing, sites = append(parsing, c), append(sites, c.sites)
		}
	}
	for i, found := range e.finder.Explain(sites) {
		c := parsing[i]
		c.Cause = found.Cause
		if found.Readings == nil {
			site := c.sites[0]
			token := site.FirstToken()
			c.Example, c.Taken = e.partialExample(site.State, token), takenAt(e.Automaton, site, token)
			continue
		}
		c.Choices = choicesAt(e.Automaton, found.Site)
		c.Taken = takenAt(e.Automaton, found.Site, tokenAfterPoint(found.Readings[0]))
		c.Within, c.Readings = e.readings(found.Readings)
		c.Example = c.Readings[0].Input
	}
}

// examplePenalty steers examples towards letters and digits, and away from tokens that have no text.
func examplePenalty(r *compile.Result, terminal bnf.Symbol) int {
	first, _ := utf8.DecodeRuneInString(r.Example(terminal))
	switch rule := r.Lowered.Tokens[terminal].Rule; {
	case terminal == r.BNF.Error && terminal != bnf.End, rule != nil && rule.Body.Kind == grammar.Prose && !r.BNF.Yacc:
		return 1000
	case unicode.IsLetter(first):
		return 0
	case unicode.IsDigit(first):
		return 1
	case unicode.IsPrint(first):
		return 2
	}
	return 3
}

// partialExample returns text that leads to the state, and then the token.
func (e *explainer) partialExample(state int32, token bnf.Symbol) Input {
	const longest = 2000
	var words []compile.Word
	for _, s := range e.finder.Prefix(state) {
		if shortest := e.finder.Shortest(s); shortest != nil && len(words) < longest {
			words = append(words, e.Examples(shortest.AppendTokens(nil))...)
		} else {
			words = append(words, compile.Word{Text: "<" + e.BNF.Symbols[s].Name + ">"})
		}
	}
	point := len(words)
	if token != bnf.End {
		words = append(words, compile.Word{Terminal: token, Text: e.Example(token)})
	}
	return e.input(words, point)
}
