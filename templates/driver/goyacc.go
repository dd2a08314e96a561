//go:build ignore

// This file joins the lexer to the parser that goyacc writes. It compiles only
// beside that parser, so the generated packages are what test it.

package driver

import "sync"

// yyEngineState is goyacc's parser, and a view of its stack.
type yyEngineState struct {
	yacc yyParserImpl
	// stack and top point at the parser's own variables while it runs.
	stack *[]yySymType
	top   *int
	room  int // the top at which the stack must grow
	// spare is the largest stack so far, which the next parse takes in place of goyacc's small one.
	spare []yySymType
	runs  *yyCharacterRuns // by goyacc's numbers, or nil
	first int              // the token that selects the start rule, until it is read
}

func (p *yyRun) run(start int) bool {
	p.stack, p.first = nil, yyFirstStart+start
	if yyGrammarRuns != nil {
		p.runs = yyRenumberedRuns()
	}
	return p.yacc.Parse(p) == 0
}

// yyRenumberedRuns gives the grammar's runs by goyacc's numbers for the states.
var yyRenumberedRuns = sync.OnceValue(func() *yyCharacterRuns {
	yyGrammarGuide.learnStates(new(yyRun))
	runs := &yyCharacterRuns{ByState: make([]uint64, len(yyPact)), ByByte: yyGrammarRuns.ByByte}
	for state, own := range yyGrammarGuide.own {
		runs.ByState[state] = yyGrammarRuns.ByState[own]
	}
	return runs
})

// bind is the first action of every parse. It runs before any token is read.
func (p *yyRun) bind(stack *[]yySymType, top *int) {
	if len(p.spare) > len(*stack) {
		copy(p.spare, *stack)
		*stack = p.spare
	}
	p.stack, p.top, p.room = stack, top, len(*stack)-yyHeadroom
}

// yyHeadroom is how far goyacc is expected to push between two tokens. If it
// goes further, it grows its stack itself.
const yyHeadroom = 4

func (p *yyRun) growStack() bool {
	size := p.deeper(*p.top)
	if size > 0 {
		p.spare = make([]yySymType, size+yyHeadroom)
		copy(p.spare, (*p.stack)[:*p.top+1])
		*p.stack, p.room = p.spare, size
	}
	return size > 0
}

func (p *yyRun) releaseEngine() {
	if len(p.spare) > yyMaxPooled+yyHeadroom {
		p.spare = nil
	}
	p.stack, p.top = nil, nil
}

// Lex gives goyacc's parser the next token. Its number is its kind.
func (p *yyRun) Lex(token *yySymType) int {
	if p.first != 0 {
		first := p.first
		*token, p.first = yySymType{}, 0
		return first
	}
	if p.runs != nil {
		p.takeRun(p.runs, &(*p.stack)[*p.top])
	}
	kind := p.next()
	if kind < yyEnd || *p.top >= p.room && !p.growStack() {
		return yyNoToken
	}
	token.Start, token.End = int32(p.start), int32(p.end)
	if p.onShift != nil && kind != yyEnd {
		p.onShift(kind, 0, token.Start, token.End)
	}
	return int(kind)
}

// Error does nothing: goyacc's message has no position, and its list of tokens is incomplete.
func (p *yyRun) Error(string) {}

func (p *yyRun) accepts(kind TokenKind) bool { return p.try(kind) == yyShift }

func (p *yyRun) symbols() []yySymType { return (*p.stack)[:*p.top+1] }

func yyStateOf(symbol *yySymType) int32 { return int32(symbol.yys) }

// A yyVertex is the top of one of the recognizer's stacks.
type yyVertex struct {
	state, depth int32
	below        [1]*yyVertex
}

func (v *yyVertex) under() []*yyVertex { return v.below[:min(v.depth, 1)] }

func (p *yyRun) bottom(start int) *yyVertex {
	const bindRule = -1 // it comes just before the grammar's own
	return &yyVertex{state: p.shiftState(p.gotoState(0, bindRule), TokenKind(yyFirstStart+start))}
}

func (p *yyRun) shifted(heads []*yyVertex, kind TokenKind) []*yyVertex {
	top := heads[0]
	for {
		action, operand := p.lookUp(top.state, kind)
		switch {
		case action == yyReject:
			return nil
		case action == yyShift && kind == yyEnd:
			return heads
		case action == yyShift:
			return []*yyVertex{{operand, top.depth + 1, [1]*yyVertex{top}}}
		}
		for n := p.ruleLength(operand); n > 0; n-- {
			top = top.below[0]
		}
		top = &yyVertex{p.gotoState(top.state, operand), top.depth + 1, [1]*yyVertex{top}}
	}
}

// stillToRead returns nil, as there is only one stack.
func (*yyRun) stillToRead([]*yyVertex, TokenKind) []*yyVertex { return nil }

// The rest reads goyacc's own tables, as its parser does.

func (*yyRun) lookUp(state int32, kind TokenKind) (yyAction, int32) {
	token := yyEofCode
	if kind != yyEnd {
		token = int(kind) + 3 // the tokens are declared in order, after goyacc's own three
	}
	if base := int(yyPact[state]); base > yyFlag {
		if i := base + token; i >= 0 && i < yyLast && int(yyChk[yyAct[i]]) == token {
			return yyShift, int32(yyAct[i])
		}
	}
	switch rule := yyRule(int(state), token); {
	case rule >= yyFirstRule:
		return yyReduce, int32(rule - yyFirstRule)
	case rule != 0 && kind == yyEnd: // a start rule is whole
		return yyShift, state
	}
	return yyReject, 0
}

func (p *yyRun) shiftState(state int32, kind TokenKind) int32 {
	_, next := p.lookUp(state, kind)
	return next
}

// yyRule returns the rule that a state reduces by on a token: 0 for an error, less to accept.
func yyRule(state, token int) int {
	const consultExceptions = -2
	if rule := int(yyDef[state]); rule != consultExceptions {
		return rule
	}
	i := 0
	for int(yyExca[i]) != -1 || int(yyExca[i+1]) != state {
		i += 2
	}
	i += 2
	for int(yyExca[i]) >= 0 && int(yyExca[i]) != token {
		i += 2
	}
	return int(yyExca[i+1])
}

func (*yyRun) ruleLength(rule int32) int { return int(yyR2[rule+yyFirstRule]) }

func (*yyRun) gotoState(state, rule int32) int32 {
	nonterminal := int(yyR1[rule+yyFirstRule])
	usual := int(yyPgo[nonterminal])
	if i := usual + int(state) + 1; i < yyLast && int(yyChk[yyAct[i]]) == -nonterminal {
		return int32(yyAct[i])
	}
	return int32(yyAct[usual])
}
