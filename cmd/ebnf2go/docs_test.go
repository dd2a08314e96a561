package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// A fence is a file if its first line ends in title="NAME", and a transcript if it says console.
var fence = regexp.MustCompile("(?ms)^(`{3,})(\\w*)(?: title=\"([^\"]+)\")?\n(.*?)^`{3,}$")

func pages() []string {
	docs, _ := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	return append(docs, filepath.Join(testenv.Root(), "README.md"))
}

// TestDocs runs each page's transcripts, in a folder that has its files and a
// link to specs/. The lines that a page shows, but "...", must be in the output in that order.
func TestDocs(t *testing.T) {
	testenv.Tool(t, "sh")
	params := scriptParams(t)
	params.Dir = t.TempDir()
	for _, page := range pages() {
		var commands, files strings.Builder
		for _, block := range fence.FindAllStringSubmatch(testenv.Read(t, page), -1) {
			if block[3] != "" {
				fmt.Fprintf(&files, "-- %s --\n%s", block[3], block[4])
			} else if block[2] == "console" {
				writeTranscript(&commands, block[4])
			}
		}
		if commands.Len() == 0 {
			continue
		}
		script := "symlink specs -> $REPO/specs\n" + commands.String() + files.String()
		if err := os.WriteFile(filepath.Join(params.Dir, filepath.Base(page)+".txtar"), []byte(script), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	testscript.Run(t, params)
}

func writeTranscript(script *strings.Builder, transcript string) {
	quote := func(s string) string { return "'" + strings.ReplaceAll(s, "'", "''") + "'" }
	for _, step := range strings.Split("\n"+transcript, "\n$ ")[1:] {
		command, shown, _ := strings.Cut(step, "\n")
		if strings.HasSuffix(command, "# fails") {
			script.WriteString("! ")
		}
		fmt.Fprintf(script, "exec sh -c %s\n", quote("exec 2>&1; "+command))
		var lines []string
		for line := range strings.SplitSeq(shown, "\n") {
			if line != "" && strings.TrimSpace(line) != "..." {
				lines = append(lines, "^"+regexp.QuoteMeta(line)+"$")
			}
		}
		if lines != nil {
			fmt.Fprintf(script, "stdout %s\n", quote(strings.Join(lines, "(?s:.*)")))
		}
	}
}

func TestLinksInDocs(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`)
	for _, page := range pages() {
		for _, match := range link.FindAllStringSubmatch(prose(t, page), -1) {
			target, anchor := page, match[2]
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if anchor != "" && !slices.Contains(anchors(prose(t, target)), anchor) {
				t.Errorf("%s: %s has no heading for #%s", page, target, anchor)
			}
		}
	}
}

func prose(t *testing.T, page string) string {
	return fence.ReplaceAllString(testenv.Read(t, page), "")
}

// anchors returns what GitHub makes of a page's headings.
func anchors(text string) (names []string) {
	heading, punctuation := regexp.MustCompile(`(?m)^#+ (.*)$`), regexp.MustCompile(`[^\w -]`)
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		names = append(names, strings.ToLower(strings.ReplaceAll(punctuation.ReplaceAllString(match[1], ""), " ", "-")))
	}
	return names
}
