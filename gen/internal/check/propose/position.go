package propose

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/site"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A position is a place at which changes to the rules are proposed.
type position struct{ site.Position }

func (f *Failure) positionAt(offset int) position {
	return position{f.survey().sites.Position(f.Automaton, f.BNF, f.stopAt(offset).States)}
}

func ref(name string) *grammar.Expr     { return grammar.NewRef(source.Span{}, name) }
func literal(text string) *grammar.Expr { return grammar.NewLiteral(source.Span{}, text) }

func optional(e *grammar.Expr) *grammar.Expr { return grammar.NewRepeat(source.Span{}, e, 0, 1) }

func repeated(e *grammar.Expr, least int) *grammar.Expr {
	return grammar.NewRepeat(source.Span{}, e, least, grammar.Unbounded)
}

func alternative(host site.Site, e *grammar.Expr) Proposal {
	return repair(host.Or(e), "`%s` lacks the alternative `%s`", host.Rule.Name, e)
}

func addition(passed site.Site, e *grammar.Expr) Proposal {
	return repair(passed.Then(e), "In `%s`, `%s` may follow `%s`", passed.Rule.Name, e, passed.Expr())
}

// anywhere proposes an expression as an alternative to what could come, and as an option after what has.
func (p position) anywhere(e *grammar.Expr) []Proposal {
	return append(p.asAlternative(e), p.asOption(e)...)
}

func (p position) asAlternative(e *grammar.Expr) (proposals []Proposal) {
	for _, host := range first(p.Hosts(), mostHosts) {
		proposals = append(proposals, alternative(host, e))
	}
	return proposals
}

func (p position) asOption(e *grammar.Expr) (proposals []Proposal) {
	for _, passed := range p.lastPassed() {
		proposals = append(proposals, addition(passed, optional(e)))
	}
	return proposals
}

// lastPassed leaves out the middle of a long ladder of rules that all end here.
func (p position) lastPassed() []site.Site {
	if len(p.Passed) <= mostPassed {
		return p.Passed
	}
	return slices.Concat(p.Passed[:mostPassed/2], p.Passed[len(p.Passed)-mostPassed/2:])
}
