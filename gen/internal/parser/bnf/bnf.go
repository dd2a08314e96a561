// Package bnf holds a grammar as plain productions over numbered symbols,
// each with its origin in the grammar as written.
package bnf

import (
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A Symbol indexes Grammar.Symbols. Terminals come first.
type Symbol int32

// End is the terminal for the end of the input.
const End Symbol = 0

// A Grammar is productions over terminals and nonterminals.
type Grammar struct {
	Symbols   []SymbolInfo
	Terminals int // how many of the symbols are terminals
	// Productions of one nonterminal are in the order of its alternatives.
	Productions []Production
	Starts      []Symbol
	// Levels gives the associativity of precedence n at index n-1.
	Levels []grammar.Assoc
	// Order is by production. It is nil unless the order of alternatives has a meaning.
	Order []Order
	// Yacc has conflicts settled as yacc settles them. Error is then its error token, or End if there is none.
	Yacc  bool
	Error Symbol
}

// SymbolInfo describes a symbol.
type SymbolInfo struct {
	// Name is the grammar's own spelling: a rule's name, a quoted literal, a
	// class, or for a helper the expression that it stands for.
	Name string
	Span source.Span
	// Helper marks a nonterminal that is no rule of the user's.
	Helper bool
	// Shared marks a helper that stands for equal groups in several places.
	Shared bool
	// Matches is what a helper holds, less a list's separators. Its name in a .y file comes from that.
	Matches *grammar.Expr
	// Prec is a terminal's precedence. Higher binds tighter; 0 is none.
	Prec int
}

// A Production is one way to make a nonterminal.
type Production struct {
	LHS  Symbol
	RHS  []Symbol
	Prec int
	// PrecDeclared says that Prec comes from %prec, and not from an operator.
	PrecDeclared bool
	// NAry marks a production that begins "e ::= e list", where each item of the
	// list is an operator and another e. Such a list should take all the operands that it can.
	NAry bool
	// Priority is the sum of the priorities of the rules that the production
	// stands for. Of two readings of one text, that with the higher total wins.
	Priority int
	// Rank orders the productions of a yacc grammar. Of two reductions, the lower wins.
	Rank int
	// Origin is the alternative, or the part of one, that gave the production.
	Origin Origin
	// Places gives, for each of RHS, where the user wrote it.
	Places []source.Span
	// Inlined lists the user's rules whose productions were put in place
	// here, outer ones before those inside them.
	Inlined []Inlined
	// Extends marks a production that adds an item to a list: its first
	// symbol is the list so far.
	Extends bool
}

// OriginAt returns where the user wrote RHS[i], in the innermost rule that was inlined there.
func (p *Production) OriginAt(i int) Origin {
	origin := p.Origin
	for _, inlined := range p.Inlined {
		if inlined.Lo <= i && i < inlined.Hi {
			origin = inlined.Origin
		}
	}
	origin.Span = p.Places[i]
	return origin
}

// An Order is what a production has from the place of its alternative.
type Order struct {
	// Rank decides between productions of one nonterminal: the lower wins.
	Rank int
	// Binds is above 0 if the production goes on from a match of its own nonterminal,
	// and higher the tighter it binds that. It is Reluctant in a lazy list.
	Binds int
	// Operand is the least Binds of the operators in its last symbol, if that is an operand. Otherwise it is 0.
	Operand int
}

// Reluctant is the Binds of a production that goes on only if it must.
const Reluctant = -1

// An Origin is a part of a rule as the user wrote it.
type Origin struct {
	Rule *grammar.Rule
	// Alternative is the rule's top-level alternative that holds the part.
	Alternative *grammar.Expr
	Span        source.Span
}

// Inlined records that RHS[Lo:Hi] of a production stands for one use of a rule.
type Inlined struct {
	Origin Origin
	Lo, Hi int
}

// IsTerminal reports whether the lexer produces s.
func (g *Grammar) IsTerminal(s Symbol) bool { return int(s) < g.Terminals }

// ByLHS returns, for each symbol, the indices of its productions.
func (g *Grammar) ByLHS() [][]int {
	byLHS := make([][]int, len(g.Symbols))
	for i := range g.Productions {
		lhs := g.Productions[i].LHS
		byLHS[lhs] = append(byLHS[lhs], i)
	}
	return byLHS
}

// Spell returns the names of the symbols, with spaces between.
func (g *Grammar) Spell(symbols []Symbol) string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = g.Symbols[s].Name
	}
	return strings.Join(names, " ")
}

// Nullable reports, for each symbol, whether it can match no text.
func (g *Grammar) Nullable() []bool { return g.DerivesOnly(func(Symbol) bool { return false }) }

// Productive reports, for each symbol, whether it can match any text at all.
func (g *Grammar) Productive() []bool { return g.DerivesOnly(func(Symbol) bool { return true }) }

// DerivesOnly reports, for each symbol, whether it derives a string, perhaps empty, of the allowed terminals.
func (g *Grammar) DerivesOnly(allowed func(terminal Symbol) bool) []bool {
	var derivable grammar.Fixpoint[Symbol]
	for _, p := range g.Productions {
		derivable.Add(p.LHS, p.RHS...)
	}
	for s := Symbol(0); g.IsTerminal(s); s++ {
		if allowed(s) {
			derivable.Add(s)
		}
	}
	found := make([]bool, len(g.Symbols))
	for s := range found {
		found[s] = derivable.Holds(Symbol(s))
	}
	return found
}
