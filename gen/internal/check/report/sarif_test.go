package report

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func sarifOf(t *testing.T, r *Report) *sarifRun {
	t.Helper()
	var log sarifLog
	if err := json.Unmarshal([]byte(written(t, r.SARIF)), &log); err != nil {
		t.Fatal(err)
	}
	return log.Runs[0]
}

// Both conflicts are of one kind, and on one line.
const twoConflicts = `e ::= e "+" e | e "*" e | "(" missing ")" | "n"`

func TestSARIFHasWhatGitHubRequires(t *testing.T) {
	r := reportOf(twoConflicts)
	r.Diagnostics.Warnf("some-new-code", r.Conflicts[0].Choices[0].Span, "a finding")
	run := sarifOf(t, r)
	for _, result := range run.Results {
		rule := run.Tool.Driver.Rules[result.RuleIndex]
		if rule.ID != result.RuleID || rule.ShortDescription.Text == "" || rule.FullDescription.Text == "" || rule.Help.Text == "" {
			t.Errorf("%s has the rule %+v", result.RuleID, rule)
		}
	}
	if len(run.Results) != 4 || len(run.Tool.Driver.Rules) != 3 {
		t.Errorf("got %d results of %d rules", len(run.Results), len(run.Tool.Driver.Rules))
	}
}

func TestLineHashesAreDistinctAndSurviveEdits(t *testing.T) {
	hashes := func(text string) (all []string) {
		for _, result := range sarifOf(t, reportOf(text)).Results {
			all = append(all, result.Fingerprints.LineHash)
		}
		slices.Sort(all)
		return slices.Compact(all)
	}
	before, after := hashes(twoConflicts), hashes("\n\n"+twoConflicts+` | "m"`)
	if len(before) != 3 || before[0] == "" || !slices.Equal(before, after) {
		t.Errorf("got %q, and after an edit %q", before, after)
	}
}

func TestAnAcknowledgedConflictIsASuppressedNote(t *testing.T) {
	const sum = `e ::= e "+" e | "n"`
	c := reportOf(sum).Conflicts[0]
	run := sarifOf(t, reportOf(sum+"\n"+c.Acknowledgement()))
	if len(run.Results) != 1 || run.Results[0].Level != "note" || len(run.Results[0].Suppressions) != 1 {
		t.Errorf("got %+v", run)
	}
}

func TestFileURIs(t *testing.T) {
	top := t.TempDir()
	for _, folder := range []string{"repo/.git", "repo/query", "repo/vendored/.git", "plain/inner"} {
		if err := os.MkdirAll(filepath.Join(top, folder), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	for _, test := range []struct{ working, name, want string }{
		{"plain", "./my docs/a#b?c%.md", "my%20docs/a%23b%3Fc%25.md"},
		{"plain/inner", "../é.md", "../%C3%A9.md"},
		{"plain", "a:b.md", "./a:b.md"},
		{"plain", filepath.Join(top, "plain/inner/g.ebnf"), "inner/g.ebnf"},
		{"repo", "query/g.ebnf", "query/g.ebnf"},
		{"repo/query", "g.ebnf", "query/g.ebnf"},
		{"repo/query", "../specs/g.ebnf", "specs/g.ebnf"},
		{"repo/query", filepath.Join(top, "repo/g.ebnf"), "g.ebnf"},
		{"repo/query", "../vendored/g.ebnf", "vendored/g.ebnf"},
		{"plain", "../repo/query/g.ebnf", "query/g.ebnf"},
	} {
		t.Chdir(filepath.Join(top, test.working))
		if got := fileURI(test.name); got != test.want {
			t.Errorf("in %s, fileURI(%q) = %q, want %q", test.working, test.name, got, test.want)
		}
	}
	if got := fileURI(filepath.Join(top, "g.ebnf")); !strings.HasPrefix(got, "file:///") {
		t.Errorf("outside all, got %q", got)
	}
}

func TestSARIFMessagesStayText(t *testing.T) {
	if got := sarifMessage(`{ a{3} [b](c) }`).Text; got != `{{ a{{3}} [b] (c) }}` {
		t.Errorf("got %s", got)
	}
}
