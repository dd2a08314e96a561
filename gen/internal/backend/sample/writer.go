package sample

import (
	"iter"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// A writer lays out the tokens of derivations.
type writer struct {
	*compile.Result
	terminals map[string]bnf.Symbol // by their spelling in the grammar
}

func newWriter(r *compile.Result) *writer { return &writer{r, map[string]bnf.Symbol{}} }

// tidy reports whether two tokens read better with no blank between them.
func tidy(left, right string) bool {
	return slices.Contains([]string{"(", "[", "."}, left) || slices.Contains([]string{")", "]", ".", ",", ";"}, right)
}

// sentences yields ways to write out a derivation, the most readable first. The
// last has nothing between its tokens, which lookahead may demand.
func (w *writer) sentences(d *derivation) iter.Seq[string] {
	return func(yield func(string) bool) {
		if len(d.tokens) == 0 {
			yield(string(d.text))
			return
		}
		words, start := make([]compile.Word, len(d.tokens)), 0
		for i, t := range d.tokens {
			words[i], start = compile.Word{Terminal: w.terminal(t.node), Text: string(d.text[start:t.end])}, t.end
		}
		lineEnds := w.Grammar.Layout.InsertsAtLineEnds() && d.random.IntN(2) == 0
		var last string
		for i, style := range []compile.Style{{Touch: tidy, LineEnds: lineEnds}, {}, {Touch: func(_, _ string) bool { return true }}} {
			text := w.Spell(words, style).Text()
			if (i == 0 || text != last) && !yield(text) {
				return
			}
			last = text
		}
	}
}

// terminal returns the parser's symbol for a token, or bnf.End.
func (w *writer) terminal(n *node) bnf.Symbol {
	spelling := n.String()
	terminal, known := w.terminals[spelling]
	if !known {
		terminal, _ = w.Lowered.Terminal(n.Expr)
		w.terminals[spelling] = terminal
	}
	return terminal
}
