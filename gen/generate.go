package gen

import (
	"fmt"
	"go/token"

	"github.com/ebnf2go/ebnf2go/gen/internal/backend/emit"
	"github.com/ebnf2go/ebnf2go/gen/internal/backend/outdir"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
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
	engine := emit.Goyacc
	if options.Engine == EngineGLR || p.Reason != "" {
		p.Engine, engine = EngineGLR, emit.GLR
	}
	p.Files, err = emit.Package(r, options.Package, engine)
	if err != nil {
		return nil, err
	}
	return p, nil
}

// Write puts the package in dir, which it makes if need be, and removes files
// of an earlier package that this one does not have. It refuses to replace a
// file that ebnf2go did not write. If it fails, dir is as it was.
func (p *Package) Write(dir string) error { return p.in(dir).Write() }

// Stale returns the names of the files in dir that Write would add, change or remove.
func (p *Package) Stale(dir string) ([]string, error) { return p.in(dir).Stale() }

func (p *Package) in(dir string) outdir.Update {
	return outdir.Update{Dir: dir, Files: p.Files, Names: emit.FileNames(), Header: emit.Header}
}
