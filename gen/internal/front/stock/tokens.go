package stock

import (
	"fmt"
	"regexp"
	"slices"
)

// Quoted returns a string on one line between two of the mark, with escapes after a backslash.
func Quoted(mark string) string {
	return fmt.Sprintf(`%[1]q ([^%[1]s\\\n] | "\\" [^\n])* %[1]q`, mark)
}

func overLines(mark string) string {
	return fmt.Sprintf(`%[1]q ([^%[1]s\\] | "\\" [^])* %[1]q`, mark)
}

func tripled(mark string) string {
	return fmt.Sprintf(`%[1]q ([^\\] | "\\" [^])*? %[1]q`, mark+mark+mark)
}

// interpolated returns a string that holds expressions, which may hold plain strings.
func interpolated(opener, closer string) string {
	return fmt.Sprintf(`"\"" ([^"\\\n] | "\\" [^\n] | %s ([^"%s] | %s)* %q)* "\""`,
		opener, closer, Quoted(`"`), closer)
}

const (
	backquote    = "`"
	exponent     = `[eE] [+\-]? [0-9]+`
	hexadecimal  = `"0" [xX] [0-9A-Fa-f]+`
	longBrackets = `"[" level:"="* "[" [^]*? "]" %same(level) "]"`
	anyQuotes    = `["']`
)

// Name is the kind of identifiers.
var Name = &Kind{Name: "name", Usual: `[A-Za-z_] [A-Za-z0-9_]*`, sign: `[A-Za-z_]`, Forms: []Form{
	form("names in any script", `[\p{L}_] [\p{L}\p{Mn}\p{Mc}\p{Nd}_]*`, `[^\x00-\x7f]`).widening().shownBy(`(?i)unicode letters?\b`),
	form("names with any character beyond ASCII", `[A-Za-z_\x80-\U0010FFFF] [A-Za-z0-9_\x80-\U0010FFFF]*`, `[^\x00-\x7f]`).widening().loose(),
	form("names with hyphens", `[A-Za-z_] [A-Za-z0-9_]* ("-" [A-Za-z0-9_]+)+`, `\w-\w`).loose(),
	form("names that begin with a hyphen", `"-" [A-Za-z_] [A-Za-z0-9_\-]*`, `\B-[A-Za-z]`).loose(),
	form("names with dots", `[A-Za-z_] [A-Za-z0-9_]* ("." [A-Za-z_] [A-Za-z0-9_]*)+`, `\w\.[A-Za-z_]`).loose(),
	form("names with dollar signs", `([A-Za-z_] [A-Za-z0-9_]*)? "$" [A-Za-z0-9_$]*`, `\$`).loose(),
	form("names that begin with an underscore", `"_" [A-Za-z0-9_]*`, `\b_`).loose(),
	form("names that end in primes", `[A-Za-z_] [A-Za-z0-9_]* "'"+`, `\w'`).loose(),
	form("names in backquotes", `"`+backquote+`" [^`+backquote+`\n]+ "`+backquote+`"`, backquote).loose(),
}}

var integerForms = []Form{
	form("hexadecimal integers", hexadecimal, `\b0[xX]`).shownBy(`\b0[xX][0-9A-Fa-f]`),
	form("octal integers", `"0" [oO] [0-7]+`, `\b0[oO]`).shownBy(`\b0o[0-7]`),
	form("binary integers", `"0" [bB] [01]+`, `\b0[bB]`).shownBy(`\b0b[01]`),
	form("digits in groups", `[0-9]+ ("_" [0-9]+)+`, `\d_\d`).shownBy(`\b\d+_\d{3}\b`),
	form("integers with a suffix", `([0-9]+ | `+hexadecimal+`) [uUlL]{1,3}`, `\b\d\w*[uUlL]\b`),
	form("integers with a sign", `[+\-] [0-9]+`, `[+-]\d`).loose(),
	form("hexadecimal integers with a sign", `[+\-] `+hexadecimal, `[+-]0[xX]`).loose(),
}

var fractionForms = []Form{
	form("numbers with an exponent", `[0-9]+ ("." [0-9]+)? `+exponent, `\d[eE][+-]?\d`).shownBy(`\b\d+(\.\d+)?[eE][+-]?\d+\b`),
	form("numbers with digits on one side of the point", `([0-9]+ "." (?! ".") | "." [0-9]+) (`+exponent+`)?`, `\d\.\D|\B\.\d`),
	form("hexadecimal fractions", `"0" [xX] ([0-9A-Fa-f]* "." [0-9A-Fa-f]* ([pP] [+\-]? [0-9]+)? | [0-9A-Fa-f]+ [pP] [+\-]? [0-9]+)`,
		`\b0[xX][0-9A-Fa-f]*[.pP]`).shownBy(`\b0[xX][0-9A-Fa-f.]+[pP][+-]?\d`),
	form("fractions with a suffix", `[0-9]+ "." [0-9]+ (`+exponent+`)? [fFdD]`, `\.\d+[fFdD]\b`),
	form("numbers with a sign", `[+\-] ([0-9]+ ("." [0-9]*)? | "." [0-9]+) (`+exponent+`)?`, `[+-]\.?\d`).loose(),
}

// The kinds of numbers.
var (
	Integer  = &Kind{Name: "integer", Usual: `[0-9]+`, sign: `\d`, Forms: integerForms}
	Fraction = &Kind{Name: "fraction", Usual: `[0-9]+ "." [0-9]+ (` + exponent + `)?`, sign: `\d\.\d`, Forms: fractionForms}
	Number   = &Kind{Name: "number", Usual: `[0-9]+ ("." [0-9]+)?`, sign: `\d`, Forms: slices.Concat(fractionForms, integerForms)}
)

var heredoc = `"<<" [\-~]? mark:([A-Za-z_] [A-Za-z0-9_]*) "\r"? "\n" ([^\n]* "\n")*? [ \t]* %same(mark) (?! [^\r\n])`

// String is the kind of quoted text.
var String = &Kind{Name: "string", Usual: Quoted(`"`), sign: `"`, Spans: true, Forms: []Form{
	form("strings in single quotes", Quoted("'"), `'`).shownBy(`(?i)(?:single|double) or (?:single|double)[- ]quot|single[- ]quoted string`),
	form("strings in triple quotes", tripled(`"`)+" | "+tripled("'"), `"""|'''`).shownBy(`"""`),
	form("strings with an escaped line end", `"\"" ([^"\\\n] | "\\" [^])* "\"" | "'" ([^'\\\n] | "\\" [^])* "'"`, `\\\r?\n`),
	form("strings over several lines", overLines(`"`), `"`).loose(),
	form("single-quoted strings over several lines", overLines("'"), `'`).loose(),
	form("strings with a prefix", `[bBfFrRuU]{1,2} (`+Quoted(`"`)+" | "+Quoted("'")+")", `\b[bBfFrRuU]{1,2}["']`).shownBy(`[\s\x60][rb]["']\w`),
	form("triple-quoted strings with a prefix", `[bBfFrRuU]{1,2} (`+tripled(`"`)+" | "+tripled("'")+")", `\b[bBfFrRuU]{1,2}("""|''')`).shownBy(`\b[rb]("""|''')`),
	form("raw strings with an escaped line end", `[rR] ("\"" ([^"\\\n] | "\\" [^])* "\"" | "'" ([^'\\\n] | "\\" [^])* "'")`, `\b[rR]["'].*\\\r?\n`),
	form("raw strings", `[rR] ("\"" [^"\n]* "\"" | "'" [^'\n]* "'")`, `\b[rR]["']`),
	form("strings between matching hashes", `"r"? hashes:"#"+ "\"" [^]*? "\"" %same(hashes)`, `#"`),
	form("strings in backquotes", `"`+backquote+`" [^`+backquote+`]* "`+backquote+`"`, backquote),
	form("strings in long brackets", longBrackets, `\[=*\[`).shownBy(`\[=+\[`),
	form("strings with doubled quotes", `"\"" ([^"\n] | "\"\"")* "\"" | "'" ([^'\n] | "''")* "'"`, anyQuotes+`{2}`),
	form("strings with no escapes", `"\"" [^"\n]* "\"" | "'" [^'\n]* "'"`, `\\`+anyQuotes),
	form("strings with expressions in braces", interpolated(`[$%] "{"`, "}"), `[$%]\{`),
	form("strings with expressions in parentheses", interpolated(`"\\("`, ")"), `\\\(`),
	form("here-documents", heredoc, `<<[-~]?\w+\r?\n`),
	form("markup in angle brackets", `"<" (SELF | [^<>])* ">"`, `<\s*<|=\s*<`).Named("markup").loose(),
}}

// Heredoc is the kind of text that runs up to a line with its opening word.
var Heredoc = &Kind{Name: "here-document", Usual: heredoc, sign: `<<`, Spans: true}

// Character is the kind of one quoted character.
var Character = &Kind{Name: "character", Usual: Quoted("'"), sign: `'`}

// Kinds are those that a token may be of when its name tells nothing.
var Kinds = []*Kind{Name, Integer, Number, Fraction, String}

// Comments are the styles of comment. Of two that begin alike, the plainer comes first.
var Comments = []Comment{
	line("//"), block("/*", "*/"), nested("/*", "*/"),
	line("#"), line("--"), line(";"), line("%"), line(";;"),
	{form("comments in long brackets", `"--" `+longBrackets, `--\[=*\[`).Named("long_comment"), "--[", "--"},
	block("(*", "*)"), nested("(*", "*)"), nested("{-", "-}"), nested("#|", "|#"), nested("(;", ";)"), nested("#=", "=#"),
	toReturn("//"), toReturn("#"),
	block("<!--", "-->"), line("!"), line("'"),
	{form("lines that begin with #!", `"#!" [^\n]*`, `\A#!`).Named("shebang"), "#!", ""},
}

// A Comment is a style of comment.
type Comment struct {
	Form
	Opener string
	// Beside is the opener of the style that a language with this one tends to have too, or "".
	Beside string
}

// IsUnmistakable reports whether few languages have any other use for the opener.
func (c Comment) IsUnmistakable() bool {
	return !slices.Contains([]string{"--", ";", ";;", "%", "!", "'"}, c.Opener)
}

func line(opener string) Comment {
	f := form("comments from "+opener+" to the end of the line", fmt.Sprintf(`%q [^\n]*`, opener), regexp.QuoteMeta(opener))
	return Comment{f.Named("line_comment"), opener, map[string]string{"//": "/*"}[opener]}
}

// toReturn is for files whose lines end in a carriage return alone.
func toReturn(opener string) Comment {
	c := line(opener)
	c.body, c.sign = fmt.Sprintf(`%q [^\r\n]*`, opener), lazily(regexp.QuoteMeta(opener)+`[^\r\n]*\r[^\n]`)
	return c
}

func block(opener, closer string) Comment {
	f := form("comments between "+opener+" and "+closer, fmt.Sprintf(`%q [^]*? %q`, opener, closer), regexp.QuoteMeta(opener))
	return Comment{f.Named("block_comment"), opener, map[string]string{"/*": "//"}[opener]}
}

func nested(opener, closer string) Comment {
	f := form("nested comments between "+opener+" and "+closer, fmt.Sprintf(`%q (SELF | [^])*? %q`, opener, closer), regexp.QuoteMeta(opener))
	return Comment{f.Named("nested_comment"), opener, ""}
}

// Blanks are what some languages skip beside spaces, tabs and line ends.
var Blanks = []Form{
	form("form feeds and vertical tabs", `[\f\v]`, `[\f\v]`).shownBy(`(?is)white ?space.{0,600}form ?feed`),
	form("spaces beyond ASCII", `[\p{Zs}\u2028\u2029\uFEFF] - " "`, `[\x{85}\x{a0}\x{1680}\x{2000}-\x{200a}\x{2028}\x{2029}\x{202f}\x{205f}\x{3000}\x{feff}]`),
}

// Join is the backslash that joins two lines.
var Join = form("backslashes that join two lines", `"\\" "\r"? "\n"`, `\\\r?\n`).
	shownBy(`(?i)backslash[^.]{0,80}(?:new ?line|next line|following line)|line continuation`)
