package driver

import "sync"

// A yyGuide is what messages, recovery and completion need to know of the
// grammar, beyond the parser's tables. Parsing valid input never reads it.
//
// A symbol is a kind of token, or from the lexicon's FirstSkipped on a nonterminal.
type yyGuide struct {
	Tokens []yyTokenGuide // by kind
	// Insertions lists the kinds in the order in which a repair tries them.
	Insertions []TokenKind
	// Characters says that each token is one character.
	Characters bool

	// Parts has each rule's symbols, followed by ^rule. An index of it is an LR item.
	Parts []int32
	// By item, of the symbol there: how far back the opener is that it closes, or 0;
	// the index in Phrases of the phrase that it begins; and where in Chains
	// the rules that hold it are, as indices of Names up to a -1.
	Closes, Begins, Within []int32
	Phrases, Names         []string
	Chains                 []int32

	// By rule: its first item and its nonterminal.
	FirstItem, Makes []int32
	// By symbol: its first rule, the cost of its cheapest text, and the rule that gives that.
	FirstRule, Cost, Cheapest []int32
	Starts                    []int32

	// By state: where its kernel begins in Items.
	Items, KernelFrom []int32
	// InList lists, in order, the states in which an item of a list can begin.
	InList []int32
	// An engine may number states as it likes. Each state but the first few follows an
	// earlier one, its Parent, by the shift of Via or by a reduction by rule ^Via.
	// Order lists the states so that parents come first.
	Parent, Via, Order []int32

	once sync.Once
	// own gives the guide's number for each of the engine's states.
	own map[int32]int32
}

type yyTokenGuide struct {
	// Shown is the token as a message lists it, and Noun as a sentence speaks of it.
	Shown, Noun string
	// Literals are the texts of a token that is not open-ended.
	Literals []string
}

// learnStates walks the engine's tables to find which of its states are which.
func (g *yyGuide) learnStates(engine yyEngine) {
	g.once.Do(func() {
		g.own = make(map[int32]int32, len(g.Order))
		theirs := make([]int32, len(g.Parent))
		for _, state := range g.Order {
			switch parent, via := theirs[g.Parent[state]], g.Via[state]; {
			case int(state) < len(g.Starts):
				theirs[state] = engine.bottom(int(state)).state
			case via < 0:
				theirs[state] = engine.gotoState(parent, ^via)
			default:
				theirs[state] = engine.shiftState(parent, TokenKind(via))
			}
			g.own[theirs[state]] = state
		}
	})
}

// kernel returns the items of one of the engine's states that have a symbol before the dot.
func (g *yyGuide) kernel(state int32) []int32 {
	own := g.own[state]
	return g.Items[g.KernelFrom[own]:g.KernelFrom[own+1]]
}

// locate returns an item's rule, and how many symbols stand before its dot.
func (g *yyGuide) locate(item int32) (rule, dot int32) {
	end := item
	for g.Parts[end] >= 0 {
		end++
	}
	rule = ^g.Parts[end]
	return rule, item - g.FirstItem[rule]
}

func (g *yyGuide) isToken(symbol int32) bool { return g.FirstRule[symbol] == g.FirstRule[symbol+1] }

// makesStart reports whether a rule is for the whole input.
func (g *yyGuide) makesStart(rule int32) bool {
	for _, start := range g.Starts {
		if g.Makes[rule] == start {
			return true
		}
	}
	return false
}
