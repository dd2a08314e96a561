package compile

import (
	"cmp"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// YaccLosses warns of yacc's choices that the grammar loses in another notation.
// The native one loses only the order of alternatives that lie among another rule's.
func (r *Result) YaccLosses(native bool) (warnings diag.List) {
	if r.Automaton == nil {
		return nil
	}
	origin := func(production int32) bnf.Origin { return r.BNF.Productions[production].Origin }
	byRule := func(p, q int32) int {
		return cmp.Compare(slices.Index(r.Grammar.Rules, origin(p).Rule), slices.Index(r.Grammar.Rules, origin(q).Rule))
	}
	if !native {
		if conflicts := r.Automaton.Conflicts; len(conflicts) > 0 {
			warnings.Warnf(diag.Unsupported, origin(conflicts[0].Reduces[0]).Span, "yacc's choice in this conflict, and in any other, is not carried over")
		}
		return warnings
	}
	for _, rivals := range r.Automaton.Rivals {
		if !slices.IsSortedFunc(rivals, byRule) {
			warnings.Warnf(diag.Unsupported, origin(rivals[0]).Span,
				"the order of this alternative and one of `%s` is not carried over, as each rule is written in one piece; yacc's choice between them may change",
				origin(rivals[len(rivals)-1]).Rule.Name)
			break
		}
	}
	return warnings
}
