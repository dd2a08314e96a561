package lexicon

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/layout"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/lower"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// addEnclosures takes each enclosure out of its token's pattern, and gives the
// automaton its opener instead. It also notes the tokens that give or repeat a tag.
func (b *scannerBuilder) addEnclosures() {
	b.Layout.Enclosures, b.Layout.Tagged = map[driver.TokenKind]*driver.Enclosure{}, map[driver.TokenKind]*driver.Delimiter{}
	marks := markFinder{b.rules, map[*grammar.Expr]bool{}}
	for kind := 1; kind < b.Named(); kind++ {
		e := b.Tokens[kind].Expr
		if !marks.has(e) {
			continue
		}
		regular := &grammar.Expr{Kind: grammar.Choice, Span: e.Span}
		alternatives := marks.alternatives(e)
		for _, parts := range alternatives {
			i := slices.IndexFunc(parts, marks.has)
			switch {
			case i < 0:
			case slices.ContainsFunc(parts[i+1:], marks.has), parts[i].Mark == grammar.Unmarked:
				b.fail(parts[i], "a token can hold one part that nests or has a %%same, and not inside a repetition, a subtraction or a lookahead")
			case parts[i].Mark == grammar.Tag, parts[i].Mark == grammar.SameAsTag:
				b.addTagged(kind, parts, len(alternatives))
			default:
				b.addEnclosure(kind, parts[:i], parts[i], parts[i+1:])
				continue
			}
			regular.Items = append(regular.Items, sequence(e, parts))
		}
		b.Tokens[kind].Expr = regular
	}
}

func (b *scannerBuilder) addEnclosure(kind int, prefix []*grammar.Expr, e *grammar.Expr, suffix []*grammar.Expr) {
	opener, item, closer := slices.Concat(prefix, e.Items[0].Items), e.Items[1].Items[0], e.Items[2].Items
	enclosure := &driver.Enclosure{Kind: driver.TokenKind(kind), Closer: b.delimiter(e, closer)}
	if e.Mark == grammar.NestedEnclosure {
		b.addPart(&enclosure.Nested, e.Items[0])
	} else {
		enclosure.Opener = b.delimiter(e, opener)
	}
	b.addPart(&enclosure.Item, item)
	b.addPart(&enclosure.Suffix, sequence(e, suffix))

	openerKind := b.addKind(lower.Token{Expr: sequence(e, opener)}, driver.Kind{Name: b.Kinds[kind].Name, Rank: b.Kinds[kind].Rank})
	b.Layout.Enclosures[driver.TokenKind(openerKind)] = enclosure
	for i, kinds := range b.modeKinds {
		if slices.Contains(kinds, kind) {
			b.modeKinds[i] = append(kinds, openerKind)
		}
	}
}

// addTagged notes a token that opens a mode with a tag, or closes one with the same.
func (b *scannerBuilder) addTagged(kind int, parts []*grammar.Expr, alternatives int) {
	e := b.Tokens[kind].Expr
	delimiter := b.delimiter(e, parts)
	moves := kind < int(b.FirstSkipped) && slices.ContainsFunc(b.plan.Modes, func(m layout.Mode) bool {
		return delimiter.Repeats && m.Moves[kind] == layout.Leave || !delimiter.Repeats && m.Moves[kind] > layout.Stay
	})
	if !moves || alternatives > 1 {
		b.fail(e, "%%same reaches from one token to another only if they are a pair of %%inside, and neither has alternatives")
	}
	b.Layout.Tagged[driver.TokenKind(kind)] = delimiter
}

// delimiter cuts an opener or a closer at its tag, if it has one.
func (b *scannerBuilder) delimiter(at *grammar.Expr, parts []*grammar.Expr) *driver.Delimiter {
	d := &driver.Delimiter{}
	before, after := parts, []*grammar.Expr(nil)
	if i := slices.IndexFunc(parts, func(e *grammar.Expr) bool { return e.Mark != grammar.Unmarked }); i >= 0 {
		before, after, d.Repeats = parts[:i], parts[i+1:], parts[i].Mark == grammar.SameAsTag
		b.addPart(&d.Tag, parts[i])
	}
	b.addPart(&d.Before, sequence(at, before))
	b.addPart(&d.After, sequence(at, after))
	return d
}

func (b *scannerBuilder) addPart(state *int, e *grammar.Expr) {
	b.parts, b.partStates = append(b.parts, e), append(b.partStates, state)
}

func sequence(at *grammar.Expr, parts []*grammar.Expr) *grammar.Expr {
	return &grammar.Expr{Kind: grammar.Seq, Span: at.Span, Items: parts}
}

// A markFinder looks for the marks of enclosures and tags, through rules too.
type markFinder struct {
	rules map[string]*grammar.Rule
	known map[*grammar.Expr]bool
}

func (f markFinder) has(e *grammar.Expr) bool {
	found, known := f.known[e]
	if !known {
		found = e.Mark > grammar.JoinsLines || slices.ContainsFunc(e.Items, f.has) || e.Kind == grammar.Ref && f.has(f.rules[e.Text].Body)
		f.known[e] = found
	}
	return found
}

// alternatives writes e as a choice of sequences, just far enough to bring its marks to their top level.
func (f markFinder) alternatives(e *grammar.Expr) [][]*grammar.Expr {
	switch {
	case !f.has(e) || e.Mark > grammar.JoinsLines:
	case e.Kind == grammar.Ref:
		return f.alternatives(f.rules[e.Text].Body)
	case e.Kind == grammar.Choice, e.Kind == grammar.Pattern:
		var all [][]*grammar.Expr
		for _, item := range e.Items {
			all = append(all, f.alternatives(item)...)
		}
		return all
	case e.Kind == grammar.Seq:
		i := slices.IndexFunc(e.Items, f.has)
		all := f.alternatives(e.Items[i])
		for j, middle := range all {
			all[j] = slices.Concat(e.Items[:i], middle, e.Items[i+1:])
		}
		return all
	}
	return [][]*grammar.Expr{{e}}
}
