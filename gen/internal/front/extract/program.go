package extract

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// A commentSyntax says how a family of programming languages writes the text that may hold a grammar.
type commentSyntax struct {
	extensions string
	line       string // a pattern for what starts a comment that runs to the end of its line
	block      string // a pattern for a comment with two delimiters, with a group for its text
	long       string // the same for a string of many lines
}

// between returns a pattern for delimited text. Text that is never closed runs
// to the end, since looking for the closer again and again would be quadratic.
func between(opener, closer string) string { return opener + `(.*?)(?:` + closer + `|\z)` }

var (
	cComment     = between(`/\*[*!]?`, `\*+/`)
	tripleQuotes = between(`"""`, `"""`) + "|" + between(`'''`, `'''`)
	luaString    = between(`\[=*\[`, `\]=*\]`)
)

var commentSyntaxes = []commentSyntax{
	{".go .js .mjs .jsx .ts .tsx .d", `//`, cComment, between("`", "`")},
	{".c .h .cc .cpp .cxx .hh .hpp .m .rs .zig .php .proto", `//[/!]?`, cComment, between(`\bR"\w*\(`, `\)\w*"`) + "|" + between(`\br#+"`, `"#+`)},
	{".java .kt .scala .groovy .cs .swift .dart", `///?`, cComment, tripleQuotes},
	{".py .pyi .jl .ex .exs .nim", `#+`, "", tripleQuotes},
	{".rb .sh .pl .pm .r .tcl", `#+'?`, between(`^=(?:begin|pod)\b`, `^=(?:end|cut)\b`), ""},
	{".hs .elm .purs", `--+(?: >)?`, between(`\{-`, `-\}`), ""},
	{".lua", `--+`, `--` + luaString, luaString},
	{".sql .ada .adb .ads", `--+`, cComment, ""},
	// These comments nest, so a grammar in one may have comments of its own.
	{".ml .mli .fs .fsi .pas .sml", `///?`, `\(\*+((?:\(\*[^\n]*?\*\)|.)*?)(?:\*\)|\z)`, ""},
	{".lisp .scm .rkt .clj .el", `;+`, between(`#\|`, `\|#`), ""},
	{".erl .hrl", `%+`, "", ""},
}

// pattern matches a comment or a string. Short strings are matched so that the marks in them are passed over.
func (s commentSyntax) pattern() *regexp.Regexp {
	const never = `\b\B`
	return regexp.MustCompile(`(?ms)(?P<block>` + cmp.Or(s.block, never) + `)|(?P<long>` + cmp.Or(s.long, never) + `)|` +
		s.line + `(?P<line>[^\n]*\n?)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`)
}

var (
	// declaration matches a line of a program that could be no line of a grammar.
	declaration = regexp.MustCompile(`(?m)^(?:#!|#include|<\?php|\(def|\(ns |-module\(|\w+ :: [A-Z(\[]|(?:package|import|from|use|using|module|mod|namespace|require|open|export|func|fn|fun|def|defmodule|function|class|struct|type|const|let|var|local|pub|public|static|void|int|sub|unit|program) +[\w"'({*])`)
	// goFile matches the start of a Go file, which is told whatever its name.
	goFile = regexp.MustCompile(`^(?:\s*(?://[^\n]*\n|/\*(?s:.*?)\*/))+\s*package \w+\n`)
)

// A comment is the text of a block comment, of a run of line comments or of a long string, without its marks.
type comment struct {
	Text
	isString bool
}

// commentsOf returns the comments of a file that is a program. A grammar file may have
// the extension of one, such as .go, and its comments are then only comments.
func commentsOf(file *source.File, extension string) (comments []comment, isProgram bool) {
	family := slices.IndexFunc(commentSyntaxes, func(s commentSyntax) bool { return slices.Contains(strings.Fields(s.extensions), extension) })
	if family < 0 && strings.HasPrefix(file.Text, "/") && goFile.MatchString(file.Text) {
		family = 0
	}
	if family < 0 {
		return nil, false
	}
	src, pattern := file.Text, commentSyntaxes[family].pattern()
	lineGroup, longGroup := pattern.SubexpIndex("line"), pattern.SubexpIndex("long")
	b := builder{from: whole(file)}
	var taken []region
	endRun := func() {
		if len(b.value) > 0 {
			comments = append(comments, comment{Text: dedented(b.text(), false)})
		}
	}
	for _, m := range pattern.FindAllStringSubmatchIndex(src, -1) {
		text := lastGroup(m)
		if text.start < 0 {
			continue
		}
		isLine := m[2*lineGroup] >= 0
		if !isLine || len(taken) > 0 && strings.Trim(src[taken[len(taken)-1].end:m[0]], " \t") != "" {
			endRun()
		}
		taken = append(taken, region{m[0], m[1]})
		b.copy(text.start, text.end)
		if isString := m[2*longGroup] >= 0; isString {
			comments = append(comments, comment{dedented(unescaped(b.text(), src[:m[0]+1]), true), true})
		} else if !isLine {
			comments = append(comments, comment{Text: dedented(withoutStars(b.text()), true)})
		}
	}
	endRun()
	code := blanked(src, taken)
	return comments, declaration.MatchString(code) || !bareRule.MatchString(code)
}

// bareRule matches a line outside comments that may be a rule.
var bareRule = regexp.MustCompile(`[\pL\d_>] *(?::*=|:|→|->)\s*\S`)

// lastGroup returns the last group that took part in a match.
func lastGroup(match []int) region {
	for i := len(match) - 2; i > 0; i -= 2 {
		if match[i] >= 0 {
			return region{match[i], match[i+1]}
		}
	}
	return region{-1, -1}
}

var stringEscape = regexp.MustCompile(`\\([\\"'])`)

// unescaped undoes the escapes of backslashes and quotes in a string, given the source up to its first character.
func unescaped(t Text, upToQuote string) Text {
	quote, prefix := upToQuote[len(upToQuote)-1], upToQuote[:len(upToQuote)-1]
	if quote != '"' && quote != '\'' || strings.HasSuffix(prefix, "r") || strings.HasSuffix(prefix, "R") {
		return t
	}
	return t.replace(stringEscape, "$1")
}

// withoutStars takes off the star that starts each line of a block comment, if every line after the first has one.
func withoutStars(t Text) Text {
	var stars []region
	for l := range lines(t.Value, 0, len(t.Value)) {
		switch {
		case l.start == 0 || l.trimmed() == "":
		case l.trimmed()[0] != '*':
			return t
		default:
			stars = append(stars, region{l.start, l.start + len(l.text) - len(strings.TrimLeft(l.text[indent(l.text):], "*"))})
		}
	}
	return t.without(stars)
}

// dedented takes off the spaces that start all lines of a comment. A line that starts with
// a tab has none in Go's style, and a first line that follows a delimiter has its own.
func dedented(t Text, afterDelimiter bool) Text {
	spaces := func(l line) int { return len(l.text) - len(strings.TrimLeft(l.text, " ")) }
	least := len(t.Value)
	for l := range lines(t.Value, 0, len(t.Value)) {
		if l.trimmed() != "" && l.text[0] != '\t' && (l.start > 0 || !afterDelimiter) {
			least = min(least, spaces(l))
		}
	}
	var margins []region
	for l := range lines(t.Value, 0, len(t.Value)) {
		margins = append(margins, region{l.start, l.start + min(least, spaces(l))})
	}
	return t.without(margins)
}

var (
	// haddockMark matches what makes a comment in Haskell a part of its documentation.
	haddockMark = regexp.MustCompile(`^ ?[|^] `)
	// doxygenListing matches the start or the end of a listing in Doxygen, and javadocCode the wrapping of one in Javadoc.
	doxygenListing = regexp.MustCompile(`(?m)^[ \t]*[@\\](?:end)?(?:code|verbatim)(?:\{\.?(\w+)\})?[ \t]*$`)
	javadocCode    = regexp.MustCompile(`(?m)^[ \t]*<pre>\s*\{@code[ \t]*$|^[ \t]*\}\s*</pre>[ \t]*$`)
)

// comments reads each comment as a small page, in whatever markup it has.
func (p *page) comments(comments []comment) {
	for _, c := range comments {
		text := c.replace(haddockMark, "").replace(doxygenListing, "```$1").replace(javadocCode, "```")
		if p.readMarkup(text, "") {
			continue
		}
		p.use(text, nil)
		// As in Go's doc comments, a listing is indented and starts after a blank line.
		inListing, afterBlank := c.isString, true
		for l := range lines(p.src, 0, len(p.src)) {
			isIndented, isBlank := indent(l.text) > 0, l.trimmed() == ""
			switch {
			case isBlank || c.isString:
			case inListing && !isIndented:
				p.endCode("")
				inListing = false
			case !inListing && isIndented && afterBlank:
				p.endProse()
				inListing = true
			}
			p.copy(l.start, l.end())
			afterBlank = isBlank
		}
		if inListing {
			p.endCode("")
		}
		p.endProse()
	}
}
