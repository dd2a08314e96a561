package outdir

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

const header = "// generated"

// update returns one that writes the named files, each with the version.
func update(dir, version string, names ...string) Update {
	u := Update{Dir: dir, Files: map[string][]byte{}, Names: []string{"a", "b", "c"}, Header: header}
	for _, name := range names {
		u.Files[name] = []byte(header + "\n" + version)
	}
	return u
}

func content(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, entry := range entries {
		files[entry.Name()] = testenv.Read(t, filepath.Join(dir, entry.Name()))
	}
	return files
}

func TestAFailureLeavesTheOldFiles(t *testing.T) {
	dir := t.TempDir()
	if err := update(dir, "old", "b", "c").Write(); err != nil {
		t.Fatal(err)
	}
	before, full := content(t, dir), errors.New("disk trouble")
	defer func() { rename = os.Rename }()
	rename = func(from, to string) error {
		if filepath.Base(from) == "c.new" {
			return full
		}
		return os.Rename(from, to)
	}
	// By then a has been added, and b removed.
	if err := update(dir, "new", "a", "c").Write(); !errors.Is(err, full) || !maps.Equal(content(t, dir), before) {
		t.Errorf("got %v and %q", err, content(t, dir))
	}
}

func TestALinkIsNotFollowed(t *testing.T) {
	dir := t.TempDir()
	if err := errors.Join(update(dir, "old", "b").Write(), os.Symlink("b", filepath.Join(dir, "a"))); err != nil {
		t.Skip("needs symbolic links:", err)
	}
	if err := update(dir, "new", "a", "b").Write(); err == nil || content(t, dir)["b"] != header+"\nold" {
		t.Errorf("got %v and %q", err, content(t, dir))
	}
}

func TestParallelRunsDoNotMix(t *testing.T) {
	dir := t.TempDir()
	var runs sync.WaitGroup
	for i := range 16 {
		runs.Go(func() {
			if err := update(dir, fmt.Sprint(i), "a", "b", "c").Write(); err != nil {
				t.Error(err)
			}
		})
	}
	runs.Wait()
	if files := content(t, dir); len(files) != 3 || files["a"] != files["b"] || files["b"] != files["c"] {
		t.Errorf("got %q", files)
	}
}
