package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/ebnf2go/ebnf2go/gen"
)

const gsqlGrammar = "../specs/gsql/grammar.ebnf"

var gsqlOverlays = []string{"../specs/gsql/errata.ebnf", "../specs/gsql/lalr.ebnf"}

// measureTool times gen, and the compiler on what it writes.
func measureTool(t *table) error {
	dir, err := os.MkdirTemp("", "bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	large := filepath.Join(dir, "large.ebnf")
	if err := writeTenfold(large); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module measured\n\ngo 1.26\n"), 0o600); err != nil {
		return err
	}
	t.row("grammar\tengine\tgen\tcompile\tbytes written")
	for _, job := range []struct {
		name, path string
		overlays   []string
		engine     gen.Engine
	}{
		{"GSQL", gsqlGrammar, gsqlOverlays, gen.EngineGoyacc},
		{"GSQL", gsqlGrammar, gsqlOverlays, gen.EngineGLR},
		{"ten times GSQL", large, nil, gen.EngineAuto},
	} {
		var generating, compiling []time.Duration
		var pkg *gen.Package
		for range min(*rounds, 3) {
			start := time.Now()
			g, err := gen.Load(job.path, gen.LoadOptions{Overlays: job.overlays})
			if err != nil {
				return err
			}
			// A new name each time defeats the build cache.
			pkg, err = g.Generate(gen.GenerateOptions{Package: fmt.Sprint("p", start.UnixNano()), Engine: job.engine})
			if err != nil {
				return err
			}
			if err := pkg.Write(dir); err != nil {
				return err
			}
			generating, start = append(generating, time.Since(start)), time.Now()
			if out, err := exec.Command("go", "build", "-C", dir).CombinedOutput(); err != nil {
				return fmt.Errorf("%w: %s", err, out)
			}
			compiling = append(compiling, time.Since(start))
		}
		size := 0
		for _, content := range pkg.Files {
			size += len(content)
		}
		t.row("%s\t%s\t%.2f s\t%.1f s\t%d", job.name, pkg.Engine, median(generating).Seconds(), median(compiling).Seconds(), size)
	}
	return nil
}

var (
	phraseRule = regexp.MustCompile(`(?m)^(\w+) +::=.*(\n +.*)*`)
	word       = regexp.MustCompile(`"(\\.|[^"\\])*"i?|-> \w+|\w+:?`)
	startLine  = regexp.MustCompile(`(?m)^%start .*`)
	spelling   = regexp.MustCompile(`^(name|letter|digit|lowercase|uppercase)$`)
)

// writeTenfold writes a grammar with ten copies of GSQL's phrase rules and tree types, over one lexer.
func writeTenfold(path string) error {
	g, err := gen.Load(gsqlGrammar, gen.LoadOptions{Overlays: gsqlOverlays})
	if err != nil {
		return err
	}
	text, _, err := g.Convert("ebnf")
	if err != nil {
		return err
	}
	copied, rules := map[string]bool{}, ""
	for _, rule := range phraseRule.FindAllStringSubmatch(text, -1) {
		if !spelling.MatchString(rule[1]) {
			copied[rule[1]], rules = true, rules+rule[0]+"\n"
		}
	}
	text = startLine.ReplaceAllString(text, "%start all")
	all := `all ::= script`
	for i := 1; i < 10; i++ {
		suffix := fmt.Sprint("_", string(rune('a'+i)))
		text += word.ReplaceAllStringFunc(rules, func(w string) string {
			if copied[w] || strings.HasPrefix(w, "->") {
				return w + suffix
			}
			return w
		})
		text += "%hide selectVertParams" + suffix + "\n"
		all += fmt.Sprintf(` | "COPY%d" script%s`, i, suffix)
	}
	return os.WriteFile(path, []byte(text+all+"\n"), 0o600)
}
