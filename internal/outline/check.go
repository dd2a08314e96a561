package outline

import (
	"iter"
	"reflect"
	"testing"
)

// A Node is a node of any generated package.
type Node interface {
	Pos() int
	End() int
}

// CheckParse checks what holds for every parse: an error points into the
// input, and a tree's nodes lie in it, in order.
func CheckParse[N Node](t *testing.T, src string, nodes iter.Seq[N], err error) {
	t.Helper()
	if err != nil {
		if offset := reflect.ValueOf(err).Elem().FieldByName("Offset").Int(); offset < 0 || int(offset) > len(src) || err.Error() == "" {
			t.Fatalf("%q: %#v is not in the input", src, err)
		}
		return
	}
	last := 0
	for n := range nodes {
		if n.Pos() < last || n.End() < n.Pos() || n.End() > len(src) {
			t.Fatalf("%q: %T at %d to %d, after one at %d", src, n, n.Pos(), n.End(), last)
		}
		last = n.Pos()
	}
}
