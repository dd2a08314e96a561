package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// XGrammar runs a Node script that requires the XGrammar library, whose path is
// its argument. The script exchanges JSON as Lark's does. $EBNF2GO_XGRAMMAR is
// the folder in which npm installed @mlc-ai/web-xgrammar.
func XGrammar(t testing.TB, script string, request, reply any) {
	t.Helper()
	folder := os.Getenv("EBNF2GO_XGRAMMAR")
	if folder == "" {
		t.Skip("needs XGrammar: set EBNF2GO_XGRAMMAR to the folder in which npm installed @mlc-ai/web-xgrammar")
	}
	node := Tool(t, "node")
	// The package calls itself an ES module, but is CommonJS. Node loads it only under that extension.
	library := filepath.Join(t.TempDir(), "xgrammar.cjs")
	text := Read(t, filepath.Join(folder, "node_modules", "@mlc-ai", "web-xgrammar", "lib", "index.js"))
	if err := os.WriteFile(library, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	exchange(t, exec.Command(node, script, library), request, reply)
}
