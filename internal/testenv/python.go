package testenv

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"testing"
)

// Lark runs a Python script that imports the Lark library. The script reads
// request as JSON from its standard input, and prints the JSON that fills reply.
func Lark(t testing.TB, script string, request, reply any) {
	t.Helper()
	exchange(t, exec.Command(pythonWithLark(t), script), request, reply)
}

// exchange gives a command request as JSON, and fills reply from what it prints.
func exchange(t testing.TB, cmd *exec.Cmd, request, reply any) {
	t.Helper()
	input, err := json.Marshal(request)
	if err != nil {
		t.Fatal(err)
	}
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &stderr
	output, err := cmd.Output()
	if err == nil {
		err = json.Unmarshal(output, reply)
	}
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, &stderr)
	}
}

// pythonWithLark also tries the system's Python, which alone sees Debian's python3-lark.
func pythonWithLark(t testing.TB) string {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(python, "-c", "import lark").Run() == nil {
			return python
		}
	}
	t.Skip("needs Python with the Lark library, which is not installed")
	return ""
}
