package yacc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
)

// symbolNames returns a name for each symbol. Those of tokens become Go constants, so they are private.
func symbolNames(g *bnf.Grammar, tokenNames []string) []string {
	scope := goname.NewScope("error")
	names := make([]string, len(g.Symbols))
	for token := 1; token < g.Terminals; token++ {
		names[token] = scope.Claim("yy_" + strings.ToUpper(ascii(tokenNames[token])))
	}
	for _, helpers := range []bool{false, true} { // the user's rules choose first
		for s := g.Terminals; s < len(g.Symbols); s++ {
			if g.Symbols[s].Helper == helpers {
				names[s] = scope.Claim(nonterminalName(g, bnf.Symbol(s)))
			}
		}
	}
	return names
}

func nonterminalName(g *bnf.Grammar, s bnf.Symbol) string {
	info := g.Symbols[s]
	name := info.Name
	switch {
	case slices.Contains(g.Starts, s):
		name += "_start"
	case info.Matches != nil:
		name = describe(info.Matches)
	}
	name = ascii(name)
	if !unicode.IsLetter(rune(name[0])) || strings.HasPrefix(name, "yy") {
		return "r_" + name
	}
	return name
}

// describe names a helper by what it holds, so that the name suits each rule
// that shares it, and changes only when that expression does.
func describe(e *grammar.Expr) string {
	switch e.Kind {
	case grammar.Ref:
		return e.Text
	case grammar.Literal:
		return strings.ToUpper(goname.OfLiteral(e.Text))
	case grammar.Class:
		return describeClass(e)
	case grammar.Seq:
		return describeSequence(e.Items)
	case grammar.Choice:
		return describeChoice(e.Items)
	case grammar.Except:
		return describe(e.Items[0]) + "_except"
	case grammar.Repeat:
		return describe(e.Items[0]) + repeatSuffix(e)
	}
	return "pattern"
}

func repeatSuffix(e *grammar.Expr) string {
	switch {
	case e.IsOption():
		return "_opt"
	case e.IsStar():
		return "_list_opt"
	case e.Min == e.Max:
		return fmt.Sprintf("_x%d", e.Min)
	case e.Max != grammar.Unbounded:
		return fmt.Sprintf("_x%dto%d", e.Min, e.Max)
	}
	return "_list"
}

// describeSequence names a sequence by its first two parts. Optional ones count only if all are.
func describeSequence(items []*grammar.Expr) string {
	required := slices.DeleteFunc(slices.Clone(items), func(e *grammar.Expr) bool { return e.Kind == grammar.Repeat && e.Min == 0 })
	if len(required) == 0 {
		required = items
	}
	var words []string
	for _, item := range required[:min(len(required), 2)] {
		words = append(words, firstWord(item))
	}
	return cmp.Or(strings.Join(words, "_"), "empty")
}

func describeChoice(items []*grammar.Expr) string {
	switch len(items) {
	case 0:
		return "nothing"
	case 1:
		return describe(items[0])
	case 2:
		return firstWord(items[0]) + "_or_" + firstWord(items[1])
	}
	return firstWord(items[0]) + "_" + firstWord(items[1]) + "_etc"
}

// firstWord names a part by its first symbol alone, which keeps names short however deep it is.
func firstWord(e *grammar.Expr) string {
	for e.Kind != grammar.Pattern && len(e.Items) > 0 {
		e = e.Items[0]
	}
	return describe(e)
}

// describeClass names a class by its first ranges, as "chars_a_z" for [a-z].
func describeClass(e *grammar.Expr) string {
	const mostRanges = 2
	set, name := e.Set, "chars"
	if set.Contains(unicode.MaxRune) {
		set, name = set.Complement(), "chars_but"
	}
	for _, r := range set[:min(len(set), mostRanges)] {
		name += "_" + characterName(r.Lo)
		if r.Hi > r.Lo {
			name += "_" + characterName(r.Hi)
		}
	}
	return name
}

func characterName(r rune) string {
	switch {
	case r > unicode.MaxASCII:
		return fmt.Sprintf("U%04X", r)
	case unicode.IsLetter(r):
		return string(r)
	}
	return goname.OfLiteral(string(r))
}

func ascii(name string) string {
	return strings.Map(func(r rune) rune {
		if r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			return r
		}
		return '_'
	}, name)
}
