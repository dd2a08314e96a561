package infer

import (
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// maxQuotedWords bounds the literals that one quoted choice is written out as.
const maxQuotedWords = 256

// joinQuotedWords makes one literal of fixed text between quotes, as in
// '"' "v3" '"'. As three tokens it would take blanks inside the quotes.
// A rule that is declared a phrase stays as written.
func (in *inferrer) joinQuotedWords(r *grammar.Rule) {
	if in.declared[r.Name] == grammar.Phrase || in.keepLiterals {
		return
	}
	var join func(e *grammar.Expr) *grammar.Expr
	join = func(e *grammar.Expr) *grammar.Expr {
		switch e.Kind {
		case grammar.Pattern:
			return e
		case grammar.Seq:
			e = in.joinInSequence(e)
		}
		return e.MapItems(join)
	}
	r.Body = join(r.Body)
}

func (in *inferrer) joinInSequence(seq *grammar.Expr) *grammar.Expr {
	var items []*grammar.Expr
	for rest := seq.Items; len(rest) > 0; {
		n := 1
		if t := in.traitsOf(rest[0]); t.chars == quote && !t.nullable {
			n = slices.IndexFunc(rest[1:], rest[0].Equal) + 2 // up to the closing quote, if there is one
		}
		if word := in.quotedWord(rest[:n]); word != nil {
			in.g.Guesses.Add(quotedWord, word.Span, "`%s` has no tokens inside it: it is fixed text between quotes", grammar.NewSeq(word.Span, rest[:n]...))
			items = append(items, word)
		} else {
			items = append(items, rest[:n]...)
		}
		rest = rest[n:]
	}
	if len(items) == len(seq.Items) {
		return seq
	}
	if len(items) == 1 && items[0].Label == "" {
		return items[0].InPlaceOf(seq)
	}
	return seq.WithItems(items)
}

// quotedWord returns the choice of literals that stands for a pair of quotes and
// what is between them, or nil if that is no single word.
func (in *inferrer) quotedWord(items []*grammar.Expr) *grammar.Expr {
	if len(items) < 3 {
		return nil
	}
	label := ""
	content := items[1 : len(items)-1]
	for i, item := range content {
		t := in.traitsOf(item)
		if len(content) > 1 && !t.chars.only(alphanumeric|dot|innerPunct) || i > 0 && t.hasKeyword && in.traitsOf(content[i-1]).hasKeyword {
			return nil // several words, with blanks between them
		}
	}
	if len(content) == 1 {
		// The tree keeps its field for the word.
		label = content[0].Label
		if label == "" && content[0].Kind == grammar.Ref && len(in.fixedTexts(content[0], maxRuleDepth)) > 1 {
			label = content[0].Text
		}
		items = []*grammar.Expr{items[0], content[0].Unannotated(), items[2]}
	}
	at := items[0].Span.To(items[len(items)-1].Span)
	literals := in.fixedTexts(grammar.NewSeq(at, items...), maxRuleDepth)
	if literals == nil {
		return nil
	}
	word := grammar.NewChoice(at, literals...)
	word.Label = label
	return word
}

// fixedTexts returns new literals for all that e matches. It returns nil if they
// are many, if a part is a named token or is annotated, or if a directive names one.
func (in *inferrer) fixedTexts(e *grammar.Expr, depth int) []*grammar.Expr {
	var texts []*grammar.Expr
	switch r := in.rules[e.Text]; {
	case e.Annotated() || in.namedByDirective(e):
	case e.Kind == grammar.Literal:
		texts = append(texts, &grammar.Expr{Kind: grammar.Literal, Span: e.Span, Text: e.Text, Fold: e.Fold})
	case e.Kind == grammar.Ref && r != nil && depth > 0 && (r.Role == grammar.Phrase || in.traitsOf(e).chars == quote):
		return in.fixedTexts(in.written[r], depth-1)
	case e.Kind == grammar.Class && in.traitsOf(e).chars == quote:
		for _, mark := range stringMarks {
			if e.Set.Contains(mark) {
				texts = append(texts, grammar.NewLiteral(e.Span, string(mark)))
			}
		}
	case e.Kind == grammar.Pattern:
		return in.fixedTexts(e.Items[0], depth)
	case e.IsOption():
		texts = in.fixedTexts(e.Items[0], depth)
		if texts != nil {
			texts = append(texts, &grammar.Expr{Kind: grammar.Literal})
		}
	case e.Kind == grammar.Choice:
		for _, item := range e.Items {
			more := in.fixedTexts(item, depth)
			if more == nil || len(texts)+len(more) > maxQuotedWords {
				return nil
			}
			texts = append(texts, more...)
		}
	case e.Kind == grammar.Seq:
		texts = []*grammar.Expr{{Kind: grammar.Literal, Span: e.Span}}
		for _, item := range e.Items {
			texts = concatenations(texts, in.fixedTexts(item, depth))
		}
	}
	return texts
}

// concatenations returns each front with each back, or nil if they are too many.
// A literal has one rule for letter case, so two parts with letters must agree on it.
func concatenations(fronts, backs []*grammar.Expr) []*grammar.Expr {
	if len(fronts)*len(backs) > maxQuotedWords {
		return nil
	}
	isExact := func(e *grammar.Expr) bool { return !e.Fold && kindsOfText(e.Text).has(letters) }
	var joined []*grammar.Expr
	for _, front := range fronts {
		for _, back := range backs {
			if front.Fold && isExact(back) || back.Fold && isExact(front) {
				return nil
			}
			joined = append(joined, &grammar.Expr{Kind: grammar.Literal, Span: front.Span, Text: front.Text + back.Text, Fold: front.Fold || back.Fold})
		}
	}
	return joined
}

// namedByDirective reports whether a precedence or %soft needs e as a token of its own.
func (in *inferrer) namedByDirective(e *grammar.Expr) bool {
	return e.Text != "" && slices.ContainsFunc(in.operators(), func(named *grammar.Expr) bool { return strings.EqualFold(named.Text, e.Text) })
}
