package driver

// yyTables is an LALR(1) automaton, conflicts and all. State n is where start rule n begins.
type yyTables struct {
	// Rows of actions (by state) and of gotos (by nonterminal) lie over one
	// another in Value. Cell Base+key belongs to a row if its Key is that key.
	Key, Value []int32
	States     []yyStateRow
	Rules      []yyRuleRow

	// Lookaheads holds sets of tokens, a bit for each, or is nil. A state refuses all
	// that are not in its set, though it may first make its usual reduction.
	Lookaheads []uint64

	// An action is 0 for an error, ^n to reduce by rule n, a state to shift to,
	// Accept, or Accept+1+n for all the actions of Conflicts[n].
	Accept    int32
	Conflicts [][]int32
	// Winners is nil, unless each conflict has an action whose parses always win. It then holds those.
	Winners []int32

	// By rule: its nonterminal, and whether it adds an item to a list.
	Makes   []int32
	Extends []bool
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

	Runs *yyCharacterRuns // or nil
	// Coded is nil unless the states are written as code too.
	Coded func(*yyRun) TokenKind
}

// A yyStateRow is a state's actions. Else is the one for a token that has no cell.
type yyStateRow struct {
	Base, Else int32
	// Lookahead is where the state's set begins in Lookaheads.
	Lookahead int32
	// Reduces says that Else is a reduction and the only action, so that no token need be read.
	Reduces bool
}

// A yyRuleRow is a rule's length, and the gotos of its nonterminal.
type yyRuleRow struct {
	Length, Base, Else int32
	// Renames says that the rule builds nothing, and leaves its one symbol as it is.
	Renames bool
}

func (t *yyTables) action(state int32, kind TokenKind) int32 {
	row := &t.States[state]
	return t.cell(row.Base, int32(kind), row.Else)
}

func (t *yyTables) gotoState(state, rule int32) int32 {
	row := &t.Rules[rule]
	return t.cell(row.Base, state, row.Else)
}

func (t *yyTables) isSureToRefuse(state int32, kind TokenKind) bool {
	return t.Lookaheads != nil && t.Lookaheads[t.States[state].Lookahead+int32(kind>>6)]>>(kind&63)&1 == 0
}

func (t *yyTables) cell(base, key, otherwise int32) int32 {
	if t.Key[base+key] == key {
		return t.Value[base+key]
	}
	return otherwise
}
