package driver

import "math"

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
	cache yyForkCache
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
		p.rewindValues()
	}
	return p.runOnce(start)
}

func (p *yyRun) runOnce(start int) bool {
	p.prepare()
	p.stack = append(p.stack[:0], yySymType{state: int32(start)})
	for {
		outcome, kind := p.runPlain()
		if outcome == yyUnfinished {
			outcome = p.runCached(kind)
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

// yyUnread stands for the next token until it is read.
const yyUnread TokenKind = math.MinInt32

// runPlain parses on one stack for as long as it can. It returns the token that it stopped at.
func (p *yyRun) runPlain() (yyOutcome, TokenKind) {
	t, kind, hasty := p.tables, yyUnread, p.isHasty()
	for state := p.top().state; ; {
		row := &t.States[state]
		action := row.Else
		if !row.Reduces || !hasty {
			if kind == yyUnread {
				switch {
				case t.Coded != nil && hasty:
					kind = t.Coded(p)
					row = &t.States[p.top().state]
				case t.Runs != nil:
					p.takeRun(t.Runs, p.top())
					fallthrough
				default:
					kind = p.next()
				}
				if kind < yyEnd {
					return yyOutcomeOf(kind), kind
				}
			}
			action = t.cell(row.Base, int32(kind), row.Else)
		}
		if action >= 0 && (action == 0 || action >= t.Accept || p.isFull() || !hasty) {
			var outcome yyOutcome
			action, outcome = p.settleAction(action, kind)
			if action == 0 {
				return outcome, kind
			}
		}
		if action < 0 {
			state = p.reducedState(^action)
			if !t.Rules[^action].Renames {
				p.replaceSymbols(^action)
			}
			p.top().state = state
			continue
		}
		state, kind = action, yyUnread
		p.stack = p.stack[:len(p.stack)+1]
		*p.top() = yySymType{Start: int32(p.start), End: int32(p.end), state: state}
	}
}

// isHasty reports whether only the tree matters. Otherwise the parse is to stop
// somewhere, to make edits or to tell of its tokens, and must go step by step.
func (p *yyRun) isHasty() bool { return p.slowFromUnmarked == math.MaxInt }

func (p *yyRun) top() *yySymType { return &p.stack[len(p.stack)-1] }

func (p *yyRun) isFull() bool { return len(p.stack) >= min(cap(p.stack), yyMaxDepth) }

// growStack reports whether the stack may grow.
func (p *yyRun) growStack() bool {
	size := p.deeper(len(p.stack))
	if size > 0 {
		p.stack = append(make([]yySymType, 0, size), p.stack...)
	}
	return size > 0
}

// yyOutcomeOf tells how the plain parser ends where it is given no one token.
func yyOutcomeOf(kind TokenKind) yyOutcome {
	if kind == yyTied {
		return yyUnfinished
	}
	return yyRejected
}

// settleAction sees to the rare cases of an action. It returns a reduction, or
// a state to shift to with room for it on the stack, or else 0 and why not.
func (p *yyRun) settleAction(action int32, kind TokenKind) (int32, yyOutcome) {
	t := p.tables
	switch conflict := action - t.Accept - 1; {
	case conflict < 0:
	case t.Winners != nil && p.edits == nil:
		action = t.Winners[conflict]
	case len(t.Conflicts[conflict]) == 1 && !t.MayLoop && !p.firstPass:
		action = t.Conflicts[conflict][0] // a last resort, and nothing else
	default:
		return 0, yyUnfinished
	}
	switch {
	case action < 0:
		return action, yyUnfinished
	case action == 0:
		return 0, yyRejected
	case action == t.Accept:
		return 0, yyAccepted
	}
	if p.isFull() && !p.growStack() {
		return 0, yyRejected
	}
	if p.onShift != nil {
		p.onShift(kind, action, int32(p.start), int32(p.end))
	}
	return action, yyUnfinished
}

// reducedState returns the state that a reduction of the plain stack by a rule leads to.
func (p *yyRun) reducedState(rule int32) int32 {
	row := &p.tables.Rules[rule]
	return p.tables.cell(row.Base, p.stack[len(p.stack)-1-int(row.Length)].state, row.Else)
}

// replaceSymbols builds what a rule makes, and puts its symbol, with no state yet, in place of the rule's own.
func (p *yyRun) replaceSymbols(rule int32) {
	below := len(p.stack) - 1 - int(p.tables.Rules[rule].Length)
	made := p.build(rule, p.stack[below:])
	p.stack = p.stack[:below+1]
	p.stack = append(p.stack, made)
}

// accepts asks the plain stack, or while the parser is forked the stacks below p.heads.
func (p *yyRun) accepts(kind TokenKind) bool {
	c := &p.cache
	if c.recalling {
		return p.follow(yyQuestionLabel(kind)) == yyAnswersYes
	}
	if len(p.heads) == 0 {
		if p.tables.isSureToRefuse(p.top().state, kind) {
			return false
		}
		if action := p.try(kind); action != yyUnsure {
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
	if c.recording {
		c.recordLabel(yyQuestionLabel(kind))
	}
	p.advance(kind)
	if c.recording && len(p.shifts) > 0 && p.limit == nil {
		c.nodes[c.at].next = yyAnswersYes
	}
	return len(p.shifts) > 0
}

func (p *yyRun) symbols() []yySymType { return p.stack }

func (p *yyRun) lookUp(state int32, kind TokenKind) (yyAction, int32) {
	t, reduce := p.tables, yyReduce
	action := t.action(state, kind)
	if action > t.Accept {
		actions := t.Conflicts[action-t.Accept-1]
		action = actions[0]
		if len(actions) > 1 || t.MayLoop {
			reduce = yyReduceAmongOthers
		}
	}
	switch {
	case action < 0:
		return reduce, ^action
	case action == 0:
		return yyReject, 0
	}
	return yyShift, action
}

func (p *yyRun) ruleLength(rule int32) int { return int(p.tables.Rules[rule].Length) }

func (p *yyRun) gotoState(state, rule int32) int32 { return p.tables.gotoState(state, rule) }

func (p *yyRun) releaseEngine() {
	if cap(p.stack) > yyMaxPooled {
		p.stack = nil
	}
	if p.round != p.releasedRound {
		p.releaseGraph()
		p.yyForks = yyForks{pending: yyRecycle(p.pending), rivals: p.rivals}
	}
}
