package emit

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// mostCodedEdges bounds the automata that are written as code too. A larger one
// would gain little, and double the time that its package takes to compile.
const mostCodedEdges = 6000

// A stateWriter writes the glr engine's plain parser as code. A step by table must
// wait for each entry that it looks up, while the processor can foresee a jump.
type stateWriter struct {
	*emitter
	tables *driver.Tables
	// blocks holds the code at each label that some goto names, and unwritten those labels that have none yet.
	blocks    map[label]string
	unwritten []label
}

// A label is a step of the parser, and the number of its state, rule or nonterminal.
type label struct {
	step   step
	number int32
}

type step uint8

const (
	shiftToState step = iota
	enterState
	shiftLastSymbol // of a rule, which is then reduced
	reduceRule
	gotoAfter // a nonterminal
)

func (l label) String() string {
	return fmt.Sprint([]string{"shiftTo", "state", "shiftFor", "reduce", "after"}[l.step], l.number)
}

// handOver leaves a token to the tables.
const handOver = "return kind"

func (e *emitter) codesStates() bool {
	edges := 0
	for _, state := range e.parser.Automaton.States {
		edges += len(state.Edges)
	}
	return e.engine == GLR && edges <= mostCodedEdges && !e.packed.MayLoop
}

func (e *emitter) states() ([]byte, error) {
	var t text
	w := &stateWriter{emitter: e, tables: e.packed, blocks: map[label]string{}}
	t.line("// runCoded takes the plain parser's usual steps, from a state that needs a token. It")
	t.line("// returns the token at which the tables must take over: for a conflict, an error or the end.")
	t.line("func (p *yyRun) runCoded() TokenKind {\nkind := yyUnread")
	var entries switchCases
	for state, row := range w.tables.States {
		if !row.Reduces {
			entries.add(w.jump(enterState, int32(state)), fmt.Sprint(state))
		}
	}
	t.line("%s", entries.code("p.top().state", "return p.next()"))
	for len(w.unwritten) > 0 {
		l := w.unwritten[0]
		w.unwritten = w.unwritten[1:]
		w.blocks[l] = w.block(l)
	}
	for _, l := range slices.SortedFunc(maps.Keys(w.blocks), func(a, b label) int {
		return cmp.Or(cmp.Compare(a.step/2, b.step/2), cmp.Compare(a.number, b.number), cmp.Compare(a.step, b.step))
	}) {
		t.line("%s:%s", l, w.blocks[l])
	}
	t.line("}")
	return e.file("", t.String(), "coded")
}

// jump returns a goto, and sees to it that its label will be written.
func (w *stateWriter) jump(s step, number int32) string {
	l := label{s, number}
	if _, known := w.blocks[l]; !known {
		w.blocks[l], w.unwritten = "", append(w.unwritten, l)
	}
	return "goto " + l.String()
}

// block returns what follows a label.
func (w *stateWriter) block(l label) string {
	switch l.step {
	case shiftToState:
		return "\nkind = p.shift()\n" + w.jump(enterState, l.number)
	case enterState:
		return w.state(l.number)
	case shiftLastSymbol:
		return "\nkind = p.shift()\n" + w.jump(reduceRule, l.number)
	case reduceRule:
		return w.reduction(l.number)
	}
	return w.gotos(l.number)
}

func (w *stateWriter) state(state int32) string {
	var t text
	t.line(" // %s\np.top().state = %d", oneLine(w.spellState(state)), state)
	row := w.tables.States[state]
	usual := w.act(state, row.Else)
	if row.Reduces {
		return t.String() + usual + "\n"
	}
	t.line("if kind == yyUnread {")
	if runs := w.tables.Runs; runs != nil && runs.ByState[state] != 0 {
		t.line("p.takeRun(p.tables.Runs, p.top())")
	}
	if w.Scanner.Layout == nil {
		t.line("kind = p.scan()\n}") // which is all that next does
	} else {
		t.line("kind = p.next()\n}")
	}
	var cases switchCases
	if usual != handOver {
		cases.add(handOver, "TokenInvalid")
		cases.add(handOver, "yyTied")
	}
	for kind := range w.parser.BNF.Terminals {
		cases.add(w.act(state, w.tables.Action(state, driver.TokenKind(kind))), w.kinds[kind])
	}
	return t.String() + cases.code("kind", usual) + "\n"
}

// spellState returns the state's first item.
func (w *stateWriter) spellState(state int32) string {
	g, kernel := w.parser.BNF, w.parser.Automaton.States[state].Kernel
	if len(kernel) == 0 {
		return "before or after the whole input"
	}
	read, rest := g.Productions[kernel[0].Production], g.Productions[kernel[0].Production]
	read.RHS, rest.RHS = read.RHS[:kernel[0].Dot], rest.RHS[kernel[0].Dot:]
	if len(rest.RHS) == 0 {
		return spellProduction(g, read) + " •"
	}
	return spellProduction(g, read) + " • " + spellProduction(g, rest)
}

// act returns the statement for an action in a state.
func (w *stateWriter) act(state, action int32) string {
	switch {
	case action < 0:
		return w.reduce(^action)
	case action == 0 || action >= w.tables.Accept:
		return handOver
	}
	to := w.pastRenaming(state, action)
	if rule, pops := w.popsAtOnce(to); pops {
		return w.jump(shiftLastSymbol, rule)
	}
	return w.jump(shiftToState, to)
}

// pastRenaming returns the state that an edge comes to once the rules that only rename its symbol are reduced.
func (w *stateWriter) pastRenaming(from, to int32) int32 {
	for t := w.tables; t.States[to].Reduces && t.Rules[^t.States[to].Else].Renames; {
		to = t.Goto(from, ^t.States[to].Else)
	}
	return to
}

// popsAtOnce reports whether all that a state does is to be popped by a rule, so that it need not be entered.
func (w *stateWriter) popsAtOnce(state int32) (rule int32, pops bool) {
	row := w.tables.States[state]
	return ^row.Else, row.Reduces && w.tables.Rules[^row.Else].Length > 0
}

func (w *stateWriter) reduce(rule int32) string {
	if w.tables.Rules[rule].Renames {
		return w.jump(gotoAfter, w.tables.Makes[rule])
	}
	return w.jump(reduceRule, rule)
}

func (w *stateWriter) reduction(rule int32) string {
	var t text
	length, method := w.tables.Rules[rule].Length, w.builds.methods[rule]
	symbols := fmt.Sprintf("p.stack[len(p.stack)-%d:]", length+1)
	if length == 0 {
		t.line("\np.stack = append(p.stack, p.%s(%s))", method, symbols)
	} else {
		t.line("\np.stack[len(p.stack)-%d] = p.%s(%s)", length, method, symbols)
	}
	if length > 1 {
		t.line("p.stack = p.stack[:len(p.stack)-%d]", length-1)
	}
	return t.String() + w.jump(gotoAfter, w.tables.Makes[rule]) + "\n"
}

// gotos returns the code that leads on from a nonterminal on top of the stack.
func (w *stateWriter) gotos(nonterminal int32) string {
	a, symbol := w.parser.Automaton, bnf.Symbol(int(nonterminal)+w.parser.BNF.Terminals)
	var cases switchCases
	for from := range int32(len(a.States)) {
		if to := a.Goto(from, symbol); to >= 0 {
			to = w.pastRenaming(from, to)
			if rule, pops := w.popsAtOnce(to); pops {
				cases.add(w.jump(reduceRule, rule), fmt.Sprint(from))
			} else {
				cases.add(w.jump(enterState, to), fmt.Sprint(from))
			}
		}
	}
	usual := slices.MaxFunc(cases, func(a, b switchCase) int { return len(a.values) - len(b.values) })
	name := oneLine(w.parser.BNF.Symbols[symbol].Name)
	return " // " + name + "\n" + cases.code("p.stack[len(p.stack)-2].state", usual.statement) + "\n"
}

type switchCase struct {
	values    []string
	statement string
}

// switchCases has one case for each statement.
type switchCases []switchCase

func (cases *switchCases) add(statement, value string) {
	i := slices.IndexFunc(*cases, func(c switchCase) bool { return c.statement == statement })
	if i < 0 {
		i, *cases = len(*cases), append(*cases, switchCase{statement: statement})
	}
	(*cases)[i].values = append((*cases)[i].values, value)
}

// code returns the switch, if any case needs one, and then the usual statement.
func (cases switchCases) code(tag, usual string) string {
	var lines []string
	for _, c := range cases {
		if c.statement != usual {
			lines = append(lines, "case "+wrap(c.values)+":\n"+c.statement)
		}
	}
	if len(lines) == 0 {
		return usual
	}
	return "switch " + tag + " {\n" + strings.Join(lines, "\n") + "\n}\n" + usual
}
