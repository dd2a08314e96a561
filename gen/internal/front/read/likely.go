package read

import (
	"cmp"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/syntax"
)

// likelyRules returns the definitions that look like rules by themselves, or by the company that they keep.
func (c *chooser) likelyRules() []*syntax.Definition {
	convincing, company := map[*syntax.Definition]bool{}, map[*syntax.Run]int{}
	for _, def := range c.Definitions {
		if convincing[def] = c.convincing(def); convincing[def] {
			company[def.Run] += 2
		} else {
			company[def.Run]--
		}
	}
	var likely, sound []*syntax.Definition
	for _, def := range c.Definitions {
		if convincing[def] || company[def.Run] > 0 && c.passable(def) {
			likely = append(likely, def)
		}
		if c.usual(def) && def.Sound() && def.Run.Block.Code && !isForeign(def.Run.Block.Language) && def.Quotes() && !def.SelectsOrCalls() {
			sound = append(sound, def)
		}
	}
	if len(likely) == 0 {
		return sound
	}
	return likely
}

// passable reports whether a definition may be a rule, given that those around it are.
func (c *chooser) passable(def *syntax.Definition) bool {
	if c.usual(def) {
		return def.Run.Block.Code || !def.Wordy
	}
	return !def.Wordy && def.Sound() && c.linked(def)
}

// convincing reports whether a definition looks like a rule by itself.
func (c *chooser) convincing(def *syntax.Definition) bool {
	block := def.Run.Block
	switch {
	case !c.usual(def):
		return false
	case isGrammarLabel(block.Language) || def.Skipped:
		return true
	case def.Operator == "::=":
		return block.Code || !def.Wordy || def.Angled && !def.EndsSentence()
	case def.SelectsOrCalls():
		return false
	case !def.Sound():
		return !def.Wordy && c.usesRules(def) && def.Quotes()
	}
	return !def.Wordy && (c.linked(def) || isGrammatical(def))
}

// linked reports whether a sound rule uses the definition, or it mostly uses rules.
func (c *chooser) linked(def *syntax.Definition) bool {
	return c.usesRules(def) || c.used[c.key(def.Name)]
}

func (c *chooser) usesRules(def *syntax.Definition) bool {
	known, unknown := 0, 0
	for name := range def.Names() {
		switch {
		case c.defined[c.key(name)]:
			known++
		case name != strings.ToUpper(name):
			unknown++
		}
	}
	return known > 0 && known >= unknown
}

// isGrammatical reports whether a body has what an assignment in a program seldom has.
func isGrammatical(def *syntax.Definition) bool {
	body := def.Rule.Body
	if !def.Sound() || cmp.Or(body.Find(grammar.Literal), body.Find(grammar.Class), body.Find(grammar.Pattern)) == nil {
		return false
	}
	// A subscript such as [i] reads as a class too, but as a small one.
	const smallClass = 5
	for e := range body.All() {
		if e.Kind == grammar.Choice || e.Kind == grammar.Pattern || e.Kind == grammar.Class && e.Set.Len() > smallClass && len(e.Set) <= smallClass {
			return true
		}
	}
	elements := body.Elements()
	return len(elements) > 1 && elements[0].Kind == grammar.Literal && body.Find(grammar.Repeat) != nil
}
