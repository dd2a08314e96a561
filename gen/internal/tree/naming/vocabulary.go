package naming

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
)

// This file holds the words that languages have in common, and puts names together from words.

var (
	// ExpressionWords are what grammars call an expression.
	ExpressionWords = words.ListOf("expr exp expression condition cond")
	// Ladders are made of these too.
	operandWords = words.ListOf("pattern type query filter selector formula path")
	// OperatorRules end the name of a rule that is an operator.
	OperatorRules = words.ListOf("op operator binop unop relop addop mulop compop oper")
	// OperatorWords in a name speak of one operator.
	OperatorWords = words.ListOf("or and sum additive union conditional ternary assignment")
	// StatementWords are what grammars call a statement.
	StatementWords = words.ListOf("stmt stat statement")
	// A name may lose one of these at its end, and still say whose a thing is.
	fillerWords = slices.Concat(ExpressionWords, StatementWords, words.ListOf("clause decl declaration definition def body list type block spec"))

	// A field with one of these for its name says only that it is an expression, or statements.
	plainExpressions = words.ListOf("expr exp expression test parenexpr parenexpression")
	plainBodies      = words.ListOf("block suite stmt stmts stat stats statement statements")
	// A rule that ends in one of these is what follows an operand.
	suffixWords  = words.ListOf("suffix trailer")
	spacingWords = words.ListOf("ws whitespace space spaces")
	joiningWords = words.ListOf("or and of")
	mapWords     = words.ListOf("map dict mapaccum")

	vagueWords    = words.ListOf("list clause lit")
	nameWords     = words.ListOf("name identifier ident id")
	constantWords = words.ListOf("true false nil null none undefined")
	truthWords    = words.ListOf("true false")
	orderWords    = words.ListOf("asc desc ascending descending")
	countingWords = words.ListOf("for range")
)

// keywordRoles gives the role of what directly follows a keyword.
var keywordRoles = map[string]string{"then": "Then", "else": "Else", "do": "Body", "repeat": "Body", "loop": "Body", "as": "Alias", "like": "Pattern"}

// testWords are the keywords that put an expression to the test.
var testWords = words.ListOf("if elseif elif elsif while until unless where having")

// markNames names a bool that stands for a mark, where the mark's own name says less.
var markNames = map[string]string{
	"(": "Paren", ")": "Paren", "[": "Bracketed", "]": "Bracketed", "{": "Braced", "}": "Braced", "<": "Angled", ">": "Angled",
	"...": "Ellipsis", "..": "Range", "_": "Wildcard", "'": "Prime",
}

// An idiom is a run of punctuation that means the same in most languages. Its pattern is over a signature.
type idiom struct {
	pattern *regexp.Regexp
	name    string
}

func idiomsOf(pairs ...string) (idioms []idiom) {
	for pair := range slices.Chunk(pairs, 2) {
		idioms = append(idioms, idiom{regexp.MustCompile("^(" + pair[0] + ")$"), pair[1]})
	}
	return idioms
}

func idiomOf(idioms []idiom, signature string) string {
	if i := slices.IndexFunc(idioms, func(i idiom) bool { return i.pattern.MatchString(signature) }); i >= 0 {
		return idioms[i].name
	}
	return ""
}

const (
	member    = `(\.|\?\.|::|->)`
	arguments = `\( (.* )?\)`
)

var alternativeIdioms = idiomsOf(
	`[;\n]?`, "Empty",
	`\.\.\.`, "Variadic",
	`[*_]|(x )?\. ?\*`, "Wildcard",
	`\( (x )?\)`, "Paren",
	`\( X \)`, "ParenList",
	`\( [xX] (->|=>) [xX] \)|x => x`, "Mapping",
	`\( x ,( [xX,])* \)`, "Tuple",
	`\[ x \] [=:] x`, "Index",
	`\[\]|\{\}|\(\)|< ?>`, "Empty",
	`\( [xX] \) x`, "Cast",
	`\[ ([xX] )?\]`, "List",
	`[xX] \{ (.* )?\}`, "Composite",
	`\.\.\. x`, "Spread",
	`! x`, "Not",
	`- x`, "Negated",
	`x \?`, "Optional",
	`\[ (.* )?\] x`, "Array",
	`([xo] )?< .* >`, "Generic",
	`s x`, "Signed",
	`x \? x : x`, "Conditional",
	`(x )?`+member+` x|x \.`, "Selector",
	`(x )?(`+member+` x )+`+arguments+`|x : x `+arguments, "MethodCall",
	`x `+arguments, "Call",
	`x \[ (.* )?: (.* )?\]`, "Slice",
	`x \[ (.* )?\]`, "Index",
	`x `+member+` x (=|:=) [xX]`, "MemberAssign",
	`[xX] (=|:=|a) [xX]`, "Assign",
	`[xo] x = x`, "Decl",
	`x : x`, "Keyed",
	`x \.\.\.? x`, "Range",
	`x (>|->)`, "Forward",
	`(<|<-) x`, "Backward",
	`x (`+member+` x )?S`, "Chain",
)

// suffixIdioms are for what follows an operand.
var suffixIdioms = idiomsOf(
	member+` x`, "Selector",
	`(`+member+`|:) x `+arguments, "MethodCall",
	arguments, "Call",
	`\[ (.* )?: (.* )?\]`, "Slice",
	`\[ (.* )?\]`, "Index",
)

// SelectsMember reports whether a mark leads to a member of what comes before it, as "." does.
func SelectsMember(mark string) bool { return idiomOf(suffixIdioms, mark+" x") == "Selector" }

// IsWord reports whether a literal is a keyword, and no punctuation.
func IsWord(literal string) bool { return strings.ContainsFunc(literal, unicode.IsLetter) }

// RuleName returns the name of a rule's own type.
func RuleName(rule *grammar.Rule) string { return goname.Exported(rule.Name) }

func withoutNumber(name string) string { return strings.TrimRightFunc(name, unicode.IsDigit) }

func lastWord(name string) string {
	split := words.Split(name)
	return strings.Join(split[max(len(split)-1, 0):], "")
}

// abridged returns the first and last words of a name.
func abridged(name string) string { return compound(words.Split(name)[0], lastWord(name)) }

// Category returns the last word of a name if that says it is an expression or a statement, and else the whole name.
func Category(name string) string {
	if ExpressionWords.HasLastWord(name) || StatementWords.HasLastWord(name) {
		return lastWord(name)
	}
	return name
}

// stem returns a name without the words at its end that only say what sort of thing it is.
func stem(name string) string {
	split := words.Split(name)
	for len(split) > 1 && fillerWords.Has(split[len(split)-1]) {
		split = split[:len(split)-1]
	}
	return strings.Join(split, "")
}

// lacking returns a name without the words that another has.
func lacking(name, other string) string {
	has := words.Lower(other)
	return strings.Join(filter.Without(words.Split(name), func(word string) bool { return slices.Contains(has, strings.ToLower(word)) }), "")
}

// compound joins names. A word that two of them have is kept only in the later.
func compound(names ...string) (joined string) {
	for _, name := range slices.Backward(names) {
		joined = lacking(name, joined) + joined
	}
	return joined
}

var notPlural = regexp.MustCompile(`([uia]s|[LR]hs)$`)

// firstBranch returns "Var" for "VarOrTerm", and any other name as it is.
func firstBranch(name string) string {
	split := words.Split(name)
	if i := slices.Index(split, "Or"); i > 0 {
		return strings.Join(split[:i], "")
	}
	return name
}

// withoutMarks returns what the mark that a suffix is named after does.
func withoutMarks(name string) string {
	return cmp.Or(map[string]string{"Dot": "Selector", "Bracket": "Index", "Paren": "Call"}[name], name)
}

// withoutList returns "Args" for "ArgList", and any other name as it is.
func withoutList(name string) string {
	const shortest = 3
	for _, suffix := range []string{"List", "list"} {
		if item, found := strings.CutSuffix(name, suffix); found && len(item) >= shortest {
			return goname.Plural(item)
		}
	}
	return name
}

// singular returns the name for one item of a list of this name, or "" if the name does not say that it is a list.
func singular(name string) string {
	for _, suffix := range []string{"list", "Seq", "Sequence"} {
		if item, found := strings.CutSuffix(name, suffix); found && item != "" {
			return item
		}
	}
	if item := goname.Singular(name); len(item) > 1 && len(item) < len(name) && !notPlural.MatchString(name) {
		return item
	}
	return ""
}

// inCommon returns the words that all the names have.
func inCommon(names []string) string {
	common := names[0]
	for _, name := range names[1:] {
		common = lacking(common, lacking(common, name))
	}
	return common
}
