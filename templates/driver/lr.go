package driver

import "math"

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
	// Priority gives each rule's weight in an ambiguity. It is nil if none has one.
	Priority []int32
	// LastResorts says that some priorities are negative and none is positive. Each
	// reduction by such a rule is listed as a conflict.
	LastResorts bool
	// Order is by rule. It is nil unless the order of alternatives decides an ambiguity.
	Order []yyOrder
	// NAry lists the rules that begin "e ::= e list", where the list holds operators and more operands.
	NAry []int32
	// MayLoop says that a symbol may be derived from itself with no further token.
	MayLoop bool

	// In a state s, a byte b only lengthens the top symbol if Runs[s]&RunsOf[b] is not 0. Both may be nil.
	Runs   []uint64
	RunsOf *[256]uint64
}

func (t *yyTables) action(state int32, kind TokenKind) int32 {
	if i := t.ActionBase[state] + int32(kind); t.Key[i] == int32(kind) {
		return t.Value[i]
	}
	return t.ActionElse[state]
}

func (t *yyTables) gotoState(state, rule int32) int32 {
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

func yyStateOf(symbol *yySymType) int32 { return symbol.state }

// yyEngineState is a GLR parser. It runs as a plain LR parser, and forks only
// where the tables or the lexer leave a choice.
type yyEngineState struct {
	tables *yyTables
	stack  []yySymType
	// firstPass is set while the input is tried without the last resorts.
	firstPass bool
	yyGraph
	yyForks
}

// A yyOutcome is how a stretch of parsing ended.
type yyOutcome uint8

const (
	yyRejected yyOutcome = iota
	yyAccepted
	yyUnfinished // the plain parser must fork, or the forked one has one stack again
)

// run first tries to do without the rules of negative priority. A parse that
// does beats all others, and is often found with no fork that lasts.
func (p *yyRun) run(start int) bool {
	if p.parserTables().LastResorts && p.stopAt == math.MaxInt && !p.reportsChoices() {
		before := p.cursor()
		p.firstPass, p.avoided = true, false
		accepted := p.runOnce(start)
		p.firstPass = false
		if accepted || !p.avoided || p.limit != nil {
			return accepted
		}
		p.seek(before)
		p.releaseValues()
	}
	return p.runOnce(start)
}

func (p *yyRun) runOnce(start int) bool {
	p.prepare()
	p.stack = append(p.stack[:0], yySymType{state: int32(start)})
	for {
		outcome, kind := p.runPlain()
		if outcome == yyUnfinished {
			outcome = p.runForked(kind)
		}
		if outcome != yyUnfinished {
			return outcome == yyAccepted
		}
	}
}

func (p *yyRun) prepare() {
	p.tables, p.statesOnly = p.parserTables(), false
	p.resetGraph()
	p.stepsLeft, p.creditedTo = yyStepLimit, 0
}

// runPlain parses on one stack for as long as it can. It returns the token that it stopped at.
func (p *yyRun) runPlain() (yyOutcome, TokenKind) {
	t := p.tables
	state := p.stack[len(p.stack)-1].state
	for {
		kind := p.next()
		if kind < yyEnd {
			if kind == yyTied {
				return yyUnfinished, kind
			}
			return yyRejected, kind
		}
		action := t.action(state, kind)
		for ; action < 0; action = t.action(state, kind) {
			state = p.reduce(^action)
		}
		switch {
		case action == 0:
			return yyRejected, kind
		case action == t.Accept:
			return yyAccepted, kind
		case action > t.Accept:
			return yyUnfinished, kind
		case t.Runs != nil && t.Runs[state] != 0 && p.takeRun(t.Runs[state]):
			continue
		case len(p.stack) >= min(cap(p.stack), yyMaxDepth):
			size := p.deeper(len(p.stack))
			if size == 0 {
				return yyRejected, kind
			}
			p.stack = append(make([]yySymType, 0, size), p.stack...)
		}
		if p.onShift != nil {
			p.onShift(kind, action, int32(p.start), int32(p.end))
		}
		state = action
		p.stack = append(p.stack, yySymType{Start: int32(p.start), End: int32(p.end), state: state})
	}
}

// takeRun adds the latest character, and those like it that follow, to the top symbol. It reports whether there is one.
func (p *yyRun) takeRun(run uint64) bool {
	src, runsOf, i := p.src[:min(len(p.src), p.slowFrom)], p.tables.RunsOf, p.start
	for i < len(src) && runsOf[src[i]]&run != 0 {
		i++
	}
	if i == p.start {
		return false
	}
	p.end, p.stack[len(p.stack)-1].End = i, int32(i)
	return true
}

// reduce applies a rule to the stack, and returns the new state.
func (p *yyRun) reduce(rule int32) int32 {
	below := len(p.stack) - 1 - int(p.tables.Length[rule])
	symbols := p.stack[below:]
	made := p.build(rule, symbols)
	made.state = p.tables.gotoState(symbols[0].state, rule)
	if len(symbols) > 1 {
		symbols[1], p.stack = made, p.stack[:below+2]
	} else {
		p.stack = append(p.stack, made)
	}
	return made.state
}

// accepts asks the plain stack, or while the parser is forked the stacks below p.heads.
func (p *yyRun) accepts(kind TokenKind) bool {
	if len(p.heads) == 0 {
		if action := p.try(kind); action != yyConflict {
			return action == yyShift
		}
		p.startGraph()
		accepted := p.accepts(kind)
		p.resetGraph()
		return accepted
	}
	if p.start == p.stopAt {
		p.stepsLeft = yyStepLimit // every token is about to be tried
	}
	p.advance(kind)
	return len(p.shifts) > 0
}

func (p *yyRun) symbols() []yySymType { return p.stack }

func (p *yyRun) lookUp(state int32, kind TokenKind) (yyAction, int32) {
	switch action := p.tables.action(state, kind); {
	case action < 0:
		return yyReduce, ^action
	case action == 0:
		return yyReject, 0
	case action <= p.tables.Accept:
		return yyShift, action
	default:
		return yyConflict, action - p.tables.Accept - 1
	}
}

func (p *yyRun) ruleLength(rule int32) int { return int(p.tables.Length[rule]) }

func (p *yyRun) gotoState(state, rule int32) int32 { return p.tables.gotoState(state, rule) }

func (p *yyRun) releaseEngine() {
	p.stack = yyRecycle(p.stack)
	p.releaseGraph()
	p.yyForks = yyForks{pending: yyRecycle(p.pending), rivals: p.rivals}
}
