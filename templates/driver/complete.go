package driver

import (
	"slices"
	"sort"
	"strings"
	"unicode/utf8"
)

// A Completion is a token that may come at some place in an input.
type Completion struct {
	// Text is the literal to insert, or "" for a token such as a name or a number.
	Text string
	Kind TokenKind
	// Name is the token as a message shows it.
	Name string
	// Pos is the offset of the word that is being typed, which the token would replace.
	Pos int
	// Rules names the grammar's rules that the token would be part of, innermost
	// first. Where the text so far allows several readings, it has those of each.
	Rules []string
}

// yyCaret stands where the input is being typed. It is part of no token, and
// unlike the input's end it closes no line or block.
const yyCaret = "\xff"

func (p *yyRun) complete(lexicon *yyLexicon, guide *yyGuide, src string, offset int) []Completion {
	offset = max(0, min(offset, len(src)))
	if offset >= yyMaxInput || p.inComment(lexicon, src, offset) {
		return nil
	}
	p.src = src[:offset] + yyCaret
	r := p.recognizer(guide, 0)
	r.ends = func(at yyReading, start int) bool {
		return start >= offset || len(r.completions(at, start, offset)) > 0
	}
	errors, lastError := 0, -1
	at := r.readWithRepairs(func(halt yyHalt) bool {
		errors, lastError = errors+1, halt.offset
		return errors < yyMaxErrors
	})
	r.budget = yyBaseBudget
	token, _ := r.step(at, nil)
	if token.start > offset {
		return nil
	}
	var completions []Completion
	// Some repair lets any word be a name. Only a keyword is evidence that the repair was right.
	leftOut := map[string]bool{"": lastError >= token.start}
	for _, c := range r.completions(at, token.start, offset) {
		if !leftOut[c.Text] {
			c.Rules = r.enclosingRules(at, c.Kind)
			completions, leftOut[c.Text] = append(completions, c), c.Text != ""
		}
	}
	sort.SliceStable(completions, func(i, j int) bool { return completions[i].Text < completions[j].Text })
	return completions
}

// inComment reports whether text typed at an offset would be part of a comment.
func (p *yyRun) inComment(lexicon *yyLexicon, src string, offset int) (inside bool) {
	p.reset(lexicon, src, yyAnyToken{})
	p.tokens(func(t Token) bool {
		if t.Pos < offset && t.Kind >= lexicon.FirstSkipped && strings.TrimSpace(t.Text) != "" {
			inside = offset < t.End || offset == t.End && lexicon.after(yyStartState, t.Text+"z") != yyDeadState
		}
		return t.End < offset
	})
	return inside
}

// after returns the state that a text leads to.
func (l *yyLexicon) after(state int, text string) int {
	for len(text) > 0 && state != yyDeadState {
		next, size := l.step(state, text)
		state, text = next, text[size:]
	}
	return state
}

// completions returns the tokens that can come next and begin with the text from start to offset.
// That must be nothing, end in a word, or be a token that is not yet whole.
func (r *yyRecognizer) completions(at yyReading, start, offset int) (completions []Completion) {
	const longestWord = 256
	typed := r.src[start:offset]
	_, size := utf8.DecodeLastRuneInString(r.src[:offset])
	inWord := !r.guide.Characters && yyStartsWord(r.src[offset-size:offset])
	if typed == "" && inWord || typed != "" && r.guide.Characters {
		return nil
	}
	state := r.lexicon.after(r.run.startState, typed)
	if state == yyDeadState && (len(typed) > longestWord || strings.ContainsAny(typed, " \t\r\n")) ||
		typed != "" && !inWord && len(r.lexicon.Endings[r.lexicon.Ending[state]]) > 0 {
		return nil
	}
	var begun []TokenKind
	if state != yyDeadState {
		begun = r.lexicon.kindsAfter(state)
	}
	for _, kind := range r.worthInserting(at) {
		token := r.guide.Tokens[kind]
		if len(token.Literals) == 0 && slices.Contains(begun, kind) {
			completions = append(completions, Completion{Kind: kind, Name: token.Shown, Pos: start})
		}
		for _, text := range token.Literals {
			if len(text) >= len(typed) && strings.EqualFold(text[:len(typed)], typed) {
				completions = append(completions, Completion{Text: text, Kind: kind, Name: token.Shown, Pos: start})
			}
		}
	}
	return completions
}

// enclosingRules goes outwards from a token, through the rules that could be finished after it.
func (r *yyRecognizer) enclosingRules(at yyReading, kind TokenKind) (rules []string) {
	const mostPlaces = 1000
	type place struct {
		state int32
		base  *yyVertex
	}
	g, seen := r.guide, map[place]bool{}
	var places []place
	add := func(p place) {
		if !seen[p] && len(places) < mostPlaces {
			seen[p], places = true, append(places, p)
		}
	}
	for _, head := range r.run.shifted(at.heads, kind) {
		for _, base := range head.under() {
			add(place{head.state, base})
		}
	}
	for i := 0; i < len(places); i++ {
		for _, item := range g.kernel(places[i].state) {
			for link := g.Within[item-1]; g.Chains[link] >= 0; link++ {
				if name := g.Names[g.Chains[link]]; !slices.Contains(rules, name) {
					rules = append(rules, name)
				}
			}
			if rule, dot := g.locate(item); !g.makesStart(rule) {
				for _, base := range yyDown(places[i].base, dot-1) {
					add(place{r.run.gotoState(base.state, rule), base})
				}
			}
		}
	}
	return rules
}

// yyDown returns the vertices that lie some symbols below v.
func yyDown(v *yyVertex, symbols int32) []*yyVertex {
	level := []*yyVertex{v}
	for ; symbols > 0; symbols-- {
		var next []*yyVertex
		for _, above := range level {
			for _, below := range above.under() {
				if !slices.Contains(next, below) {
					next = append(next, below)
				}
			}
		}
		level = next
	}
	return level
}
