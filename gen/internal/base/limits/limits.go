// Package limits holds the bounds past which a grammar is refused.
// docs/limits.md states each of them.
package limits

const (
	// FileBytes bounds a page, grammar or overlay.
	FileBytes = 16 << 20
	// Rules bounds the rules of a grammar, template instances included.
	Rules = 20_000
	// Nesting bounds the depth of one expression.
	Nesting = 200
	// ConvertedNesting is how deep a token nests in a notation whose tokens cannot be recursive.
	ConvertedNesting = 8
	// Count bounds the number in a counted repetition.
	Count = 1<<31 - 1
	// RegexCount bounds that number in a regular expression, where the lexer needs a state for each item.
	RegexCount = 10_000
	// NestedCount bounds the product of the least counts of repetitions inside
	// one another. Examples and samples have to spell that many items.
	NestedCount = 1 << 22
	// Productions bounds the grammar once it is plain BNF.
	Productions = 100_000
	// Memberships bounds the pairs of a tree type and an interface that includes it.
	Memberships = 200_000
	// LexerNodes bounds the tokens once their rules and counts are written out.
	LexerNodes = 1_000_000
	// LexerStates bounds the lexer's automaton.
	LexerStates = 30_000
	// LexerCells bounds its table: states times classes of characters.
	LexerCells = 4_000_000
	// LexerSteps bounds the work of building it.
	LexerSteps = 30_000_000
	// ParserStates bounds the LR automaton.
	ParserStates = 60_000
	// ParserItems bounds the items in all LR states together.
	ParserItems = 30_000_000
)
