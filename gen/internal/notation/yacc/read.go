// Package yacc reads the grammars of yacc, goyacc and Bison, and spells changes to them.
// Code is passed over. A token with a name is a rule in prose, for an overlay to define.
package yacc

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
	"github.com/ebnf2go/ebnf2go/gen/internal/notation/input"
)

// Notation is the name of this notation.
const Notation = "yacc"

// Extensions are those of its files.
var Extensions = []string{"y", "yy", "yacc"}

// Recognize says why a document is a yacc file, or returns "". A listing's label
// is not enough, as pages give it to any grammar with colons.
func Recognize(doc *input.Document, _ bool) string {
	text := doc.File.Text
	if slices.Contains(Extensions, doc.Extension) &&
		(strings.Contains(text, "%%") || strings.Contains(text, "%token") && !strings.Contains(text, "::=")) {
		return "the extension says so"
	}
	return ""
}

type reader struct {
	tokens []token // those still to read; the last is the end, and stays
	g      *grammar.Grammar
	// bison is set if the file has something that goyacc refuses.
	bison    bool
	findings diag.List

	declared []token           // the names of tokens
	aliases  map[string]string // the token that each string stands for
	endNames []string          // names for the end of the input
	rules    map[string]*grammar.Rule
	actions  map[string]int // how many mid-rule actions each rule has
}

// Read reads a yacc file. After a syntax error it gives no grammar, as the
// conflicts of a part would mislead.
func Read(doc *input.Document) input.Result {
	tokens, fault := tokenize(doc.File)
	if fault != nil {
		return input.Result{Findings: diag.List{fault}}
	}
	r := &reader{
		tokens: tokens, g: &grammar.Grammar{File: doc.File, Lexing: grammar.Tokens, Yacc: true},
		bison:   slices.ContainsFunc(tokens, isBisonsOwn),
		aliases: map[string]string{}, rules: map[string]*grammar.Rule{}, actions: map[string]int{},
	}
	r.readDeclarations()
	r.readRules()
	if !r.findings.HasErrors() {
		r.defineTokens()
	}
	if r.findings.HasErrors() {
		return input.Result{Findings: r.findings}
	}
	return input.Result{Grammar: r.g, Findings: r.findings}
}

func isBisonsOwn(t token) bool {
	return t.kind == directive && !slices.Contains(goyaccDirectives, t.text) || t.kind == quoted && utf8.RuneCountInString(t.text) > 1
}

func (r *reader) peek() token { return r.tokens[0] }

func (r *reader) advance() token {
	t := r.peek()
	if t.kind != end {
		r.tokens = r.tokens[1:]
	}
	return t
}

// fail records an error, unless there is one already, and leaves nothing more to read.
func (r *reader) fail(code diag.Code, at token, format string, args ...any) {
	if !r.findings.HasErrors() {
		r.findings.Errorf(code, at.span, format, args...)
	}
	r.tokens = r.tokens[len(r.tokens)-1:]
}

func (r *reader) expected(what string) {
	t, found := r.peek(), "the end of the grammar"
	if t.kind != end {
		line, _, _ := strings.Cut(t.span.File.Text[t.span.Start:t.span.End], "\n")
		found = "`" + line + "`"
	}
	r.fail(diag.Syntax, t, "expected %s, found %s", what, found)
}

func (t token) expr() *grammar.Expr {
	if t.kind == name {
		return grammar.NewRef(t.span, t.text)
	}
	return grammar.NewLiteral(t.span, t.text)
}

// symbol reads a name or a literal. An alias gives the token that it stands for.
func (r *reader) symbol() *grammar.Expr {
	t := r.advance()
	if named := r.aliases[t.text]; t.kind == quoted && named != "" {
		return grammar.NewRef(t.span, named)
	}
	return t.expr()
}

// defineTokens adds a rule for each named token that a rule uses.
func (r *reader) defineTokens() {
	used := map[string]*grammar.Expr{}
	for e := range r.g.Parts() {
		if e.Kind == grammar.Ref && used[e.Text] == nil {
			used[e.Text] = e
		}
	}
	for _, text := range append(r.endNames, "YYEOF") {
		if e := used[text]; e != nil && r.bison {
			r.findings.Errorf(diag.Unsupported, e.Span, "`%s` is Bison's end of input, which cannot stand in a rule here", text)
		}
	}
	if e := used[grammar.ErrorToken]; e != nil {
		r.declared = append(r.declared, token{name, e.Text, e.Span})
	}
	aliasOf := map[string]string{}
	for alias, named := range r.aliases {
		aliasOf[named] = max(aliasOf[named], alias)
	}
	for _, t := range r.declared {
		if rule := r.rules[t.text]; rule != nil {
			d := r.findings.Errorf(diag.Syntax, rule.Span, "`%s` is a token, and cannot have a rule", t.text)
			d.Notes = []diag.Note{{Span: t.span, Message: "it is a token here"}}
		} else if used[t.text] != nil {
			body := &grammar.Expr{Kind: grammar.Prose, Span: t.span, Text: aliasOf[t.text]}
			r.g.Rules = append(r.g.Rules, &grammar.Rule{Name: t.text, Span: t.span, Role: grammar.Token, Body: body})
			delete(used, t.text)
		}
	}
}
