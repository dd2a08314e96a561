package grammar

// A Fixpoint finds the least set of symbols that is closed under clauses of the
// form "head holds if all of these hold". Nullable and productive are both
// such sets, over EBNF or over productions. Its total cost is linear in the
// size of the clauses, and clauses may be added between questions.
// The zero value has no clauses.
type Fixpoint[Symbol comparable] struct {
	clauses []clause[Symbol]
	waiting map[Symbol][]int // the clauses that need a symbol which does not hold yet
	ready   []int            // the clauses whose needs are met, oldest first
	witness map[Symbol]int
}

type clause[Symbol comparable] struct {
	head    Symbol
	missing int // how many of its needs do not hold yet
}

// Add states that head holds if all of needs do. Clauses are numbered from 0
// in the order in which they are added.
func (f *Fixpoint[Symbol]) Add(head Symbol, needs ...Symbol) {
	if f.witness == nil {
		f.witness, f.waiting = map[Symbol]int{}, map[Symbol][]int{}
	}
	number, missing := len(f.clauses), 0
	for _, need := range needs {
		if _, holds := f.witness[need]; !holds {
			missing++
			f.waiting[need] = append(f.waiting[need], number)
		}
	}
	f.clauses = append(f.clauses, clause[Symbol]{head, missing})
	if missing == 0 {
		f.ready = append(f.ready, number)
	}
}

// Holds reports whether the clauses added so far make s hold.
func (f *Fixpoint[Symbol]) Holds(s Symbol) bool {
	_, holds := f.Witness(s)
	return holds
}

// Witness returns the number of the clause that first made s hold. All that it
// needs held before s did, so following witnesses never leads back to s.
func (f *Fixpoint[Symbol]) Witness(s Symbol) (number int, holds bool) {
	f.solve()
	number, holds = f.witness[s]
	return number, holds
}

func (f *Fixpoint[Symbol]) solve() {
	for ; len(f.ready) > 0; f.ready = f.ready[1:] {
		head := f.clauses[f.ready[0]].head
		if _, holds := f.witness[head]; holds {
			continue
		}
		f.witness[head] = f.ready[0]
		for _, number := range f.waiting[head] {
			f.clauses[number].missing--
			if f.clauses[number].missing == 0 {
				f.ready = append(f.ready, number)
			}
		}
		delete(f.waiting, head)
	}
}
