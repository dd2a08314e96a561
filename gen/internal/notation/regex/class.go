package regex

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

var (
	newline    = runes.Of("\n")
	notNewline = newline.Complement()
	ascii      = runes.Set{{Lo: 0, Hi: unicode.MaxASCII}}

	setEscape     = regexp.MustCompile(`^(?:[dDsSwW]|[pP](?:\{[^}]*\}|[A-Z]))`)
	hexEscape     = regexp.MustCompile(`^(?:x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8})`)
	octalEscape   = regexp.MustCompile(`^[0-7]{1,3}`)
	backreference = regexp.MustCompile(`^(?:[0-7]{3}|([1-9]))`)
)

// shorthands holds \d, \s and \w as Python has them.
var shorthands = sync.OnceValue(func() map[rune]runes.Set {
	sets := map[rune]runes.Set{}
	for letter, class := range map[rune]string{'d': `\p{Nd}`, 's': `[\t-\r\x1c-\x1f\x85\pZ]`, 'w': `[\pL\pN_]`} {
		sets[letter], _ = GoClass(class)
	}
	return sets
})

// GoClass returns the members of a class in Go's syntax, which knows Unicode's categories and scripts.
func GoClass(class string) (runes.Set, bool) {
	re, err := syntax.Parse(class, syntax.Perl)
	switch {
	case err != nil:
		return nil, false
	case re.Op == syntax.OpAnyChar:
		return runes.All(), true
	case re.Op == syntax.OpLiteral:
		return runes.Of(string(re.Rune)), true
	}
	var ranges []runes.Range
	for pair := range slices.Chunk(re.Rune, 2) {
		ranges = append(ranges, runes.Range{Lo: pair[0], Hi: pair[1]})
	}
	return runes.New(ranges...), true
}

func shorthand(letter rune) runes.Set {
	set := shorthands()[unicode.ToLower(letter)]
	if unicode.IsUpper(letter) {
		return set.Complement()
	}
	return set
}

// shorthand returns the set that the letter names under the flags in force.
func (p *parser) shorthand(letter rune) runes.Set {
	switch {
	case !p.mode.ascii:
		return shorthand(letter)
	case unicode.IsUpper(letter):
		return p.shorthand(unicode.ToLower(letter)).Complement()
	}
	return shorthand(letter).Intersect(ascii).Minus(runes.Of("\x1c\x1d\x1e\x1f"))
}

// escape reads what follows the backslash at start, outside a class.
func (p *parser) escape(start int) *grammar.Expr {
	switch {
	case p.take("b"):
		return p.wordBoundary(true)
	case p.take("B"):
		return p.wordBoundary(false)
	case p.take("Z"), p.take("z"):
		return p.ahead(grammar.NewClass(p.at, runes.All()), true)
	case p.take("A"):
		p.fail(diag.Unsupported, start, `\A is not supported: a token cannot tell where the input starts`)
	}
	if groups := backreference.FindStringSubmatch(p.text[p.pos:]); groups != nil && groups[1] != "" {
		p.fail(diag.Unsupported, start, noBackreferences)
	}
	if set, ok := p.escapedSet(start); ok {
		return grammar.NewClass(p.at, set)
	}
	return p.literal(p.escapedRune(start))
}

func (p *parser) escapedSet(start int) (runes.Set, bool) {
	groups := p.takeMatch(setEscape)
	if groups == nil {
		return nil, false
	}
	if len(groups[0]) == 1 {
		return p.shorthand(rune(groups[0][0])), true
	}
	set, ok := GoClass(`\` + groups[0])
	if !ok {
		p.fail(diag.Unsupported, start, `\%s is no Unicode category or script`, groups[0])
	}
	return set, true
}

func (p *parser) escapedRune(start int) rune {
	if groups := p.takeMatch(hexEscape); groups != nil {
		return p.codePoint(start, groups[0][1:], 16)
	}
	if groups := p.takeMatch(octalEscape); groups != nil {
		return p.codePoint(start, groups[0], 8)
	}
	if p.done() {
		p.fail(diag.Syntax, start, "the pattern ends in a backslash")
	}
	r := p.next()
	if i := strings.IndexRune("abfnrtv", r); i >= 0 {
		return rune("\a\b\f\n\r\t\v"[i])
	}
	if r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
		p.fail(diag.Syntax, start, `the escape \%c is unknown or incomplete`, r)
	}
	return r
}

func (p *parser) codePoint(start int, digits string, base int) rune {
	n, err := strconv.ParseInt(digits, base, 32)
	if err != nil || n > unicode.MaxRune {
		p.fail(diag.Syntax, start, "this escape is past the last Unicode character")
		return 0
	}
	return rune(n)
}

// class reads what follows the opening bracket at start.
func (p *parser) class(start int) runes.Set {
	negated := p.take("^")
	var listed []runes.Range
	var named runes.Set
	for first := true; first || !p.take("]"); first = false {
		if p.done() {
			p.fail(diag.Syntax, start, `this "[" is never closed`)
			return nil
		}
		if r, set, isSet := p.classItem(); isSet {
			named = named.Union(set)
		} else {
			listed = append(listed, r)
		}
	}
	set := p.folded(runes.New(listed...)).Union(named)
	if negated {
		return set.Complement()
	}
	return set
}

func (p *parser) folded(set runes.Set) runes.Set {
	switch {
	case !p.mode.fold:
		return set
	case p.mode.ascii:
		return set.Union(set.Intersect(ascii).Fold())
	}
	return set.Fold()
}

// classItem reads a character, a range, or an escape that names a set.
func (p *parser) classItem() (r runes.Range, set runes.Set, isSet bool) {
	start := p.pos
	lo, set, isSet := p.classMember()
	if p.sees("-]") || !p.take("-") || p.done() {
		return runes.Range{Lo: lo, Hi: lo}, set, isSet
	}
	hi, _, endsInSet := p.classMember()
	if isSet || endsInSet || lo > hi {
		p.fail(diag.Syntax, start, "%s is not a range from one character up to another", p.text[start:p.pos])
	}
	return runes.Range{Lo: lo, Hi: hi}, nil, false
}

func (p *parser) classMember() (r rune, set runes.Set, isSet bool) {
	start := p.pos
	if !p.take(`\`) {
		return p.next(), nil, false
	}
	if set, ok := p.escapedSet(start); ok {
		return 0, set, true
	}
	return p.escapedRune(start), nil, false
}
