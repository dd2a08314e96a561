package driver

// A yySlab hands out nodes from chunks. It takes each from its end, which keeps one short enough to be inlined.
type yySlab[T any] struct {
	chunk []T
	left  int32 // how many of its nodes are free
	spent int32 // the size of all chunks so far
}

// yyLargeChunk is a size at which a chunk costs little beside its nodes. It is one
// short of a power of two, which leaves room for the allocator's header.
const yyLargeChunk = 511

// chunkSize returns the size of a slab's next chunk. A Parser's chunks double, so that soon the last can hold a whole tree.
//
// Otherwise the input is supposed to go on as it began, as far as the nodes so far can tell. So a short input
// costs few bytes. A long one takes most of its memory early, while the collector has little of the tree to mark.
func (p *yyRun) chunkSize(last int, spent int32) int {
	if p.reusesNodes || spent == 0 {
		return 2*last + 1
	}
	mostTimes := 4.0
	if spent >= yyLargeChunk {
		mostTimes = 128
	}
	times := min(float64(len(p.src)-p.start)/float64(p.start+1), mostTimes)
	return max(int(float64(spent)*times), min(int(spent)/2+2, yyLargeChunk))
}

func (s *yySlab[T]) one(p *yyRun) *T {
	if s.left == 0 {
		s.refill(p)
	}
	s.left--
	return &s.chunk[s.left]
}

func (s *yySlab[T]) refill(p *yyRun) {
	s.chunk = make([]T, p.chunkSize(len(s.chunk), s.spent))
	s.left = int32(len(s.chunk))
	s.spent += s.left
}

// rewind gives the last chunk to the next tree.
func (s *yySlab[T]) rewind() {
	if int(s.left) < len(s.chunk) {
		clear(s.chunk[s.left:])
		s.left = int32(len(s.chunk))
	}
}

// A yyLists is as a yySlab, for slices.
type yyLists[T any] struct {
	chunk []T
	left  int32
}

// many returns a slice with no room to spare, so that appending to it harms no neighbour.
func (s *yyLists[T]) many(p *yyRun, n int32) []T {
	switch {
	case n == 0:
		return nil
	case n <= s.left:
	case p.reusesNodes:
		s.refill(max(int(n), 2*len(s.chunk)+1))
	case n > yyLargeChunk/4:
		return make([]T, n)
	default:
		// A list is made only when it is whole, so those so far tell little of the rest.
		s.refill(max(int(n), min(2*len(s.chunk)+1, yyLargeChunk)))
	}
	s.left -= n
	return s.chunk[s.left : s.left+n : s.left+n]
}

func (s *yyLists[T]) refill(size int) { s.chunk, s.left = make([]T, size), int32(size) }

// rewind need not clear the chunk, as each item of a list is set.
func (s *yyLists[T]) rewind() { s.left = int32(len(s.chunk)) }
