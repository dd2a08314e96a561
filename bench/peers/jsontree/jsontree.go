// Package jsontree is the tree that the peers build, and the lexer of those that need one written.
package jsontree

import "strings"

// A Value is a JSON value with its text undecoded. It has no positions, so it
// is smaller than the tree that ebnf2go builds.
type Value struct {
	Key   string // in an object
	Text  string // of a scalar, or "{" or "["
	Items []*Value
}

// Named returns v as a member of an object.
func (v *Value) Named(key string) *Value {
	v.Key = key
	return v
}

// The kinds of token that are not punctuation.
const (
	End    = 0
	String = '"'
	Scalar = '0'
	Bad    = '?'
)

// A Lexer cuts up JSON. It checks less than the generated ones: not escapes, nor the form of a number.
type Lexer struct {
	Src  string
	Text string // of the latest token
	at   int
}

// Next returns the kind of the next token.
func (l *Lexer) Next() byte {
	src, i := l.Src, l.at
	for i < len(src) && (src[i] == ' ' || src[i] == '\n' || src[i] == '\t' || src[i] == '\r') {
		i++
	}
	if i == len(src) {
		return End
	}
	start, kind := i, src[i]
	i++
	switch kind {
	case '{', '}', '[', ']', ',', ':':
	case '"':
		for ; i < len(src) && src[i] != '"'; i++ {
			if src[i] == '\\' {
				i++
			}
		}
		i++
		if i > len(src) {
			return Bad
		}
	default:
		if !strings.ContainsRune("-0123456789tfn", rune(kind)) {
			return Bad
		}
		for kind = Scalar; i < len(src) && src[i] != ',' && src[i] != '}' && src[i] != ']' && src[i] > ' '; {
			i++
		}
	}
	l.Text, l.at = src[start:i], i
	return kind
}
