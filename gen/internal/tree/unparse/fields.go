package unparse

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

func is(operation driver.Operation) func(driver.Part) bool {
	return func(p driver.Part) bool {
		own, _ := driver.SplitPart(p)
		return own == operation
	}
}

// reach returns the parts and all that they lead to, passing only through the operations given.
func (b *builder) reach(parts production, through ...driver.Operation) production {
	all, seen := slices.Clone(parts), map[int32]bool{}
	for i := 0; i < len(all); i++ {
		if operation, symbol := driver.SplitPart(all[i]); slices.Contains(through, operation) && !seen[symbol] {
			seen[symbol] = true
			for _, inner := range b.productions[symbol] {
				all = append(all, inner...)
			}
		}
	}
	return all
}

// A fill is the parts of a production that take one field's values.
type fill struct {
	field         int32
	parts         production
	before, after production
}

func fillsOf(parts production) (fills []fill) {
	for i, p := range parts {
		if operation, field := driver.SplitPart(p); operation == driver.PartField {
			end := i + slices.IndexFunc(parts[i:], is(driver.PartTaken))
			fills = append(fills, fill{field, parts[i+1 : end], parts[:i], parts[end+1:]})
		}
	}
	return fills
}

// insideBrackets returns what lies between, if the parts need only a pair of round brackets besides.
func (b *builder) insideBrackets(parts production) (inside production, ok bool) {
	needed := slices.DeleteFunc(slices.Clone(parts), func(p driver.Part) bool {
		return is(driver.PartLevel)(p) || is(driver.PartPlain)(p) && b.Cost[symbolOf(p)] == 0
	})
	if len(needed) < 3 || !b.isOnly(needed[0], b.Open) || !b.isOnly(needed[len(needed)-1], b.Close) {
		return nil, false
	}
	return needed[1 : len(needed)-1], true
}

// isOnly reports whether a part's cheapest text is one token of a kind.
func (b *builder) isOnly(p driver.Part, kind driver.TokenKind) bool {
	token := part(driver.PartToken, kind)
	return p == token || is(driver.PartPlain)(p) && b.Cost[symbolOf(p)] == driver.TokenCost &&
		slices.Contains(b.reach(production{p}, driver.PartPlain), token)
}

// bracketed returns the parts for the one child of a maker that can be just brackets round a child.
func (b *builder) bracketed(maker int32) production {
	for _, parts := range b.productions[maker] {
		inside, ok := b.insideBrackets(parts)
		if !ok {
			continue
		}
		for _, f := range fillsOf(inside) {
			if b.typeOf[maker].Fields[f.field].Kind == shape.NodeField && b.cost(f.before)+b.cost(f.after) == 0 {
				return f.parts
			}
		}
	}
	return nil
}

// addBrackets lets each choice that has a node for brackets take what that could hold.
// It returns the types that can stand in brackets.
func (b *builder) addBrackets() map[*shape.Type]bool {
	b.findCheapest()
	inBrackets := map[*shape.Type]bool{}
	additions := map[int][]production{}
	for symbol, productions := range b.productions {
		for _, parts := range productions {
			if b.typeOf[int32(symbol)] != nil {
				break
			}
			inside, hidden := b.insideBrackets(parts)
			solid := slices.DeleteFunc(slices.Clone(parts), func(p driver.Part) bool { return b.cost(production{p}) == 0 })
			if !hidden && len(solid) == 1 && is(driver.PartNode)(solid[0]) {
				inside = b.bracketed(symbolOf(solid[0]))
			}
			// Brackets group only if they can hold their own kind. Others make a list or a call of what they hold.
			reached := b.reach(inside, driver.PartCall)
			if !slices.Contains(reached, part(driver.PartCall, symbol)) {
				continue
			}
			for _, p := range reached {
				if is(driver.PartNode)(p) {
					inBrackets[b.typeOf[symbolOf(p)]] = true
				}
			}
			if !hidden {
				b.Types[b.numbers[b.typeOf[symbolOf(solid[0])]]].Brackets = true
				additions[symbol] = append(additions[symbol], append(production{part(driver.PartBracket, 0)}, inside...))
			}
		}
	}
	for symbol, productions := range additions {
		b.productions[symbol] = append(b.productions[symbol], productions...)
	}
	return inBrackets
}

func (b *builder) describeFields(inBrackets map[*shape.Type]bool) {
	for number, t := range b.Structs {
		traits := make([]driver.FieldTraits, len(t.Fields))
		for i, f := range t.Fields {
			if !f.Optional && f.Kind != shape.Flag && f.Kind != shape.Count {
				traits[i] |= driver.IsRequired
			}
			if f.Many {
				traits[i] |= driver.IsList
			}
			if f.Kind == shape.Flag {
				traits[i] |= driver.IsFlag
			}
			if f.Kind == shape.NodeField && inBrackets[t] && (f.Type == nil || slices.Contains(t.Within, f.Type)) {
				traits[i] |= driver.IsOperand
			}
		}
		for _, maker := range b.Types[number].Makers {
			for _, parts := range b.productions[maker] {
				for _, f := range fillsOf(parts) {
					if field := t.Fields[f.field]; field.Many && field.Kind == shape.NodeField && !b.Characters && b.isBlock(t, f) {
						traits[f.field] |= driver.IsBlock
					}
				}
			}
		}
		b.Types[number].Fields = traits
	}
}

// isBlock guesses whether a list is one of statements or declarations.
func (b *builder) isBlock(owner *shape.Type, f fill) bool {
	endsStatement := func(p driver.Part) bool {
		_, kind := driver.SplitPart(p)
		return is(driver.PartToken)(p) && (b.Tokens[kind].Text == ";" || b.Tokens[kind].Role != 0)
	}
	list := b.reach(f.parts, driver.PartCall, driver.PartPlain)
	if slices.ContainsFunc(list, is(driver.PartToken)) {
		return slices.ContainsFunc(list, endsStatement)
	}
	// It has no separators, so its items and its place must tell.
	compound, keywords := false, 0
	for _, item := range list {
		if !is(driver.PartNode)(item) {
			continue
		}
		for _, parts := range b.productions[symbolOf(item)] {
			compound = compound || len(parts) > 3
			if len(parts) > 1 && slices.ContainsFunc(b.reach(parts[len(parts)-1:], driver.PartPlain), endsStatement) {
				return true
			}
			if len(parts) > 1 && words.IsWord(b.textOf(parts[0])) {
				keywords++
			}
		}
	}
	inBraces := len(f.before) > 0 && b.textOf(f.before[len(f.before)-1]) == "{"
	const severalKeywords = 4
	return compound && (inBraces || owner == b.compiled.Model.Roots[0].Type && len(f.before) == 0 || len(f.before) == 0 && keywords >= severalKeywords)
}

func (b *builder) textOf(p driver.Part) string {
	if operation, kind := driver.SplitPart(p); operation == driver.PartToken {
		return b.Tokens[kind].Text
	}
	return ""
}
