package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const probe = `package probe

import ("os"; "testing")

func TestPasses(t *testing.T)  { t.Log("quiet") }
func TestExpected(t *testing.T) { t.Run("part", func(t *testing.T) { t.Skip("needs the moon") }) }
func TestSurprise(t *testing.T) { t.Skip("needs luck") }
func TestFails(t *testing.T)   { t.Error("wrong") }
func TestCrashes(t *testing.T) { t.Log("last words"); os.Exit(3) }
`

func TestReport(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{"go.mod": "module probe\n", "probe_test.go": probe} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	build := exec.Command("go", "test", "-C", dir, "-c", "-o", "probe.exe")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for _, c := range []struct {
		tests, want string
		ok          bool
	}{
		{"Passes|Expected", `^1 expected skips: the moon\n$`, true},
		{"Passes|Surprise", `^unexpected skip: probe TestSurprise\n.*needs luck\n`, false},
		{"Passes|Fails", `^.*wrong\n--- FAIL: TestFails`, false},
		{"Crashes", `last words`, false},
	} {
		events, _ := exec.Command("go", "tool", "test2json", "-p", "probe", filepath.Join(dir, "probe.exe"), "-test.v=test2json", "-test.run", c.tests).Output()
		var out strings.Builder
		if ok := report(bytes.NewReader(events), &out, []string{"the moon"}); ok != c.ok || !regexp.MustCompile(c.want).MatchString(out.String()) {
			t.Errorf("%s: got %v\n%s", c.tests, ok, &out)
		}
	}
}

func TestClosingLinesAreKeptAndAnEmptyRunFails(t *testing.T) {
	const closing = `{"Action":"output","Package":"p","Output":"ok  \tp\t0.1s\n"}` + "\n" + `{"Action":"pass","Package":"p"}`
	var out strings.Builder
	if !report(strings.NewReader("go test ./...\n"+closing), &out, nil) || out.String() != "go test ./...\nok  \tp\t0.1s\n" {
		t.Errorf("got %q", &out)
	}
	if report(strings.NewReader(""), &out, nil) {
		t.Error("a run with no tests passed")
	}
}
