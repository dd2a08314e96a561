package driver

// yyTables is an LALR(1) automaton, conflicts and all. State n is where start rule n begins.
type yyTables struct {
	// Rows of actions (by state) and of gotos (by nonterminal) lie over one
	// another in Value. Cell Base+key belongs to a row if its Key is that key.
	Key, Value             []int32
	ActionBase, ActionElse []int32
	GotoBase, GotoElse     []int32

	// An action is 0 for an error, ^n to reduce by rule n, a state to shift to,
	// Accept, or Accept+1+n for all the actions of Conflicts[n].
	Accept    int32
	Conflicts [][]int32

	// By rule: its nonterminal, its length, and whether it adds an item to a list.
	Makes, Length []int32
	Extends       []bool
}

func (t *yyTables) action(state int32, kind TokenKind) int32 {
	if i := t.ActionBase[state] + int32(kind); t.Key[i] == int32(kind) {
		return t.Value[i]
	}
	return t.ActionElse[state]
}

// after returns the state that follows a reduction by rule down to state.
func (t *yyTables) after(state, rule int32) int32 {
	nonterminal := t.Makes[rule]
	if i := t.GotoBase[nonterminal] + state; t.Key[i] == state {
		return t.Value[i]
	}
	return t.GotoElse[nonterminal]
}

// A yySymType is a symbol on the stack: its text, and how many values it has.
type yySymType struct {
	Start, End, Count int32
	state             int32
}

// yyEngine is a GLR parser. It runs as a plain LR parser, and forks only where
// the tables or the lexer leave a choice.
type yyEngine struct {
	tables *yyTables
	stack  []yySymType
	trial  []int32
	yyFork
}

// run reports whether the input is a sentence of the start rule.
func (p *yyRun) run(start int) bool {
	p.tables = p.parserTables()
	p.stack = append(p.stack[:0], yySymType{state: int32(start)})
	p.resetFork()
	p.work, p.paidTo = yyWorkLimit, 0
	for {
		verdict := p.runPlain()
		if verdict == yyUnsure {
			verdict = p.runForked()
		}
		if verdict != yyUnsure {
			return verdict == yyYes
		}
	}
}

func (p *yyRun) releaseEngine() {
	p.stack, p.trial = yyRecycle(p.stack), yyRecycle(p.trial)
	p.releaseFork()
}

type yyVerdict uint8

const (
	yyNo yyVerdict = iota
	yyYes
	yyUnsure // one stack cannot tell
)

// runPlain parses on one stack for as long as it can. If it is unsure, the
// candidates for the next token are ready.
func (p *yyRun) runPlain() yyVerdict {
	t, firstSkipped := p.tables, p.lexicon.FirstSkipped
	state := p.stack[len(p.stack)-1].state
	for {
		kind := p.scan()
		if kind == yyContested {
			var verdict yyVerdict
			if kind, verdict = p.choose(); verdict != yyYes {
				return verdict
			}
		}
		if kind >= firstSkipped {
			continue
		}
		action := t.action(state, kind)
		for ; action < 0; action = t.action(state, kind) {
			state = p.reduce(^action)
		}
		switch {
		case action == 0:
			return yyNo
		case action == t.Accept:
			return yyYes
		case action > t.Accept:
			p.candidates = append(p.candidates[:0], yyMatch{kind: kind, end: p.end})
			return yyUnsure
		case len(p.stack) >= min(cap(p.stack), yyMaxDepth):
			size := p.deeper(len(p.stack))
			if size == 0 {
				return yyNo
			}
			p.stack = append(make([]yySymType, 0, size), p.stack...)
		}
		state = action
		p.stack = append(p.stack, yySymType{Start: int32(p.start), End: int32(p.end), state: state})
	}
}

// reduce applies a rule to the stack, and returns the new state.
func (p *yyRun) reduce(rule int32) int32 {
	below := len(p.stack) - 1 - int(p.tables.Length[rule])
	made := p.build(rule, p.stack[below:])
	made.state = p.tables.after(p.stack[below].state, rule)
	p.stack = append(p.stack[:below+1], made)
	return made.state
}

// choose takes the best candidate that the parser can accept.
func (p *yyRun) choose() (TokenKind, yyVerdict) {
	p.contest()
	for i, m := range p.candidates {
		verdict := yyYes
		if m.kind < p.lexicon.FirstSkipped {
			verdict = p.try(m.kind)
			for _, rival := range p.candidates[i+1:] {
				if verdict == yyYes && !p.better(m, rival) && p.try(rival.kind) != yyNo {
					verdict = yyUnsure
				}
			}
		}
		if verdict != yyNo {
			p.end = m.end
			return m.kind, verdict
		}
	}
	return TokenInvalid, yyNo
}

// try plays the reductions that a token would cause, without changing the stack.
func (p *yyRun) try(kind TokenKind) yyVerdict {
	t, stack, trial := p.tables, p.stack, p.trial[:0]
	for state := stack[len(stack)-1].state; ; {
		switch action := t.action(state, kind); {
		case action == 0:
			return yyNo
		case action > t.Accept:
			return yyUnsure
		case action > 0:
			return yyYes
		default:
			pops := int(t.Length[^action])
			ofTrial := min(pops, len(trial))
			stack, trial = stack[:len(stack)-(pops-ofTrial)], trial[:len(trial)-ofTrial]
			if state = stack[len(stack)-1].state; len(trial) > 0 {
				state = trial[len(trial)-1]
			}
			state = t.after(state, ^action)
			trial = append(trial, state)
			p.trial = trial
		}
	}
}

// accepts reports whether any reading of the input so far can take a token.
func (p *yyRun) accepts(kind TokenKind) bool {
	if len(p.heads) == 0 {
		p.split()
	}
	p.shifts, p.work = p.shifts[:0], yyWorkLimit
	p.advance(kind)
	return len(p.shifts) > 0
}
