package witness

// A queue hands out values cheapest first, and equal ones in the order they came.
type queue[T any] struct {
	heap  []queued[T]
	count int
}

type queued[T any] struct {
	cost, order int
	value       T
}

func (q *queue[T]) less(i, j int) bool {
	a, b := &q.heap[i], &q.heap[j]
	return a.cost < b.cost || a.cost == b.cost && a.order < b.order
}

func (q *queue[T]) empty() bool { return len(q.heap) == 0 }

func (q *queue[T]) push(cost int, value T) {
	q.count++
	q.heap = append(q.heap, queued[T]{cost, q.count, value})
	for i := len(q.heap) - 1; i > 0 && q.less(i, (i-1)/2); i = (i - 1) / 2 {
		q.heap[i], q.heap[(i-1)/2] = q.heap[(i-1)/2], q.heap[i]
	}
}

func (q *queue[T]) pop() (cost int, value T) {
	top, last := q.heap[0], len(q.heap)-1
	q.heap[0] = q.heap[last]
	q.heap = q.heap[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && q.less(child+1, child) {
			child++
		}
		if !q.less(child, i) {
			break
		}
		q.heap[i], q.heap[child] = q.heap[child], q.heap[i]
	}
	return top.cost, top.value
}
