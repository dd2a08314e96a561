package lark

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// A loader reads a file and those that it imports, each once.
type loader struct {
	open    func(path string) (*source.File, error)
	modules map[string]*module // by path
	loading []string           // the chain of imports that led to the file being read
	diags   diag.List
}

func (l *loader) load(file *source.File) *module {
	l.loading = append(l.loading, filepath.Clean(file.Name))
	m := &module{byName: map[string]*definition{}, diags: &l.diags}
	statements := parse(file)
	for _, s := range mergeImports(statements) {
		l.importInto(m, s)
	}
	imported := len(m.defs)
	for _, s := range statements {
		m.apply(s)
	}
	m.defs = slices.Concat(m.defs[imported:], m.defs[:imported])
	l.loading = l.loading[:len(l.loading)-1]
	return m
}

// mergeImports returns one import for each grammar, so that its names share what they depend on.
func mergeImports(statements []statement) []statement {
	var merged []statement
	index := map[string]int{}
	for _, s := range statements {
		if s.op != opImport || s.err != nil {
			continue
		}
		key := fmt.Sprint(s.from.relative, s.from.parts)
		if i, ok := index[key]; ok {
			merged[i].names = append(merged[i].names, s.names...)
		} else {
			index[key] = len(merged)
			merged = append(merged, s)
		}
	}
	return merged
}

func (l *loader) importInto(m *module, s statement) {
	from, err := l.find(s)
	if err != nil {
		l.diags.Errorf(diag.Import, s.from.span, "cannot import %s: %v", strings.Join(s.from.parts, "."), err)
		for _, b := range s.names {
			m.standIn(b)
		}
		return
	}
	c := &copier{from: from, prefix: strings.Join(s.from.parts, "__"), names: map[string]string{}}
	for _, b := range s.names {
		local, seen := c.names[b.name]
		switch d := from.byName[b.name]; {
		case d == nil:
			l.diags.Errorf(diag.Import, b.span, "%s does not define %s", strings.Join(s.from.parts, "."), b.name)
			m.standIn(b)
		case !seen:
			c.names[b.name] = b.local
			c.queue = append(c.queue, d)
		case local != b.local:
			l.diags.Errorf(diag.Import, b.span, "%s is already imported as %s", b.name, local)
			m.standIn(b)
		}
	}
	for i := 0; i < len(c.queue); i++ {
		if len(m.defs) > limits.Rules {
			l.diags.Errorf(diag.Limit, s.from.span, "this import takes the grammar past the limit of %d rules", limits.Rules)
			return
		}
		m.define(c.copy(c.queue[i]))
	}
}

// standIn defines a name whose import failed, so that its uses are not reported as well.
func (m *module) standIn(b binding) {
	d := &definition{Rule: grammar.Rule{Name: b.local, Span: b.span, Role: grammar.Token, Body: grammar.NewClass(b.span, nil)}}
	m.define(d)
}

// find returns the module that an import names. Lark looks for a name without
// a leading dot on a search path; here that is the importing file's folder.
func (l *loader) find(s statement) (*module, error) {
	if library := libraries[strings.Join(s.from.parts, ".")]; library != nil && !s.from.relative {
		return library.module(s.names), nil
	}
	path := filepath.Join(filepath.Dir(l.loading[len(l.loading)-1]), filepath.Join(s.from.parts...)+".lark")
	if m := l.modules[path]; m != nil {
		return m, nil
	}
	switch i := slices.Index(l.loading, path); {
	case i >= 0:
		return nil, fmt.Errorf("the imports form a cycle: %s imports %s", strings.Join(l.loading[i:], " imports "), path)
	case len(l.loading) > limits.Nesting:
		return nil, fmt.Errorf("imports are nested more than %d deep", limits.Nesting)
	case l.open == nil:
		return nil, errors.New("this grammar was not read from a file")
	}
	file, err := l.open(path)
	if err != nil && !s.from.relative {
		return nil, fmt.Errorf("only common and unicode are built in, and: %w", err)
	} else if err != nil {
		return nil, err
	}
	l.modules[path] = l.load(file)
	return l.modules[path], nil
}

// A copier takes definitions out of a module, with all that they use.
type copier struct {
	from   *module
	prefix string
	names  map[string]string // new names by old
	queue  []*definition
}

func (c *copier) copy(d *definition) *definition {
	clone := *d
	clone.Name, clone.Body, clone.Faults, clone.imported = c.rename(d.Name), d.Body.Clone(), slices.Clone(d.Faults), c.prefix
	for e := range clone.Body.All() {
		if e.Kind == grammar.Ref && !slices.Contains(d.params, e.Text) {
			e.Text = c.rename(e.Text)
		}
		if e.Node != "" {
			e.Node = qualified(c.prefix, e.Node)
		}
	}
	return &clone
}

func (c *copier) rename(name string) string {
	if _, seen := c.names[name]; !seen {
		c.names[name] = qualified(c.prefix, name)
		if d := c.from.byName[name]; d != nil {
			c.queue = append(c.queue, d)
		}
	}
	return c.names[name]
}

// qualified returns the name that an imported name has outside its module.
func qualified(prefix, name string) string {
	if isHidden(name) {
		return "_" + prefix + "__" + name[1:]
	}
	return prefix + "__" + name
}
