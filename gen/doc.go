// Package gen is ebnf2go as a library. It reads a grammar from a file or a
// documentation page, and checks it, parses by it, converts it, or generates a
// Go package from it.
//
// Begin with [Load]. Each command of the ebnf2go program is a method of the
// [Grammar] that it returns, or of its [Parser]. A fault in the grammar is a [*GrammarError]; other
// errors come from the file system, the Go toolchain or a wrong option.
package gen
