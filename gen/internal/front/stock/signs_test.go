package stock

import "testing"

func TestTextOfName(t *testing.T) {
	for name, want := range map[string]string{
		"PLUS": "+", "tTILDE": "~", "T_LEFT_PAREN": "(", "tokAnd": "and", "TLocal": "local", "THEN": "then", "Then": "then", "GROUP_LEFT": "group_left",
	} {
		if got := TextOfName(name); got != want {
			t.Errorf("TextOfName(%s) = %q, want %q", name, got, want)
		}
	}
}
