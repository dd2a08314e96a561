package larkcheck

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// An expansion is a grammar as the plain productions that Lark makes of it.
type expansion struct {
	*bnf.Grammar
	// terminals are those that the start rules reach.
	terminals  []terminal
	duplicates []duplicate

	symbols map[string]bnf.Symbol
	written int // symbols, so far
}

// A duplicate is a production that Lark makes several times, with different trees.
type duplicate struct {
	production int32
	count      int
}

// A form is a sentential form that a rule derives in one step: a right side, with noSymbol for each placeholder.
type form []bnf.Symbol

const noSymbol bnf.Symbol = -1

func (f form) key() string {
	key := make([]byte, 0, len(f))
	for _, s := range f {
		key = binary.AppendVarint(key, int64(s))
	}
	return string(key)
}

// expand takes a name that is no phrase among the rules for a terminal.
func expand(rules []*grammar.Rule, starts []*grammar.Expr) (*expansion, error) {
	t := newTranslator(rules)
	var definitions []definition
	for _, rule := range rules {
		if rule.Role == grammar.Phrase {
			definitions = append(definitions, t.translate(rule))
		}
	}
	definitions = append(definitions, t.helpers...)

	x := &expansion{Grammar: &bnf.Grammar{}, symbols: map[string]bnf.Symbol{}}
	x.declare(t, definitions)
	for _, d := range definitions {
		x.define(d)
		if x.pastLimit() {
			return nil, diag.Errorf(diag.Limit, d.rule.Span,
				"Lark multiplies out the options and choices of rule %s, which takes it past the limit of %d productions or %d symbols; conflicts were not checked",
				d.rule.Name, limits.Productions, limits.ParserItems)
		}
	}
	for _, start := range starts {
		if s, ok := x.symbols[start.Text]; ok && !x.IsTerminal(s) {
			x.Starts = append(x.Starts, s)
		}
	}
	x.findTerminals(t)
	return x, nil
}

func (x *expansion) pastLimit() bool {
	return len(x.Productions) > limits.Productions || x.written > limits.ParserItems
}

func (x *expansion) declare(t *translator, definitions []definition) {
	add := func(info bnf.SymbolInfo) {
		x.symbols[info.Name] = bnf.Symbol(len(x.Symbols))
		x.Symbols = append(x.Symbols, info)
	}
	add(bnf.SymbolInfo{Name: "$END"})
	for _, name := range slices.Sorted(maps.Keys(t.firstUse)) {
		if rule := t.rules[name]; rule == nil || rule.Role != grammar.Phrase {
			add(bnf.SymbolInfo{Name: name})
		}
	}
	x.Terminals = len(x.Symbols)
	for _, d := range definitions {
		add(bnf.SymbolInfo{Name: d.name, Span: d.rule.Span})
	}
}

func (x *expansion) define(d definition) {
	type variant struct{ form, alias string }
	seen := map[variant]bool{}
	productions := map[string]int32{}
	counts := map[int32]int{}
	first := int32(len(x.Productions))
	for i, alternative := range d.alternatives {
		for _, f := range x.forms(alternative) {
			v := variant{f.key(), d.aliases[i]}
			if seen[v] {
				continue
			}
			seen[v] = true
			rhs := slices.DeleteFunc(f, func(s bnf.Symbol) bool { return s == noSymbol })
			if _, known := productions[rhs.key()]; !known {
				productions[rhs.key()] = int32(len(x.Productions))
				x.Productions = append(x.Productions, bnf.Production{LHS: x.symbols[d.name], RHS: rhs, Origin: bnf.Origin{Rule: d.rule}})
			}
			counts[productions[rhs.key()]]++
		}
	}
	for p := first; int(p) < len(x.Productions); p++ {
		if counts[p] > 1 && len(x.Productions[p].RHS) > 0 {
			x.duplicates = append(x.duplicates, duplicate{p, counts[p]})
		}
	}
}

// forms multiplies out a tree. No two of the forms are equal or share memory.
func (x *expansion) forms(t *tree) []form {
	x.written++
	if x.pastLimit() {
		return nil
	}
	switch t.kind {
	case symbol:
		return []form{{x.symbols[t.name]}}
	case placeholder:
		return []form{{noSymbol}}
	case choice:
		var all []form
		for _, item := range t.items {
			all = append(all, x.forms(item)...)
		}
		return distinct(all)
	}
	all := []form{nil}
	for _, item := range t.items {
		all = x.product(all, x.forms(item))
	}
	return all
}

func (x *expansion) product(heads, tails []form) []form {
	if len(tails) == 1 {
		for i := range heads {
			heads[i] = append(heads[i], tails[0]...)
		}
		x.written += len(heads) * (len(tails[0]) + 1)
		return heads
	}
	var all []form
	for _, head := range heads {
		for _, tail := range tails {
			x.written += len(head) + len(tail) + formCost
			if x.pastLimit() {
				return nil
			}
			all = append(all, slices.Concat(head, tail))
		}
	}
	all = distinct(all)
	if len(all) > limits.Productions {
		x.written += limits.ParserItems
	}
	return all
}

// formCost is what making a form counts for, in symbols.
const formCost = 32

func distinct(forms []form) []form {
	seen := map[string]bool{}
	return slices.DeleteFunc(forms, func(f form) bool {
		key := f.key()
		known := seen[key]
		seen[key] = true
		return known
	})
}

func (x *expansion) findTerminals(t *translator) {
	byLHS := x.ByLHS()
	reached := make([]bool, len(x.Symbols))
	for queue := slices.Clone(x.Starts); len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if reached[s] {
			continue
		}
		reached[s] = true
		for _, p := range byLHS[s] {
			queue = append(queue, x.Productions[p].RHS...)
		}
		if name := x.Symbols[s].Name; x.IsTerminal(s) {
			x.terminals = append(x.terminals, terminal{name, t.firstUse[name]})
		}
	}
}
