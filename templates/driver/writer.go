package driver

// A yyStyle is one way to write a tree. The first that parses back to the tree is taken.
type yyStyle struct {
	bracketing yyBracketing
	room       yyRoom
	// terminates asks for each semicolon that the grammar lets be left out.
	terminates bool
}

// A yyRoom says what is put between tokens where the source does not.
type yyRoom uint8

const (
	yyReadable yyRoom = iota
	yyRoomy           // a blank wherever one may be
	yyFull            // and each token that the tree leaves open, such as an optional semicolon
	yyTight
)

// A yyWriter walks the plans of a tree, and writes their tokens.
type yyWriter struct {
	printer *yyPrinter
	// These are the printer's.
	language *yyLanguage
	syntax   *yySyntax
	lexicon  *yyLexicon
	original *yyOriginal

	yyStyle
	yyLines

	stack []yyOpenNode
	// placed is how many nodes of the stack have had a token. The last of those owns the gap that is open.
	placed int
	gap    yyOpenGap

	// added holds the offsets of the opening brackets that the tree lacks.
	added map[int]bool
	// written says where each token went, and whose it is.
	written []yyWritten
	// lost is a node whose old layout was too much for the search, or nil.
	lost *yyView
}

type yyWritten struct {
	start, end int
	view       *yyView
	// value is the index of the text that the token is, or -1.
	value int32
	kind  TokenKind
	mode  int32
}

// A yyOpenNode is a node that is being written.
type yyOpenNode struct {
	view    *yyView
	pieces  []yyPiece
	next    int
	seating *yySeating // or nil
	needy   []int      // the pieces to come that need brackets

	// origin is what it was in the source, and replaced another that had its seat and is gone from the tree. Each may be nil.
	origin, replaced *yyOrigin
	// copied says that its text is taken whole from the source, and moved that it has left its seat.
	copied, moved bool
	shift         yyMarginShift
	// margin is the indentation of its first line.
	margin string

	// Of the piece that is under way: how many tokens came before it, and whether it has brackets.
	tokensBefore int
	bracketed    bool
	// block is the latest field of items that go one to a line, or -1. If the first began a line, it did so at itemMargin.
	block      int32
	vertical   bool
	itemMargin string
}

func (p *yyPrinter) newWriter(style yyStyle) *yyWriter {
	return &yyWriter{
		printer: p, language: p.language, syntax: p.syntax, lexicon: p.language.lexicon, original: p.original,
		yyStyle: style, added: map[int]bool{},
	}
}

// write returns the text for a node that has been given its pieces.
func (w *yyWriter) write(top yyOpenNode) string {
	top.block = -1
	w.stack, w.placed, w.gap = append(w.stack, top), 1, yyNoGap
	w.beginLines()
	for {
		switch n := &w.stack[len(w.stack)-1]; {
		case n.next < len(n.pieces):
			w.beginPiece(n)
		case len(w.stack) > 1:
			w.closeNode()
		default:
			w.passLoose(n, yyMaxInput)
			w.endLines()
			return string(w.out)
		}
	}
}

func (n *yyOpenNode) seat() *yySeat {
	if seat := n.pieces[n.next].seat; seat >= 0 {
		return &n.seating.seats[seat]
	}
	return nil
}

// inner returns a gap if it lies inside the node's text in the source, and otherwise -1.
func (n *yyOpenNode) inner(gap int32) int32 {
	if n.seating.origin.first < gap && gap < n.seating.origin.end {
		return gap
	}
	return -1
}

func (w *yyWriter) beginPiece(n *yyOpenNode) {
	piece, seat := n.pieces[n.next], n.seat()
	kind := TokenKind(piece.operand())
	switch {
	case piece.operation() == yyPartPlain:
		w.gap.optional = append(w.gap.optional, piece.operand())
		n.next++
		return
	case piece.operation() == yyPartToken && !piece.kept && (piece.madeUp || w.syntax.Tokens[kind].Role != yyOrdinary):
		w.gap.unwritten = append(w.gap.unwritten, kind)
		n.next++
		return
	}
	w.describeGap(n, piece, seat)
	n.tokensBefore, n.bracketed = len(w.written), false
	switch piece.operation() {
	case yyPartNode:
		w.openNode(n, piece, seat)
		return
	case yyPartText:
		w.token(yyWord{kind: w.syntax.kindOfText(piece.operand()), text: n.view.values[piece.value].text, index: -1}, piece.value)
	default:
		word := w.spelled(kind)
		if piece.kept {
			word = w.original.word(seat.first)
		}
		w.token(word, -1)
	}
	w.endPiece(n)
}

// describeGap tells the open gap what comes after it.
func (w *yyWriter) describeGap(n *yyOpenNode, piece yyPiece, seat *yySeat) {
	g := &w.gap
	if seat != nil && !seat.isNew {
		w.passLoose(n, seat.first)
	} else if seat != nil && !seat.imitates {
		w.passLoose(n, seat.before)
	}
	traits := yyFieldTraits(0)
	if piece.operation() == yyPartNode {
		traits = n.view.typ.Fields[piece.field]
	}
	isFirst := traits&yyIsList != 0 && (piece.value == 0 || n.view.values[piece.value-1].kind == yyEndMark)
	if w.placed == len(w.stack) {
		g.right, g.imitates, g.tight = -1, false, w.isTight(n)
		g.isItem, g.laterItem, g.opensNode = traits&yyIsList != 0, traits&yyIsList != 0 && !isFirst, piece.operation() == yyPartNode
		if seat != nil && seat.imitates {
			g.right, g.imitates = seat.before, true
		} else if seat != nil {
			g.right = n.inner(seat.before)
		}
	}
	if traits&yyIsBlock != 0 && isFirst {
		g.opensBlock, n.block, n.vertical = true, piece.field, false
	} else if traits&yyIsBlock != 0 && n.vertical && w.placed == len(w.stack) {
		g.nextInBlock = true
	}
}

// passLoose hands the open gap the node's loose comments, up to those of a gap in the source.
func (w *yyWriter) passLoose(n *yyOpenNode, upTo int32) {
	for s := n.seating; s != nil && len(s.loose) > 0 && s.loose[0] <= upTo; s.loose = s.loose[1:] {
		w.loose = append(w.loose, s.loose[0])
	}
}

func (w *yyWriter) endPiece(n *yyOpenNode) {
	if len(w.written) > n.tokensBefore {
		w.gap.left = -1
		if seat := n.seat(); seat != nil && !seat.isNew {
			w.gap.left = n.inner(seat.end)
		}
		if piece := n.pieces[n.next]; piece.field >= 0 && piece.field == n.block && n.vertical {
			w.afterBlockItem = true
		}
	}
	n.next++
}

func (w *yyWriter) openNode(parent *yyOpenNode, piece yyPiece, seat *yySeat) {
	v := parent.view.values[piece.value].view
	parent.bracketed = piece.bracketed
	if len(parent.needy) > 0 && parent.needy[0] == parent.next {
		parent.needy = parent.needy[1:]
		parent.bracketed = parent.bracketed || !parent.view.same || !v.untouched
	}
	if parent.bracketed {
		w.token(w.spelled(w.syntax.Open), -1)
		w.added[w.written[len(w.written)-1].start], w.gap.tight = true, true
	}

	n := yyOpenNode{view: v, shift: parent.shift, block: -1, moved: seat == nil || seat.was != v.origin}
	origin, plan := v.origin, v.fit.planFor(piece.operand())
	if seat != nil && seat.was != nil && w.printer.byNode[seat.was.node] == nil {
		n.replaced = seat.was
		if origin == nil && seat.was.twin.typ == v.typ {
			origin, n.replaced, n.moved = seat.was, nil, false // a changed copy, most likely
		}
	}
	n.origin = origin
	// Tokens with no text bear on the gaps at a node's ends, so its plan is needed to find them.
	n.copied = v.untouched && !w.original.hasMadeUp(origin.first) && !w.original.hasMadeUp(origin.end)
	if origin != nil && !n.copied {
		seating := w.original.seat(v, origin)
		if closest := w.printer.deriver.derive(piece.operand(), v.values, seating); closest != nil {
			plan, n.seating = closest, seating
		} else if v.untouched {
			n.copied = true
		} else {
			w.lost = v
		}
	}
	if !n.copied {
		n.pieces = plan.pieces
		if w.bracketing != yyNoBrackets {
			n.needy, _, _ = w.printer.brackets(v, plan, w.bracketing)
		}
	}
	w.stack = append(w.stack, n)
	w.takeComments(&n, true)
	if n.copied && origin.first < origin.end {
		w.token(w.original.word(origin.first), -1)
		w.copyTokens(origin.first+1, origin.end, w.stack[len(w.stack)-1].shift)
		w.written[len(w.written)-1].end = len(w.out)
	}
}

func (w *yyWriter) closeNode() {
	n := &w.stack[len(w.stack)-1]
	w.passLoose(n, yyMaxInput)
	w.takeComments(n, false)
	w.stack = w.stack[:len(w.stack)-1]
	w.placed = min(w.placed, len(w.stack))
	parent := &w.stack[len(w.stack)-1]
	if parent.bracketed {
		w.gap.left, w.gap.right, w.gap.tight = -1, -1, true
		w.token(w.spelled(w.syntax.Close), -1)
	}
	w.endPiece(parent)
}

// takeComments hands the open gap those that lead a node, or those that trail it.
// A node that has replaced another gets that one's too.
func (w *yyWriter) takeComments(n *yyOpenNode, leading bool) {
	for _, origin := range [2]*yyOrigin{n.replaced, n.origin} {
		if origin == nil {
			continue
		}
		carries := func(owner *yyOrigin) bool {
			if origin == n.replaced {
				return origin.holds(owner) && w.printer.byNode[owner.node] == nil
			}
			return owner == origin || n.copied && origin.holds(owner)
		}
		gaps := w.original.gaps
		if leading && carries(gaps[origin.first].led) {
			w.leading = append(w.leading, origin.first)
		}
		for gap := origin.end; !leading && gap <= origin.end+1 && int(gap) < len(gaps); gap++ {
			if carries(gaps[gap].trailed) {
				w.trailing = append(w.trailing, gap)
			}
		}
	}
}

func (w *yyWriter) spelled(kind TokenKind) yyWord {
	return yyWord{kind: kind, text: w.syntax.Tokens[kind].Text, index: -1}
}

// kindOfText returns the kind of token that a text most likely is.
func (s *yySyntax) kindOfText(symbol int32) TokenKind {
	for !s.Characters {
		switch part := s.Parts[s.Cheapest[symbol]]; part.operation() {
		case yyPartToken:
			return TokenKind(part.operand())
		case yyPartPlain:
			symbol = part.operand()
		default:
			return yyEnd
		}
	}
	return yyEnd
}

// token closes the open gap, and writes a token of the top node's.
func (w *yyWriter) token(word yyWord, value int32) {
	w.closeGap(word)
	for i := w.placed - 1; i < len(w.stack); i++ {
		n := &w.stack[i]
		if i >= w.placed {
			n.margin, n.shift = w.margin, w.stack[i-1].shift
			if n.moved && n.view.origin != nil {
				n.shift = yyMarginShift{w.original.gaps[n.view.origin.first].margin, w.margin}
			}
		}
		if n.block >= 0 && n.next < len(n.pieces) && n.pieces[n.next].field == n.block && n.tokensBefore == len(w.written) && w.beginsLine() {
			n.vertical, n.itemMargin = true, w.margin
		}
	}
	w.placed = len(w.stack)
	w.written = append(w.written, yyWritten{len(w.out), len(w.out) + len(word.text), w.stack[len(w.stack)-1].view, value, word.kind, w.modes.top})
	w.put(word)
	w.gap = yyNoGap
}
