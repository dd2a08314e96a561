package lalr

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// stateBuilder holds the scratch space of the LR(0) construction.
type stateBuilder struct {
	*Automaton
	byKernel map[string]int32
	advanced [][]Item     // by symbol: the kernel that the symbol leads to
	symbols  []bnf.Symbol // those that the current state has an edge on
	seenIn   []int32      // by symbol: one more than the last state that had it
	key      []byte
	items    int
}

// buildStates makes the LR(0) automaton.
func (a *Automaton) buildStates() error {
	g := a.Grammar
	b := stateBuilder{
		Automaton: a,
		byKernel:  map[string]int32{},
		advanced:  make([][]Item, len(g.Symbols)),
		seenIn:    make([]int32, len(g.Symbols)),
	}
	a.States = make([]State, len(g.Starts))
	for state := 0; state < len(a.States); state++ {
		b.expand(int32(state))
		if len(a.States) > limits.ParserStates || b.items > limits.ParserItems {
			return diag.Errorf(diag.Limit, g.Symbols[g.Starts[0]].Span,
				"the parser would be past the limit of %d states or %d items; look for large counted repetitions",
				limits.ParserStates, limits.ParserItems)
		}
	}
	return nil
}

// expand closes the state's kernel, and gives it its edges and reductions.
func (b *stateBuilder) expand(state int32) {
	b.symbols = b.symbols[:0]
	start := bnf.Symbol(-1)
	if int(state) < len(b.Grammar.Starts) {
		start = b.Grammar.Starts[state]
		b.note(state, start)
	}
	for _, item := range b.States[state].Kernel {
		b.advance(state, item)
	}
	for i := 0; i < len(b.symbols); i++ {
		for _, p := range b.byLHS[b.symbols[i]] {
			b.advance(state, Item{Production: int32(p)})
		}
	}
	slices.SortFunc(b.States[state].Reductions, func(x, y Reduction) int {
		return cmp.Compare(x.Production, y.Production)
	})

	slices.Sort(b.symbols)
	edges := make([]Edge, len(b.symbols))
	for i, symbol := range b.symbols {
		to := b.stateFor(b.advanced[symbol], symbol == start)
		b.States[to].From = append(b.States[to].From, state)
		edges[i] = Edge{Symbol: symbol, To: to}
	}
	b.States[state].Edges = edges
}

func (b *stateBuilder) advance(state int32, item Item) {
	b.items++
	symbol, ok := b.Next(item)
	if !ok {
		s := &b.States[state]
		s.Reductions = append(s.Reductions, Reduction{Production: item.Production})
		return
	}
	b.note(state, symbol)
	b.advanced[symbol] = append(b.advanced[symbol], Item{item.Production, item.Dot + 1})
}

func (b *stateBuilder) note(state int32, symbol bnf.Symbol) {
	if b.seenIn[symbol] != state+1 {
		b.seenIn[symbol] = state + 1
		b.advanced[symbol] = b.advanced[symbol][:0]
		b.symbols = append(b.symbols, symbol)
	}
}

// stateFor finds or adds the state with this kernel. One that accepts is
// always new, as it also holds the unwritten item "start . end".
func (b *stateBuilder) stateFor(kernel []Item, accepts bool) int32 {
	slices.SortFunc(kernel, func(x, y Item) int {
		return cmp.Or(cmp.Compare(x.Production, y.Production), cmp.Compare(x.Dot, y.Dot))
	})
	state := int32(len(b.States))
	if !accepts {
		b.key = b.key[:0]
		for _, item := range kernel {
			b.key = binary.AppendUvarint(b.key, uint64(item.Production))
			b.key = binary.AppendUvarint(b.key, uint64(item.Dot))
		}
		if known, ok := b.byKernel[string(b.key)]; ok {
			return known
		}
		b.byKernel[string(b.key)] = state
	}
	b.States = append(b.States, State{Kernel: slices.Clone(kernel), Accepts: accepts})
	return state
}
