package driver

// A yySlab hands out nodes from chunks. These start small and double, so a
// short input costs few bytes and a long one few allocations.
type yySlab[T any] struct {
	chunk []T
	used  int
}

// yyMaxChunk is one short of a power of two, which leaves room for the allocator's header.
const yyMaxChunk = 511

func (s *yySlab[T]) one() *T {
	if s.used == len(s.chunk) {
		s.chunk, s.used = make([]T, (2*s.used+1)&yyMaxChunk), 0
	}
	s.used++
	return &s.chunk[s.used-1]
}

// A yyLists is a yySlab for slices. It is a type of its own so that the
// compiler makes only the method that each element type needs.
type yyLists[T any] yySlab[T]

// many returns a slice with no room to spare, so that appending to it harms no neighbour.
func (s *yyLists[T]) many(count int32) []T {
	n := int(count)
	switch {
	case n == 0:
		return nil
	case n > yyMaxChunk/4:
		return make([]T, n)
	case s.used+n > len(s.chunk):
		s.chunk, s.used = make([]T, max(n, min(2*len(s.chunk)+1, yyMaxChunk))), 0
	}
	s.used += n
	return s.chunk[s.used-n : s.used : s.used]
}
