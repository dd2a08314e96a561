package goyacc

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

func goOutput(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.Command("go", args...).Output()
	check(t, err)
	return strings.TrimSpace(string(out))
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// emptyCache gives the test a user's cache of its own and no network. Go keeps its caches.
func emptyCache(t *testing.T) cache {
	for _, name := range []string{"GOCACHE", "GOMODCACHE"} {
		t.Setenv(name, goOutput(t, "env", name))
	}
	dir := t.TempDir()
	for _, name := range []string{"XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, dir)
	}
	c, _ := userCache()
	if !strings.HasPrefix(string(c), dir) {
		t.Setenv("HOME", dir) // macOS has no variable for the cache alone
		c, _ = userCache()
	}
	t.Setenv("GOPROXY", "off")
	return c
}

func runSmallGrammar() error {
	_, err := Run("in.y", []byte("%{\npackage p\n%}\n%%\ne: 'x' ;\n"), "out.go")
	return err
}

func TestADamagedCacheHealsItself(t *testing.T) {
	c := emptyCache(t)
	check(t, runSmallGrammar())
	for name, damage := range map[string]func(path string, program []byte) error{
		"truncated":      func(path string, program []byte) error { return os.Truncate(path, int64(len(program)/2)) },
		"not executable": func(path string, _ []byte) error { return os.Chmod(path, 0o644) },
		// This one still runs, and would write a wrong parser.
		"altered": func(path string, program []byte) error {
			return os.WriteFile(path, bytes.ReplaceAll(program, []byte("goto ret0"), []byte("goto ret1")), 0o755)
		},
	} {
		path, found := c.find()
		if !found {
			t.Fatal("nothing was cached")
		}
		program := testenv.Read(t, path)
		check(t, damage(path, []byte(program)))
		if name == "altered" && testenv.Read(t, path) == program {
			t.Fatal("the program was not altered")
		}
		if err := runSmallGrammar(); err != nil || testenv.Read(t, path) != program {
			t.Errorf("%s: not healed (%v)", name, err)
		}
	}
	// What is cached now serves without a Go toolchain.
	t.Setenv("PATH", "")
	check(t, runSmallGrammar())
}

func TestRelativeTemporaryFoldersAndAnotherTarget(t *testing.T) {
	emptyCache(t)
	t.Chdir(t.TempDir())
	check(t, os.Mkdir("tmp", 0o755))
	for name, value := range map[string]string{"TMPDIR": "tmp", "GOTMPDIR": "./tmp", "GOOS": "plan9", "GOARCH": "arm"} {
		t.Setenv(name, value)
	}
	check(t, runSmallGrammar())
	if left, _ := os.ReadDir("tmp"); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestAVendoredSourceNeedsNoModuleCache(t *testing.T) {
	source := testenv.Read(t, filepath.Join(goOutput(t, "list", "-m", "-f", "{{.Dir}}", module), sourcePath))
	emptyCache(t)
	t.Setenv("GOMODCACHE", t.TempDir())
	top := t.TempDir()
	vendored := filepath.Join(top, "vendor", module, sourcePath)
	check(t, os.MkdirAll(filepath.Dir(vendored), 0o755))
	check(t, os.MkdirAll(filepath.Join(top, "internal", "query"), 0o755))
	t.Chdir(filepath.Join(top, "internal", "query"))

	check(t, os.WriteFile(vendored, []byte(source+"// another version\n"), 0o644))
	if err := runSmallGrammar(); err == nil || !strings.Contains(err.Error(), "vendor golang.org/x/tools@"+version) {
		t.Errorf("with another goyacc: got %v", err)
	}
	check(t, os.WriteFile(vendored, []byte(strings.ReplaceAll(source, "\n", "\r\n")), 0o644))
	check(t, runSmallGrammar())
}
