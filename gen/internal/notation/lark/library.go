package lark

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/regex"
)

// A library gives the regular expression of each of its terminals.
type library map[string]string

const (
	sign      = `[+-]?`
	digits    = `[0-9]+`
	exponent  = `[eE]` + sign + digits
	decimal   = `(` + digits + `\.[0-9]*|\.` + digits + `)`
	float     = `(` + digits + exponent + `|` + decimal + `(` + exponent + `)?)`
	anyNumber = `(` + digits + `(\.[0-9]*)?|\.` + digits + `)(` + exponent + `)?`
)

// libraries match the same text as the ones that come with Lark.
var libraries = map[string]library{
	"common": {
		"DIGIT":         `[0-9]`,
		"HEXDIGIT":      `[0-9A-Fa-f]`,
		"INT":           digits,
		"SIGNED_INT":    sign + digits,
		"DECIMAL":       decimal,
		"_EXP":          exponent,
		"FLOAT":         float,
		"SIGNED_FLOAT":  sign + float,
		"NUMBER":        anyNumber,
		"SIGNED_NUMBER": sign + anyNumber,

		"_STRING_INNER":     `[^\n]*?`,
		"_STRING_ESC_INNER": `([^\\\n]|\\.)*?`,
		"ESCAPED_STRING":    `"([^"\\\n]|\\.)*"`,

		"LCASE_LETTER": `[a-z]`,
		"UCASE_LETTER": `[A-Z]`,
		"LETTER":       `[A-Za-z]`,
		"WORD":         `[A-Za-z]+`,
		"CNAME":        `[A-Za-z_][A-Za-z0-9_]*`,

		"WS_INLINE": `[\t ]+`,
		"WS":        `[\t\n\f\r ]+`,
		"CR":        `\r`,
		"LF":        `\n`,
		"NEWLINE":   `(\r?\n)+`,

		"SH_COMMENT":  `#.*`,
		"CPP_COMMENT": `\/\/.*`,
		"SQL_COMMENT": `--.*`,
		"C_COMMENT":   `\/\*([^*]|\*+[^*\/])*\*+\/`,
	},
	"unicode": {
		"WS_INLINE": `[\t \u00a0]+`,
		"WS":        `[\t\n\f\r \u00a0]+`,
	},
}

// module returns those of the names that the library has, each placed at its import.
func (l library) module(names []binding) *module {
	m := &module{byName: map[string]*definition{}}
	for _, b := range names {
		if pattern, ok := l[b.name]; ok {
			body, _ := regex.Parse(b.span, pattern, "")
			m.byName[b.name] = &definition{Rule: grammar.Rule{Name: b.name, Span: b.span, Role: grammar.Token, Body: body}}
		}
	}
	return m
}
