package infer

// A share is a threshold of so many parts in a whole. It is compared in whole
// numbers, so that no rounding decides a guess.
type share struct{ parts, whole int }

// reachedBy reports whether n is at least that share of total.
func (s share) reachedBy(n, total int) bool { return n*s.whole >= total*s.parts }

// exceededBy reports whether n is more than that share of total.
func (s share) exceededBy(n, total int) bool { return n*s.whole > total*s.parts }
