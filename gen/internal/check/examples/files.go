// Package examples runs a grammar on files that its language must accept or
// reject, and says where in the grammar the failures stop.
package examples

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/decode"
)

// A File is one input, decoded as `parse` would decode it.
type File struct {
	Name, Text string
}

// A Set is the files that a language must accept, and those that it must reject.
type Set struct {
	Valid, Invalid []File
}

// IsEmpty reports whether there is no file at all.
func (s Set) IsEmpty() bool { return len(s.Valid)+len(s.Invalid) == 0 }

// Read reads files, and all that are below folders but for hidden ones. Where
// one path lies inside another, the inner one says whether its files are valid.
func Read(valid, invalid []string) (set Set, err error) {
	isValid := map[string]bool{}
	for i, path := range slices.Concat(valid, invalid) {
		key, verdict := absolute(path), i < len(valid)
		if earlier, given := isValid[key]; given && earlier != verdict {
			return set, fmt.Errorf("%s is given both as valid and as invalid", path)
		}
		isValid[key] = verdict
	}
	r := reader{isValid: isValid, taken: map[string]bool{}}
	set.Valid, err = r.read(valid, true)
	if err != nil {
		return set, err
	}
	set.Invalid, err = r.read(invalid, false)
	return set, err
}

type reader struct {
	isValid map[string]bool // by the absolute form of each path that was given
	taken   map[string]bool
}

func (r reader) read(paths []string, valid bool) (files []File, err error) {
	for _, root := range paths {
		names, err := r.list(root, valid)
		if err != nil {
			return nil, err
		}
		if len(names) == 0 {
			return nil, fmt.Errorf("there is no file in %s", root)
		}
		for _, name := range names {
			if r.taken[absolute(name)] {
				continue
			}
			r.taken[absolute(name)] = true
			data, err := os.ReadFile(name)
			if err != nil {
				return nil, err
			}
			text, err := decode.Input(data)
			if err != nil {
				text = string(data) // its byte-order mark is not UTF-8, so it is rejected there
			}
			files = append(files, File{name, text})
		}
	}
	return files, nil
}

func (r reader) list(root string, valid bool) (names []string, err error) {
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		return []string{root}, err
	}
	err = fs.WalkDir(os.DirFS(root), ".", func(below string, entry fs.DirEntry, err error) error {
		if err != nil || below == "." {
			return err
		}
		name := filepath.Join(root, below)
		verdict, given := r.isValid[absolute(name)]
		if strings.HasPrefix(entry.Name(), ".") || given && verdict != valid {
			if entry.IsDir() {
				return fs.SkipDir
			}
			return nil
		}
		info, err := os.Stat(name)
		if err == nil && info.Mode().IsRegular() {
			names = append(names, name)
		}
		return err
	})
	return names, err
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Span returns the place of some bytes of the file.
func (f File) Span(start, end int) source.Span {
	text := lineEnds.Replace(f.Text)
	place := func(offset int) int { return len(lineEnds.Replace(f.Text[:offset])) }
	return source.NewFile(f.Name, text).Span(place(start), place(end))
}
