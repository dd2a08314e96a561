package emit

import (
	"fmt"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/dfa"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lexicon"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

const (
	// mostCodedStates bounds the states that are written as code. Others run by table.
	mostCodedStates = 100
	// mostLoops is the number of bits in an entry of yyLoops.
	mostLoops = 32
)

// A scanWriter writes the lexer's fast path: the automaton's ASCII edges, as code.
type scanWriter struct {
	*lexicon.Lexicon
	kinds    []string
	examples []string
	body     map[int32]*text
	order    []int32
	loops    []runes.Set
	targets  map[int32]bool // of a goto
	skips    bool
}

// An edge is the ASCII characters that lead to one state.
type edge struct {
	chars runes.Set
	to    int32
}

func writeScan(t *text, l *lexicon.Lexicon, kinds []string) {
	w := &scanWriter{Lexicon: l, kinds: kinds, body: map[int32]*text{dfa.Start: {}}, order: []int32{dfa.Start}, targets: map[int32]bool{}}
	w.examples, _ = l.DFA.Examples()
	for i := 0; i < len(w.order); i++ {
		w.state(w.order[i])
	}

	t.line("// scan finds the next token. It has the commonest paths of the automaton as")
	t.line("// code, and hands the others to resume.")
	t.line("func (s *yyScanner) scan() TokenKind {\nsrc, i := s.src, s.end")
	if w.skips {
		t.line("next:")
	}
	t.line("s.start = i\nif i >= s.slowFrom {\n%s\n}", w.unsettled("yyContested"))
	for _, state := range w.order {
		if state != dfa.Start {
			t.line("\nstate%d: // as after %s", state, oneLine(strconv.Quote(w.examples[state])))
		} else if w.targets[state] {
			t.line("state%d:", state)
		}
		t.WriteString(w.body[state].String())
	}
	t.line("}\n")
	w.writeLoops(t)
}

// writeCharacterScan writes the fast path for a lexer whose tokens are single characters. A
// table spares it the jump on each character, which the processor could seldom foresee.
func writeCharacterScan(t *text, l *lexicon.Lexicon) {
	kinds := make([]driver.TokenKind, utf8.RuneSelf)
	for c := range kinds {
		kinds[c] = max(0, l.Outcome[l.Next[int(dfa.Start)*l.Classes+int(l.ASCII[c])]])
	}
	t.line("// scan finds the next token.")
	t.line("func (s *yyScanner) scan() TokenKind {")
	t.line("if i := s.end; i < min(len(s.src), s.slowFrom) && yyKindOf[s.src[i]] != 0 {")
	t.line("s.start, s.end = i, i+1\nreturn yyKindOf[s.src[i]]\n}")
	t.line("return s.nextFreeForm(s.scanByTable())\n}\n")
	t.line("// yyKindOf has the token for each ASCII character, or 0.")
	t.line("var yyKindOf = [256]TokenKind%s", numbers(kinds))
}

func (w *scanWriter) edges(state int32) (edges []edge) {
	for c := range rune(utf8.RuneSelf) {
		to := int32(w.Next[int(state)*w.Classes+int(w.ASCII[c])])
		if to == dfa.Dead {
			continue
		}
		i := slices.IndexFunc(edges, func(e edge) bool { return e.to == to })
		if i < 0 {
			i, edges = len(edges), append(edges, edge{to: to})
		}
		edges[i].chars = edges[i].chars.Union(runes.Of(string(c)))
	}
	return edges
}

func (w *scanWriter) state(state int32) {
	t, edges := w.body[state], w.edges(state)
	if i := slices.IndexFunc(edges, func(e edge) bool { return e.to == state }); i >= 0 {
		if bit := w.loopBit(edges[i].chars); bit < mostLoops {
			t.line("for i < len(src) && yyLoops[src[i]]&(1<<%d) != 0 { // %s\ni++\n}", bit, edges[i].chars)
			edges = slices.Delete(edges, i, i+1)
		}
	}
	// Words are too many to write out when there are many keywords.
	byTable := false
	if len(w.DFA.States) > mostCodedStates && state == dfa.Start {
		edges = slices.DeleteFunc(edges, func(e edge) bool { return unicode.IsLetter(e.chars[len(e.chars)-1].Hi) })
		byTable = true
	}
	exit := w.unsettled("s.resume(%d, i)", state)
	if !byTable && state != dfa.Start && !w.isKeyword(state) {
		if w.wide(state) {
			edges = append(edges, edge{runes.Set{{Lo: utf8.RuneSelf, Hi: 0xFF}}, dfa.Dead})
		}
		exit = w.ending(state, "i")
	}
	if len(edges) > 0 || state == dfa.Start {
		w.branch(t, state, edges)
	}
	t.line("%s", exit)
}

func (w *scanWriter) isKeyword(state int32) bool {
	return w.Outcome[state] > 0 && w.Kinds[w.Outcome[state]].Word
}

// unsettled returns the statement that hands on a result which may be contested or skipped.
// Without layout scan sees to that itself, which spares the other tokens a call.
func (w *scanWriter) unsettled(format string, args ...any) string {
	if w.Layout != nil {
		return "return " + fmt.Sprintf(format, args...)
	}
	return "return s.nextFreeForm(" + fmt.Sprintf(format, args...) + ")"
}

// wide reports whether a character beyond ASCII goes on from the state.
func (w *scanWriter) wide(state int32) bool {
	return slices.ContainsFunc(w.WideClass, func(class uint16) bool { return w.Next[int(state)*w.Classes+int(class)] != 0 })
}

func (w *scanWriter) branch(t *text, state int32, edges []edge) {
	// The compiler makes a jump table of many constant cases, and tests ranges in turn.
	const fewEdges = 4
	constants := len(edges) > fewEdges && edges[len(edges)-1].to != dfa.Dead || len(edges) == 0
	if constants {
		t.line("if i < len(src) {\nswitch src[i] {")
	} else {
		t.line("if i < len(src) {\nswitch c := src[i]; {")
	}
	for _, e := range edges {
		t.line("case %s:", condition(e.chars, constants))
		switch {
		case e.to == dfa.Dead:
			t.line("%s", w.unsettled("s.resume(%d, i)", state))
		case len(w.edges(e.to)) == 0 && !w.wide(e.to) && !w.isKeyword(e.to):
			t.line("%s", w.ending(e.to, "i + 1"))
		case w.body[e.to] == nil && len(w.order) == mostCodedStates:
			t.line("%s", w.unsettled("s.resume(%d, i+1)", e.to))
		default:
			if w.body[e.to] == nil {
				w.body[e.to], w.order = &text{}, append(w.order, e.to)
			}
			w.targets[e.to] = true
			t.line("i++\ngoto state%d", e.to)
		}
	}
	t.line("}\n}")
}

// ending returns the code for when the automaton stops in a state, at the offset end.
func (w *scanWriter) ending(state int32, end string) string {
	switch kind := w.Outcome[state]; {
	case kind == driver.Contested:
		return w.unsettled("yyContested")
	case kind <= driver.FirstContest:
		return fmt.Sprintf("s.end = %s\n", end) + w.unsettled("yyFirstContest - %d", driver.FirstContest-kind)
	case kind < w.FirstSkipped, w.Layout != nil: // layout must see the line breaks in skipped text
		return fmt.Sprintf("s.end = %s\nreturn %s", end, w.kinds[kind])
	}
	w.skips = true
	if end != "i" {
		return "i++\ngoto next"
	}
	return "goto next"
}

func condition(chars runes.Set, constants bool) string {
	var tests []string
	for _, r := range chars {
		switch {
		case constants:
			for c := r.Lo; c <= r.Hi; c++ {
				tests = append(tests, strconv.QuoteRune(c))
			}
		case r.Lo == utf8.RuneSelf:
			tests = append(tests, "c >= utf8.RuneSelf")
		case r.Lo == r.Hi:
			tests = append(tests, fmt.Sprintf("c == %q", r.Lo))
		case r.Lo == 0:
			tests = append(tests, fmt.Sprintf("c <= %q", r.Hi))
		default:
			tests = append(tests, fmt.Sprintf("%q <= c && c <= %q", r.Lo, r.Hi))
		}
	}
	return wrap(tests)
}

func (w *scanWriter) loopBit(chars runes.Set) int {
	if i := slices.IndexFunc(w.loops, func(s runes.Set) bool { return slices.Equal(s, chars) }); i >= 0 {
		return i
	}
	if len(w.loops) == mostLoops {
		return mostLoops
	}
	w.loops = append(w.loops, chars)
	return len(w.loops) - 1
}

func (w *scanWriter) writeLoops(t *text) {
	if len(w.loops) == 0 {
		return
	}
	masks := make([]uint32, utf8.RuneSelf)
	for bit, chars := range w.loops {
		for c := range masks {
			if chars.Contains(rune(c)) {
				masks[c] |= 1 << bit
			}
		}
	}
	t.line("// yyLoops has, for each byte, a bit for each loop in scan that takes it.")
	t.line("var yyLoops = [256]uint32%s", numbers(masks))
}
