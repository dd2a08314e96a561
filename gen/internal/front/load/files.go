package load

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/decode"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/infer"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/read"
	"github.com/ebnf2go/ebnf2go/gen/internal/grammar"
)

// Files loads the grammar at path. It fails only for a file that cannot be
// read or an unknown notation or edition: faults in the files are in the Result.
func Files(path string, options Options) (*Result, error) {
	if options.Notation != "" && !slices.Contains(read.Notations(), options.Notation) {
		return nil, fmt.Errorf("unknown notation %q; the notations are %s", options.Notation, strings.Join(read.Notations(), ", "))
	}
	if options.Tree < 0 || options.Tree > grammar.SecondEdition {
		return nil, fmt.Errorf("unknown edition of the tree %d; the editions are 1 and 2", options.Tree)
	}
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	var overlays []document
	for _, name := range options.Overlays {
		data, err := readFile(name)
		if err != nil {
			return nil, err
		}
		overlays = append(overlays, readOverlay(name, data))
	}
	in := readGrammar(path, data, read.Options{Notation: options.Notation, Open: openImport})
	in.overlays, in.options = overlays, options
	return in.load(), nil
}

// Text loads a grammar and overlays from memory. The grammar can import no file.
func Text(name, text string, overlays ...string) *Result {
	in := readGrammar(name, []byte(text), read.Options{Open: func(string) (*source.File, error) { return nil, os.ErrNotExist }})
	for _, overlay := range overlays {
		in = in.with(overlay)
	}
	return in.load()
}

// With returns what loading would have given with the text of one more overlay.
func (r *Result) With(overlay string) *Result { return r.inputs.with(overlay).load() }

// Patched returns what loading would have given had the grammar's file been changed so.
func (r *Result) Patched(change func(*grammar.Grammar), overlay string) *Result {
	in := r.inputs.with(overlay)
	in.read = in.read.Clone()
	change(in.read)
	return in.load()
}

// NeedingTokens returns the grammar for a use that reads or writes text, where
// it is an error that a yacc grammar's token has no definition.
func (r *Result) NeedingTokens() *Result {
	if len(r.Lexerless) == 0 {
		return r
	}
	in := r.inputs
	in.needsTokens = true
	return in.load()
}

func (in inputs) with(overlay string) inputs {
	name := fmt.Sprintf("overlay%d", len(in.overlays)+1)
	in.overlays = append(slices.Clip(in.overlays), readOverlay(name, []byte(overlay)))
	return in
}

// readFile reads one byte past the limit at most, which is enough to refuse the file.
func readFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(io.LimitReader(f, limits.FileBytes+1))
}

func decodeFile(name string, data []byte) (*source.File, diag.List) {
	file, diags := decode.File(name, data)
	if file == nil {
		file = source.NewFile(name, "")
	}
	return file, diags
}

func openImport(path string) (*source.File, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	file, diags := decodeFile(path, data)
	for _, d := range diags {
		if d.Severity == diag.Error {
			return nil, d
		}
	}
	return file, nil
}

func readGrammar(name string, data []byte, options read.Options) inputs {
	file, diags := decodeFile(name, data)
	in := inputs{main: document{file: file, diags: diags}}
	if !diags.HasErrors() {
		in.read, in.main.entries, diags = read.Grammar(file, options)
		in.main.diags = append(in.main.diags, diags...)
	}
	if in.read == nil {
		in.read = &grammar.Grammar{File: file}
	}
	infer.ReleaseOperators(in.read)
	return in
}

func readOverlay(name string, data []byte) document {
	file, diags := decodeFile(name, data)
	if diags.HasErrors() {
		return document{file: file, diags: diags}
	}
	entries, faults := read.Overlay(file)
	return document{file, entries, append(diags, faults...)}
}
