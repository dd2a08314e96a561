// Package syntax holds the one scanner and the one expression parser behind
// every notation but Lark. A Dialect tells them which notation they read.
package syntax

// A Dialect describes a notation.
type Dialect struct {
	Name string // as -notation takes it

	lineComments  []string
	blockComments []delimiters
	quotes        string // the straight quotes; typographic ones are always read
	escapes       escaping
	brackets      bracketing
	features      feature
}

type delimiters struct{ open, close string }

// escaping says what a backslash means in a literal or a class.
type escaping uint8

const (
	noEscapes    escaping = iota
	knownEscapes          // an unknown escape is an error
	looseEscapes          // an unknown escape is a backslash and a character
)

// bracketing says what square brackets mean.
type bracketing uint8

const (
	classBrackets bracketing = iota
	optionBrackets
	eitherBrackets // what they hold decides
)

// A feature is syntax that only some notations have.
type feature uint32

const (
	postfixes      feature = 1 << iota // a? a* a+ a{2,5}
	annotations                        // labels, -> Node, %prec, %token(a), %prose, (?= a), "a"i, a*?
	regexes                            // /a+/
	exceptions                         // a - b
	angleNames                         // <any name>
	repeatBraces                       // { a }
	charRanges                         // "a" … "z", #x41, U+0041, ~[a]
	anyDot                             // . for any character
	isoSymbols                         // (/ a /), (: a :), a ! b, names with spaces
	abnfSymbols                        // 1*2a, %x41, %s"a", <in words>, and no letter case
	gbnfSymbols                        // macros, token references, (= a), line ends in literals
	bareWords                          // a word that is not a rule's name stands for itself
	bareSymbols                        // so does punctuation
	lineStyle                          // a line for each alternative, "one of", "but not", [lookahead a], name[Flag]
	slashBars                          // a / b
	informal                           // terminators, commas, 3 * a, ? in words ?, notes, and repairs of slips
	entryOperators                     // directives, ::=, |=, -=, =>
)

// common is what the notations without a reference reader borrow from one another.
const common = postfixes | regexes | exceptions | angleNames | repeatBraces | charRanges | anyDot |
	slashBars | informal

var (
	slashStar = delimiters{"/*", "*/"}
	parenStar = delimiters{"(*", "*)"}

	allLineComments  = []string{"#", "//", "--"}
	allBlockComments = []delimiters{slashStar, parenStar, {"<!--", "-->"}}
)

// The dialects of published grammars.
var (
	// Loose is EBNF as pages and people write it, to no standard.
	Loose = informalDialect("ebnf", looseEscapes, eitherBrackets, annotations)
	W3C   = informalDialect("w3c", noEscapes, classBrackets, 0)
	ISO   = informalDialect("iso", looseEscapes, eitherBrackets, isoSymbols)
	Wirth = informalDialect("wirth", looseEscapes, eitherBrackets, 0)
	Go    = informalDialect("go", looseEscapes, eitherBrackets, 0)
	// QuotedBNF has names in angle brackets, and punctuation in quotes.
	QuotedBNF = informalDialect("bnf", looseEscapes, eitherBrackets, bareWords)
	// BareBNF quotes no more than it must.
	BareBNF = Dialect{
		Name: "bnf", blockComments: []delimiters{slashStar, parenStar}, quotes: `"'`, brackets: optionBrackets,
		features: angleNames | bareWords | bareSymbols | informal,
	}
	// LineBNF gives each alternative a line, and quotes no more than it must.
	LineBNF = Dialect{
		Name: "bnf", blockComments: []delimiters{slashStar}, quotes: "\"'`", brackets: optionBrackets,
		features: BareBNF.features | lineStyle | exceptions,
	}
	GBNF = Dialect{
		Name: "gbnf", lineComments: []string{"#"}, quotes: `"`, escapes: knownEscapes, brackets: classBrackets,
		features: postfixes | anyDot | gbnfSymbols,
	}
	ABNF = Dialect{
		Name: "abnf", lineComments: []string{";"}, quotes: `"`, brackets: optionBrackets,
		features: abnfSymbols | slashBars,
	}
)

func informalDialect(name string, escapes escaping, brackets bracketing, extra feature) Dialect {
	return Dialect{
		Name: name, lineComments: allLineComments, blockComments: allBlockComments,
		quotes: "\"'`", escapes: escapes, brackets: brackets, features: common | extra,
	}
}

func (d *Dialect) has(f feature) bool { return d.features&f != 0 }

// WithOtherEscapes returns d with backslashes read the other way, if its notation leaves that open.
func (d Dialect) WithOtherEscapes() (other Dialect, open bool) {
	if d.escapes == noEscapes {
		d.escapes = looseEscapes
	} else {
		d.escapes = noEscapes
	}
	return d, d.has(informal) && !d.has(bareSymbols)
}
