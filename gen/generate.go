package gen

import (
	"fmt"
	"go/token"
	"slices"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/emit"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/outdir"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/parser/compile"
)

// An Engine is a kind of generated parser. All build the same tree behind the same API.
type Engine string

// The engines.
const (
	// EngineAuto is EngineGoyacc wherever that can serve, and else EngineGLR.
	EngineAuto Engine = "auto"
	// EngineGoyacc runs the stock goyacc. It takes only grammars with no conflicts.
	EngineGoyacc Engine = "goyacc"
	// EngineGLR takes any grammar.
	EngineGLR Engine = "glr"
)

// GenerateOptions say what package to generate.
type GenerateOptions struct {
	Package string // its name, which must be given
	Engine  Engine // EngineAuto if empty
}

// A Package is generated code that has not been written yet.
type Package struct {
	// Files holds the content of each file, by name.
	Files map[string][]byte
	// Engine is the one that was used, never EngineAuto.
	Engine Engine
	// Reason says why EngineAuto could not use goyacc, if it could not.
	Reason   string
	Warnings []Diagnostic
	// Renamed gives the name that a part of the API has in place of its usual one,
	// which a type of the tree or a file of the user's has taken.
	Renamed map[string]string

	compiled *compile.Result
	options  emit.Options
}

// Generate returns the Go package for the grammar. The same grammar and
// options give the same bytes on every machine.
func (g *Grammar) Generate(options GenerateOptions) (*Package, error) {
	switch engine := options.Engine; {
	case !token.IsIdentifier(options.Package) || options.Package == "_":
		return nil, fmt.Errorf("%q cannot be the name of a Go package", options.Package)
	case engine != "" && engine != EngineAuto && engine != EngineGoyacc && engine != EngineGLR:
		return nil, fmt.Errorf("unknown engine %q; the engines are auto, goyacc and glr", engine)
	}
	r, err := g.sound()
	if err != nil {
		return nil, err
	}
	p := &Package{Engine: EngineGoyacc, Warnings: warningsOf(r.Diagnostics)}
	if options.Engine != EngineGLR {
		p.Reason = r.NeedsGLR()
	}
	if options.Engine == EngineGoyacc && p.Reason != "" {
		at := r.Model.Roots[0].Rule.Span
		if conflicts := r.Automaton.Conflicts; len(conflicts) > 0 {
			at = r.BNF.Productions[conflicts[0].Reduces[0]].Origin.Span
		}
		return nil, grammarError(diag.List{diag.Errorf("engine", at,
			"the goyacc engine cannot serve: %s; `ebnf2go check` explains conflicts, and the glr engine takes any grammar", p.Reason)})
	}
	p.compiled, p.options = r, emit.Options{Package: options.Package, Engine: emit.Goyacc}
	if options.Engine == EngineGLR || p.Reason != "" {
		p.Engine, p.options.Engine = EngineGLR, emit.GLR
	}
	if err := p.emit(); err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Package) emit() (err error) {
	p.Files, p.Renamed, err = emit.Package(p.compiled, p.options)
	return err
}

// Write puts the package in dir, which it makes if need be, and removes files
// of an earlier package that this one does not have. It refuses to replace a
// file that ebnf2go did not write. If it fails, dir is as it was.
//
// If the user's own files in dir declare a name that can give way, Write first changes Files and Renamed.
func (p *Package) Write(dir string) error {
	if err := p.fit(dir); err != nil {
		return err
	}
	return p.in(dir).Write()
}

// Stale returns the names of the files in dir that Write would add, change or remove.
func (p *Package) Stale(dir string) ([]string, error) {
	if err := p.fit(dir); err != nil {
		return nil, err
	}
	return p.in(dir).Stale()
}

// fit makes the package leave to the user's own files in dir the names that they declare.
func (p *Package) fit(dir string) error {
	taken := emit.InTheWay(p.in(dir).Declared(p.options.Package))
	if p.compiled == nil || slices.Equal(taken, p.options.Declared) {
		return nil
	}
	p.options.Declared = taken
	return p.emit()
}

func (p *Package) in(dir string) outdir.Update {
	return outdir.Update{Dir: dir, Files: p.Files, Names: emit.FileNames(), Header: emit.Header}
}
