package propose

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/check/pieces"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/site"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// phrases proposes a construct that the page lacks. It finds a run of text
// without which the file gets further, and spells that in the grammar's symbols.
func (f *Failure) phrases() (proposals []Proposal) {
	const mostRuns = 2
	for _, at := range f.points(3) {
		p, runs := f.positionAt(at), 0
		for _, end := range f.runEnds(at) {
			isExtra := f.getsPast(at, end, "")
			if !isExtra && !slices.ContainsFunc(f.standIns(at), func(text string) bool { return f.getsPast(at, end, text) }) {
				continue
			}
			spellings := f.spellings(at, end)
			for _, e := range spellings {
				proposals = append(proposals, p.placesFor(e, isExtra)...)
			}
			runs += min(len(spellings), 1)
			if runs == mostRuns {
				break
			}
		}
	}
	for i := range proposals {
		proposals[i].IsBold = true
	}
	return proposals
}

// placesFor proposes a construct as an alternative and, if the text parses without
// it, as an option. One that begins with a mark is more likely the end of something else.
func (p position) placesFor(e *grammar.Expr, isExtra bool) []Proposal {
	switch {
	case !isExtra:
		return p.asAlternative(e)
	case pieces.IsWord(e.Items[0].Text):
		return p.anywhere(e)
	default:
		return append(p.asOption(e), p.asAlternative(e)...)
	}
}

// runEnds returns where an unknown construct that starts at an offset might
// end: after a few pieces, at the end of a line, or after brackets.
func (f *Failure) runEnds(at int) (ends []int) {
	const short, most = 6, 10
	for i, end := range f.balancedEnds(at) {
		if end > f.offset && (i < short || pieces.EndsLine(f.text, end) || strings.ContainsAny(f.text[end-1:end], pieces.Closers+";")) {
			ends = append(ends, end)
		}
	}
	return first(ends, most)
}

// standIns returns texts for a few of the named tokens that could come at an offset.
func (f *Failure) standIns(at int) (texts []string) {
	const most = 2
	for _, shift := range f.stopAt(at).Shifts {
		if text := f.Example(bnf.Symbol(shift.Kind)); f.Lowered.Tokens[shift.Kind].Rule != nil && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return first(texts, most)
}

// getsPast reports whether the parser goes on for a while, or to more of the same, once other text stands in place of a run.
func (f *Failure) getsPast(start, end int, other string) bool {
	const ahead, enough = 400, 3
	before := f.text[:start] + other + f.Separator()
	text := before + f.text[end:min(end+ahead, len(f.text))]
	f.Parsed += len(text)
	attempt := f.recognizer.Try(text)
	if attempt.Accepted || attempt.Offset < len(before) {
		return attempt.Accepted
	}
	comesAgain := pieces.At(text, attempt.Offset) == pieces.At(f.text, f.offset)
	return comesAgain || attempt.Offset == len(text) && end+ahead < len(f.text) || len(f.PieceStarts(text[:attempt.Offset], len(before), enough)) == enough
}

// spellings returns short expressions that match a run of text.
func (f *Failure) spellings(start, end int) (found []*grammar.Expr) {
	add := func(symbols []*grammar.Expr) {
		if len(symbols) < 2 {
			return
		}
		if e := site.Sequence(folded(symbols)...); e.Kind == grammar.Seq && isConstruct(e.Items) && !slices.ContainsFunc(found, e.Equal) {
			found = append(found, e)
		}
	}
	opener := pieces.At(f.text, start)
	if pieces.IsWord(opener) && (isPlain(opener) || f.mayBeKeyword(opener)) {
		if rest, ok := f.cover(start+len(opener), end); ok {
			add(append([]*grammar.Expr{literal(opener)}, rest...))
		}
	}
	if symbols, ok := f.cover(start, end); ok {
		add(symbols)
	}
	return found
}

// isConstruct reports whether symbols look like something that a language would
// have: they are few, a literal announces them, and their brackets pair up.
func isConstruct(symbols []*grammar.Expr) bool {
	const longest, longestInfix = 8, 3
	depth := 0
	for _, e := range symbols {
		depth += pieces.DepthChange(e.Text)
	}
	isPrefix := symbols[0].Kind == grammar.Literal && len(symbols) <= longest
	return depth == 0 && (isPrefix || symbols[1].Kind == grammar.Literal && len(symbols) <= longestInfix)
}

// cover returns the fewest symbols that match a run of text, and of rules that match alike the narrowest.
func (f *Failure) cover(start, end int) ([]*grammar.Expr, bool) {
	const mostSymbols = 24
	m := f.matcher()
	ways := map[int][]*grammar.Expr{start: {}}
	for queue := []int{start}; len(queue) > 0 && ways[end] == nil; queue = queue[1:] {
		at := queue[0]
		reach := func(e *grammar.Expr, to int) {
			if to > at && to <= end && ways[to] == nil && len(ways[at]) < mostSymbols {
				ways[to], queue = append(slices.Clip(ways[at]), e), append(queue, to)
			}
		}
		from := m.Skip(at)
		if text := pieces.At(f.text, from); pieces.DepthChange(text) != 0 || pieces.IsWord(text) && f.survey().keywords[text] && at == start {
			reach(literal(text), from+len(text))
		}
		for _, mark := range pieces.MarksAt(f.text, from) {
			reach(literal(mark), from+len(mark))
		}
		for _, name := range f.survey().symbols {
			for _, to := range m.Ends(ref(name), at) {
				if run := f.text[min(from, to):to]; run != "" && pieces.DepthChange(run) == 0 {
					reach(ref(name), to)
				}
			}
		}
	}
	return ways[end], ways[end] != nil
}

// folded makes a list of each run of symbols that repeats, with or without a separator.
func folded(symbols []*grammar.Expr) (out []*grammar.Expr) {
	const longestItem = 4
	for len(symbols) > 0 {
		list, taken := symbols[0], 1
		for n := 1; n <= min(longestItem, len(symbols)-1) && taken == 1; n++ {
			item, separator := symbols[:n], symbols[n]
			if more := repeats(symbols[n:], item); more > 0 && symbols[0].Kind == grammar.Ref {
				list, taken = repeated(site.Sequence(item...), 1), n+more
			} else if unit := slices.Concat(symbols[n:n+1], item); separator.Kind == grammar.Literal && pieces.IsMark(separator.Text) && repeats(symbols[n:], unit) > 0 {
				list, taken = site.Sequence(site.Sequence(item...), repeated(site.Sequence(unit...), 0)), n+repeats(symbols[n:], unit)
			}
		}
		out, symbols = append(out, list), symbols[taken:]
	}
	return out
}

// repeats counts the symbols at the front that are whole copies of the unit.
func repeats(symbols, unit []*grammar.Expr) (n int) {
	for n+len(unit) <= len(symbols) && slices.EqualFunc(symbols[n:n+len(unit)], unit, (*grammar.Expr).Equal) {
		n += len(unit)
	}
	return n
}
