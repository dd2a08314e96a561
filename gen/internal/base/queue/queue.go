// Package queue has the priority queue of the searches that take the cheapest step first.
package queue

import "container/heap"

// A Queue hands out values cheapest first, and equal ones in the order in
// which they came, so that a search repeats. The zero Queue is empty.
type Queue[T any] struct {
	entries entries[T]
	pushed  int
}

// Empty reports whether there is no value to pop.
func (q *Queue[T]) Empty() bool { return len(q.entries) == 0 }

// Push adds a value.
func (q *Queue[T]) Push(cost int, value T) {
	q.pushed++
	heap.Push(&q.entries, entry[T]{cost, q.pushed, value})
}

// Pop removes the cheapest value.
func (q *Queue[T]) Pop() (cost int, value T) {
	cheapest := heap.Pop(&q.entries).(entry[T])
	return cheapest.cost, cheapest.value
}

type entry[T any] struct {
	cost, order int
	value       T
}

// entries implements heap.Interface.
type entries[T any] []entry[T]

func (e entries[T]) Len() int      { return len(e) }
func (e entries[T]) Swap(i, j int) { e[i], e[j] = e[j], e[i] }

func (e entries[T]) Less(i, j int) bool {
	return e[i].cost < e[j].cost || e[i].cost == e[j].cost && e[i].order < e[j].order
}

func (e *entries[T]) Push(added any) { *e = append(*e, added.(entry[T])) }

func (e *entries[T]) Pop() any {
	last := (*e)[len(*e)-1]
	*e = (*e)[:len(*e)-1]
	return last
}
