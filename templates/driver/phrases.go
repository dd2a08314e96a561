package driver

import (
	"slices"
	"strconv"
	"strings"
)

const (
	// yyShortList is how many tokens a message lists as they are.
	yyShortList = 5
	// yySmallestPhrase is how many expected tokens a phrase must begin with to be named in their place.
	yySmallestPhrase = 3
)

// describe says what was expected, in about as many bytes as there is room for.
func (r *yyRecognizer) describe(at yyReading, expected, missing []TokenKind, room int) string {
	if all := r.show(expected); len(all) <= yyShortList {
		return yyAnyOf(all)
	}
	if len(missing) > 0 {
		return yyAnyOf(r.show(missing))
	}
	// A character grammar spells out its whitespace, which a reader takes for granted.
	notBlank := slices.DeleteFunc(slices.Clone(expected), func(kind TokenKind) bool { return r.guide.Characters && r.isBlank(kind) })
	if len(notBlank) > 0 {
		expected = notBlank
	}
	phrases, rest := r.phrases(at, expected)
	if text := yyAnyOf(append(r.show(rest), phrases...)); len(text) <= room {
		return text
	}
	// The rest is in the order of insertions, which has first what ends a phrase.
	items := phrases
	for _, kind := range rest {
		if shown := r.guide.Tokens[kind].Shown; !slices.Contains(items, shown) {
			items = append(items, shown)
		}
	}
	for n := min(len(items)-2, yyShortList); n > 0; n-- {
		if text := strings.Join(items[:n], ", ") + " or one of " + strconv.Itoa(len(items)-n) + " others"; len(text) <= room || n == 1 {
			return text
		}
	}
	return yyAnyOf(items)
}

func (r *yyRecognizer) isBlank(kind TokenKind) bool {
	matches := func(text string) bool {
		endings := r.lexicon.Endings[r.lexicon.Ending[r.lexicon.after(yyStartState, text)]]
		return len(endings) > 0 && endings[0].Kind == kind
	}
	return matches(" ") || matches("\t") || matches("\r")
}

func (r *yyRecognizer) show(kinds []TokenKind) (shown []string) {
	for _, kind := range kinds {
		if soft := r.lexicon.Kinds[kind].SoftFor; soft == 0 || !slices.Contains(kinds, soft) {
			shown = append(shown, r.guide.Tokens[kind].Shown)
		}
	}
	return yySortedSet(shown)
}

// phrases returns names for what the expected tokens would begin, and the tokens that no name covers.
func (r *yyRecognizer) phrases(at yyReading, expected []TokenKind) (names []string, rest []TokenKind) {
	g := r.guide
	w := yyPhraseWalk{g, map[[2]int32]bool{}, make([][]TokenKind, len(g.Phrases))}
	states := slices.Clone(at.heads)
	for _, kind := range expected {
		for _, head := range r.run.shifted(at.heads, kind) {
			states = append(states, head.under()...)
		}
	}
	for _, v := range states {
		for _, item := range g.kernel(v.state) {
			w.item(item, 0)
		}
		if v.depth == 0 {
			w.symbol(g.Starts[g.own[v.state]], 0)
		}
	}
	rest = slices.Clone(expected)
	for {
		best, most := 0, yySmallestPhrase-1
		for phrase := 1; phrase < len(w.first); phrase++ {
			covered := 0
			for _, kind := range rest {
				if slices.Contains(w.first[phrase], kind) {
					covered++
				}
			}
			if covered > most {
				best, most = phrase, covered
			}
		}
		if best == 0 {
			return names, rest
		}
		names = append(names, g.Phrases[best])
		rest = slices.DeleteFunc(rest, func(kind TokenKind) bool { return slices.Contains(w.first[best], kind) })
	}
}

// A yyPhraseWalk finds the tokens that can follow the dots of items, each under the outermost phrase that it would begin.
type yyPhraseWalk struct {
	guide *yyGuide
	seen  map[[2]int32]bool // symbols, with the phrase
	first [][]TokenKind     // by phrase
}

func (w yyPhraseWalk) item(item, phrase int32) {
	for ; w.guide.Parts[item] >= 0; item++ {
		if phrase != 0 {
			w.symbol(w.guide.Parts[item], phrase)
		} else {
			w.symbol(w.guide.Parts[item], w.guide.Begins[item])
		}
		if w.guide.Cost[w.guide.Parts[item]] > 0 {
			return
		}
	}
}

func (w yyPhraseWalk) symbol(symbol, phrase int32) {
	if w.seen[[2]int32{symbol, phrase}] {
		return
	}
	w.seen[[2]int32{symbol, phrase}] = true
	if w.guide.isToken(symbol) {
		w.first[phrase] = append(w.first[phrase], TokenKind(symbol))
	}
	for rule := w.guide.FirstRule[symbol]; rule < w.guide.FirstRule[symbol+1]; rule++ {
		w.item(w.guide.FirstItem[rule], phrase)
	}
}
