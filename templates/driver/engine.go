package driver

// A yyEngine is an LR parser: goyacc's, or the GLR driver. This is all that the
// rest of the package asks of one.
//
// In return an engine takes every token from [yyScanner.next], and calls a
// build method for each reduction. So whatever is done to the stream of
// tokens, or with the parser's stack, is written once for both engines.
type yyEngine interface {
	// run reports whether the input is a sentence of a start rule.
	run(start int) bool
	// accepts reports whether a token can come next.
	accepts(kind TokenKind) bool
	// symbols returns the parser's stack, bottom first. yyStateOf gives each symbol's state.
	symbols() []yySymType

	// lookUp returns the tables' action for a state and a lookahead token, with
	// the state to shift to or the rule to reduce by.
	lookUp(state int32, kind TokenKind) (action yyAction, operand int32)
	// ruleLength returns how many symbols a reduction by a rule pops.
	ruleLength(rule int32) int
	// gotoState returns the state that follows a reduction by rule down to state.
	gotoState(state, rule int32) int32
	// shiftState returns the state that follows the shift of a token, which must be possible.
	shiftState(state int32, kind TokenKind) int32

	// The recognizer has stacks of states alone, which never change. A yyVertex is the
	// top of some: it has a state and a depth, and under gives the vertices below it.

	// bottom returns the empty stack for a start rule.
	bottom(start int) *yyVertex
	// shifted returns the stacks after a token, or nil if none can take it.
	shifted(heads []*yyVertex, kind TokenKind) []*yyVertex
	// stillToRead returns those that cannot take the scanner's latest token, if they might take another.
	stillToRead(heads []*yyVertex, kind TokenKind) []*yyVertex

	// releaseEngine lets go of what the next parse cannot use.
	releaseEngine()
}

var _ yyEngine = (*yyRun)(nil)

// A yyAction is an entry of an LR table.
type yyAction uint8

const (
	yyReject yyAction = iota
	yyShift           // of the end of the input, this accepts
	yyReduce
	yyReduceAmongOthers // the first of several reductions, which only the GLR driver can all follow
	yyUnsure
)

// try returns the action that a token would come to after the reductions that it causes, or
// yyUnsure if it was refused after one reduction among others. It leaves the stack
// as it is, and keeps the states that those reductions push in p.trial.
func (p *yyRun) try(kind TokenKind) yyAction {
	const mostGuesses = 16 // as such reductions may go round in a loop
	stack, pushed := p.symbols(), p.trial[:0]
	state := yyStateOf(&stack[len(stack)-1])
	for guesses := 0; ; {
		action, rule := p.lookUp(state, kind)
		switch {
		case action == yyReduce:
		case action == yyReduceAmongOthers && guesses < mostGuesses:
			guesses++
		case action == yyShift || guesses == 0:
			return action
		default:
			return yyUnsure
		}
		pops := p.ruleLength(rule)
		ofPushed := min(pops, len(pushed))
		stack, pushed = stack[:len(stack)-(pops-ofPushed)], pushed[:len(pushed)-ofPushed]
		if len(pushed) > 0 {
			state = pushed[len(pushed)-1]
		} else {
			state = yyStateOf(&stack[len(stack)-1])
		}
		state = p.gotoState(state, rule)
		pushed = append(pushed, state)
		p.trial = pushed
	}
}
