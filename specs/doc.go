// Package specs holds the shipped grammars and their overlays, and tests them
// against the pages that they come from. It has no code.
package specs
