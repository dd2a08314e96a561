// Package unparse turns a grammar's productions round, into the tables by which
// a generated package finds the text of a tree.
//
// It reads only the lowered productions and the terms that say what they build,
// so it holds for any shape of tree. Where a term builds a node, the table takes
// one; the symbols under that term become a production of the node's maker.
package unparse

import (
	"fmt"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// Tables are a grammar's syntax, and the struct for each of its Types.
type Tables struct {
	*driver.Syntax
	Structs []*shape.Type
}

// A production is the parts of one, without the end.
type production []driver.Part

type builder struct {
	Tables
	compiled *compile.Result
	lowered  *lower.Result
	byLHS    [][]int
	nullable []bool // by symbol of the lowered grammar
	// levels has the precedence of each production that does not take it from a token.
	levels map[*bnf.Production]int

	// productions has those of each symbol. Symbol 0 has none, and stands for no symbol.
	productions [][]production
	symbols     map[string]int32
	// pending holds the work of defining symbols, put off so that they may be recursive.
	pending []func()
	// filled gives, for a plain symbol that may be empty, the one for its other texts.
	filled  map[int32]int32
	typeOf  map[int32]*shape.Type // of each maker
	numbers map[*shape.Type]int
}

// Build returns the tables for a grammar that has an automaton.
func Build(r *compile.Result) Tables {
	// The parser's own productions have been inlined to remove conflicts, which only multiplies the ways to build a node.
	lowered := r.Unrefined
	b := &builder{
		Tables: Tables{Syntax: &driver.Syntax{}}, compiled: r, lowered: lowered,
		byLHS: lowered.BNF.ByLHS(), nullable: lowered.BNF.Nullable(),
		productions: make([][]production, 1), symbols: map[string]int32{},
		filled: map[int32]int32{}, typeOf: map[int32]*shape.Type{}, numbers: map[*shape.Type]int{},
	}
	for _, t := range r.Model.Types {
		if t.Kind == shape.Struct {
			b.numbers[t], b.Structs, b.Types = len(b.Structs), append(b.Structs, t), append(b.Types, driver.Type{})
		}
	}
	b.spellTokens()
	b.findLevels()
	b.listModes()
	for _, start := range b.lowered.BNF.Starts {
		root := production{part(driver.PartField, 0), b.use(start, true), part(driver.PartTaken, 0)}
		b.Starts = append(b.Starts, b.symbolFor("start", root))
	}
	for i := 0; i < len(b.pending); i++ {
		b.pending[i]()
	}
	b.describeFields(b.addBrackets())
	b.pack()
	return b.Tables
}

func part[N ~int | ~int32](operation driver.Operation, operand N) driver.Part {
	return driver.NewPart(operation, int32(operand))
}

// symbol returns the one with a key. If that is new, its productions are defined later.
func (b *builder) symbol(key string, define func() []production) int32 {
	if b.symbols[key] == 0 {
		symbol := int32(len(b.productions))
		b.symbols[key], b.productions = symbol, append(b.productions, nil)
		b.pending = append(b.pending, func() {
			productions := define() // which may grow b.productions
			b.productions[symbol] = productions
		})
	}
	return b.symbols[key]
}

// symbolFor returns the symbol of a sort that has just these productions.
func (b *builder) symbolFor(sort string, productions ...production) int32 {
	return b.symbol(fmt.Sprint(sort, productions), func() []production { return productions })
}

// use returns the part for a symbol of the lowered grammar, with its values or without.
func (b *builder) use(s bnf.Symbol, keep bool) driver.Part {
	switch {
	case b.lowered.BNF.IsTerminal(s):
		return part(driver.PartToken, s)
	case keep && b.lowered.Arities[s] != action.None:
		s = b.pastWrappers(s)
		return part(driver.PartCall, b.symbol(fmt.Sprint("call", s), func() []production { return b.withValues(s) }))
	}
	symbol := b.symbol(fmt.Sprint("plain", s), func() (productions []production) {
		for _, number := range b.byLHS[s] {
			productions = append(productions, b.plain(b.lowered.BNF.Productions[number].RHS))
		}
		return productions
	})
	if b.nullable[s] {
		b.filled[symbol] = b.withText(s)
	}
	return part(driver.PartPlain, symbol)
}

// pastWrappers follows nonterminals that only pass on the values of one other, as they add nothing to the tables.
func (b *builder) pastWrappers(s bnf.Symbol) bnf.Symbol {
	for range b.byLHS { // bounded, since wrappers may form a cycle
		if len(b.byLHS[s]) != 1 {
			break
		}
		rhs, terms := b.lowered.BNF.Productions[b.byLHS[s][0]].RHS, b.lowered.Actions[b.byLHS[s][0]]
		if len(rhs) != 1 || len(terms) != 1 || terms[0].Kind != action.Pass || b.lowered.BNF.IsTerminal(rhs[0]) || b.lowered.Arities[rhs[0]] == action.None {
			break
		}
		s = rhs[0]
	}
	return s
}

func (b *builder) plain(symbols []bnf.Symbol) (parts production) {
	for _, s := range symbols {
		parts = append(parts, b.use(s, false))
	}
	return parts
}

// withText returns a plain symbol for the texts of a nullable one that are not empty.
func (b *builder) withText(s bnf.Symbol) int32 {
	return b.symbol(fmt.Sprint("filled", s), func() (productions []production) {
		for _, number := range b.byLHS[s] {
			productions = append(productions, b.notEmpty(b.lowered.BNF.Productions[number].RHS)...)
		}
		return productions
	})
}

func (b *builder) mayBeEmpty(symbols []bnf.Symbol) bool {
	return !slices.ContainsFunc(symbols, func(s bnf.Symbol) bool { return !b.nullable[s] })
}

// notEmpty returns productions for the texts of some symbols that are not empty.
func (b *builder) notEmpty(symbols []bnf.Symbol) (productions []production) {
	if !b.mayBeEmpty(symbols) {
		return []production{b.plain(symbols)}
	}
	for i, s := range symbols {
		productions = append(productions, append(production{part(driver.PartPlain, b.withText(s))}, b.plain(symbols[i+1:])...))
	}
	return productions
}

// withValues returns a nonterminal's productions. Those that only build the same type of node
// share a maker, so that the choice among them can wait until the node's old text is known.
func (b *builder) withValues(s bnf.Symbol) (productions []production) {
	var types []*shape.Type
	builds := map[*shape.Type][]production{}
	for _, number := range b.byLHS[s] {
		p, terms := &b.lowered.BNF.Productions[number], b.lowered.Actions[number]
		if len(terms) != 1 || terms[0].Kind != action.Build || terms[0].Hi-terms[0].Lo != len(p.RHS) {
			productions = append(productions, b.translate(p, nil, terms, 0, len(p.RHS)))
			continue
		}
		t := terms[0].Type
		if builds[t] == nil {
			types = append(types, t)
		}
		builds[t] = append(builds[t], b.build(p, terms[0]))
	}
	for _, t := range types {
		productions = append(productions, production{b.maker(t, builds[t]...)})
	}
	return productions
}

func (b *builder) maker(t *shape.Type, productions ...production) driver.Part {
	symbol := b.symbolFor("make "+t.Name, productions...)
	if b.typeOf[symbol] == nil {
		b.typeOf[symbol] = t
		b.Types[b.numbers[t]].Makers = append(b.Types[b.numbers[t]].Makers, symbol)
	}
	return part(driver.PartNode, symbol)
}

func (b *builder) build(p *bnf.Production, t action.Term) production {
	parts := b.translate(p, t.Type, t.Terms, t.Lo, t.Hi)
	if b.levels[p] != 0 && t.Hi == len(p.RHS) {
		return append(production{part(driver.PartLevel, b.levels[p])}, parts...)
	}
	return parts
}

// translate returns the parts for p.RHS[lo:hi], in which the terms lie. Their fields are the owner's.
func (b *builder) translate(p *bnf.Production, owner *shape.Type, terms []action.Term, lo, hi int) (parts production) {
	for _, t := range terms {
		parts, lo = append(parts, b.plain(p.RHS[lo:t.Lo])...), t.Hi
		switch t.Kind {
		case action.Pass, action.Drop:
			parts = append(parts, b.use(p.RHS[t.Lo], t.Kind == action.Pass))
		case action.Build:
			parts = append(parts, b.maker(t.Type, b.build(p, t)))
		case action.Const:
			number := 1
			if t.Value != nil {
				number = t.Value.Number
			}
			parts = append(append(parts, part(driver.PartNumber, number)), b.plain(p.RHS[t.Lo:t.Hi])...)
		case action.Fill:
			parts = append(parts, part(driver.PartField, slices.Index(owner.Fields, t.Field)))
			parts = append(append(parts, b.fill(p, t)...), part(driver.PartTaken, 0))
		}
	}
	return append(parts, b.plain(p.RHS[lo:hi])...)
}

func (b *builder) fill(p *bnf.Production, t action.Term) production {
	symbols := p.RHS[t.Lo:t.Hi]
	var ways []production
	switch t.Field.Kind {
	case shape.Text:
		ways = []production{{part(driver.PartText, b.symbolFor("text", b.notEmpty(symbols)...))}}
	case shape.Flag:
		ways = []production{{part(driver.PartNumber, 1), part(driver.PartPlain, b.symbolFor("text", b.notEmpty(symbols)...))}}
	default:
		return b.translate(p, nil, t.Terms, t.Lo, t.Hi)
	}
	if !b.mayBeEmpty(symbols) {
		return ways[0]
	}
	return production{part(driver.PartCall, b.symbolFor("option", append(ways, nil)...))}
}
