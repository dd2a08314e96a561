package lexicon

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// buildListed returns the lexer of a grammar whose modes list their tokens. It is its own
// Scanner, as the tokens of different modes are never rivals.
func buildListed(g *grammar.Grammar, lowered *lower.Result) (*Lexicon, error) {
	plan, _ := layout.New(g, lowered) // package compile reports its findings
	l := withoutAutomaton(g, lowered.Tokens)
	l.nameTerminals(lowered)
	l.Blind, l.Layout = true, &driver.Layout{}
	b := &scannerBuilder{Lexicon: l, rules: g.Index(), plan: plan}
	listing := &listing{scannerBuilder: b, g: g, lowered: lowered, kinds: map[*grammar.Expr]int{}}
	listing.addModes()
	if err := b.build(g); err != nil {
		return nil, err
	}
	l.findKeywords()
	listing.fillLayout()
	return l, nil
}

// A listing gives each entry of a mode a kind, and a rank by its place.
type listing struct {
	*scannerBuilder
	g       *grammar.Grammar
	lowered *lower.Result
	kinds   map[*grammar.Expr]int // by an entry's Token
}

func (b *listing) addModes() {
	unlisted := b.unlisted()
	order := slices.Clone(unlisted)
	for _, mode := range b.plan.Modes {
		for _, entry := range mode.Listed {
			order = append(order, b.kindOf(entry))
		}
	}
	for place, kind := range slices.Backward(order) {
		b.Kinds[kind].Rank = -place
		if rule := b.Tokens[kind].Rule; rule != nil {
			b.Kinds[kind].Rank += len(order) * rule.Priority
		}
	}
	for number, mode := range b.plan.Modes {
		var kinds []int
		if number <= len(b.g.Layout.Modes) {
			kinds = slices.Clone(unlisted)
		}
		for _, entry := range mode.Listed {
			kinds = append(kinds, b.kindOf(entry))
		}
		if mode.Verbatim {
			kinds = slices.DeleteFunc(kinds, func(kind int) bool { return kind >= int(b.FirstSkipped) && kind < int(b.FirstSkipped)+len(b.g.Skip) })
		}
		for _, e := range mode.Skip {
			terminal, _ := b.lowered.Terminal(e)
			kinds = slices.DeleteFunc(kinds, func(kind int) bool { return kind == int(terminal) })
			kinds = append(kinds, b.addKind(lower.Token{Expr: e}, driver.Kind{Name: e.String(), Rank: b.Kinds[terminal].Rank}))
		}
		slices.Sort(kinds)
		b.modeKinds = append(b.modeKinds, slices.Compact(kinds))
	}
}

// unlisted returns the kinds that no mode lists, literals first. They come before the first mode's own.
func (b *listing) unlisted() []int {
	listed := map[int]bool{}
	for _, mode := range b.plan.Modes {
		for _, entry := range mode.Listed {
			terminal, _ := b.lowered.Terminal(entry.Token)
			listed[int(terminal)] = true
			if skip := b.g.SkipIndex(entry.Token); skip >= 0 {
				listed[int(b.FirstSkipped)+skip] = true
			}
		}
	}
	var literals, others []int
	for kind := 1; kind < len(b.Kinds); kind++ {
		switch {
		case listed[kind]:
		case b.literals[kind] != nil:
			literals = append(literals, kind)
		default:
			others = append(others, kind)
		}
	}
	return append(literals, others...)
}

func (b *listing) kindOf(entry layout.Entry) int {
	if _, known := b.kinds[entry.Token]; known {
		return b.kinds[entry.Token]
	}
	kind := int(entry.Terminal)
	if skip := b.g.SkipIndex(entry.Token); skip >= 0 && !entry.More {
		kind = int(b.FirstSkipped) + skip
	} else if entry.More || entry.Type != nil {
		token := lower.Token{Expr: entry.Token}
		if entry.Token.Kind == grammar.Ref {
			token.Rule = b.rules[entry.Token.Text]
		}
		kind = b.addKind(token, driver.Kind{Name: entry.Token.String()})
	}
	b.kinds[entry.Token] = kind
	return kind
}

// fillLayout adds the entries' commands. A lexer that has none, and no other layout, needs no Layout.
func (b *listing) fillLayout() {
	l, plain := b.Layout, len(b.plan.Modes) == 1
	for number, mode := range b.plan.Modes {
		for _, entry := range mode.Listed {
			kind := b.kindOf(entry)
			if entry.Move != layout.Stay {
				l.Modes[number].Moves[kind] = entry.Move
			}
			if entry.More {
				l.Becomes[kind] = driver.More
			} else if entry.Type != nil && entry.Terminal != bnf.End {
				l.Becomes[kind], l.InsertAfter[kind] = driver.TokenKind(entry.Terminal), l.InsertAfter[entry.Terminal]
			}
			plain = plain && entry.Move == layout.Stay && l.Becomes[kind] == 0
		}
	}
	if plain && len(l.Enclosures) == 0 && len(b.g.Layout.Inserted()) == 0 {
		b.Layout = nil
	}
}

// winners drops the endings that a lexer which does not see the parser could never take.
func (l *Lexicon) winners(endings []driver.Ending) []driver.Ending {
	var winners []driver.Ending
	for _, e := range endings {
		if l.isOpener(e.Kind) || !slices.ContainsFunc(endings, func(rival driver.Ending) bool {
			return l.Kinds[rival.Kind].Rank > l.Kinds[e.Kind].Rank && len(rival.Guards) == 0 && !rival.Reserved && !l.needsCandidates(rival.Kind)
		}) {
			winners = append(winners, e)
		}
	}
	return winners
}
