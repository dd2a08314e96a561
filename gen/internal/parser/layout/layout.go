// Package layout works out what a grammar's layout directives mean for its
// terminals: which are inserted and where, which enter and leave each lexer
// mode, and which each mode needs.
package layout

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
)

// Code is the code of this stage's findings.
const Code diag.Code = "layout"

// A Plan is a grammar's layout in terms of its terminals. Where there is no terminal it has bnf.End.
type Plan struct {
	// Modes begins with the top level.
	Modes  []Mode
	Routes []Route
	// By terminal: what is inserted where a line ends after it, and before it if the parser cannot take it.
	InsertAfter, InsertBefore []bnf.Symbol
	Indent, Dedent            bnf.Symbol
}

// Inserted reports whether the lexer may give a terminal where the input has no text for it.
func (p *Plan) Inserted(terminal bnf.Symbol) bool {
	return terminal != bnf.End && (terminal == p.Indent || terminal == p.Dedent ||
		slices.Contains(p.InsertAfter, terminal) || slices.Contains(p.InsertBefore, terminal))
}

type planner struct {
	*Plan
	lowered *lower.Result
	rules   map[string]*grammar.Rule
	diags   diag.List
}

// New returns the plan for a lowered grammar. With no directives it has only the top level.
func New(g *grammar.Grammar, lowered *lower.Result) (*Plan, diag.List) {
	terminals := lowered.BNF.Terminals
	p := &planner{lowered: lowered, rules: g.Index(), Plan: &Plan{
		InsertAfter: make([]bnf.Symbol, terminals), InsertBefore: make([]bnf.Symbol, terminals),
	}}
	if g.Layout.Indent != nil {
		p.Indent, p.Dedent = p.inserted(g.Layout.Indent), p.inserted(g.Layout.Dedent)
		if p.Indent == p.Dedent && p.Indent != bnf.End {
			p.diags.Errorf(Code, g.Layout.Dedent.Span, "%%indent needs two different tokens")
		}
	}
	for _, insertion := range g.Layout.Insertions {
		p.addInsertion(insertion)
	}
	p.addModes(g.Layout.Modes)
	p.addListed(g)
	return p.Plan, p.diags
}

func (p *planner) inserted(e *grammar.Expr) bnf.Symbol {
	terminal, used := p.lowered.Terminal(e)
	if !used {
		p.diags.Errorf(Code, e.Span, "no rule in use has the token `%s`, so the parser could never take it", e)
	}
	return terminal
}

func (p *planner) addInsertion(insertion grammar.Insertion) {
	token, table := p.inserted(insertion.Token), p.InsertAfter
	if insertion.Before {
		table = p.InsertBefore
	}
	for _, neighbour := range p.terminals(insertion.Neighbours...) {
		table[neighbour] = token
	}
	for terminal := 1; len(insertion.Neighbours) == 0 && terminal < len(table); terminal++ {
		// The token itself may have text, as ";" does, and then it ends the line already.
		if t := bnf.Symbol(terminal); t != token && t != p.Indent && t != p.Dedent {
			table[terminal] = token
		}
	}
}

// terminals returns the tokens that the expressions list, and reports what is no token of the parser's.
func (p *planner) terminals(exprs ...*grammar.Expr) []bnf.Symbol {
	var found []bnf.Symbol
	seen := map[*grammar.Rule]bool{}
	for _, listed := range exprs {
		for work := []*grammar.Expr{listed}; len(work) > 0; work = work[1:] {
			e := work[0]
			r := p.phraseRule(e)
			switch {
			case r != nil:
				if !seen[r] {
					seen[r], work = true, append(work, r.Body)
				}
			case e.Kind == grammar.Choice, e.Kind == grammar.Seq && len(e.Items) == 1:
				work = append(work, e.Items...)
			case e.Kind != grammar.Ref && e.Kind != grammar.Literal && e.Kind != grammar.Pattern:
				p.diags.Errorf(Code, listed.Span, "a token or a choice of tokens is needed here, and `%s` is neither", e)
			default:
				terminal, used := p.lowered.Terminal(e)
				if used {
					found = append(found, terminal)
				} else {
					p.diags.Warnf(Code, listed.Span, "no rule in use has the token `%s`, so naming it here has no effect", e)
				}
			}
		}
	}
	return found
}

func (p *planner) phraseRule(e *grammar.Expr) *grammar.Rule {
	if r := p.rules[e.Text]; e.Kind == grammar.Ref && r != nil && r.Role == grammar.Phrase {
		return r
	}
	return nil
}
