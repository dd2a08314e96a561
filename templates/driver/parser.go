package driver

import (
	"math"
	"slices"
	"strings"
	"sync"
)

const (
	// yyMaxDepth bounds the parser's stack.
	yyMaxDepth = 1_000_000
	// yyMaxPooled bounds the stacks that are kept for the next parse.
	yyMaxPooled = 512
)

// A yyRun is the state of one parse.
type yyRun struct {
	yyScanner
	yyEngine
	yyValues
	yyNodes

	limit    error    // the one that was met, if any
	expected []string // at stopAt
}

var yyRuns = sync.Pool{New: func() any { return new(yyRun) }}

func yyNewRun() *yyRun { return yyRuns.Get().(*yyRun) }

// release keeps a run's stacks for the next one. Its tree must share nothing
// with a later one, or each would keep the other in memory.
func (p *yyRun) release() {
	p.yyNodes = yyNodes{}
	p.reset(nil, "")
	p.releaseValues()
	p.releaseEngine()
	yyRuns.Put(p)
}

// parse parses src by the start rule with the given number.
func (p *yyRun) parse(lexicon *yyLexicon, src string, start int) (Node, error) {
	p.reset(lexicon, src)
	p.limit, p.expected = nil, nil
	if len(src) > math.MaxInt32 {
		p.limit = ErrTooLarge
	} else if p.run(start) {
		return p.root(), nil
	}
	at := p.start
	if p.limit == nil {
		// An LR parser reduces before it sees that a token is wrong, and so forgets
		// some of what could have come. Parsing again costs valid input nothing.
		p.reset(lexicon, src)
		p.releaseValues()
		p.stopAt, p.slowFrom = at, at
		p.run(start)
		if stray := lexicon.strayByte(src, at); stray > at {
			at, p.expected = stray, nil
		}
	}
	err := &SyntaxError{Offset: at, Found: lexicon.Kinds[yyEnd].Name, Err: p.limit, atEnd: at == len(src)}
	err.Line, err.Column = LineColumn(src, at)
	if p.limit == nil {
		err.Expected = p.expected
	}
	if !err.atEnd {
		p.start = at
		err.Found = p.found()
	}
	return nil, err
}

// deeper returns the next size for the parser's stack, or 0 if it has met its limit.
func (p *yyRun) deeper(size int) int {
	if size >= yyMaxDepth {
		p.limit = ErrTooDeep
		return 0
	}
	return min(p.roomFor(size), yyMaxDepth)
}

// found returns the longest text at p.start that any token matches, reserved or
// not. Failing that it is a word, if the grammar parts words, or one character.
func (p *yyRun) found() string {
	if p.longest() == TokenInvalid && int(p.lexicon.FirstSkipped) < len(p.lexicon.Kinds) {
		rest := strings.TrimLeftFunc(p.src[p.start:], func(r rune) bool { return yyStartsWord(string(r)) })
		p.end = max(p.end, len(p.src)-len(rest))
	}
	p.candidates = p.candidates[:0]
	p.match(1, p.start)
	for _, m := range p.candidates {
		p.end = max(p.end, m.end)
	}
	return p.src[p.start:p.end]
}

// contest readies the candidates for the next token. At the place where a
// second parse stops there are none, and it notes what could have come.
func (p *yyRun) contest() {
	if p.start != p.stopAt {
		p.findCandidates()
		return
	}
	p.candidates = p.candidates[:0]
	for i, kind := range p.lexicon.Kinds[:p.lexicon.FirstSkipped] {
		// Where a name is expected, that covers the keywords that may be names.
		if p.accepts(TokenKind(i)) && (kind.SoftFor == 0 || !p.accepts(kind.SoftFor)) {
			p.expected = append(p.expected, kind.Name)
		}
	}
	slices.Sort(p.expected)
	p.expected = slices.Compact(p.expected)
}
