// Package stock holds the conventions that many languages share and few pages
// spell out: the forms of names, numbers, strings and comments, and the usual
// names of characters. Each is an expression in the native notation.
package stock

import (
	"regexp"
	"strings"
	"sync"
)

// self stands, in the body of a form that nests, for the form itself.
const self = "SELF"

// A Form is one way to write a token or a comment.
type Form struct {
	// About names such texts, in the plural.
	About string
	// Name is for a rule of the form's own, where it needs one.
	Name string
	// Loose marks a form that is rare, and could hide another fault.
	Loose bool
	// Widens marks a form that matches all that its kind's usual one does.
	Widens bool

	body  string
	sign  func() *regexp.Regexp // what a file that has the form holds
	shown func() *regexp.Regexp // what a page that has it says; may be nil
}

func form(about, body, sign string) Form { return Form{About: about, body: body, sign: lazily(sign)} }

func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

func (f Form) shownBy(pattern string) Form {
	f.shown = lazily(pattern)
	return f
}

// Named returns the form with a name for a rule of its own.
func (f Form) Named(name string) Form {
	f.Name = name
	return f
}

func (f Form) loose() Form {
	f.Loose = true
	return f
}

func (f Form) widening() Form {
	f.Widens = true
	return f
}

// Nests reports whether the form refers to itself, and so needs a rule of its own.
func (f Form) Nests() bool { return strings.Contains(f.body, self) }

// Body returns the form as the body of the named rule.
func (f Form) Body(name string) string { return strings.ReplaceAll(f.body, self, name) }

// Finds returns the offsets of the text at which the form may begin.
func (f Form) Finds(text string) (offsets []int) {
	for _, match := range f.sign().FindAllStringIndex(text, -1) {
		offsets = append(offsets, match[0])
	}
	return offsets
}

// A Kind is a sort of token, with the forms that it takes in one language or another.
type Kind struct {
	Name  string
	Usual string
	Forms []Form
	// Spans marks a kind whose tokens may run over lines.
	Spans bool

	sign string
}

// One returns the kind's name with its article.
func (k *Kind) One() string {
	if k == Integer {
		return "an " + k.Name
	}
	return "a " + k.Name
}

// UsualForm returns the usual body as a form, for a token that lacks even that.
func (k *Kind) UsualForm() Form { return form(k.Name+"s of the usual form", k.Usual, k.sign) }
