package antlr

import (
	"strings"
	"unicode"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/runes"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

// derived defines the properties that Go's tables lack by those that they have, as Unicode
// does. A name or a range is added, and one after "-" is taken away. Keys are as loosely gives them.
var derived = map[string]string{
	"alphabetic":  "L Nl Other_Alphabetic Other_Lowercase Other_Uppercase",
	"alpha":       "Alphabetic",
	"alnum":       "Alphabetic Nd",
	"lowercase":   "Ll Other_Lowercase",
	"lower":       "Lowercase",
	"uppercase":   "Lu Other_Uppercase",
	"upper":       "Uppercase",
	"cased":       "Lowercase Uppercase Lt",
	"math":        "Sm Other_Math",
	"space":       "White_Space",
	"wspace":      "White_Space",
	"blank":       `Zs [\t]`,
	"xdigit":      "Nd Hex_Digit",
	"idstart":     "L Nl Other_ID_Start -Pattern_Syntax -Pattern_White_Space",
	"ids":         "ID_Start",
	"idcontinue":  "ID_Start Mn Mc Nd Pc Other_ID_Continue -Pattern_Syntax -Pattern_White_Space",
	"idc":         "ID_Continue",
	"xidcontinue": `ID_Continue -[\x{37A}\x{309B}\x{309C}\x{FC5E}-\x{FC63}\x{FDFA}\x{FDFB}\x{FE70}\x{FE72}\x{FE74}\x{FE76}\x{FE78}\x{FE7A}\x{FE7C}\x{FE7E}]`,
	"xidc":        "XID_Continue",
	"xidstart":    `XID_Continue -Mn -Mc -Nd -Pc -Other_ID_Continue -[\x{E33}\x{EB3}\x{FF9E}\x{FF9F}] [\x{1885}\x{1886}]`,
	"xids":        "XID_Start",
}

// loosely returns a name without the case and the separators, which do not count.
func loosely(name string) string {
	return strings.NewReplacer("_", "", "-", "", " ", "").Replace(strings.ToLower(name))
}

// property returns the characters of a general category, a script or a binary property.
func property(name string) (set runes.Set, known bool) {
	if kind, value, found := strings.Cut(name, "="); found {
		switch loosely(kind) {
		case "generalcategory", "gc", "script", "sc":
			return property(value)
		}
		return nil, false
	}
	name = loosely(name)
	if definition, found := derived[name]; found {
		return derive(definition), true
	}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Properties, unicode.Scripts} {
		for candidate, table := range tables {
			if loosely(candidate) == name {
				return runes.FromTable(table), true
			}
		}
	}
	return regex.GoClass(`\p{` + name + `}`)
}

func derive(definition string) (set runes.Set) {
	for term := range strings.FieldsSeq(definition) {
		name, subtract := strings.CutPrefix(term, "-")
		part, isRange := regex.GoClass(name)
		if !isRange || name[0] != '[' {
			part, _ = property(name)
		}
		if subtract {
			set = set.Minus(part)
		} else {
			set = set.Union(part)
		}
	}
	return set
}
