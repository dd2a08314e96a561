package antlr

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// searched lists the folders in which an import or a lexer is looked for, from
// the file that names it. The others are where ANTLR's build plugins and target folders put them.
var searched = []string{".", "imports", "..", "../imports"}

// A loader finds the files that make up one grammar.
type loader struct {
	open     func(path string) (*source.File, error)
	findings diag.List
}

// whole returns a file's module with all that it imports, and with its lexer. It is nil if a file is missing.
func (l *loader) whole(file *source.File) *module {
	m := l.withImports(l.parse(file))
	if m == nil {
		return nil
	}
	if m.kind == "lexer" {
		l.findings.Errorf(Invalid, m.name.span, "this is a lexer grammar; give the parser grammar whose tokenVocab is %s, which finds it", m.name.text)
		return nil
	}
	name, named := m.options["tokenVocab"]
	if m.kind != "parser" && (!named || slices.ContainsFunc(m.rules, isLexerRule)) {
		return m
	}
	if !named {
		name = token{text: strings.TrimSuffix(m.name.text, "Parser") + "Lexer", span: m.name.span}
	}
	lexer := l.withImports(l.find(name))
	if lexer == nil {
		return nil
	}
	lexer.rules = slices.DeleteFunc(lexer.rules, func(r *rule) bool { return !isLexerRule(r) })
	m.options["caseInsensitive"] = lexer.options["caseInsensitive"]
	m.include(lexer)
	return m
}

func isLexerRule(r *rule) bool { return r.Role == grammar.Token }

func (l *loader) parse(file *source.File) *module {
	m, findings := parse(file)
	l.findings = append(l.findings, findings...)
	if m == nil {
		return nil
	}
	defined := map[string]*rule{}
	m.rules = slices.DeleteFunc(m.rules, func(r *rule) bool {
		first := defined[r.Name]
		if first == nil {
			defined[r.Name] = r
			return false
		}
		d := l.findings.Errorf(Invalid, r.Span, "`%s` is defined twice", r.Name)
		d.Notes = []diag.Note{{Span: first.Span, Message: "it is first defined here"}}
		return true
	})
	return m
}

func (l *loader) find(name token) *module {
	base := strings.Trim(name.text, "'") + ".g4"
	for _, folder := range searched {
		if l.open == nil {
			break
		}
		file, err := l.open(filepath.Join(filepath.Dir(name.span.File.Name), folder, base))
		if err == nil {
			return l.parse(file)
		}
		if !errors.Is(err, fs.ErrNotExist) {
			l.findings.Errorf(diag.Import, name.span, "cannot read %s: %v", base, err)
			return nil
		}
	}
	l.findings.Errorf(diag.Import, name.span, "cannot find %s; put it beside this file", base)
	return nil
}

// withImports includes the imports, depth first, so that of two rules with one name the first found stays.
func (l *loader) withImports(root *module) *module {
	if root == nil {
		return nil
	}
	seen := map[string]bool{root.name.text: true}
	for pending := root.imports; len(pending) > 0; {
		name := pending[0]
		pending = pending[1:]
		if seen[name.text] {
			continue
		}
		seen[name.text] = true
		imported := l.find(name)
		if imported == nil {
			return nil
		}
		root.include(imported)
		pending = slices.Concat(imported.imports, pending)
	}
	return root
}

// include adds what m lacks, after its own.
func (m *module) include(other *module) {
	defined := map[string]bool{}
	for _, r := range m.rules {
		defined[r.Name] = true
	}
	for _, r := range other.rules {
		if !defined[r.Name] {
			m.rules = append(m.rules, r)
		}
	}
	m.declared, m.modes = append(m.declared, other.declared...), append(m.modes, other.modes...)
}
