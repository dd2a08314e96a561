// Package driver is the fixed code of every generated package. ebnf2go copies
// these files into its output, and runs them itself for "ebnf2go parse".
//
// The package serves only ebnf2go, and its API may change in any release.
// Private names begin with "yy" so that they cannot clash with the user's own,
// and the code avoids language features newer than Go 1.21.
//
// This file is never copied. It stands in for what is generated.
package driver

// The tables that a parser runs on.
type (
	// Lexicon is the automaton for tokens.
	Lexicon = yyLexicon
	// Kind describes a kind of token.
	Kind = yyKind
	// Ending is one way for a token to end.
	Ending = yyEnding
	// Contest is a state in which several tokens could be meant.
	Contest = yyContest
	// Guard is lookahead after a token.
	Guard = yyGuard
	// Layout says how lines and brackets bear on tokens.
	Layout = yyLayout
	// Mode is a way of lexing.
	Mode = yyMode
	// Route is a move through several modes.
	Route = yyRoute
	// Order is what a rule has from the place of its alternative.
	Order = yyOrder
	// Enclosure is a token that no finite automaton can match.
	Enclosure = yyEnclosure
	// Delimiter is the opener or closer of an Enclosure or a Mode.
	Delimiter = yyDelimiter
	// Guide is what messages, recovery and completion know of the grammar.
	Guide = yyGuide
	// TokenGuide is how a kind of token is spoken of.
	TokenGuide = yyTokenGuide
	// Tables is the LR automaton.
	Tables = yyTables
	// StateRow is a state's actions.
	StateRow = yyStateRow
	// RuleRow is a rule's length and gotos.
	RuleRow = yyRuleRow
	// CharacterRuns tells where a character only lengthens a symbol.
	CharacterRuns = yyCharacterRuns
)

// What the lexer's fast path gives where it cannot tell the token.
const (
	Contested    = yyContested
	FirstContest = yyFirstContest
)

// LeaveMode is the move of a token that ends a Mode.
const LeaveMode = yyLeaveMode

// More is what a match becomes that is only the beginning of a token.
const More = yyMore

// Action returns the entry for a state and a token, or the winner if that is a conflict which has one.
func (t *Tables) Action(state int32, kind TokenKind) int32 {
	action := t.action(state, kind)
	if action > t.Accept && t.Winners != nil {
		return t.Winners[action-t.Accept-1]
	}
	return action
}

// Goto returns the state that follows a reduction by rule down to state.
func (t *Tables) Goto(state, rule int32) int32 { return t.gotoState(state, rule) }

// StartsWord reports whether text would make a keyword before it a longer word.
func StartsWord(text string) bool { return yyStartsWord(text) }

// A Tree is a node whose type is known only at run time.
type Tree struct {
	yySpan
	Type   string
	Fields []Field
}

// A Field is a part of a [Tree]. Which of its values has meaning depends on the field.
type Field struct {
	Nodes   []*Tree
	Numbers []int // of enum values
	Text    string
}

// A Visitor sees each node that [Walk] comes to.
type Visitor interface {
	VisitTree(*Tree) bool
	Leave(Node)
}

func (t *Tree) visit(v Visitor) bool { return v.VisitTree(t) }

func (t *Tree) pushChildren(stack []Node) []Node {
	first := len(stack)
	for i := len(t.Fields) - 1; i >= 0; i-- {
		for j := len(t.Fields[i].Nodes) - 1; j >= 0; j-- {
			stack = append(stack, t.Fields[i].Nodes[j])
		}
	}
	yyLastFirst(stack[first:])
	return stack
}

// A Choice is a place where the input had more than one parse.
type Choice struct {
	Rule, Rival int // the productions that won and lost
	Start, End  int
	State       int32 // the one in which both began
}

// An Action does to the value stack what generated code would do for a rule.
// It returns how many values the rule leaves.
type Action func(r Reduction) int32

// A Program is a grammar that is run without being compiled.
type Program struct {
	Lexicon *Lexicon
	Tables  *Tables
	Actions []Action // by rule
	// EveryChoice follows the readings too that only a rule of negative priority allows, so as to report them.
	EveryChoice bool
}

// Parse parses src by the start rule with the given number. An error is a *SyntaxError.
func (program *Program) Parse(src string, start int) (*Tree, []Choice, error) {
	p := yyNewRun()
	defer p.release()
	p.program = program
	root, err := p.parse(program.Lexicon, src, start)
	if err != nil {
		return nil, nil, err
	}
	return root.(*Tree), p.choices, nil
}

// An Attempt is how far a parse got, and how many steps it took while forked.
type Attempt struct {
	Accepted      bool
	Offset, Steps int
}

// Try parses src as Parse does, but does not go over it again to describe an error.
func (program *Program) Try(src string, start int) Attempt {
	p := yyNewRun()
	defer p.release()
	p.program, p.limit, p.stepsEarned = program, nil, 0
	p.reset(program.Lexicon, src, p)
	accepted := p.run(start) && p.limit == nil
	return Attempt{accepted, p.start, yyStepLimit + p.stepsEarned - p.stepsLeft}
}

// Explain gives an error that Parse returned for src the words that a generated package would.
func (program *Program) Explain(err *SyntaxError, guide *Guide, src string) {
	p := yyNewRun()
	defer p.release()
	p.program, p.lexicon, p.src = program, program.Lexicon, src
	_ = p.explained(err, guide, 0) // which is err
}

type yyRoot = *Tree

// ParseSource parses src by the first start rule, and goes on after errors.
func (program *Program) ParseSource(guide *Guide, src string) *Source {
	p := yyNewRun()
	defer p.release()
	p.program = program
	return p.parseSource(program.Lexicon, guide, src)
}

// Complete returns the tokens that may come at an offset of src.
func (program *Program) Complete(guide *Guide, src string, offset int) []Completion {
	p := yyNewRun()
	defer p.release()
	p.program = program
	return p.complete(program.Lexicon, guide, src, offset)
}

// A Stop is where a parser stands before some token.
type Stop struct {
	// Shifts are the ways in which it could go on, by kind of token.
	Shifts []Shift
	// States are all that it has on top of a stack on the way to those.
	States []int32
	// Starts are the offsets of the symbols on one of its stacks, from the top down.
	Starts []int
}

// A Shift is a token that could be taken, and the state that would take it.
type Shift struct {
	Kind         TokenKind
	State, Depth int32
}

// StopAt parses src up to the token at the offset, or to an error before that.
func (program *Program) StopAt(src string, start, offset int) Stop {
	p := yyNewRun()
	defer p.release()
	p.program, p.limit = program, nil
	recorder := &stopRecorder{yyRun: p}
	p.reset(program.Lexicon, src, recorder)
	p.stopAt = offset
	p.slowDownAt(offset)
	p.run(start)
	return recorder.Stop
}

type stopRecorder struct {
	*yyRun
	Stop
}

func (r *stopRecorder) stop() {
	p := r.yyRun
	if len(p.heads) == 0 {
		p.startGraph()
		defer p.resetGraph()
	}
	for kind := range p.lexicon.FirstSkipped {
		if !p.accepts(kind) {
			continue
		}
		for _, s := range p.shifts {
			r.Shifts = append(r.Shifts, Shift{kind, s.from.state, s.from.depth})
		}
		for _, v := range p.active {
			r.States = append(r.States, v.state)
		}
	}
	r.Starts = r.Starts[:0]
	for e := p.below(p.heads[0]); e != nil; e = p.below(e.to) {
		first := e
		for first.rule >= 0 && len(first.children) > 0 {
			first = first.children[0]
		}
		if first.rule < 0 && first.start < first.end {
			r.Starts = append(r.Starts, int(first.start))
		}
	}
}

// A Reduction is the symbols of one rule, and the value stack. A range of
// symbols runs from lo up to hi, counted from 0.
type Reduction struct {
	p       *yyRun
	symbols []yySymType
}

// Count returns how many values a symbol left.
func (r Reduction) Count(symbol int) int32 { return r.symbols[1+symbol].Count }

// Text returns the text of some symbols.
func (r Reduction) Text(lo, hi int) string {
	return yyText(r.p.src, yyCover(r.symbols[lo:hi+1]))
}

// PushTree pushes a node for some symbols.
func (r Reduction) PushTree(lo, hi int, typ string, fields []Field) {
	tree := r.p.trees.one(r.p)
	*tree = Tree{yySpan: r.p.cover(r.symbols[lo : hi+1]), Type: typ, Fields: fields}
	r.p.push(tree)
}

// PushNumber pushes the value of an enum.
func (r Reduction) PushNumber(n int) { r.p.push(yyConstant(n)) }

// Pop takes the top values as the content of a field.
func (r Reduction) Pop(count int32) (f Field) {
	for i, value := range r.p.popMany(count) {
		if tree, ok := value.(*Tree); ok {
			if i == 0 {
				f.Nodes = r.p.lists.many(r.p, count)[:0]
			}
			f.Nodes = append(f.Nodes, tree)
		} else {
			f.Numbers = append(f.Numbers, int(value.(yyConstant)))
		}
	}
	return f
}

// SetAside takes the top values off until PutBack.
func (r Reduction) SetAside(count int32) { r.p.setAside(count) }

// PutBack undoes SetAside.
func (r Reduction) PutBack(count int32) { r.p.putBack(count) }

type yyNodes struct {
	program *Program
	choices []Choice
	trees   yySlab[Tree]
	lists   yyLists[*Tree]
}

// yyTokens is the lexicon of a generated package. Here each Program has its own.
var yyTokens *yyLexicon

var yyGrammarGuide *yyGuide

func (s *yyScanner) scan() TokenKind { return s.scanByTable() }

func (p *yyRun) parserTables() *yyTables { return p.program.Tables }

func (p *yyRun) build(rule int32, a []yySymType) yySymType {
	return yySymbol(yyCover(a), p.program.Actions[rule](Reduction{p, a}))
}

func (p *yyRun) reportsChoices() bool { return p.program.EveryChoice }

func (p *yyRun) chose(rule, rival int32, symbol yySymType) {
	p.choices = append(p.choices, Choice{int(rule), int(rival), int(symbol.Start), int(symbol.End), p.stack[len(p.stack)-2].state})
}
