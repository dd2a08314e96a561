package scan

import (
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

// A ClassSyntax says how a notation writes the members of a character class.
type ClassSyntax struct {
	Escape Escape
	// Named allows \d, \p{L}, [:alpha:] and the like.
	Named bool
	// Numbered, if set, reads a character given by its number, such as #x41. The size is 0 if text starts with none.
	Numbered func(text string) (r rune, size int)
	// Backwards is how grave a range such as z-a is.
	Backwards diag.Severity
}

var namedClass = regexp.MustCompile(`^(\\[pP](\{\^?\w+\}|[A-Z])|\\[dDsSwW]|\[:[a-z]+:\])`)

// Class takes a character class, from its opening bracket.
func (c *Cursor) Class(syntax ClassSyntax) Token {
	at, lineEnd := c.Pos+1, c.LineEnd()
	negated := strings.HasPrefix(c.Src[at:], "^")
	if negated {
		at++
	}
	var members []runes.Range
	var warning *diag.Diagnostic
	seen := map[string]bool{}
	for at < lineEnd && c.Src[at] != ']' {
		set, size, fault := c.classMember(syntax, at, lineEnd)
		if isError(fault) {
			return c.Reject(lineEnd, fault)
		}
		warning = cmp.Or(fault, warning)
		if written := c.Src[at : at+size]; !seen[written] {
			members, seen[written] = append(members, set...), true
		}
		at += size
	}
	if at >= lineEnd {
		return c.Bad(lineEnd, "[ opens a character class that is not closed on its line")
	}
	written := c.Src[c.Pos : at+1]
	set, known := c.classes[written]
	if !known {
		set = runes.New(members...)
		if negated {
			set = set.Complement()
		}
		c.classes[written] = set
	}
	t := c.Atom(at+1, NewClass(set))
	t.Fault = warning
	return t
}

// classMember reads one character, range or named class.
func (c *Cursor) classMember(syntax ClassSyntax, at, lineEnd int) (runes.Set, int, *diag.Diagnostic) {
	if first := c.Src[at]; syntax.Named && (first == '\\' || first == '[') {
		if name := namedClass.FindString(c.Src[at:lineEnd]); name != "" {
			set, fault := c.namedClass(name, at)
			return set, len(name), fault
		}
	}
	lo, size, fault := c.classCharacter(syntax, at)
	dash := at + size
	if size == 0 || dash+1 >= lineEnd || c.Src[dash] != '-' || c.Src[dash+1] == ']' {
		return runes.Set{{Lo: lo, Hi: lo}}, size, fault
	}
	hi, hiSize, fault := c.classCharacter(syntax, dash+1)
	end := dash + 1 + hiSize
	if fault == nil && hi < lo {
		fault = new(diag.List).Add(syntax.Backwards, diag.Syntax, c.Span(at, end), "the range %s runs backwards, so it matches nothing", c.Src[at:end])
	}
	return runes.Set{{Lo: lo, Hi: hi}}, end - at, fault
}

func (c *Cursor) namedClass(name string, at int) (runes.Set, *diag.Diagnostic) {
	written := "[" + name + "]"
	if c.classes[written] == nil {
		set, ok := regex.GoClass(written)
		if !ok {
			return nil, diag.Errorf(diag.Syntax, c.Span(at, at+len(name)), "%s names no class of characters", name)
		}
		c.classes[written] = set
	}
	return c.classes[written], nil
}

func (c *Cursor) classCharacter(syntax ClassSyntax, at int) (rune, int, *diag.Diagnostic) {
	if syntax.Numbered != nil {
		if r, size := syntax.Numbered(c.Src[at:]); size > 0 {
			return r, size, nil
		}
	}
	if c.Src[at] == '\\' {
		return syntax.Escape(c, at, true)
	}
	r, size := utf8.DecodeRuneInString(c.Src[at:])
	return r, size, nil
}
