// Package lark reads the grammar files of the Lark parsing library.
//
// It reads rules and terminals with their priorities; ?rule, !rule, _rule and
// _TERMINAL; "-> alias"; the operators ?, *, +, [x], ~n and ~n..m; "text"i,
// "a".."z" and regular expressions (package regex); templates; and %ignore,
// %declare, %override, %extend and %import, from a file or from the libraries
// common and unicode. docs/lark.md lists where the result differs from Lark's.
//
// Templates and imports are gone from the result. An instance is a rule named
// like list{item,COMMA}, and what an import only depends on is named like
// file__rule, both as in Lark.
package lark

import (
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Notation is the name of the notation.
const Notation = "lark"

// StartRule is where Lark begins a parse unless told otherwise.
const StartRule = "start"

const (
	// Invalid marks what Lark refuses too. The message is the one that Lark gives.
	Invalid diag.Code = "lark-invalid"

	declared diag.Code = "declared"
	boundary diag.Code = "word-boundary"
)

// validPerFaulty is how many valid statements a faulty one outweighs, in a text with no %import or %ignore.
const validPerFaulty = 3

// Detect reports whether text looks like a Lark grammar. A few errors are
// allowed, so that Read can report them.
func Detect(text string) bool {
	var valid, faulty int
	var directive bool
	for _, s := range parse(source.NewFile("", text)) {
		switch {
		case s.err != nil:
			faulty++
		case s.op == opImport || s.op == opIgnore:
			directive = true
			valid++
		case s.op != opDefine || len(s.def.Body.Elements()) > 0:
			valid++
		}
	}
	return valid > validPerFaulty*faulty || directive && valid >= faulty
}

// Read returns the grammar in file. It calls open, which may be nil, for each
// file that is imported, with a path that starts from the importing file's
// folder. Findings within one definition are that rule's Faults.
func Read(file *source.File, open func(path string) (*source.File, error)) (*grammar.Grammar, diag.List) {
	l := &loader{open: open, modules: map[string]*module{}}
	m := l.load(file)
	g := &grammar.Grammar{
		File: file, Notation: Notation, Lexing: grammar.Tokens, Skip: m.ignored, SkipDeclared: true,
		Rules: instantiate(m, &l.diags),
	}
	refuseLeadingLookbehind(g)
	if start := g.Rule(StartRule); start != nil {
		g.Starts = []*grammar.Expr{grammar.NewRef(start.Span, start.Name)}
	}
	return g, l.diags
}
