package driver

// This file is never copied. It lets a Program print its trees.

// The tables that printing runs on.
type (
	// Syntax is the grammar turned round, from trees to tokens.
	Syntax = yySyntax
	// Part is a part of one of its productions.
	Part = yyPart
	// Operation is what a Part does.
	Operation = yyOperation
	// Type is a type of node.
	Type = yyType
	// FieldTraits describe one of its fields.
	FieldTraits = yyFieldTraits
	// Spelling is how a kind of token is written.
	Spelling = yySpelling
	// Spacing is what may stand between tokens in a mode.
	Spacing = yySpacing
	// ModeChange is what a token does to the stack of modes.
	ModeChange = yyModeChange
	// Grouping is how the operators of one level group.
	Grouping = yyGrouping
)

// The constants of those tables. Each is described at its private twin.
const (
	PartEnd     = yyPartEnd
	PartToken   = yyPartToken
	PartCall    = yyPartCall
	PartPlain   = yyPartPlain
	PartNode    = yyPartNode
	PartText    = yyPartText
	PartNumber  = yyPartNumber
	PartField   = yyPartField
	PartTaken   = yyPartTaken
	PartLevel   = yyPartLevel
	PartBracket = yyPartBracket

	IsRequired = yyIsRequired
	IsList     = yyIsList
	IsFlag     = yyIsFlag
	IsOperand  = yyIsOperand
	IsBlock    = yyIsBlock

	Inserted    = yyInserted
	Indents     = yyIndents
	Dedents     = yyDedents
	GroupsLeft  = yyGroupsLeft
	GroupsRight = yyGroupsRight
	GroupsNone  = yyGroupsRight + 1
	TokenCost   = yyTokenCost
)

// NewPart returns a part.
func NewPart(operation Operation, operand int32) Part {
	return Part(operand)<<yyOperationBits | Part(operation)
}

// SplitPart undoes NewPart.
func SplitPart(p Part) (Operation, int32) { return p.operation(), p.operand() }

// TypeNames are those of a type of node and of its fields.
type TypeNames struct {
	Name   string
	Fields []string
}

// A Printer does for a Program's trees what a generated package does for its own.
type Printer struct{ language *yyLanguage }

// NewPrinter takes the names of each of the syntax's types.
func (program *Program) NewPrinter(guide *Guide, syntax *Syntax, names []TypeNames) Printer {
	access := &treeAccess{syntax: syntax, names: names, numbers: map[string]int{}}
	for number, t := range names {
		access.numbers[t.Name] = number
	}
	return Printer{&yyLanguage{syntax: syntax, access: access, lexicon: program.Lexicon, guide: guide, newRun: func() *yyRun {
		p := yyNewRun()
		p.program = program
		return p
	}}}
}

// Format is TryFormat.
func (p Printer) Format(n *Tree) (string, error) { return p.language.format(n) }

// ParseSource gives a source that can be printed.
func (p Printer) ParseSource(src string) *Source { return p.language.parseSource(src) }

// yyTheLanguage is that of a generated package. Here each Printer has its own.
var yyTheLanguage = &yyLanguage{access: &yyReflection{}}

type treeAccess struct {
	syntax  *Syntax
	names   []TypeNames
	numbers map[string]int
}

func (a *treeAccess) typeOf(n Node) int {
	if tree, _ := n.(*Tree); tree != nil {
		return a.numbers[tree.Type]
	}
	return -1
}

func (*treeAccess) typeName(n Node) string { return n.(*Tree).Type }

func (a *treeAccess) fieldName(n Node, field int) string { return a.names[a.typeOf(n)].Fields[field] }

func (a *treeAccess) appendValues(values []yyValue, n Node) []yyValue {
	traits := a.syntax.Types[a.typeOf(n)].Fields
	for i, field := range n.(*Tree).Fields {
		for _, child := range field.Nodes {
			values = append(values, yyValue{kind: yyNodeValue, node: child})
		}
		switch {
		case traits[i]&yyIsFlag != 0 && (field.Text != "" || len(field.Numbers) > 0):
			values = append(values, yyValue{kind: yyNumberValue, number: 1})
		case field.Text != "":
			values = append(values, yyValue{kind: yyTextValue, text: field.Text})
		default:
			for _, number := range field.Numbers {
				values = append(values, yyValue{kind: yyNumberValue, number: number})
			}
		}
		values = append(values, yyValue{})
	}
	return values
}
