package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"
)

// goSource returns the folder of Go's own source.
func goSource() (string, error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	return filepath.Join(strings.TrimSpace(string(root)), "src"), err
}

// golangSource returns the test file of that name from Go's own encoding/json.
func golangSource() ([]byte, error) {
	root, err := goSource()
	if err != nil {
		return nil, err
	}
	packed, err := os.ReadFile(filepath.Join(root, "encoding/json/internal/jsontest/testdata/golang_source.json.zst"))
	if err != nil {
		return nil, err
	}
	return zstd.DecodeTo(nil, packed)
}

// goFiles returns every sixteenth file of Go's own source, test data aside.
func goFiles() ([]string, error) {
	const every = 16
	root, err := goSource()
	if err != nil {
		return nil, err
	}
	var sample []string
	seen := 0
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "testdata":
			return fs.SkipDir
		case filepath.Ext(path) == ".go" && !entry.IsDir():
			if seen%every == 0 {
				sample = append(sample, path)
			}
			seen++
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return readFiles(sample)
}

// filesBelow gives the files that match the patterns in the folder which a variable names. It gives none if that is not set.
func filesBelow(variable string, patterns ...string) func() ([]string, error) {
	return func() ([]string, error) {
		var paths []string
		for _, pattern := range patterns {
			if folder := os.Getenv(variable); folder != "" {
				matches, _ := filepath.Glob(filepath.Join(folder, pattern))
				paths = append(paths, matches...)
			}
		}
		return readFiles(paths)
	}
}

func readFiles(paths []string) (texts []string, _ error) {
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		texts = append(texts, string(text))
	}
	return texts, nil
}
