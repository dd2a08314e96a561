// Package explain turns an automaton's conflicts into findings that a person
// can act on: grouped by the alternatives at fault, each with a stable key, a
// cause, an example, both readings, and a fix that has been tried.
package explain

import (
	"strconv"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/check/witness"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// A Kind says which sorts of action compete.
type Kind string

// The kinds, as reports spell them.
const (
	ShiftReduce  Kind = "shift/reduce"
	ReduceReduce Kind = "reduce/reduce"
	TokenTie     Kind = "token"
)

// A Cause says why the actions compete. Tokens that tie are Undecided: whether
// both lead to a whole parse is not looked into.
type Cause = witness.Cause

// The causes.
const (
	Undecided = witness.Undecided
	Ambiguity = witness.Ambiguity
	Lookahead = witness.Lookahead
	Merging   = witness.Merging
)

// A Conflict is two of the user's alternatives, or two tokens, that the parser
// cannot choose between, in however many states. An alternative that ends in an
// operand makes one conflict with all the operators that can follow it.
type Conflict struct {
	// Key is what %acknowledge takes. It depends only on the text of the choices.
	Key          string
	Kind         Kind
	Choices      [2]Choice
	Rules        []string // those of the choices, and of any further operators
	Tokens       []string // on which they compete; for a tie, the two tokens
	Acknowledged bool

	// Explain fills in the rest. Group does not.

	Cause   Cause
	Example Input
	// Within names the rules around both readings, from the start rule inwards.
	Within []string
	// Readings has one for each choice, or none.
	Readings []Reading
	Fix      *Fix // nil when none is known
	Taken    Taken

	sites []witness.Site
	// otherKeys also acknowledge the conflict. Overlays of version 1 may name a group by the first rule that has it.
	otherKeys []string
	tie       tie
}

// Acknowledgement returns the overlay entry that marks the conflict as reviewed.
func (c *Conflict) Acknowledgement() string { return "%acknowledge " + strconv.Quote(c.Key) }

// Core returns the part of the example in which the readings differ.
func (c *Conflict) Core() Input {
	if c.Readings == nil {
		return c.Example
	}
	tree := c.Readings[0].Tree
	return c.Example.Part(tree.Lo, tree.Hi)
}

// An Action is what the parser would do for a choice.
type Action string

// The actions, as reports spell them.
const (
	Reduce Action = "reduce" // end the alternative, or a part of it
	Shift  Action = "shift"  // read on within it
	Accept Action = "accept" // end the input
	Match  Action = "match"  // take the text for this token
)

// A Choice is one side of a conflict.
type Choice struct {
	Action Action
	Rule   string
	// Part is the expression that Reduce ends, if it is not the whole alternative.
	Part string
	// Span is what Reduce ends, what Shift reads next, or else the definition.
	Span source.Span

	alternative *grammar.Expr // nil for Accept and Match
}

// An Input is example text with a point of decision.
type Input struct {
	compile.Spelling
	// Separator is what most often stands between tokens.
	Separator string
	Point     int // how many tokens come before it
	// Whole is set if this is a sentence of the language, and not just a part.
	Whole bool
}

// A Reading is one way to parse an input.
type Reading struct {
	Input
	Tree *Tree
}

// A Tree is a use of one of the user's rules. Its tokens are those from Lo up to Hi.
type Tree struct {
	Rule     string
	Span     source.Span // of the alternative
	Lo, Hi   int
	Children []*Tree // none where they play no part in the conflict

	shape uint64 // a hash of all this, with places counted from Lo
}
