package release

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// A workspace is a Go module that holds one case's files, and the released specs in shipped/.
type workspace struct {
	product
	t   *testing.T
	dir string
}

// steps gives the meaning of each word that can start a line of a case.
var steps = map[string]func(w *workspace, args []string) []facts{
	"library":   (*workspace).library,
	"shipped":   (*workspace).shipped,
	"generated": (*workspace).generated,
	"trees":     (*workspace).trees,
	"verdicts":  (*workspace).verdicts,
	"flags":     (*workspace).flags,
	"status":    (*workspace).status,
	"output":    (*workspace).output,
	"fields":    (*workspace).fields,
}

func runCase(t *testing.T, p product, archive *txtar.Archive) (results []result) {
	w := &workspace{p, t, t.TempDir()}
	files, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	w.copy(".", files)
	w.copy("shipped", os.DirFS("testdata/shipped"))
	w.write("go.mod", "module user\n\ngo 1.23\n")
	for _, step := range lines(string(archive.Comment)) {
		if strings.HasPrefix(step, "#") {
			continue
		}
		words := strings.Fields(step)
		if steps[words[0]] == nil {
			t.Fatalf("unknown step %q", step)
		}
		results = append(results, result{step, steps[words[0]](w, words[1:])})
	}
	return results
}

func (w *workspace) copy(dir string, files fs.FS) {
	if err := os.CopyFS(filepath.Join(w.dir, dir), files); err != nil {
		w.t.Fatal(err)
	}
}

func (w *workspace) write(name, content string) {
	if err := os.WriteFile(filepath.Join(w.dir, name), []byte(content), 0o666); err != nil {
		w.t.Fatal(err)
	}
}

// ebnf2go runs the command. As in a shell, NAME=VALUE may come first, and <FILE last.
func (w *workspace) ebnf2go(args ...string) outcome {
	cmd := exec.Command(w.binary)
	cmd.Dir = w.dir
	for _, arg := range args {
		if file, isInput := strings.CutPrefix(arg, "<"); isInput {
			cmd.Stdin = strings.NewReader(testenv.Read(w.t, filepath.Join(w.dir, file)))
		} else if len(cmd.Args) == 1 && strings.Contains(arg, "=") {
			cmd.Env = append(cmd.Environ(), arg)
		} else {
			cmd.Args = append(cmd.Args, arg)
		}
	}
	return run(w.t, cmd)
}

func fromCommand(lines ...string) []facts { return []facts{{"the command", lines}} }

// "library PACKAGE" gives the API of a package of this module.
func (w *workspace) library(args []string) []facts {
	return []facts{{args[0], apiOf(w.t, w.source, nil, args[0])}}
}

var enumValue = regexp.MustCompile(`^(const .*) = \d+$`)

// "shipped NAME ARGS" gives the API of generated/NAME, and of what gen makes of ARGS.
// The numbers of enums are left out, as they move when a grammar gains an alternative.
func (w *workspace) shipped(args []string) []facts {
	all := append(w.library([]string{"./generated/" + args[0]}), w.generate("goyacc", args[1:]))
	for _, f := range all {
		for i, line := range f.lines {
			f.lines[i] = enumValue.ReplaceAllString(line, "$1")
		}
	}
	if *recordFrom == "" {
		all[0].lines = append(all[0].lines, grammarMayGrow)
	}
	return all
}

// "generated ENGINE,ENGINE INPUTS ARGS" gives the API of what gen makes of ARGS,
// and what testdata/user.go, a program written for the release, sees of each input.
func (w *workspace) generated(args []string) (all []facts) {
	w.write("user.go", testenv.Read(w.t, "testdata/user.go"))
	for engine := range strings.SplitSeq(args[0], ",") {
		f := w.generate(engine, args[2:])
		seen := goCommand(w.t, w.dir, testenv.QuickBuild(), append([]string{"run", "."}, w.inputs(args[1])...)...)
		f.lines = append(f.lines, lines(seen)...)
		all = append(all, f)
	}
	return all
}

func (w *workspace) generate(engine string, args []string) facts {
	mustRun(w.t, w.dir, w.binary, append([]string{"gen", "-o", "lang", "-engine", engine}, args...)...)
	return facts{"gen -engine " + engine, apiOf(w.t, w.dir, testenv.QuickBuild(), "./lang")}
}

// inputs returns the lines of a file. One that starts with a quote is a Go string.
func (w *workspace) inputs(file string) []string {
	inputs := lines(testenv.Read(w.t, filepath.Join(w.dir, file)))
	for i, line := range inputs {
		if text, err := strconv.Unquote(line); err == nil {
			inputs[i] = text
		}
	}
	return inputs
}

// "trees INPUTS ARGS" gives each input's tree, or the place where parse rejects it.
func (w *workspace) trees(args []string) []facts {
	inputs := w.inputs(args[0])
	command := append([]string{"parse", "-format", "json"}, args[1:]...)
	for i, input := range inputs {
		w.write(fmt.Sprint("input", i), input)
		command = append(command, fmt.Sprint("input", i))
	}
	out := w.ebnf2go(command...)
	trees := lines(out.stdout)
	var found []string
	for i, input := range inputs {
		place := regexp.MustCompile(fmt.Sprintf(`(?m)^input%d:(\d+:\d+): `, i)).FindStringSubmatch(out.stderr)
		switch {
		case place != nil:
			found = append(found, strconv.Quote(input)+gives+"rejected at "+place[1])
		case len(trees) == 0:
			w.t.Fatalf("%s: no result for %q\n%s", command[:len(args)+2], input, out.stderr)
		default:
			found, trees = append(found, strconv.Quote(input)+gives+trees[0]), trees[1:]
		}
	}
	return fromCommand(found...)
}

// "verdicts INPUTS ARGS" is "trees" for inputs whose trees would be too long to read.
func (w *workspace) verdicts(args []string) []facts {
	all := w.trees(args)
	for i, fact := range all[0].lines {
		if input, _, accepted := strings.Cut(fact, gives+`{"type"`); accepted {
			all[0].lines[i] = input + gives + "accepted"
		}
	}
	return all
}

var flagInHelp = regexp.MustCompile(`(?m)^  (-[\w-]+)( \w+)?`)

// "flags COMMAND" gives the flags that the command's help lists.
func (w *workspace) flags(args []string) []facts {
	var found []string
	for _, match := range flagInHelp.FindAllStringSubmatch(w.ebnf2go("help", args[0]).stdout, -1) {
		if match[2] != "" {
			match[1] += " VALUE"
		}
		found = append(found, match[1])
	}
	return fromCommand(found...)
}

// "status ARGS" gives the exit status, whether there was output, and the files that were made.
func (w *workspace) status(args []string) []facts {
	before := w.files()
	out := w.ebnf2go(args...)
	found := []string{fmt.Sprint("status ", out.status), fmt.Sprint("prints to standard output: ", out.stdout != "")}
	for _, file := range w.files() {
		if !slices.Contains(before, file) {
			found = append(found, "makes "+file)
		}
	}
	return fromCommand(found...)
}

func (w *workspace) files() []string {
	top, _ := fs.Glob(os.DirFS(w.dir), "*")
	below, _ := fs.Glob(os.DirFS(w.dir), "*/*")
	return append(top, below...)
}

// "output ARGS" gives standard output, whole.
func (w *workspace) output(args []string) []facts {
	return fromCommand("prints" + gives + strconv.Quote(w.ebnf2go(args...).stdout))
}

// "fields KEY,KEY ARGS" gives the path and type of each field in the JSON that
// the command prints, and the values of those keys, which programs test for.
func (w *workspace) fields(args []string) []facts {
	var document any
	out := w.ebnf2go(args[1:]...)
	if err := json.Unmarshal([]byte(out.stdout), &document); err != nil {
		w.t.Fatalf("%s: %v\n%s", args, err, out.stderr)
	}
	keys, found := strings.Split(args[0], ","), map[string]bool{}
	var walk func(path, key string, value any)
	walk = func(path, key string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for key, field := range value {
				walk(path+"."+key, key, field)
			}
		case []any:
			found[path+" is an array"] = true
			for _, item := range value {
				walk(path+"[]", key, item)
			}
		default:
			found[fmt.Sprintf("%s is a %T", path, value)] = true
			if slices.Contains(keys, key) {
				found[fmt.Sprintf("%s = %#v", path, value)] = true
			}
		}
	}
	walk("", "", document)
	return fromCommand(slices.Sorted(maps.Keys(found))...)
}
