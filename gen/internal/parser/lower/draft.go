package lower

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/action"
)

// A draft is a grammar that is still being rewritten.
type draft struct {
	grammar   *grammar.Grammar
	index     map[string]*grammar.Rule
	terminals []*symbol
	starts    []*symbol
	// rules holds each nonterminal's productions. Neither a production nor one
	// of these slices is changed once it is here, so a copy of the map is a copy of the draft.
	rules map[*symbol][]*production
	// precedence gives the level of each operator, and of each name for %prec.
	precedence map[string]int
	namesakes  map[string]bool // as Grammar.Namesakes gives them
	// tokenRule gives the token that is defined as exactly some literal or pattern.
	tokenRule map[string]*grammar.Rule
	merges    []merge
	findings  diag.List
	work      int // for Result.Work

	// From the latest finish: the production behind each of bnf.Grammar's, and its symbol.
	productions []*production
	symbols     []*symbol
}

type symbol struct {
	bnf.SymbolInfo
	token *Token        // of a terminal
	rule  *grammar.Rule // of a nonterminal that is the user's
	role  role
	// restriction is the Ahead that a helper stands for.
	restriction *grammar.Expr
	// unrolled replaces the productions of a separated list if its first item conflicts.
	unrolled []*production
}

func (s *symbol) isTerminal() bool { return s.token != nil }

// A role says what a nonterminal is for, which decides when it may be inlined.
type role uint8

const (
	phrase   role = iota // a rule of the user's
	listRule             // one that is only a list
	group                // an option, a group or a short count
	class                // a set of characters
	list                 // a repetition
	fixed                // a start, or a link in a long count: never inlined
)

// A production is also used for a fragment of one, while it is put together.
type production struct {
	rhs      []*symbol
	places   []source.Span
	terms    []action.Term
	prec     *grammar.Expr
	priority int
	origin   bnf.Origin
	inlined  []bnf.Inlined
	extends  bool
	// root is the production that inlining made this one from, or nil.
	root *production
}

func (d *draft) clone() *draft {
	clone := *d
	clone.rules = maps.Clone(d.rules)
	clone.merges = slices.Clone(d.merges)
	return &clone
}

// derive returns a new helper that stands for some of what s does.
func derive(s *symbol, role role) *symbol {
	helper := &symbol{SymbolInfo: s.SymbolInfo, role: role}
	helper.Helper = s.Helper || role != phrase
	return helper
}

// use returns the fragment that is s alone. It keeps or drops the values of s.
func use(s *symbol, at source.Span, kind action.TermKind) *production {
	p := &production{rhs: []*symbol{s}, places: []source.Span{at}}
	if s.token == nil {
		p.terms = []action.Term{{Kind: kind, Hi: 1}}
	}
	return p
}

// concat returns the fragments one after another.
func concat(fragments ...*production) *production {
	p := &production{}
	for _, f := range fragments {
		p.terms = append(p.terms, shift(f.terms, len(p.rhs))...)
		p.rhs = append(p.rhs, f.rhs...)
		p.places = append(p.places, f.places...)
		p.prec = f.prec
		p.priority += f.priority
	}
	return p
}

func shift(terms []action.Term, by int) []action.Term {
	shifted := slices.Clone(terms)
	for i := range shifted {
		t := &shifted[i]
		t.Lo, t.Hi, t.Terms = t.Lo+by, t.Hi+by, shift(t.Terms, by)
	}
	return shifted
}

// last returns p's last symbol, or nil if it has none.
func (p *production) last() *symbol {
	if len(p.rhs) == 0 {
		return nil
	}
	return p.rhs[len(p.rhs)-1]
}

// with returns a copy of p that has other symbols, each standing for the one it replaces.
func (p *production) with(rhs []*symbol) *production {
	clone := *p
	clone.rhs, clone.root = rhs, nil
	return &clone
}

// family returns the production as it was before any inlining.
func (p *production) family() *production {
	if p.root != nil {
		return p.root
	}
	return p
}

func appendSymbolsKey(key []byte, rhs []*symbol) []byte {
	for _, s := range rhs {
		key = fmt.Appendf(key, "%p ", s)
	}
	return key
}

func appendTermsKey(key []byte, terms []action.Term) []byte {
	for _, t := range terms {
		key = fmt.Appendf(key, "(%d %d %d %p", t.Kind, t.Lo, t.Hi, t.Field)
		if t.Type != nil {
			key = append(key, t.Type.Name...)
		}
		if t.Value != nil {
			key = append(key, t.Value.Name...)
		}
		key = append(appendTermsKey(key, t.Terms), ')')
	}
	return key
}

// reachable returns the nonterminals that the starts reach, each before those that it is first to use.
func (d *draft) reachable() (order []*symbol) {
	seen := map[*symbol]bool{}
	var visit func(s *symbol)
	visit = func(s *symbol) {
		if s.token != nil || seen[s] {
			return
		}
		seen[s] = true
		order = append(order, s)
		for _, p := range d.rules[s] {
			for _, used := range p.rhs {
				visit(used)
			}
		}
	}
	for _, s := range d.starts {
		visit(s)
	}
	return order
}

// witnesses returns, for each nonterminal that derives a string, a production
// that does so without leading back to it. The string is empty unless terminals is set.
func (d *draft) witnesses(terminals bool) map[*symbol]*production {
	var derivable grammar.Fixpoint[*symbol]
	var clauses []*production
	symbols := d.reachable()
	for _, lhs := range symbols {
		for _, p := range d.rules[lhs] {
			needs := p.rhs
			if terminals {
				needs = slices.DeleteFunc(slices.Clone(needs), (*symbol).isTerminal)
			}
			derivable.Add(lhs, needs...)
			clauses = append(clauses, p)
		}
	}
	found := map[*symbol]*production{}
	for _, s := range symbols {
		if clause, holds := derivable.Witness(s); holds {
			found[s] = clauses[clause]
		}
	}
	return found
}
