//go:build tools

package goyacc

// "go mod vendor" copies only the packages that are imported, under any build
// tag. This import puts goyacc's source in the vendor folder of a module that uses ebnf2go.
import _ "golang.org/x/tools/cmd/goyacc"
