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
	if _, err := runGo(scratch, "build", "-trimpath", "-o", program, "yacc.go"); err != nil {
		return fmt.Errorf("cannot build goyacc: %w"+advice, err)
	}
	return nil
}

// findSource looks in each copy of x/tools that is at hand before it downloads one.
func findSource(scratch string) ([]byte, error) {
	for _, dir := range append(vendoredModules(), cachedModules(scratch)...) {
		if source := readPinned(dir); source != nil {
			return source, nil
		}
	}
	out, err := runGo(scratch, "mod", "download", "-json", module+"@"+version)
	var download struct{ Dir, Error string }
	if json.Unmarshal(out, &download) == nil && download.Error != "" {
		err = errors.New(download.Error)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot get goyacc's source (vendor %s@%s, or run `go mod download %[1]s@%[2]s` once, with a network): %w"+advice, module, version, err)
	}
	if source := readPinned(download.Dir); source != nil {
		return source, nil
	}
	return nil, fmt.Errorf("%s in %s is not the pinned goyacc"+advice, sourcePath, download.Dir)
}

// vendoredModules returns where x/tools would be if a module or a workspace
// around the working folder had vendored it.
func vendoredModules() (dirs []string) {
	dir, err := os.Getwd()
	if err != nil {
		return nil
	}
	for previous := ""; dir != previous; previous, dir = dir, filepath.Dir(dir) {
		dirs = append(dirs, filepath.Join(dir, "vendor", module))
	}
	return dirs
}

// cachedModules returns the folders of x/tools and its siblings in the module cache.
func cachedModules(scratch string) (dirs []string) {
	out, err := runGo(scratch, "env", "GOMODCACHE")
	if err != nil {
		return nil
	}
	parent := filepath.Join(strings.TrimSpace(string(out)), filepath.Dir(module))
	entries, _ := os.ReadDir(parent)
	for _, entry := range entries {
		dirs = append(dirs, filepath.Join(parent, entry.Name()))
	}
	return dirs
}

// readPinned returns goyacc's source from a copy of x/tools, or nil if it is not the pinned one.
func readPinned(moduleDir string) []byte {
	source, err := os.ReadFile(filepath.Join(moduleDir, sourcePath))
	// Git may have changed the line ends of a vendored copy.
	source = bytes.ReplaceAll(source, []byte("\r\n"), []byte("\n"))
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
	// The command runs in another folder, where a relative path would mean something else.
	for _, name := range []string{"TMPDIR", "GOTMPDIR", "TMP", "TEMP"} {
		if path, err := filepath.Abs(os.Getenv(name)); err == nil && os.Getenv(name) != "" {
			cmd.Env = append(cmd.Env, name+"="+path)
		}
	}
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("go %s: %w: %s", args[0], err, bytes.TrimSpace(stderr.Bytes()))
	}
	return out, err
}
