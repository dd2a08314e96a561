package driver

import (
	"math"
	"sync"
)

const (
	yyMaxInput = math.MaxInt32
	// yyMaxDepth bounds the parser's stack.
	yyMaxDepth = 1_000_000
	// yyMaxPooled bounds the stacks that are kept for the next parse.
	yyMaxPooled = 512
)

// A yyRun is the state of one parse.
type yyRun struct {
	yyScanner
	yyEngineState
	yyValues
	yyNodes

	// onShift, if set, is told of each token of the chosen derivation: its kind, or else TokenInvalid and the state after it.
	onShift func(kind TokenKind, state int32, start, end int32)

	// reusesNodes is set in the run of a Parser.
	reusesNodes bool

	trial    []int32     // for try
	limit    error       // the one that was met, if any
	expected []TokenKind // at stopAt
}

var yyRuns = sync.Pool{New: func() any { return new(yyRun) }}

func yyNewRun() *yyRun { return yyRuns.Get().(*yyRun) }

// release keeps a run's stacks for the next one. Its tree must share nothing
// with a later one, or each would keep the other in memory.
func (p *yyRun) release() {
	p.yyNodes = yyNodes{}
	p.reset(nil, "", nil)
	p.onShift = nil
	if cap(p.trial) > yyMaxPooled {
		p.trial = nil
	}
	p.releaseValues()
	p.releaseEngine()
	yyRuns.Put(p)
}

// parse parses src by the start rule with the given number. Its error only lists what was expected.
func (p *yyRun) parse(lexicon *yyLexicon, src string, start int) (Node, *SyntaxError) {
	p.reset(lexicon, src, p)
	p.limit, p.expected = nil, nil
	if len(src) > yyMaxInput {
		p.limit = ErrTooLarge
	} else if p.run(start) && p.limit == nil {
		return p.root(), nil
	}
	return nil, p.syntaxError(start)
}

// deeper returns the next size for the parser's stack, or 0 if it has met its limit.
func (p *yyRun) deeper(size int) int {
	if size >= yyMaxDepth {
		p.limit = ErrTooDeep
		return 0
	}
	return min(p.roomFor(size), yyMaxDepth)
}
