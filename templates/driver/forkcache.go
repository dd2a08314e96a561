package driver

// Most forks last for a few tokens, and the same few come again and again. What a fork
// does depends only on the states that it reads from the plain stack, the kinds of its tokens,
// and the lexer's questions. So the parser keeps a trie of those, whose leaves hold the shifts
// and reductions that won. A fork that is found there is carried out with no graph.

// The bounds of a fork that is kept, and of the whole trie.
const (
	yyMaxCachedTokens = 32
	yyMaxCachedSteps  = 20_000
	yyMaxCacheSize    = 1 << 16
)

type yyForkCache struct {
	of    *yyTables
	roots []int32      // by the state on top of the plain stack
	nodes []yyForkNode // the first stands for a fork that is not in the trie
	moves []yyForkMove

	// at is the node that the present fork has come to.
	at                   int32
	recalling, recording bool
	depth                int      // of the lowest symbol that has been read, while recalling
	tokens               []yySpan // so far
	oldNodes, oldMoves   int      // how many there were when recording began
	lastOld              int32    // the last node of the present fork that is among them
}

// A yyForkNode is a point in a fork. Its label is what was just read or asked.
type yyForkNode struct {
	label, child, sibling int32
	next                  yyForkEvent
	// A leaf has its moves, the steps that it took to find them, and whether a last resort was left out.
	avoided                   bool
	firstMove, endMove, steps int32
}

// A yyForkEvent is what comes next in a fork.
type yyForkEvent uint8

const (
	yyLexes yyForkEvent = iota // also the answer "no" to a question
	yyAnswersYes
	yyReadsStack
	yyJoins
	yyAcceptsInput
)

// A yyForkMove is a state to shift to, or ^n to reduce by rule n, with the rule that lost to it.
type yyForkMove struct{ action, rival int32 }

func yyBit(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// The labels. Where symbols end decides some ambiguities, so they tell those that have no text.

func yyQuestionLabel(kind TokenKind) int32 { return ^int32(kind) }

func (p *yyRun) stackLabel(depth int) int32 {
	return p.stack[depth].state<<1 | yyBit(p.stack[depth].End == p.stack[depth+1].End)
}

// noteToken adds the latest token to those of the fork, and returns its label.
func (p *yyRun) noteToken(kind TokenKind) int32 {
	p.cache.tokens = append(p.cache.tokens, yySpan{int32(p.start), int32(p.end)})
	return int32(kind)<<2 | yyBit(int32(p.end) == p.read)<<1 | yyBit(p.firstPass)
}

// runCached is runForked, but looks in the cache first, and adds to it.
func (p *yyRun) runCached(kind TokenKind) yyOutcome {
	// Only the graph can tell whether a limit is met.
	if kind == yyTied || !p.isHasty() || p.stepsLeft <= yyMaxCachedSteps || len(p.stack) > yyMaxDepth/2 {
		return p.runForked(kind)
	}
	c := &p.cache
	if c.of != p.tables || len(c.nodes)+len(c.moves) > yyMaxCacheSize {
		*c = yyForkCache{of: p.tables, roots: make([]int32, p.tables.Accept), nodes: make([]yyForkNode, 1)}
	}
	root := &c.roots[p.top().state]
	if *root == 0 {
		*root = int32(len(c.nodes))
		c.nodes = append(c.nodes, yyForkNode{})
	}
	leaf := p.recall(*root, kind)
	if leaf == nil {
		return p.record(*root, kind)
	}
	tokens := c.tokens
	for _, move := range c.moves[leaf.firstMove:leaf.endMove] {
		if move.action < 0 {
			p.replayReduction(^move.action, move.rival)
		} else {
			p.replayShift(move.action, tokens[0])
			tokens = tokens[1:]
		}
	}
	p.avoided, p.stepsEarned = p.avoided || leaf.avoided, p.stepsEarned+int(leaf.steps)
	if leaf.next == yyAcceptsInput {
		return yyAccepted
	}
	return yyUnfinished
}

// recall reads tokens along the trie to a leaf. If there is none it puts the scanner back, and returns nil.
func (p *yyRun) recall(root int32, kind TokenKind) *yyForkNode {
	c := &p.cache
	start, cursor, refusal := p.start, p.cursor(), p.refusal
	c.at, c.depth, c.tokens = root, len(p.stack)-1, c.tokens[:0]
	c.recalling, p.needsRivals, p.read = true, true, p.top().End
	for p.follow(p.noteToken(kind)) < yyJoins && c.at != 0 {
		p.read, p.candidates = int32(p.end), p.candidates[:0]
		kind = p.next()
		if kind < yyEnd || len(p.candidates) > 1 && p.hasRival(kind, 1) {
			c.at = 0
			break
		}
	}
	c.recalling, p.needsRivals = false, false
	if c.at == 0 {
		p.start, p.refusal = start, refusal
		p.seek(cursor)
		return nil
	}
	return &c.nodes[c.at]
}

// follow goes to the child that has a label, and on past all that the fork then read from the stack.
func (p *yyRun) follow(label int32) yyForkEvent {
	c := &p.cache
	for {
		c.at = *c.linkTo(label)
		if next := c.nodes[c.at].next; next != yyReadsStack {
			return next
		}
		c.depth--
		label = p.stackLabel(c.depth)
	}
}

// linkTo returns the link to the present node's child with a label. It holds 0 if there is no such child.
func (c *yyForkCache) linkTo(label int32) *int32 {
	link := &c.nodes[c.at].child
	for *link != 0 && c.nodes[*link].label != label {
		link = &c.nodes[*link].sibling
	}
	return link
}

// record is runForked, and adds the fork to the trie unless it fails, is long, or reads its text in two ways.
func (p *yyRun) record(root int32, kind TokenKind) yyOutcome {
	c := &p.cache
	c.at, c.lastOld, c.oldNodes, c.oldMoves = root, root, len(c.nodes), len(c.moves)
	c.recording, c.tokens = true, c.tokens[:0]
	left, earned, creditedTo, avoided := p.stepsLeft, p.stepsEarned, p.creditedTo, p.avoided
	p.avoided = false
	outcome := p.runForked(kind)
	steps := left - p.stepsLeft + p.stepsEarned - earned
	if outcome == yyRejected || steps > yyMaxCachedSteps {
		c.abandon()
	}
	if c.recording {
		leaf := &c.nodes[c.at]
		leaf.next, leaf.avoided = yyJoins, p.avoided
		leaf.firstMove, leaf.endMove, leaf.steps = int32(c.oldMoves), int32(len(c.moves)), int32(steps)
		if outcome == yyAccepted {
			leaf.next = yyAcceptsInput
		}
		// Such a fork is free, so that no limit depends on what the cache holds.
		p.stepsLeft, p.stepsEarned, p.creditedTo = left, earned+steps, creditedTo
	}
	c.recording, p.avoided = false, p.avoided || avoided
	return outcome
}

// recordLabel goes to the child that has a label, and makes it if need be.
func (c *yyForkCache) recordLabel(label int32) {
	link := c.linkTo(label)
	if *link != 0 {
		c.at, c.lastOld = *link, *link
		return
	}
	c.at, *link = int32(len(c.nodes)), int32(len(c.nodes))
	c.nodes = append(c.nodes, yyForkNode{label: label})
}

func (p *yyRun) recordToken(kind TokenKind, hasRival bool) {
	c := &p.cache
	if hasRival || kind == yyTied || len(c.tokens) == yyMaxCachedTokens {
		c.abandon()
	}
	if c.recording {
		c.recordLabel(p.noteToken(kind))
	}
}

func (c *yyForkCache) recordMove(action, rival int32) {
	if c.recording {
		c.moves = append(c.moves, yyForkMove{action, rival})
	}
}

// abandon takes back what the present fork has added.
func (c *yyForkCache) abandon() {
	if c.recording && len(c.nodes) > c.oldNodes {
		c.at = c.lastOld
		*c.linkTo(c.nodes[c.oldNodes].label) = 0
	}
	if c.recording {
		c.nodes, c.moves, c.recording = c.nodes[:c.oldNodes], c.moves[:c.oldMoves], false
	}
}
