package lower

import (
	"math/big"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// follow holds the FIRST and FOLLOW sets of the symbols, with restrictions taken as empty.
type follow struct {
	nullable     map[*symbol]*production
	first, after map[*symbol]*big.Int
}

// next returns the terminals that can come next where s begins.
func (f follow) next(s *symbol) *big.Int {
	if f.nullable[s] == nil {
		return f.first[s]
	}
	return new(big.Int).Or(f.first[s], f.after[s])
}

func (d *draft) findFollow() follow {
	f := follow{nullable: d.witnesses(false), first: map[*symbol]*big.Int{}, after: map[*symbol]*big.Int{}}
	nonterminals := d.reachable()
	for _, s := range slices.Concat(d.terminals, nonterminals) {
		f.first[s], f.after[s] = new(big.Int), new(big.Int)
	}
	for i, s := range d.terminals {
		f.first[s].SetBit(f.first[s], i, 1)
	}
	for _, s := range d.starts {
		f.after[s].SetBit(f.after[s], int(bnf.End), 1)
	}
	into := map[*big.Int][]*big.Int{} // the sets that include each set
	for _, lhs := range nonterminals {
		for _, p := range d.rules[lhs] {
			rest := new(big.Int) // what can follow the symbol at hand
			into[f.after[lhs]] = append(into[f.after[lhs]], rest)
			for _, s := range slices.Backward(p.rhs) {
				here := new(big.Int)
				into[rest], into[f.first[s]] = append(into[rest], f.after[s]), append(into[f.first[s]], here)
				if f.nullable[s] != nil {
					into[rest] = append(into[rest], here)
				}
				rest = here
			}
			for _, s := range p.rhs {
				into[f.first[s]] = append(into[f.first[s]], f.first[lhs])
				if f.nullable[s] == nil {
					break
				}
			}
		}
	}
	var work []*big.Int
	for _, s := range slices.Concat(d.terminals, d.starts) {
		work = append(work, f.first[s], f.after[s])
	}
	for ; len(work) > 0; work = work[1:] {
		for _, set := range into[work[0]] {
			if union := new(big.Int).Or(set, work[0]); union.Cmp(set) != 0 {
				work = append(work, set.Set(union))
			}
		}
	}
	return f
}
