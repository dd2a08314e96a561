//go:build ignore

// This file joins the lexer to the parser that goyacc writes. It compiles only
// beside that parser, so the generated packages are what test it.

package driver

// yyEngine is goyacc's parser, and a view of its stack.
type yyEngine struct {
	yacc yyParserImpl
	// stack and top point at the parser's own variables while it runs.
	stack *[]yySymType
	top   *int
	room  int // the top at which the stack must grow
	spare []yySymType
	first int // the token that selects the start rule, until it is read
	trial []int
}

// run reports whether the input is a sentence of the start rule.
func (p *yyRun) run(start int) bool {
	p.stack, p.first = nil, yyFirstStart+start
	return p.yacc.Parse(p) == 0
}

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
		*p.stack, p.room = append(make([]yySymType, 0, size+yyHeadroom), (*p.stack)[:*p.top+1]...)[:size+yyHeadroom], size
	}
	return size > 0
}

func (p *yyRun) releaseEngine() {
	if p.stack != nil && len(*p.stack) <= yyMaxPooled+yyHeadroom {
		p.spare = *p.stack
	}
	p.stack, p.top, p.trial = nil, nil, yyRecycle(p.trial)
}

// Lex gives goyacc's parser the next token. Its number is its kind.
func (p *yyRun) Lex(token *yySymType) int {
	if p.first != 0 {
		first := p.first
		*token, p.first = yySymType{}, 0
		return first
	}
	kind := p.scan()
	for kind < yyEnd || kind >= yyFirstSkipped {
		switch kind {
		case TokenInvalid:
			return yyNoToken
		case yyContested:
			kind = p.choose()
		default:
			kind = p.scan()
		}
	}
	if *p.top >= p.room && !p.growStack() {
		return yyNoToken
	}
	token.Start, token.End = int32(p.start), int32(p.end)
	return int(kind)
}

// Error does nothing: goyacc's message has no position, and its list of tokens is incomplete.
func (p *yyRun) Error(string) {}

// choose takes the best candidate that the parser can accept.
func (p *yyRun) choose() TokenKind {
	p.contest()
	for _, m := range p.candidates {
		if m.kind >= yyFirstSkipped || p.accepts(m.kind) {
			p.end = m.end
			return m.kind
		}
	}
	return TokenInvalid
}

// accepts reports whether the parser would shift a token. It plays the
// reductions that the token would cause by goyacc's own tables, with the
// states that they push kept in p.trial.
func (p *yyRun) accepts(kind TokenKind) bool {
	token := yyEofCode
	if kind != yyEnd {
		token = int(kind) + 3 // the tokens are declared in order, after goyacc's own three
	}
	stack, trial := (*p.stack)[:*p.top+1], p.trial[:0]
	for state := stack[len(stack)-1].yys; ; {
		if i := int(yyPact[state]) + token; int(yyPact[state]) > yyFlag && i >= 0 && i < yyLast && int(yyChk[yyAct[i]]) == token {
			return true
		}
		rule := yyRule(state, token)
		if rule <= 0 {
			return rule < 0
		}
		pops := int(yyR2[rule])
		ofTrial := min(pops, len(trial))
		stack, trial = stack[:len(stack)-(pops-ofTrial)], trial[:len(trial)-ofTrial]
		if state = stack[len(stack)-1].yys; len(trial) > 0 {
			state = trial[len(trial)-1]
		}
		state = yyGoto(state, int(yyR1[rule]))
		trial = append(trial, state)
		p.trial = trial
	}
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
	for i += 2; int(yyExca[i]) >= 0 && int(yyExca[i]) != token; {
		i += 2
	}
	return int(yyExca[i+1])
}

func yyGoto(state, nonterminal int) int {
	usual := int(yyPgo[nonterminal])
	if i := usual + state + 1; i < yyLast && int(yyChk[yyAct[i]]) == -nonterminal {
		return int(yyAct[i])
	}
	return int(yyAct[usual])
}
