package grammar

import "github.com/ebnf2go/ebnf2go/gen/internal/base/source"

// Op is what an entry does. docs/overlays.md gives each one's syntax and meaning.
type Op uint8

// The operations. Each comment names the fields of Entry that it uses.
const (
	OpDefine      Op = iota // Name, Body, Role
	OpReplace               // Name, Body, Role
	OpAdd                   // Name, Body
	OpRemove                // Name, Body
	OpEdit                  // Name, Old, Body
	OpDrop                  // Args: Refs
	OpRename                // Args: the old Ref and the new
	OpRole                  // Role, Args: Refs
	OpStart                 // Args: Refs
	OpLexing                // Lexing
	OpSkip                  // Body; the empty sequence skips nothing
	OpUnskip                // Body
	OpLayout                // Layout, which holds the one directive
	OpIgnoreCase            // Args: Literals, or none for every keyword
	OpKeepCase              // Args: Literals, the keywords that are left out when every other ignores case
	OpReserve               // Args: Literals, or none for every keyword
	OpSoft                  // Name, Args: Literals
	OpPrecedence            // Assoc, Args: Literals and Refs
	OpPriority              // Priority, Args: Refs
	OpCollapse              // Args: Refs
	OpHide                  // Args: Refs
	OpDescribe              // Args: a Ref; Body: a Literal
	OpKeep                  // Args: Refs
	OpInline                // Args: Refs
	OpTree                  // Tree
	OpName                  // Naming
	OpOrder                 // none
	OpYacc                  // none
	OpAcknowledge           // Args: Literals, the keys
)

// An Entry is one rule or directive of a file in the native notation.
type Entry struct {
	Op       Op
	Span     source.Span // the whole entry
	Name     *Expr       // a Ref
	Old      *Expr
	Body     *Expr
	Args     []*Expr
	Role     Role
	Lexing   Lexing
	Assoc    Assoc
	Priority int
	Layout   Layout
	Tree     Edition
	Naming   Naming
	// Reason is the comment directly above the entry, without comment marks.
	Reason string
}
