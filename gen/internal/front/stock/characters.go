package stock

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
)

// characters holds the usual names of characters, with their words joined.
var characters = map[string]string{
	"tab": "\t", "htab": "\t", "ht": "\t", "horizontaltab": "\t", "vt": "\v", "verticaltab": "\v",
	"lf": "\n", "linefeed": "\n", "newline": "\n", "linebreak": "\r\n", "lineterminator": "\r\n", "endofline": "\r\n", "eol": "\r\n",
	"cr": "\r", "carriagereturn": "\r", "ff": "\f", "formfeed": "\f", "nul": "\x00",
	"sp": " ", "space": " ", "whitespace": " \t\r\n", "nbsp": "\u00a0", "bom": "\ufeff", "byteordermark": "\ufeff", "zwnbsp": "\ufeff",
	"zwnj": "\u200c", "zwj": "\u200d", "ls": "\u2028", "ps": "\u2029", "nel": "\u0085",
	"quote": `"`, "dquote": `"`, "doublequote": `"`, "quotationmark": `"`, "squote": "'", "singlequote": "'", "apostrophe": "'",
	"backslash": `\`, "reversesolidus": `\`, "underscore": "_", "hyphen": "-", "dash": "-",
}

func characterNamed(name string) (runes.Set, bool) {
	text, ok := characters[strings.Join(words.Lower(name), "")]
	return runes.Of(text), ok && len([]rune(text)) == 1
}

// allBut returns the characters of a name such as no_newline or NonQuote.
func allBut(name string) (runes.Set, bool) {
	parts := words.Lower(name)
	if len(parts) < 2 || !slices.Contains([]string{"no", "non", "not"}, parts[0]) {
		return nil, false
	}
	without := mentioned(strings.Join(parts[1:], " "))
	return without.Complement(), len(without) > 0
}

var (
	exception = regexp.MustCompile(`(?i)\b(?:except(?: for)?|but(?: not)?|other than|excluding|besides|(?:that|which) (?:is|are) ?n[o']?t|not)\b`)
	anything  = regexp.MustCompile(`(?i)\b(?:any|all|arbitrary|every|an?)\b.*\b(?:chars?|characters?|points?|values?|bytes?)\b|^\W*(?:chars?|characters?|any(?:thing)?)\W*$`)
	codeRange = regexp.MustCompile(`(?:U\+|#x|\b0x)([0-9A-Fa-f]{2,6})\b(?:[\x60 ]*(?:-|–|\.\.\.?|to|through)[\x60 ]*(?:U\+|#x|0x)?([0-9A-Fa-f]{2,6})\b)?|ASCII #?([0-9]{1,3})\b`)
	category  = regexp.MustCompile(`\b(?:L[ultmo]|M[nce]|N[dl]|P[cd]|Z[slp]|C[cf])\b`)
	inQuotes  = regexp.MustCompile("\"(\\\\?.)\"|'(\\\\?.)'|`(\\\\?.)`|(?:^|\\s)([^\\w\\s,])(?:[\\s,]|$)|(\\\\[nrt])\\b")
)

// Described returns the class of characters that words describe: by number,
// by Unicode category, or as any character but some.
func Described(description string) (runes.Set, bool) {
	kept, dropped := description, ""
	if at := exception.FindStringIndex(description); at != nil {
		kept, dropped = description[:at[0]], description[at[1]:]
	}
	set := numbered(kept)
	if dropped == "" {
		return set, len(set) > 0
	}
	if len(set) == 0 && anything.MatchString(kept) {
		set = runes.All()
	}
	without := numbered(dropped).Union(mentioned(dropped))
	return set.Minus(without), len(set) > 0 && len(without) > 0
}

// spell names the Unicode categories of a description if they are all of its class, which is otherwise very long.
func spell(set runes.Set, description string) string {
	names := category.FindAllString(description, -1)
	if !slices.Equal(set, numbered(strings.Join(names, " "))) {
		return set.String()
	}
	return `[\p{` + strings.Join(names, `}\p{`) + "}]"
}

// numbered returns the characters that a text gives by code point or by category.
func numbered(text string) runes.Set {
	set := codePoints(text)
	for _, name := range category.FindAllString(text, -1) {
		set = set.Union(runes.FromTable(unicode.Categories[name]))
	}
	return set
}

func codePoints(text string) runes.Set {
	var ranges []runes.Range
	for _, match := range codeRange.FindAllStringSubmatch(text, -1) {
		lo, _ := strconv.ParseInt(match[1], 16, 32)
		if match[3] != "" {
			lo, _ = strconv.ParseInt(match[3], 10, 32)
		}
		hi, err := strconv.ParseInt(match[2], 16, 32)
		if err != nil {
			hi = lo
		}
		if lo <= hi && hi <= unicode.MaxRune {
			ranges = append(ranges, runes.Range{Lo: rune(lo), Hi: rune(hi)})
		}
	}
	return runes.New(ranges...)
}

// mentioned returns the characters that a text quotes or calls by name.
func mentioned(text string) (set runes.Set) {
	for _, match := range inQuotes.FindAllStringSubmatch(strings.ReplaceAll(text, " ", "  "), -1) {
		character := strings.Join(match[1:], "")
		if unescaped, err := strconv.Unquote(`"` + character + `"`); err == nil {
			character = unescaped
		}
		set = set.Union(runes.Of(character))
	}
	for rest := words.Lower(text); len(rest) > 0; {
		taken := 1
		for n := range slices.Backward(rest[:min(3, len(rest))]) {
			if named, ok := characters[strings.TrimSuffix(strings.Join(rest[:n+1], ""), "s")]; ok {
				set, taken = set.Union(runes.Of(named)), n+1
				break
			}
		}
		rest = rest[taken:]
	}
	return set
}
