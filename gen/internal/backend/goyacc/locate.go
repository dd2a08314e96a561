package goyacc

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	// Linking any part of x/tools makes installing ebnf2go download that
	// module, and goyacc's source with it. So gen needs no network afterwards.
	_ "golang.org/x/tools/txtar"
)

// The pinned goyacc. It is one file that imports only the standard library, so
// it builds outside any module, and its hash says whether a copy is the right one.
const (
	module     = "golang.org/x/tools"
	version    = "v0.53.0"
	sourcePath = "cmd/goyacc/yacc.go"
	sourceHash = "d5c2d481dd9d80677e8ca3c45ee1bfbb7e840ca20709bdd19b33d11d2baadc6d"
)

const advice = "; -engine glr needs no goyacc"

// locate returns the path of the goyacc program. It builds it once into the
// user's cache, or each time into scratch if there is no cache.
func locate(scratch string) (string, error) {
	name := "goyacc-" + sourceHash[:12] + "-" + runtime.GOOS + "-" + runtime.GOARCH + ".exe"
	cache, err := os.UserCacheDir()
	cached := filepath.Join(cache, "ebnf2go", name)
	hasCache := err == nil
	if _, err := os.Stat(cached); hasCache && err == nil {
		return cached, nil
	}
	program := filepath.Join(scratch, name)
	if err := build(scratch, program); err != nil {
		return "", err
	}
	if hasCache {
		_ = keep(program, cached) // without it, the next run only builds again
	}
	return program, nil
}

// keep copies the program into the cache. A parallel run sees all of it or none.
func keep(program, cached string) error {
	data, err := os.ReadFile(program)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(cached), 0o755); err != nil {
		return err
	}
	partial, err := os.CreateTemp(filepath.Dir(cached), "partial-")
	if err != nil {
		return err
	}
	defer os.Remove(partial.Name())
	_, err = partial.Write(data)
	if err := errors.Join(err, partial.Close(), os.Chmod(partial.Name(), 0o755)); err != nil {
		return err
	}
	return os.Rename(partial.Name(), cached)
}

func build(scratch, program string) error {
	if _, err := exec.LookPath("go"); err != nil {
		return errors.New("the Go toolchain is needed once, to build goyacc, and there is no `go` on PATH: install Go" + advice)
	}
	source, err := findSource(scratch)
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(scratch, "yacc.go"), source, 0o600); err != nil {
		return err
	}
	if _, err := runGo(scratch, "build", "-o", program, "yacc.go"); err != nil {
		return fmt.Errorf("cannot build goyacc: %w"+advice, err)
	}
	return nil
}

// findSource looks in each version of x/tools that is at hand before it downloads one.
func findSource(scratch string) ([]byte, error) {
	if out, err := runGo(scratch, "env", "GOMODCACHE"); err == nil {
		parent := filepath.Join(strings.TrimSpace(string(out)), filepath.Dir(module))
		entries, _ := os.ReadDir(parent)
		for _, entry := range entries {
			if source := readPinned(filepath.Join(parent, entry.Name())); source != nil {
				return source, nil
			}
		}
	}
	out, err := runGo(scratch, "mod", "download", "-json", module+"@"+version)
	var download struct{ Dir, Error string }
	if json.Unmarshal(out, &download) == nil && download.Error != "" {
		err = errors.New(download.Error)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot get goyacc's source (run `go mod download %s@%s` once, with a network): %w"+advice, module, version, err)
	}
	if source := readPinned(download.Dir); source != nil {
		return source, nil
	}
	return nil, fmt.Errorf("%s in %s is not the pinned goyacc"+advice, sourcePath, download.Dir)
}

func readPinned(moduleDir string) []byte {
	source, err := os.ReadFile(filepath.Join(moduleDir, sourcePath))
	if err != nil || fmt.Sprintf("%x", sha256.Sum256(source)) != sourceHash {
		return nil
	}
	return source
}

// runGo runs the go command for this machine, free of the user's module and
// of the target that "go generate" puts in the environment.
func runGo(dir string, args ...string) ([]byte, error) {
	if err := os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module goyacc\n\ngo 1.23\n"), 0o600); err != nil {
		return nil, err
	}
	cmd := exec.Command("go", args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH,
		"GOFLAGS=-buildvcs=false", "GOWORK=off", "GO111MODULE=on", "CGO_ENABLED=0")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("go %s: %w: %s", args[0], err, bytes.TrimSpace(stderr.Bytes()))
	}
	return out, err
}
