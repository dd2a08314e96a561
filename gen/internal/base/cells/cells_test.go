package cells

import "testing"

func TestVisible(t *testing.T) {
	for text, want := range map[string]string{
		"a b\\\"'é":      "a b\\\"'é",
		"\x1b[31m\r\n\t": `\x1b[31m\r\n\t`,
		"a\u202eb\u200b": `a\u202eb\u200b`,
	} {
		if got := Visible(text); got != want {
			t.Errorf("Visible(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestCutting(t *testing.T) {
	for _, test := range []struct {
		text       string
		width      int
		head, tail string
	}{
		{"", 0, "", ""},
		{"abcd", 4, "abcd", "abcd"},
		{"abcde", 5, "abc…", "…cde"},
		{"日本語", 6, "日…", "…語"},
		{"abce\u0301", 4, "abce\u0301", "abce\u0301"},
	} {
		width, head, tail := Width(test.text), Head(test.text, 4), Tail(test.text, 4)
		if width != test.width || head != test.head || tail != test.tail {
			t.Errorf("got %d, %q, %q for %+v", width, head, tail, test)
		}
	}
}
