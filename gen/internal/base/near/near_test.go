package near

import (
	"slices"
	"strings"
	"testing"
)

func TestClosest(t *testing.T) {
	names := []string{"fieldName", "field", "fields", "id", "select_clause"}
	for name, want := range map[string]string{
		"fieleName":    "fieldName",
		"feild":        "field",
		"SelectClause": "select_clause",
		"selct_claus":  "select_clause",
		"ID":           "id",
		"if":           "",
		"fold":         "",
		"id":           "",
	} {
		if got := new(Finder).Closest(name, slices.Values(names)); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestHugeNamesGetNoHint(t *testing.T) {
	huge := strings.Repeat("a", 100_000)
	if got := new(Finder).Closest(huge, slices.Values([]string{huge + "b"})); got != "" {
		t.Error("the budget did not stop the search")
	}
}
