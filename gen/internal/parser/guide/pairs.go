package guide

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
)

// findPairs finds the tokens that close a bracket or a block, and what they close.
func (b *builder) findPairs() {
	b.Closes = make([]int32, len(b.Parts))
	for rule, p := range b.bnf.Productions {
		closes := b.Closes[b.FirstItem[rule]:]
		opened := make([]bool, len(p.RHS))
		for closer := range p.RHS {
			for opener := closer - 1; opener >= 0 && closes[closer] == 0; opener-- {
				if !opened[opener] && closes[opener] == 0 && b.arePair(p.RHS[opener], p.RHS[closer]) {
					opened[opener], closes[closer] = true, int32(closer-opener)
				}
			}
		}
		for _, span := range append(slices.Clone(p.Inlined), bnf.Inlined{Hi: len(p.RHS)}) {
			if closer := b.blockEnd(p.RHS[span.Lo:span.Hi]); closer > 0 {
				closes[span.Lo+closer] = int32(closer)
			}
		}
	}
}

func (b *builder) arePair(opener, closer bnf.Symbol) bool {
	if !b.bnf.IsTerminal(opener) || !b.bnf.IsTerminal(closer) {
		return false
	}
	modes := b.compiled.Layout.Modes
	if mode := modes[0].Moves[opener]; mode > layout.Stay && modes[mode].Moves[closer] == layout.Leave {
		return true
	}
	open, end := b.literal(opener), b.literal(closer)
	for _, pair := range []string{"()", "[]", "{}", "<>", `""`, "''", "``"} {
		if strings.HasSuffix(open, pair[:1]) && strings.HasSuffix(end, pair[1:]) && (pair != "<>" || open+end == pair) {
			return true
		}
	}
	return false
}

// blockEnd returns the index of the keyword that ends a block, as in IF a THEN b END ";", or 0.
// A block begins with a keyword, and that which ends it comes right after its last nonterminal.
func (b *builder) blockEnd(symbols []bnf.Symbol) int {
	end := len(symbols)
	for end > 0 && b.bnf.IsTerminal(symbols[end-1]) {
		end--
	}
	if end == 0 || end == len(symbols) || !words.IsWord(b.leading(symbols[0], 0)) || !b.isKeyword(symbols[end]) {
		return 0
	}
	return end
}

// leading returns the literal that a symbol always begins with, or "". A list that
// lowering has made of IF a (ELSE IF a)* is such a symbol.
func (b *builder) leading(s bnf.Symbol, depth int) (literal string) {
	const deepest = 2
	if b.bnf.IsTerminal(s) || depth == deepest {
		return b.literal(s)
	}
	for _, p := range b.bnf.Productions[b.FirstRule[s]:b.FirstRule[s+1]] {
		if len(p.RHS) > 0 && p.RHS[0] == s {
			continue
		}
		if len(p.RHS) == 0 || !b.bnf.Symbols[s].Helper {
			return ""
		}
		first := b.leading(p.RHS[0], depth+1)
		if first == "" || literal != "" && first != literal {
			return ""
		}
		literal = first
	}
	return literal
}
