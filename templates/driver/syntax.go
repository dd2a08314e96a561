package driver

// A yySyntax is the grammar turned round, for going from a tree to its text. Its
// productions take a node's values, as the parser's take tokens, and give tokens.
//
// A symbol is a nonterminal of these productions. A maker is a symbol whose
// productions each take all the fields of one type of node.
type yySyntax struct {
	// Parts has each production's parts, followed by yyPartEnd. An index of it is a dot.
	Parts []yyPart
	// Productions has the first dot of each. Those of a symbol begin at its FirstProduction.
	Productions, FirstProduction []int32
	// By symbol: the cost of its cheapest text, and the production that gives that.
	Cost, Cheapest []int32
	// Filled gives, for a symbol that takes no values and may have no text,
	// the symbol for its other texts. It is 0 if there are none.
	Filled []int32
	// Use gives, by symbol, the dot at which it stands in the cheapest sentence that has it, or -1.
	Use []int32
	// Starts has a maker for each start rule. Its one field is the root.
	Starts []int32

	Types       []yyType
	Tokens      []yySpelling // by kind
	Modes       []yySpacing
	ModeChanges []yyModeChange
	// Gives has, by kind of match, the token that the parser gets, or 0. It is empty unless several modes list their tokens.
	Gives []TokenKind
	// Groups gives how the operators of each level of precedence group. The levels count from 1.
	Groups []yyGrouping
	// Open and Close are the brackets that may be put round an operand, or 0.
	Open, Close TokenKind
	// Characters says that each token is one character, and Indents that indentation gives tokens.
	Characters, Indents bool
}

// A yyPart is an operation in the low bits, and its operand.
type yyPart int32

type yyOperation uint8

const yyOperationBits = 4

const (
	yyPartEnd     yyOperation = iota // of a production of the symbol
	yyPartToken                      // gives a token of the kind
	yyPartCall                       // a symbol that takes values
	yyPartPlain                      // a symbol that takes none
	yyPartNode                       // takes a node that the maker can take apart
	yyPartText                       // takes a text, which the symbol should match
	yyPartNumber                     // takes this value of an enum, or as 1 a flag or one of a count
	yyPartField                      // turns to the values of the field
	yyPartTaken                      // passes if none of them is left
	yyPartLevel                      // gives the production a precedence
	yyPartBracket                    // puts brackets, which the tree lacks, round the next node
)

func (p yyPart) operation() yyOperation { return yyOperation(p & (1<<yyOperationBits - 1)) }

func (p yyPart) operand() int32 { return int32(p >> yyOperationBits) }

func (s *yySyntax) productionsOf(symbol int32) []int32 {
	return s.Productions[s.FirstProduction[symbol]:s.FirstProduction[symbol+1]]
}

// A yyType is a type of node.
type yyType struct {
	Makers []int32
	Fields []yyFieldTraits
	// Brackets says that such a node can be only a pair of brackets round another.
	Brackets bool
}

type yyFieldTraits uint8

const (
	yyIsRequired yyFieldTraits = 1 << iota
	yyIsList
	yyIsFlag
	yyIsOperand // it can hold a node of its owner's type, with brackets or without
	yyIsBlock   // its items read best one to a line
)

// A yySpelling is how a kind of token is written.
type yySpelling struct {
	// Text is the literal, or some text that the token can have.
	Text string
	// Level is its precedence, or 0.
	Level int32
	// AtLineEnd is the token that is inserted where a line ends after it. Before is
	// the one that is inserted before it if the parser needs that. Either may be 0.
	AtLineEnd, Before TokenKind
	Role              yyRole
	// Enclosed says that the lexer's automaton matches only its opener.
	Enclosed bool
}

type yyRole uint8

const (
	yyOrdinary yyRole = iota
	yyInserted        // the lexer may give it where the text lacks it
	yyIndents
	yyDedents
)

// A yySpacing is what may stand between tokens in one of the lexer's modes.
type yySpacing struct {
	StartState int
	// Space is text that is skipped, or "" if none is.
	Space string
	// Breaks is whether a line break is skipped, and Inserts whether it can insert a token.
	Breaks, Inserts bool
	// Changes gives, by kind, an index of the syntax's ModeChanges. It is empty if the grammar has one mode.
	Changes []int32
	// Exits has a text of each skipped rule that changes the mode.
	Exits []string
}

// A yyModeChange is what a token does to the stack of modes: it leaves some, and then enters others.
type yyModeChange struct {
	Leaves int
	Enters []int32
}

type yyGrouping uint8

const (
	yyGroupsLeft yyGrouping = iota
	yyGroupsRight
)

// appendCheapest appends the pieces for the cheapest text of the parts from a dot up
// to another, or with -1 to the production's end. If optional is set, a symbol that
// may be left out stays one piece.
func (s *yySyntax) appendCheapest(pieces []yyPiece, from, to int32, optional bool) []yyPiece {
	for stack := []int32{from}; len(stack) > 0 && (len(stack) > 1 || stack[0] != to); {
		top := len(stack) - 1
		part := s.Parts[stack[top]]
		stack[top]++
		switch symbol := part.operand(); part.operation() {
		case yyPartEnd:
			stack = stack[:top]
		case yyPartToken:
			pieces = append(pieces, yyNewPiece(part))
		case yyPartCall, yyPartPlain, yyPartNode, yyPartText:
			if s.Cost[symbol] > 0 {
				stack = append(stack, s.Cheapest[symbol])
			} else if optional && s.Filled[symbol] != 0 {
				pieces = append(pieces, yyNewPiece(part))
			}
		}
	}
	return pieces
}
