// Package release holds only tests. They fail if a change drops or alters
// anything that the release, commit 43bf12c, offered, and pass if it only adds.
//
// Each file in testdata/cases is a txtar archive: some steps, and the grammars
// and inputs that they use. A step runs the product and gives facts, one a line,
// such as "field Range.From *N". The file of the same name in testdata/recorded
// has the facts that the release gave, and each of them must still hold.
// testdata/shipped is the folder specs as it was released.
//
// The records are never edited. To pin something more, add a step and record it
// from a clean checkout of the release; the test refuses any other source:
//
//	git worktree add /tmp/release 43bf12c
//	go test ./internal/release -record-from /tmp/release
//
// Pin only results that are right, since correcting a wrong one is no break.
package release
