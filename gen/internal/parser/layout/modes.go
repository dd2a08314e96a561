package layout

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lalr"
)

// A Mode is a way of lexing. The lexer keeps a stack of them.
type Mode struct {
	// Tokens are the terminals that the mode's automaton matches.
	Tokens lalr.Terminals
	// Verbatim skips nothing. Otherwise the tokens in Skip are skipped as well as all that the top level skips.
	Verbatim bool
	Skip     []*grammar.Expr
	// Inserts is whether the end of a line inserts a token.
	Inserts bool
	// Moves is, by terminal: the number of the mode that it enters, Leave, Stay, or a route.
	Moves []int
	// Listed are the mode's tokens in order, if the grammar lists them.
	Listed []Entry
}

// The moves that enter no mode.
const (
	Leave = -1
	Stay  = 0
	// FirstRoute - n is the move along Routes[n].
	FirstRoute = -2
)

// Move returns the stack of modes after a terminal. It leaves the given one as it is.
func (p *Plan) Move(stack []int, terminal bnf.Symbol) []int {
	switch move := p.Modes[stack[len(stack)-1]].Moves[terminal]; {
	case move == Stay:
		return stack
	case move == Leave:
		return stack[:max(len(stack)-1, 1)]
	case move <= FirstRoute:
		route := p.Routes[FirstRoute-move]
		return slices.Concat(stack[:max(len(stack)-route.Leaves, 1)], route.Enters)
	default:
		return append(slices.Clip(stack), move)
	}
}

var openerOf = map[string]string{")": "(", "]": "[", "}": "{"}

func (p *planner) addModes(declared []grammar.Mode) {
	p.Modes = []Mode{{Inserts: true}}
	enters := make([]int, p.lowered.BNF.Terminals)
	closers := make([][]bnf.Symbol, 1+len(declared))
	for i, d := range declared {
		number := i + 1
		p.Modes = append(p.Modes, Mode{Verbatim: d.Verbatim, Inserts: !d.Verbatim})
		for _, pair := range d.Pairs {
			openers, ends := p.delimiters(pair, map[*grammar.Rule]bool{})
			closers[number] = append(closers[number], ends...)
			for _, opener := range openers {
				if earlier := enters[opener]; earlier != Stay && earlier != number {
					p.diags.Errorf(Code, pair.Span, "%s already opens the pair of another %%inside", p.lowered.BNF.Symbols[opener].Name)
				}
				enters[opener] = number
			}
		}
	}
	for number := range p.Modes {
		p.Modes[number].Moves = p.moves(number, enters, closers[number])
	}
	p.findTokens()
	for i, d := range declared {
		p.addSkipped(&p.Modes[i+1], d.Skip)
	}
}

// moves lets every opener enter its mode, unless it closes this one.
func (p *planner) moves(mode int, enters []int, closers []bnf.Symbol) []int {
	moves := slices.Clone(enters)
	for _, closer := range closers {
		// Between "${" and "}", a "}" that belongs to a "{" must not end the mode.
		text := p.lowered.Tokens[closer].Expr
		opener, isBracket := openerOf[text.Text]
		if text.Kind != grammar.Literal || !isBracket || p.Modes[mode].Verbatim {
			continue
		}
		if bracket, used := p.lowered.Terminal(grammar.NewLiteral(text.Span, opener)); used && moves[bracket] == Stay {
			moves[bracket] = mode
		}
	}
	for _, closer := range closers {
		moves[closer] = Leave
	}
	return moves
}

// delimiters returns the first and the last tokens of a pair, or of each alternative of a rule.
func (p *planner) delimiters(e *grammar.Expr, seen map[*grammar.Rule]bool) (openers, closers []bnf.Symbol) {
	r := p.phraseRule(e)
	switch {
	case r != nil && seen[r]:
	case r != nil:
		seen[r] = true
		return p.delimiters(r.Body, seen)
	case e.Kind == grammar.Choice, e.Kind == grammar.Seq && len(e.Items) == 1:
		for _, alternative := range e.Items {
			first, last := p.delimiters(alternative, seen)
			openers, closers = append(openers, first...), append(closers, last...)
		}
	case e.Kind == grammar.Seq && len(e.Items) > 1:
		return p.terminals(e.Items[0]), p.terminals(e.Items[len(e.Items)-1])
	default:
		p.diags.Errorf(Code, e.Span, "%%inside needs a rule that begins with one token and ends with another, and `%s` is a single token or part", e)
	}
	return openers, closers
}

// addSkipped makes tokens skipped text in a mode. One that a line's end would insert is just not inserted.
func (p *planner) addSkipped(mode *Mode, tokens []*grammar.Expr) {
	for _, e := range tokens {
		terminal, used := p.lowered.Terminal(e)
		if used && slices.Contains(p.InsertAfter, terminal) {
			mode.Inserts = false
			continue
		}
		if used {
			mode.Tokens = slices.Clone(mode.Tokens)
			mode.Tokens.Remove(terminal)
		}
		mode.Skip = append(mode.Skip, e)
	}
}
