package examples

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/parallel"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
	"github.com/ebnf2go/ebnf2go/templates/driver"
)

// An Outcome is what a grammar made of a set of files.
type Outcome struct {
	Valid, Invalid int // how many there are
	// Ran is false if errors left the grammar with no parser.
	Ran bool
	// Groups hold the valid files that were rejected, the largest group first.
	Groups []Group
	// Accepted are the invalid files that were accepted.
	Accepted []File
	// Unused are the rules that no valid file used, as far as it parsed.
	Unused []Place
}

// A Group is the valid files that stop at one place in the grammar.
type Group struct {
	Place
	Failures []Failure
}

// A Failure is a valid file that was rejected.
type Failure struct {
	Span source.Span // of the text that could not be taken
	*driver.SyntaxError
}

// Message says what was found and what was expected, without a position.
func (f Failure) Message() string {
	_, message, _ := strings.Cut(f.Error(), ": ")
	return message
}

// Run runs a grammar's first start rule on each file. A name that is undefined matches nothing.
func Run(g *compile.Result, set Set) *Outcome {
	o := &Outcome{Valid: len(set.Valid), Invalid: len(set.Invalid), Ran: g.Automaton != nil}
	if !o.Ran {
		return o
	}
	r := NewRecognizer(g)
	for _, single := range parallel.Map(set.Valid, r.failure) {
		if single.Failures != nil {
			o.add(single)
		}
	}
	slices.SortStableFunc(o.Groups, func(a, b Group) int { return cmp.Compare(len(b.Failures), len(a.Failures)) })
	if len(set.Valid) > 0 {
		o.Unused = r.Unused()
	}
	for i, rejection := range parallel.Map(set.Invalid, func(f File) *driver.SyntaxError { return r.Run(f.Text) }) {
		if rejection == nil {
			o.Accepted = append(o.Accepted, set.Invalid[i])
		}
	}
	return o
}

// failure returns a group of the one file, or an empty one if the file parses.
func (r *Recognizer) failure(f File) Group {
	err := r.Run(f.Text)
	if err == nil {
		return Group{}
	}
	end := err.Offset
	if strings.HasPrefix(f.Text[end:], err.Found) {
		end += len(err.Found)
	}
	return Group{r.PlaceOf(r.StopAt(f.Text, err.Offset)), []Failure{{f.Span(err.Offset, end), err}}}
}

func (o *Outcome) add(single Group) {
	if i := slices.IndexFunc(o.Groups, func(g Group) bool { return g.Place == single.Place }); i >= 0 {
		o.Groups[i].Failures = append(o.Groups[i].Failures, single.Failures...)
	} else {
		o.Groups = append(o.Groups, single)
	}
}

// Parsed counts the valid files that were accepted.
func (o *Outcome) Parsed() int {
	if !o.Ran {
		return 0
	}
	n := o.Valid
	for _, g := range o.Groups {
		n -= len(g.Failures)
	}
	return n
}

// Refused counts the invalid files that were rejected.
func (o *Outcome) Refused() int {
	if !o.Ran {
		return 0
	}
	return o.Invalid - len(o.Accepted)
}

// IsRight reports whether every file got its verdict.
func (o *Outcome) IsRight() bool { return o.Parsed() == o.Valid && o.Refused() == o.Invalid }
