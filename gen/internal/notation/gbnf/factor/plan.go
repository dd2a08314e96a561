package factor

import "github.com/ebnf2go/ebnf2go/gen/internal/grammar"

// A plan is the ways to go on from a state, each of which becomes an alternative.
type plan struct {
	calls  []call
	shifts []shift
	// ends tells that the state may match nothing, other than by a nullable call.
	ends bool
	// counted is set, and nothing else, for a counted repetition that is written as one.
	counted *symbol
}

// A call matches all of one state, and goes on in another.
type call struct {
	callee, rest *state
	order        int
}

// A shift matches a terminal, and goes on in a state.
type shift struct {
	*symbol
	rest *state
}

type planKey struct {
	state *state
	// parted holds the tails after which the state must end in a blank.
	parted edges
	// probing asks for a plan that only serves followLast. It heeds no conflict but FIRST/FIRST.
	probing bool
}

// A budget is what expansions are counted by.
type budget struct {
	owner          *grammar.Rule
	probing, nests bool
}

const (
	// For each symbol of the grammar, one rule may have statesPerSymbol states, and so many expansions for each.
	statesPerSymbol    = 2
	expansionsPerState = 16
	// cheapExpansionsPerRule bounds the expansions for conflicts that cost the same at any depth, and for followLast.
	cheapExpansionsPerRule = 200
	// finiteExpansionsPerRule does so where no recursion lies ahead.
	finiteExpansionsPerRule = 20
	// maxCopies is how often a stack may hold one symbol and still be unfolded.
	maxCopies = 1
	// stepsPerState turns a rule's allowance into the work that the whole grammar may take.
	stepsPerState = 8000
	// Among more than crowd alternatives even small ones are factored, which makes a trie of a list of words.
	crowd = 16
)

// A planner works out one plan.
type planner struct {
	*factorer
	planKey
	plan
	frontier *frontier
}

func (f *factorer) planOf(key planKey) *plan {
	if f.plans[key] == nil {
		outer := f.owner
		f.owner = key.state.owner
		p := &planner{factorer: f, planKey: key}
		if !p.keepCount() && !p.shareBottom() && !p.giveUp() {
			p.factor()
		}
		made := p.plan
		f.plans[key], f.owner = &made, outer
	}
	return f.plans[key]
}

// keepCount keeps a counted repetition whole, if each item meets the next as the last meets what follows.
func (p *planner) keepCount() bool {
	s := p.planKey.state.symbol()
	if s == nil || !s.isCounted() {
		return false
	}
	item := s.parts[0]
	next := &state{summary: summary{heads: item.heads, nullable: true}}
	if p.probing || len(boundaries(item.tails, next, p.parted)) == 1 {
		p.counted = s
	}
	return p.counted != nil
}

// shareBottom calls what the stacks have above their common end, so that one rule serves for it whatever that end is.
func (p *planner) shareBottom() bool {
	if len(p.planKey.state.stacks) < 2 {
		return false
	}
	above, bottom := p.splitOffBottom(p.planKey.state)
	if bottom == nil || above.nullable {
		return false
	}
	rest := p.factorer.state(bottom)
	if p.endConflict(above, rest) != nil {
		return false
	}
	p.calls = []call{{callee: above, rest: rest}}
	return true
}

// giveUp calls each stack by itself, once a rule has had its share of states.
func (p *planner) giveUp() bool {
	whole := p.planKey.state
	if len(whole.stacks) < 2 || whole.size < large && p.steps <= p.maxSteps {
		return false
	}
	b := budget{owner: p.Origin(p.owner), probing: p.probing}
	p.joined[b]++
	if p.joined[b] <= p.allowance && p.steps <= p.maxSteps {
		return false
	}
	p.ends = whole.nullable
	for _, s := range whole.stacks {
		if s != nil {
			p.calls = append(p.calls, call{callee: p.factorer.state(s), rest: p.factorer.state(nil)})
		}
	}
	if !p.probing && whole.size == recursive {
		p.warnRule(p.Written(p.owner), "it has several readings of one text, "+tooLarge)
	}
	return true
}

func (p *planner) factor() {
	whole := p.planKey.state
	// A state that is one symbol cannot call itself.
	for s := whole.symbol(); s != nil && s.kind != terminalSymbol; s = whole.symbol() {
		if whole != p.planKey.state && (s.kind == ruleSymbol || s.isCounted() || s.literal != nil) {
			p.calls = []call{{callee: whole, rest: p.factorer.state(nil)}}
			return
		}
		whole = p.factorer.state(p.expand(s, p.factorer.state(nil))...)
	}
	p.frontier = p.newFrontier(whole)
	for len(p.frontier.pending) > 0 {
		s, rest := p.frontier.take()
		switch {
		case s.kind == terminalSymbol:
			p.shifts = append(p.shifts, shift{s, rest})
		case p.mustExpand(s, rest):
			p.frontier.add(p.expand(s, rest))
		default:
			p.calls = append(p.calls, call{p.alone(s), rest, s.id})
		}
	}
	p.ends = p.frontier.ends
}

func (p *planner) mustExpand(s *symbol, rest *state) bool {
	isAlone := len(p.frontier.pending)+len(p.calls) == 0 && !p.frontier.ends
	if s.kind == mergedSymbol || s.nullable && !isAlone {
		return true
	}
	if s.cycle != 0 && s.cycle&p.planKey.state.inside == 0 {
		return false // s does not lead back here, so a conflict costs the same at any depth
	}
	c := p.firstConflict(s, rest)
	if c == nil {
		c = p.endConflict(p.alone(s), rest)
	}
	if c == nil {
		return false
	}
	b, allowed := budget{p.Origin(p.owner), p.probing, c.size == recursive}, cheapExpansionsPerRule
	switch {
	case b.nests && !p.probing:
		allowed = expansionsPerState * p.allowance
	case addSizes(s.size, rest.size) < recursive:
		allowed = finiteExpansionsPerRule
	}
	// Small readings soon end, so they need no budget of their own.
	isSmall := addSizes(s.size, rest.size) < large
	switch {
	case rest.copies > maxCopies && s.size == recursive:
		p.leave(s, c, neverMeet)
	case p.steps > p.maxSteps || !isSmall && p.spent[b] >= allowed:
		p.leave(s, c, tooLarge)
	default:
		if !isSmall {
			p.spent[b]++
		}
		return true
	}
	return false
}
