package driver

import "math"

// yyMaxErrors is how many errors are reported for one input.
const yyMaxErrors = 100

// A Source is an input and its tree, as [ParseSource] gives them.
type Source struct {
	// Root is never nil, and neither is any field that the grammar requires.
	Root yyRoot
	// Errors has the first 100 errors, in the order of the input.
	Errors []*SyntaxError
	// Missing has the tokens that were made up to mend the input. They have no
	// text, so a node that is wholly made up has the same Pos and End.
	Missing []Token
	// Dropped has the stretches of text that were passed over. Their Kind is [TokenInvalid].
	Dropped []Token

	yyMemory
}

// parseSource is parse that goes on after errors.
func (p *yyRun) parseSource(lexicon *yyLexicon, guide *yyGuide, src string) *Source {
	root, err := p.parse(lexicon, src, 0)
	if err == nil {
		return &Source{Root: root.(yyRoot)}
	}
	source := &Source{Errors: []*SyntaxError{err}}
	if err.Err == nil {
		r := p.recognizer(guide, 0)
		if end, ok := r.finish(r.readWithRepairs(source.noteError(r))); ok && r.run.limit == nil && source.build(r, end) {
			source.dropFollowOns()
			return source
		}
		if p.limit != nil {
			limit := &SyntaxError{Offset: err.Offset, Line: err.Line, Column: err.Column, Found: err.Found, Err: p.limit}
			source.Errors = []*SyntaxError{err, limit}
		}
	}
	// Past a limit, the tree is that of the shortest sentence.
	p.src = src[:min(len(src), yyMaxInput)]
	r := p.recognizer(guide, 0)
	if end, ok := r.finish(r.first); ok {
		source.build(r, end)
	}
	return source
}

// noteError returns a function that adds an error, and reports whether more are wanted.
// The first error is there already, and only needs words.
func (s *Source) noteError(r *yyRecognizer) func(yyHalt) bool {
	first := true
	return func(halt yyHalt) bool {
		switch {
		case first && s.Errors[0].Offset == halt.offset:
			r.explain(s.Errors[0], halt)
		case first, len(s.Errors) == yyMaxErrors, halt.offset <= s.Errors[len(s.Errors)-1].Offset:
		case halt.offset == len(r.src) && halt.edits != nil && int(halt.edits.dropped.end) == len(r.src):
			// The text that was dropped may have held what is missing.
		default:
			err := r.run.errorAt(halt.offset, halt.found, r.run.spell(r.expected(halt.yyReading)))
			if err.Offset == halt.offset {
				r.explain(err, halt)
			}
			s.Errors = append(s.Errors, err)
		}
		first = false
		return len(s.Errors) < yyMaxErrors
	}
}

// dropFollowOns keeps only the first error of each stretch that was dropped.
// The others came of a repair that did not hold.
func (s *Source) dropFollowOns() {
	kept, dropped := s.Errors[:1], s.Dropped
	for _, err := range s.Errors[1:] {
		last := kept[len(kept)-1].Offset
		for len(dropped) > 0 && dropped[0].End <= last {
			dropped = dropped[1:]
		}
		if len(dropped) == 0 || last < dropped[0].Pos || err.Offset >= dropped[0].End {
			kept = append(kept, err)
		}
	}
	s.Errors = kept
}

// readWithRepairs reads as much of the input as repairs allow. It tells of each
// error, and searches for the cheapest repair for as long as that returns true.
func (r *yyRecognizer) readWithRepairs(onError func(yyHalt) bool) yyReading {
	for at := r.first; ; {
		r.recent = r.recent[:0]
		halt := r.read(at, math.MaxInt, true)
		if halt.done || r.run.limit != nil {
			return halt.yyReading
		}
		search, mended := onError(halt), false
		if _, _, unclosed := r.findUnclosed(r.placesBefore(halt)); search && (unclosed || halt.offset < len(r.src)) {
			at, mended = r.repair(halt)
		}
		if !mended {
			at, mended = r.dropItem(halt)
		}
		if !mended {
			return halt.yyReading
		}
	}
}

// build parses the input with the edits that led to a reading, and reports whether that gave a tree.
func (s *Source) build(r *yyRecognizer, end yyReading) bool {
	edits, p := end.edits.inOrder(), r.run
	s.Missing, s.Dropped = nil, nil
	textAfter := map[int32]int32{} // by the offset of a made-up token
	for i, e := range edits {
		if e.inserted != TokenInvalid {
			s.Missing = append(s.Missing, Token{Kind: e.inserted, Pos: e.to.offset, End: e.to.offset})
			if i+1 == len(edits) || edits[i+1].inserted == TokenInvalid || edits[i+1].from.offset != e.to.offset {
				textAfter[int32(e.to.offset)] = int32(r.textAfterEdits(edits[i:]))
			}
		} else if from, to := int(e.dropped.pos), int(e.dropped.end); from < to {
			if last := len(s.Dropped) - 1; last >= 0 && s.Dropped[last].End == e.from.offset && !s.missesAt(e.from.offset) {
				from, s.Dropped = s.Dropped[last].Pos, s.Dropped[:last]
			}
			s.Dropped = append(s.Dropped, Token{Kind: TokenInvalid, Pos: from, End: to, Text: p.src[from:to]})
		}
	}
	p.reset(p.lexicon, p.src, p)
	p.releaseValues()
	p.edits, p.limit = edits, nil
	p.slowDownAt(0)
	if !p.run(0) {
		return false
	}
	root := p.root()
	yyStartAtText(root, textAfter)
	s.Root, s.edits = root.(yyRoot), edits
	return true
}

func (s *Source) missesAt(offset int) bool {
	return len(s.Missing) > 0 && s.Missing[len(s.Missing)-1].Pos == offset
}

// textAfterEdits returns the offset of the first token that has text after an edit, and that the next edits leave in.
func (r *yyRecognizer) textAfterEdits(edits []*yyEdit) int {
	for len(edits) > 1 && edits[1].from.offset == edits[0].to.offset {
		edits = edits[1:]
	}
	return r.nextText(edits[0].to)
}

// yyStartAtText moves the start of each node that begins with a made-up token to its first real one.
func yyStartAtText(root Node, textAfter map[int32]int32) {
	move := func(span *yySpan, parentStart int32) {
		if text, madeUp := textAfter[span.pos]; madeUp && span.pos < span.end {
			span.pos = min(text, span.end)
		}
		if span.pos < parentStart {
			*span = yySpan{parentStart, max(span.end, parentStart)}
		}
	}
	move(root.span(), 0)
	for stack := []Node{root}; len(stack) > 0; {
		parent := stack[len(stack)-1]
		first := len(stack) - 1
		stack = parent.pushChildren(stack[:first])
		for _, child := range stack[first:] {
			move(child.span(), parent.span().pos)
		}
	}
}
