//go:build tools

// Package tools pins goyacc, which gen builds and runs.
package tools

import _ "golang.org/x/tools/cmd/goyacc"
