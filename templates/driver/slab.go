package driver

// A yySlab hands out nodes from chunks.
type yySlab[T any] struct {
	chunk []T
	used  int32
	spent int32 // the size of the chunks before
}

// yyLargeChunk is the size from which a chunk's allocation costs little beside its nodes.
const yyLargeChunk = 512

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
		mostTimes = 64
	}
	times := min(float64(len(p.src)-p.start)/float64(p.start+1), mostTimes)
	return max(int(float64(spent)*times), min(int(spent)/2+2, yyLargeChunk))
}

func (s *yySlab[T]) one(p *yyRun) *T {
	if int(s.used) == len(s.chunk) {
		s.spent += s.used
		s.chunk, s.used = make([]T, p.chunkSize(len(s.chunk), s.spent)), 0
	}
	s.used++
	return &s.chunk[s.used-1]
}

// rewind gives the last chunk to the next tree.
func (s *yySlab[T]) rewind() {
	if s.used > 0 {
		clear(s.chunk[:s.used])
		s.used = 0
	}
}

// A yyLists is a yySlab for slices. It is a type of its own so that the
// compiler makes only the methods that each element type needs.
type yyLists[T any] yySlab[T]

// many returns a slice with no room to spare, so that appending to it harms no neighbour.
func (s *yyLists[T]) many(p *yyRun, n int32) []T {
	switch {
	case n == 0:
		return nil
	case int(n) <= len(s.chunk)-int(s.used):
	case n > yyLargeChunk/4 && !p.reusesNodes:
		return make([]T, n)
	default:
		s.spent += s.used
		s.chunk, s.used = make([]T, max(int(n), p.chunkSize(len(s.chunk), s.spent))), 0
	}
	s.used += n
	return s.chunk[s.used-n : s.used : s.used]
}

// rewind need not clear the chunk, as each item of a list is set.
func (s *yyLists[T]) rewind() { s.used = 0 }
