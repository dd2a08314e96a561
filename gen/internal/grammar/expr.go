package grammar

import (
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// Kind tells which fields of an Expr have meaning.
type Kind uint8

// The kinds of expression.
const (
	Seq     Kind = iota // Items, one after another; with none, the empty string
	Choice              // one of Items
	Repeat              // Items[0], Min to Max times; an option is 0 to 1
	Ref                 // the rule named Text
	Literal             // Text, which is never empty
	Class               // one character of Set
	Except              // what Items[0] matches and Items[1] does not
	Pattern             // Items[0] as one unnamed token; Text is how the user spelt it
	Ahead               // no text, if Items[0] matches next
	Behind              // no text, if the last character is in Set
	Prose               // words in place of a definition, kept in Text
	Same                // the text that the part labelled Text matched; inference puts a Mark in its place
)

// Unbounded is the Max of a repetition with no upper bound.
const Unbounded = -1

// An Expr is a rule's body or a part of it, as the user wrote it.
type Expr struct {
	Kind     Kind
	Span     source.Span
	Items    []*Expr
	Text     string
	Set      runes.Set
	Min, Max int

	Fold    bool // Literal: any letter case matches
	Bare    bool // Literal: written as an unquoted word that was taken for a keyword
	Lazy    bool // Repeat: stops as early as it can
	Bracket bool // Repeat: an option written [x], which Lark tells from x?
	Negated bool // Ahead, Behind: must not match
	Mark    Mark
	// Namesake is, on a Literal that stands for one of a grammar's Namesakes, that token's name.
	Namesake string

	Restriction Restriction // Ahead

	Label string // the name of the tree field that holds this expression
	Node  string // the name of the tree type that this expression builds
	Prec  *Expr  // on an alternative: the Literal or Ref whose precedence it has
}

// NewSeq returns the sequence of items, or the only item itself.
func NewSeq(at source.Span, items ...*Expr) *Expr {
	if len(items) == 1 {
		return items[0]
	}
	return &Expr{Kind: Seq, Span: at, Items: items}
}

// NewChoice returns the choice among items, or the only item itself.
func NewChoice(at source.Span, items ...*Expr) *Expr {
	if len(items) == 1 {
		return items[0]
	}
	return &Expr{Kind: Choice, Span: at, Items: items}
}

// NewRepeat returns item repeated from least to most times.
func NewRepeat(at source.Span, item *Expr, least, most int) *Expr {
	return &Expr{Kind: Repeat, Span: at, Items: []*Expr{item}, Min: least, Max: most}
}

// NewExcept returns what keep matches and drop does not.
func NewExcept(at source.Span, keep, drop *Expr) *Expr {
	return &Expr{Kind: Except, Span: at, Items: []*Expr{keep, drop}}
}

// NewRef returns a reference to the named rule.
func NewRef(at source.Span, name string) *Expr { return &Expr{Kind: Ref, Span: at, Text: name} }

// NewLiteral returns a literal, or the empty sequence when text is empty.
func NewLiteral(at source.Span, text string) *Expr {
	if text == "" {
		return NewSeq(at)
	}
	return &Expr{Kind: Literal, Span: at, Text: text}
}

// NewClass returns a character class.
func NewClass(at source.Span, set runes.Set) *Expr { return &Expr{Kind: Class, Span: at, Set: set} }

// Annotated reports whether e has a label, a node name or a precedence of its own.
func (e *Expr) Annotated() bool { return e.Label != "" || e.Node != "" || e.Prec != nil }

// Alternatives returns the items of a plain choice, or else e alone.
func (e *Expr) Alternatives() []*Expr { return e.itemsIf(Choice) }

// Elements returns the items of a plain sequence, or else e alone.
func (e *Expr) Elements() []*Expr { return e.itemsIf(Seq) }

func (e *Expr) itemsIf(kind Kind) []*Expr {
	if e.Annotated() {
		return []*Expr{e}
	}
	return e.ItemsOf(kind)
}

// ItemsOf returns e's items if it is of the kind, whatever its annotations, or else e alone.
func (e *Expr) ItemsOf(kind Kind) []*Expr {
	if e.Kind == kind {
		return e.Items
	}
	return []*Expr{e}
}

// IsEmpty reports whether e is the empty sequence.
func (e *Expr) IsEmpty() bool { return e.Kind == Seq && len(e.Items) == 0 }

// IsOption reports whether e is x?.
func (e *Expr) IsOption() bool { return e.Kind == Repeat && e.Min == 0 && e.Max == 1 }

// IsStar reports whether e is x*.
func (e *Expr) IsStar() bool { return e.Kind == Repeat && e.Min == 0 && e.Max == Unbounded }

// Clone returns a deep copy of e.
func (e *Expr) Clone() *Expr {
	if e == nil {
		return nil
	}
	clone := *e
	clone.Prec = e.Prec.Clone()
	clone.Items = slices.Clone(e.Items)
	for i, item := range e.Items {
		clone.Items[i] = item.Clone()
	}
	return &clone
}

// Equal reports whether e and f have the same structure. Places, annotations
// and manners of writing do not count.
func (e *Expr) Equal(f *Expr) bool {
	return e.Kind == f.Kind && (e.Kind == Pattern || e.Text == f.Text) &&
		e.Namesake == f.Namesake && e.Min == f.Min && e.Max == f.Max &&
		e.Fold == f.Fold && e.Lazy == f.Lazy && e.Negated == f.Negated && e.Mark == f.Mark && e.Restriction == f.Restriction &&
		slices.Equal(e.Set, f.Set) && slices.EqualFunc(e.Items, f.Items, (*Expr).Equal)
}
