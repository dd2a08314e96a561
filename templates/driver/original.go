package driver

import (
	"slices"
	"sort"
)

// A yyOriginal is a source as it was parsed: its tokens, what lay between them, and
// its tree. It comes of a second parse, so that only those who need it pay for it.
type yyOriginal struct {
	text   string
	errors int
	// tokens has those with text. Gap n lies before token n, and the last gap after them all.
	tokens []yyLexeme
	gaps   []yyGap
	// madeUp holds, by gap, the tokens that have no text: those of the layout, and those of repairs.
	madeUp map[int32][]TokenKind
	// comments has all of them, in order.
	comments []Token

	origins map[Node]*yyOrigin
	root    *yyOrigin
	// newline and unit are how the source ends a line, and how far it indents.
	newline, unit string
}

// A yyOrigin is a node as the source had it.
type yyOrigin struct {
	node Node
	twin *yyView // of the same node from the second parse
	// isItem says that it is in a list, and index where.
	index  int32
	isItem bool
	// Its tokens run from first up to end.
	first, end int32
	// The nodes below it are those numbered from lowest up to its own number.
	lowest, number int
}

func (o *yyOrigin) holds(inner *yyOrigin) bool {
	return inner != nil && o.lowest <= inner.number && inner.number <= o.number
}

// yyAllNodes lists a tree's nodes, in the same order for equal trees.
func yyAllNodes(root Node) []Node {
	// A guess at their number spares a large tree most of the copying.
	const bytesPerNode, most = 6, 1 << 20
	nodes := append(make([]Node, 0, min((root.End()-root.Pos())/bytesPerNode+1, most)), root)
	for i := 0; i < len(nodes); i++ {
		nodes = nodes[i].pushChildren(nodes)
	}
	return nodes
}

// recall parses a source again, and notes what the parser does.
func (l *yyLanguage) recall(s *Source) *yyOriginal {
	o := &yyOriginal{text: s.text, errors: s.errors, madeUp: map[int32][]TokenKind{}, origins: map[Node]*yyOrigin{}, newline: "\n"}
	p := l.newRun()
	defer p.release()
	l.guide.learnStates(p)
	p.reset(l.lexicon, s.text[:min(len(s.text), yyMaxInput)], p)
	p.edits, p.limit, p.keepSkipped = s.edits, nil, true
	p.slowDownAt(0)
	p.onShift = func(kind TokenKind, state int32, start, end int32) {
		if kind == TokenInvalid {
			kind = TokenKind(l.guide.Parts[l.guide.kernel(state)[0]-1])
		}
		if last := len(o.tokens) - 1; last >= 0 && int(start) < o.tokens[last].end {
			o.tokens, o.madeUp = nil, map[int32][]TokenKind{} // the engine has begun again
		}
		if start < end {
			o.tokens = append(o.tokens, yyLexeme{kind, int(start), int(end)})
		} else if kind != yyEnd {
			o.madeUp[int32(len(o.tokens))] = append(o.madeUp[int32(len(o.tokens))], kind)
		}
	}
	parsed := len(s.nodes) > 0 && p.run(0)
	p.onShift = nil
	if parsed {
		o.findOrigins(l, p.root(), s.nodes)
	}
	o.divideGaps(p.skipped)
	o.findHabits()
	return o
}

// tokenAt returns the index of the first token that begins at an offset or after it.
func (o *yyOriginal) tokenAt(offset int) int32 {
	return int32(sort.Search(len(o.tokens), func(i int) bool { return o.tokens[i].start >= offset }))
}

func (o *yyOriginal) word(i int32) yyWord {
	return yyWord{o.tokens[i].kind, o.text[o.tokens[i].start:o.tokens[i].end], i}
}

func (o *yyOriginal) hasMadeUp(gap int32) bool { return o.madeUp[gap] != nil }

func (o *yyOriginal) lacksText(gap int32, kind TokenKind) bool {
	return slices.Contains(o.madeUp[gap], kind)
}

// findOrigins pairs the second tree's nodes with those of the first.
func (o *yyOriginal) findOrigins(l *yyLanguage, root Node, nodes []Node) {
	views, byNode, _ := l.view(root) // a parser's tree has no faults
	for i, twin := range yyAllNodes(root) {
		byNode[twin].origin = &yyOrigin{node: nodes[i], twin: byNode[twin], first: o.tokenAt(twin.Pos()), end: o.tokenAt(twin.End())}
		o.origins[nodes[i]] = byNode[twin].origin
	}
	for number, v := range views {
		o.root = v.origin
		o.root.lowest, o.root.number = number, number
		field, first := 0, 0
		for i, value := range v.values {
			if value.kind == yyEndMark {
				field, first = field+1, i+1
			} else if value.view != nil {
				child := value.view.origin
				child.index, child.isItem = int32(i-first), v.typ.Fields[field]&yyIsList != 0
				o.root.lowest = min(o.root.lowest, child.lowest)
			}
		}
	}
	// Comments go to the outermost item of a list at their place, or else to the outermost node but the root.
	o.gaps = make([]yyGap, len(o.tokens)+1)
	claim := func(owner **yyOrigin, outer *yyOrigin) {
		if *owner == nil || outer.isItem || !(*owner).isItem && outer != o.root {
			*owner = outer
		}
	}
	for _, v := range views {
		if v.origin.first < v.origin.end {
			claim(&o.gaps[v.origin.first].led, v.origin)
			claim(&o.gaps[v.origin.end].trailed, v.origin)
		}
	}
}

// compare notes which nodes are as the source had them.
func (o *yyOriginal) compare(views []*yyView) {
	for _, v := range views {
		if origin := o.origins[v.node]; origin != nil && origin.twin.typ == v.typ {
			v.origin = origin
		}
		v.same = v.origin != nil && len(v.values) == len(v.origin.twin.values)
		v.untouched = v.same
		for i := 0; v.same && i < len(v.values); i++ {
			now, was := &v.values[i], &v.origin.twin.values[i]
			v.same = now.sameScalar(was) && (now.view == nil || now.node == was.view.origin.node)
			v.untouched = v.untouched && v.same && (now.view == nil || now.view.untouched)
		}
	}
}

func (v *yyValue) sameScalar(w *yyValue) bool {
	return v.kind == w.kind && v.number == w.number && v.text == w.text
}
