package driver

import (
	"slices"
	"unicode/utf8"
)

// A yyRecognizer parses without building a tree. Its stacks never change, so it
// can go back, and try what an edit of the input would do.
type yyRecognizer struct {
	// run is not embedded: the compiler would write two wrappers for each of its methods, and it has one for each rule.
	run     *yyRun
	src     string
	lexicon *yyLexicon
	guide   *yyGuide
	first   yyReading

	// asked holds the stacks that the scanner's questions are about. With none, every token is accepted.
	asked []*yyVertex
	// recent holds the last few readings of the input itself, oldest first.
	recent []yyReading
	// budget is how many more tokens may be tried, apart from reading the input once.
	// Searches for a repair leave the reserve, so that broken items can still be dropped.
	budget, reserve int
	// ends, if set, says that the input is to be taken as ending before the token at an offset.
	ends func(at yyReading, offset int) bool
}

// A yyReading is a place in the input, and how the parser came there.
type yyReading struct {
	heads  []*yyVertex
	cursor yyCursor
	open   *yyOpenSymbol // the top one
	edits  *yyEdit       // the latest
	passed int           // how many tokens of the input lie behind
}

// A yyOpenSymbol tells where a symbol on the stack began.
type yyOpenSymbol struct {
	before yyReading
	first  yyLexeme
	depth  int32
	below  *yyOpenSymbol
}

type yyLexeme struct {
	kind       TokenKind
	start, end int
}

// A yyHalt is where a stretch of reading ended.
type yyHalt struct {
	yyReading
	// done says that the input was accepted, or the horizon reached. Otherwise nothing could be taken at offset.
	done   bool
	offset int
	// found is what stood there in words, if that was a token with no text.
	found string
}

// Repairs may try this many tokens, and this many more for each byte of input.
const (
	yyBaseBudget    = 2_000_000
	yyBudgetPerByte = 32
)

// recognizer readies p to read its input again by the start rule with the given number.
func (p *yyRun) recognizer(guide *yyGuide, start int) *yyRecognizer {
	r := &yyRecognizer{run: p, src: p.src, lexicon: p.lexicon, guide: guide, budget: yyBaseBudget + yyBudgetPerByte*len(p.src)}
	r.reserve = r.budget / 2
	p.reset(p.lexicon, p.src, r)
	p.limit, p.needsRivals = nil, true
	r.first = yyReading{heads: []*yyVertex{p.bottom(start)}, cursor: p.cursor()}
	guide.learnStates(p)
	return r
}

func (r *yyRecognizer) accepts(kind TokenKind) bool {
	return r.asked == nil || len(r.run.shifted(r.asked, kind)) > 0
}

// stop is never called, as the recognizer sets no place to stop at.
func (*yyRecognizer) stop() {}

// charge takes the trial of some tokens from the budget, and reports whether there was any left.
// One token can make the parser go down its whole stack, so it costs more on a deep one.
func (r *yyRecognizer) charge(at yyReading, tokens int) bool {
	const symbolsPerToken = 32
	r.budget -= tokens * (1 + int(at.heads[0].depth)/symbolsPerToken)
	return r.budget > 0 && r.run.limit == nil
}

// read goes on through the input until no reading can, or one has passed as many tokens as the horizon.
func (r *yyRecognizer) read(from yyReading, horizon int, remember bool) yyHalt {
	halt := yyHalt{offset: -1}
	readings := append(make([]yyReading, 0, 2), from)
	for len(readings) > 0 && r.run.limit == nil {
		var at yyReading
		at, readings = yyTakeEarliest(readings)
		if at.passed >= horizon {
			return yyHalt{yyReading: at, done: true}
		}
		if remember {
			r.remember(at)
		}
		for len(at.heads) > 0 {
			before := len(readings)
			var token yyLexeme
			token, readings = r.step(at, readings)
			if token.kind == yyEnd && len(readings) > before || r.isEnd(at, token) {
				return yyHalt{yyReading: at, done: true, offset: token.start}
			}
			if len(readings) == before {
				if token.start > halt.offset {
					halt = yyHalt{yyReading: at, offset: token.start, found: r.run.refusal.at(token.start)}
				}
				break
			}
			at.heads = r.run.stillToRead(at.heads, token.kind)
		}
	}
	if halt.offset < 0 {
		halt.yyReading = from // a limit was met
	}
	return halt
}

func (r *yyRecognizer) isEnd(at yyReading, token yyLexeme) bool {
	return r.ends != nil && (token.kind == TokenInvalid || token.start < token.end) && r.ends(at, token.start)
}

// yyTakeEarliest removes the readings that are furthest behind, and returns them as one.
func yyTakeEarliest(readings []yyReading) (earliest yyReading, rest []yyReading) {
	first := 0
	for i := range readings {
		if readings[i].cursor.offset < readings[first].cursor.offset {
			first = i
		}
	}
	earliest, rest = readings[first], readings[:0]
	for i, other := range readings {
		switch {
		case i == first:
		case other.cursor == earliest.cursor:
			earliest.heads = append(slices.Clip(earliest.heads), other.heads...)
		default:
			rest = append(rest, other)
		}
	}
	return earliest, rest
}

// yyMaxBackUp is how many tokens before an error a repair may be made.
const yyMaxBackUp = 8

func (r *yyRecognizer) remember(at yyReading) {
	if len(r.recent) > yyMaxBackUp {
		r.recent = r.recent[:copy(r.recent, r.recent[1:])]
	}
	r.recent = append(r.recent, at)
}

// step reads the next token, and appends the reading after it, or after each that ties.
func (r *yyRecognizer) step(at yyReading, readings []yyReading) (yyLexeme, []yyReading) {
	r.asked, r.run.candidates, r.run.refusal = at.heads, r.run.candidates[:0], yyRefusal{}
	r.run.seek(at.cursor)
	kind := r.run.next()
	token := yyLexeme{kind, r.run.start, r.run.end}
	if token.start < token.end {
		at.passed++
	}
	if kind >= yyEnd {
		return token, r.shift(at, token, readings)
	}
	before := r.run.cursor()
	for i := 0; kind == yyTied && i < r.run.tied; i++ {
		r.run.seek(before)
		r.run.take(r.run.candidates[i].kind)
		readings = r.shift(at, yyLexeme{r.run.candidates[i].kind, token.start, token.end}, readings)
	}
	return token, readings
}

// shift appends the reading after a token, which the scanner has just passed, if any stack can take it.
func (r *yyRecognizer) shift(at yyReading, token yyLexeme, readings []yyReading) []yyReading {
	heads := r.run.shifted(at.heads, token.kind)
	if len(heads) == 0 {
		return readings
	}
	if heads[0].depth >= yyMaxDepth {
		r.run.limit = ErrTooDeep
	}
	open := &yyOpenSymbol{before: at, first: token, depth: heads[0].depth, below: at.open}
	if token.start < token.end {
		open.before.passed--
	}
	for open.below != nil && open.below.depth >= open.depth {
		open.below = open.below.below
	}
	at.heads, at.cursor, at.open = heads, r.run.cursor(), open
	return append(readings, at)
}

// expected returns the kinds of token that can come next.
func (r *yyRecognizer) expected(at yyReading) (kinds []TokenKind) {
	if !r.charge(at, len(r.guide.Insertions)) {
		return nil
	}
	for _, kind := range r.guide.Insertions {
		if len(r.run.shifted(at.heads, kind)) > 0 {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// peek returns the next token whatever the parser expects, and the cursor that leaves it out.
func (r *yyRecognizer) peek(from yyCursor) (yyLexeme, yyCursor) {
	r.asked, r.run.lenient = nil, true
	r.run.seek(from)
	kind := r.run.next()
	r.run.lenient = false
	switch kind {
	case yyEnd:
		r.run.end = r.run.start
	case yyTied:
		kind = r.run.candidates[0].kind
	case TokenInvalid:
		_, size := utf8.DecodeRuneInString(r.src[r.run.start:])
		r.run.end = max(r.run.end, r.run.start+size, r.run.start+len(r.run.textAt(r.run.start)))
	}
	token := yyLexeme{kind, r.run.start, r.run.end}
	r.run.leaveOut(from, token)
	return token, r.run.cursor()
}
