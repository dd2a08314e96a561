package lexicon

import "github.com/ebnf2go/ebnf2go/gen/internal/grammar"

// A widener gives tokens back the words that a subtraction takes from them.
//
// The longest match of [a-z]+ - "in" in the text "in" is "i", which nobody
// means. So the lexer also matches the widened token, [a-z]+, and treats what
// only that matches as it does a reserved word: there is no match at all.
type widener struct {
	rules map[string]*grammar.Rule
	// Rules can be used many times over, so each answer is kept.
	widened  map[widening]*grammar.Expr
	measured map[*grammar.Expr]extent
}

type widening struct {
	expr  *grammar.Expr
	whole bool
}

// An extent is how short and how long the texts of an expression can be.
type extent struct {
	nullable, repeats, unbounded bool
	// These say that it begins with an unbounded repetition, and ends with x*.
	openFront, openBack bool
}

func newWidener(rules map[string]*grammar.Rule) *widener {
	return &widener{rules: rules, widened: map[widening]*grammar.Expr{}, measured: map[*grammar.Expr]extent{}}
}

// widen returns e without the subtractions of words at its end, or e itself if
// it has none. whole says that e is all of its token.
func (w *widener) widen(e *grammar.Expr, whole bool) *grammar.Expr {
	key := widening{e, whole}
	if w.widened[key] == nil {
		w.widened[key] = w.widenParts(e, whole)
	}
	return w.widened[key]
}

func (w *widener) widenParts(e *grammar.Expr, whole bool) *grammar.Expr {
	switch e.Kind {
	case grammar.Ref:
		body := w.rules[e.Text].Body
		if wider := w.widen(body, whole); wider != body {
			return wider
		}
	case grammar.Choice, grammar.Pattern:
		return e.MapItems(func(item *grammar.Expr) *grammar.Expr { return w.widen(item, whole) })
	case grammar.Repeat:
		return e.MapItems(func(item *grammar.Expr) *grammar.Expr { return w.widen(item, false) })
	case grammar.Seq:
		// An item can end the token if all that follow it are nullable.
		last := len(e.Items) - 1
		for last > 0 && w.measure(e.Items[last]).nullable {
			last--
		}
		index := -1
		return e.MapItems(func(item *grammar.Expr) *grammar.Expr {
			index++
			if index < last {
				return item
			}
			return w.widen(item, false)
		})
	case grammar.Except:
		return w.widenExcept(e, whole)
	}
	return e
}

func (w *widener) widenExcept(e *grammar.Expr, whole bool) *grammar.Expr {
	keep := e.Items[0]
	if x := w.measure(keep); !x.repeats || !whole && !x.unbounded {
		return e // it picks among characters or literals, as in (Char - "x")+
	}
	stops, words := w.stops(e.Items[1], map[string]bool{})
	keep = w.widen(keep, whole)
	switch {
	case !words && keep == e.Items[0]:
		return e
	case len(stops) == 0:
		return keep
	}
	return grammar.NewExcept(e.Span, keep, grammar.NewChoice(e.Span, stops...))
}

// stops returns the alternatives of a subtracted expression that forbid a text
// anywhere in the token, as Char* "]]>" Char* does. They say where the token
// stops, and so stay. It also reports whether there are other alternatives.
func (w *widener) stops(e *grammar.Expr, seen map[string]bool) (stops []*grammar.Expr, words bool) {
	switch e.Kind {
	case grammar.Ref:
		if seen[e.Text] {
			return nil, false
		}
		seen[e.Text] = true
		return w.stops(w.rules[e.Text].Body, seen)
	case grammar.Choice, grammar.Pattern:
		for _, item := range e.Items {
			more, moreWords := w.stops(item, seen)
			stops, words = append(stops, more...), words || moreWords
		}
		return stops, words
	}
	if x := w.measure(e); x.openFront && x.openBack {
		return []*grammar.Expr{e}, false
	}
	return nil, true
}

func (w *widener) measure(e *grammar.Expr) extent {
	x, known := w.measured[e]
	if !known {
		x = w.measureParts(e)
		w.measured[e] = x
	}
	return x
}

func (w *widener) measureParts(e *grammar.Expr) (x extent) {
	switch e.Kind {
	case grammar.Ref:
		return w.measure(w.rules[e.Text].Body)
	case grammar.Except, grammar.Pattern:
		return w.measure(e.Items[0])
	case grammar.Ahead, grammar.Behind:
		x.nullable = true
	case grammar.Repeat:
		x = w.measure(e.Items[0])
		x.nullable, x.repeats = x.nullable || e.Min == 0, true
		if e.Max == grammar.Unbounded {
			x.unbounded, x.openFront, x.openBack = true, true, x.openBack || e.Min == 0
		}
	case grammar.Seq:
		x.nullable = true
		for i, item := range e.Items {
			y := w.measure(item)
			x = extent{x.nullable && y.nullable, x.repeats || y.repeats, x.unbounded || y.unbounded, x.openFront || i == 0 && y.openFront, y.openBack}
		}
	case grammar.Choice:
		for _, item := range e.Items {
			y := w.measure(item)
			x = extent{x.nullable || y.nullable, x.repeats || y.repeats, x.unbounded || y.unbounded, x.openFront || y.openFront, x.openBack || y.openBack}
		}
	}
	return x
}
