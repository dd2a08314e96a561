package guess

// A Share is a threshold of so many parts in a whole. It is compared in whole
// numbers, so that no rounding decides a guess.
type Share struct{ Parts, Whole int }

// ReachedBy reports whether n is at least that share of total.
func (s Share) ReachedBy(n, total int) bool { return n*s.Whole >= total*s.Parts }

// ExceededBy reports whether n is more than that share of total.
func (s Share) ExceededBy(n, total int) bool { return n*s.Whole > total*s.Parts }
