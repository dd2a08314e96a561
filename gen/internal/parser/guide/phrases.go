package guide

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/bnf"
)

// A namer gives each part of each production the user's rules that hold it,
// and the phrase that a message says is expected there.
type namer struct {
	*builder
	nullable *grammar.Property
	used     map[string]bool // by some rule
	// These give the index of what has been added to Phrases, Names and Chains.
	phrases, names, chains map[string]int32
}

func (b *builder) nameParts() {
	n := namer{b, b.compiled.Grammar.Nullable(), map[string]bool{}, map[string]int32{"": 0}, map[string]int32{}, map[string]int32{}}
	for e := range b.compiled.Grammar.Parts() {
		if e.Kind == grammar.Ref {
			n.used[e.Text] = true
		}
	}
	b.Phrases = []string{""}
	for _, p := range b.bnf.Productions {
		for i := range p.RHS {
			b.Begins = append(b.Begins, intern(&b.Phrases, n.phrases, n.phraseAt(p, i)))
			b.Within = append(b.Within, n.chain(n.rulesAround(p, i)))
		}
		b.Begins, b.Within = append(b.Begins, 0), append(b.Within, 0)
	}
}

func intern(list *[]string, index map[string]int32, text string) int32 {
	if _, known := index[text]; !known {
		index[text], *list = int32(len(*list)), append(*list, text)
	}
	return index[text]
}

// rulesAround returns the names of the rules that hold a production's i'th symbol, innermost first.
func (n namer) rulesAround(p bnf.Production, i int) (names []string) {
	for _, inlined := range slices.Backward(p.Inlined) {
		if inlined.Lo <= i && i < inlined.Hi {
			names = append(names, inlined.Origin.Rule.Name)
		}
	}
	if lhs := n.bnf.Symbols[p.LHS]; !lhs.Helper || slices.Contains(n.bnf.Starts, p.LHS) {
		names = append(names, lhs.Name)
	}
	return names
}

func (n namer) chain(names []string) int32 {
	key := strings.Join(names, "\x00")
	if _, known := n.chains[key]; !known {
		n.chains[key] = int32(len(n.Chains))
		for _, name := range names {
			n.Chains = append(n.Chains, intern(&n.Names, n.names, name))
		}
		n.Chains = append(n.Chains, -1)
	}
	return n.chains[key]
}

// phraseAt returns words for the outermost rule that begins at a production's i'th symbol, or "".
func (n namer) phraseAt(p bnf.Production, i int) string {
	for _, inlined := range p.Inlined {
		if phrase := n.phrase(inlined.Origin.Rule); inlined.Lo == i && inlined.Hi > i && phrase != "" {
			return phrase
		}
	}
	if symbol := n.bnf.Symbols[p.RHS[i]]; !n.bnf.IsTerminal(p.RHS[i]) && !symbol.Helper {
		return n.phrase(n.rules[symbol.Name])
	}
	if n.isOperator(p, i) {
		return anOperator
	}
	return ""
}

// phrase returns words for a rule. It is "" for a list, an option or the whole input, where what they begin with says more.
func (n namer) phrase(r *grammar.Rule) string {
	switch {
	case r == nil:
		return ""
	case r.Description != "":
		return r.Description
	case !n.used[r.Name] || n.nullable.OfRule(r.Name) || isList(r):
		return ""
	}
	noun := plainWords(r.Name)
	if strings.HasSuffix(noun, " operator") {
		return anOperator // a reader does not care for the grammar's kinds of them
	}
	return withArticle(noun)
}

const anOperator = "an operator"

var (
	plural     = regexp.MustCompile(`[^siu]s$`)
	vowelSound = regexp.MustCompile(`^([aeio]|up|un[^ai])`)
)

func withArticle(noun string) string {
	switch {
	case plural.MatchString(noun) && noun != "alias":
		return noun
	case vowelSound.MatchString(noun):
		return "an " + noun
	}
	return "a " + noun
}

func isList(r *grammar.Rule) bool {
	if words.ListOf("list seq sequence").HasLastWord(r.Name) && len(words.Split(r.Name)) > 1 {
		return true
	}
	parts := r.Body.Elements()
	if parts[0].Kind == grammar.Repeat {
		return len(parts) == 1
	}
	if len(parts) < 2 || !parts[1].IsStar() {
		return false
	}
	step := parts[1].Items[0].Elements()
	return len(step) > 0 && step[len(step)-1].Equal(parts[0]) && (len(step) == 1 || step[0].Text == "," || step[0].Text == ";")
}

// isOperator reports whether a production's i'th symbol follows a left operand.
func (n namer) isOperator(p bnf.Production, i int) bool {
	if i != 1 || n.bnf.IsTerminal(p.RHS[0]) || n.isSeparator(p.RHS[1]) || n.Characters {
		return false
	}
	if p.RHS[0] == p.LHS && !p.Extends {
		return true
	}
	text := n.literal(p.RHS[1])
	isSign := text != "" && !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || strings.ContainsRune("([{:", r) })
	return len(p.RHS) == 3 && !n.bnf.IsTerminal(p.RHS[2]) && (isSign && text != "=" || n.bnf.Symbols[p.RHS[1]].Prec > 0)
}

var abbreviations = map[string]string{
	"arg": "argument", "attr": "attribute", "binop": "binary operator", "cond": "condition", "const": "constant",
	"decl": "declaration", "def": "definition", "elem": "element", "exp": "expression", "expr": "expression",
	"func": "function", "ident": "identifier", "lit": "literal", "op": "operator", "param": "parameter",
	"spec": "specification", "stat": "statement", "stmt": "statement", "str": "string", "unop": "unary operator",
	"val": "value", "var": "variable",
}

// plainWords writes a rule's name as a reader would say it: "queryBodyStmt" is "query body statement".
func plainWords(name string) string {
	parts := words.Lower(name)
	for i, word := range parts {
		parts[i] = cmp.Or(abbreviations[word], word)
	}
	return cmp.Or(strings.Join(parts, " "), name)
}

func withoutArticle(phrase string) string {
	return strings.TrimPrefix(strings.TrimPrefix(phrase, "a "), "an ")
}
