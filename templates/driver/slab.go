package driver

import "math"

// A yySlab hands out nodes from chunks. These start small and double, so a
// short input costs few bytes and a long one few allocations.
type yySlab[T any] struct {
	chunk []T
	used  int32
	// unbounded has all bits set in a slab that is used again. Its chunks then
	// go on doubling, so that soon the last can hold a whole tree.
	unbounded int32
}

// yyMaxChunk is one short of a power of two, which leaves room for the allocator's header.
const yyMaxChunk = 511

func (s *yySlab[T]) one() *T {
	if int(s.used) == len(s.chunk) {
		s.chunk, s.used = make([]T, (2*s.used+1)&(yyMaxChunk|s.unbounded)), 0
	}
	s.used++
	return &s.chunk[s.used-1]
}

// rewind gives the last chunk to the next tree.
func (s *yySlab[T]) rewind() {
	clear(s.chunk[:s.used])
	s.used, s.unbounded = 0, math.MaxInt32
}

// A yyLists is a yySlab for slices. It is a type of its own so that the
// compiler makes only the methods that each element type needs.
type yyLists[T any] yySlab[T]

// many returns a slice with no room to spare, so that appending to it harms no neighbour.
func (s *yyLists[T]) many(n int32) []T {
	most := int(yyMaxChunk | s.unbounded)
	switch {
	case n == 0:
		return nil
	case int(n) > most/4:
		return make([]T, n)
	case int(n) > len(s.chunk)-int(s.used):
		s.chunk, s.used = make([]T, max(int(n), min(2*len(s.chunk)+1, most))), 0
	}
	s.used += n
	return s.chunk[s.used-n : s.used : s.used]
}

// rewind need not clear the chunk, as each item of a list is set.
func (s *yyLists[T]) rewind() { s.used, s.unbounded = 0, math.MaxInt32 }
