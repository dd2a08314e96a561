package compile

import (
	"fmt"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/yacc"
)

// Shipped is the parser that gen writes. It has the language, the trees and
// the conflicts of the Result, whose productions stay closer to the grammar
// as written, and so serve for explanations.
type Shipped struct {
	Lowered *lower.Result
	// Yacc is nil if the goyacc engine cannot serve, and then NeedsGLR says why.
	Yacc     *yacc.Parser
	NeedsGLR string
}

// Shipped returns the parser that gen writes. The grammar must have an automaton.
func (r *Result) Shipped() *Shipped { return r.shipped() }

// NeedsGLR returns why the goyacc engine cannot serve, or "".
func (r *Result) NeedsGLR() string { return r.Shipped().NeedsGLR }

// chooseParser is the one place where the engine and the automaton are chosen.
func (r *Result) chooseParser() *Shipped {
	streamlined := r.Lowered.Streamlined()
	if reason := r.whyNotDeterministic(); reason != "" {
		return &Shipped{Lowered: streamlined, NeedsGLR: reason}
	}
	if parser, err := yacc.New(streamlined.Automaton); err == nil {
		return &Shipped{Lowered: streamlined, Yacc: parser}
	}
	// Streamlining may be what took the parser past one of goyacc's limits.
	parser, err := yacc.New(r.Automaton)
	if err != nil {
		return &Shipped{Lowered: streamlined, NeedsGLR: err.Error()}
	}
	return &Shipped{Lowered: r.Lowered, Yacc: parser}
}

func (r *Result) whyNotDeterministic() string {
	switch {
	case r.BNF.Yacc && (len(r.Automaton.Conflicts) > 0 || len(r.Automaton.Rivals) > 0):
		return "its tables hold yacc's choice in each conflict"
	case r.BNF.Error != bnf.End:
		return "its tables leave out the `error` token"
	case len(r.Automaton.Conflicts) > 0:
		return "the grammar is not LALR(1)"
	case r.BNF.MayLoop():
		return "a rule can derive itself without reading a token"
	case len(r.Ties) > 0:
		tie := r.Ties[0]
		return fmt.Sprintf("the tokens %s and %s both match %q", r.BNF.Symbols[tie.A].Name, r.BNF.Symbols[tie.B].Name, tie.Text)
	}
	return ""
}
