package goyacc

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// locate returns the path of the goyacc program. It builds it once into the
// user's cache, or each time into scratch if no program can be kept there.
func locate(scratch string) (string, error) {
	cache, hasCache := userCache()
	if hasCache {
		if cached, found := cache.find(); found {
			return cached, nil
		}
	}
	program := filepath.Join(scratch, "goyacc.exe")
	if err := build(scratch, program); err != nil {
		return "", err
	}
	// The cached copy is preferred, since some systems run no program from their temporary folder.
	if hasCache && cache.keep(program) == nil {
		if cached, found := cache.find(); found {
			return cached, nil
		}
	}
	return program, nil
}

// A cache is a folder of built programs. Each has the hash of its own content
// in its name, so damage shows, and one rename puts both in place.
type cache string

func userCache() (cache, bool) {
	dir, err := os.UserCacheDir()
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	return cache(filepath.Join(dir, "ebnf2go")), err == nil
}

var cachePrefix = fmt.Sprintf("goyacc-%.12s-%s-%s-", sourceHash, runtime.GOOS, runtime.GOARCH)

func (c cache) pathFor(program []byte) string {
	return filepath.Join(string(c), fmt.Sprintf("%s%.16x.exe", cachePrefix, sha256.Sum256(program)))
}

// find returns a program that is whole and may be run. It removes damaged ones that it meets.
func (c cache) find() (path string, found bool) {
	entries, _ := os.ReadDir(string(c))
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), cachePrefix) {
			continue
		}
		path := filepath.Join(string(c), entry.Name())
		program, readErr := os.ReadFile(path)
		_, runErr := exec.LookPath(path)
		if readErr == nil && runErr == nil && c.pathFor(program) == path {
			return path, true
		}
		_ = os.Remove(path) // if it stays, it is passed over again
	}
	return "", false
}

// keep copies a program into the cache. A parallel run sees all of it or none.
func (c cache) keep(path string) error {
	program, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(string(c), 0o755); err != nil {
		return err
	}
	partial, err := os.CreateTemp(string(c), "partial-")
	if err != nil {
		return err
	}
	defer os.Remove(partial.Name())
	_, err = partial.Write(program)
	if err := errors.Join(err, partial.Close(), os.Chmod(partial.Name(), 0o755)); err != nil {
		return err
	}
	return os.Rename(partial.Name(), c.pathFor(program))
}
