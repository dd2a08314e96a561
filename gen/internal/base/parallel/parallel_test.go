package parallel_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/parallel"
)

func TestMapKeepsTheOrder(t *testing.T) {
	var items []int
	var want []string
	for i := range 100 {
		if got := parallel.Map(items, strconv.Itoa); !slices.Equal(got, want) {
			t.Fatalf("%d items: got %v", i, got)
		}
		items, want = append(items, i), append(want, strconv.Itoa(i))
	}
}
