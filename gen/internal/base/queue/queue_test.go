package queue_test

import (
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/queue"
)

func TestCheapestFirstAndTiesInOrder(t *testing.T) {
	var q queue.Queue[string]
	for i, cost := range []int{2, 1, 2, 0, 1, 2, 1} {
		q.Push(cost, "abcdefg"[i:i+1])
	}
	got := ""
	for !q.Empty() {
		_, value := q.Pop()
		got += value
	}
	if want := "dbegacf"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
