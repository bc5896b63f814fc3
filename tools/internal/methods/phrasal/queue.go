package phrasal

// A queue gives back its items by falling priority. It is a heap of their
// places, since container/heap would allocate for each item.
type queue[T any] struct {
	items []T
	heap  []ticket
}

type ticket struct {
	priority float32
	item     int32
}

func (q *queue[T]) empty() bool { return len(q.heap) == 0 }

func (q *queue[T]) reset() { q.items, q.heap = q.items[:0], q.heap[:0] }

func (q *queue[T]) push(item T, priority float32) {
	q.items, q.heap = append(q.items, item), append(q.heap, ticket{priority, int32(len(q.items))})
	for h, i := q.heap, len(q.heap)-1; i > 0 && h[(i-1)/2].priority < priority; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

func (q *queue[T]) pop() (item T, priority float32) {
	top, last := q.heap[0], len(q.heap)-1
	q.heap[0], q.heap = q.heap[last], q.heap[:last]
	for h, i, child := q.heap, 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h[child+1].priority > h[child].priority {
			child++
		}
		if h[i].priority >= h[child].priority {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	return q.items[top.item], top.priority
}
