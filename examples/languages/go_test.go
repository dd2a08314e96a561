package languages_test

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen"
	"github.com/ebnf2go/ebnf2go/internal/damage"
	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

// readGo reads the specification that comes with the Go toolchain, once for all tests.
var readGo = sync.OnceValues(func() (*gen.Parser, error) {
	g, err := gen.Load(filepath.Join(build.Default.GOROOT, "doc", "go_spec.html"), gen.LoadOptions{Overlays: []string{"go.ebnf"}})
	if err != nil {
		return nil, err
	}
	return g.Parser()
})

func goParser(t *testing.T) *gen.Parser {
	t.Helper()
	parser, err := readGo()
	if err != nil {
		t.Fatal(err)
	}
	return parser
}

// goSources returns the paths of the Go files in GOROOT/src outside testdata, shuffled the same way each time.
func goSources(t *testing.T) (paths []string) {
	t.Helper()
	// The final separator follows a link.
	root := filepath.Join(build.Default.GOROOT, "src") + string(filepath.Separator)
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case !entry.IsDir() && strings.HasSuffix(path, ".go"):
			paths = append(paths, path)
		}
		return nil
	})
	if err != nil || len(paths) < 1000 {
		t.Fatalf("found %d files in %s (%v)", len(paths), root, err)
	}
	rand.New(rand.NewPCG(1, 0)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	return paths
}

// goSample returns the text of the first so many of those files that have at most so many bytes.
func goSample(t *testing.T, count, mostBytes int) (sources []string) {
	t.Helper()
	for _, path := range goSources(t) {
		if src := testenv.Read(t, path); len(src) <= mostBytes {
			sources = append(sources, src)
		}
		if len(sources) == count {
			break
		}
	}
	return sources
}

// parseGo runs go/parser. Each position in its tree is an offset plus 1.
func parseGo(src string) (*ast.File, error) {
	return parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution)
}

func spanOf(n ast.Node) damage.Span { return damage.Span{Pos: int(n.Pos()) - 1, End: int(n.End()) - 1} }

// goTokens returns the tokens that have text, as go/scanner finds them.
func goTokens(src string) (spans []damage.Span) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(src)), []byte(src), nil, 0)
	for pos, kind, text := s.Scan(); kind != token.EOF; pos, kind, text = s.Scan() {
		if text == "" {
			text = kind.String()
		}
		if text != "\n" {
			spans = append(spans, damage.Span{Pos: int(pos) - 1, End: int(pos) - 1 + len(text)})
		}
	}
	return spans
}

func TestGoAcceptsAllOfGOROOT(t *testing.T) {
	t.Parallel()
	p, paths := goParser(t), goSources(t)
	var next, size atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(paths)); i = next.Add(1) - 1 {
				src, err := os.ReadFile(paths[i])
				if err == nil {
					_, err = p.Parse(src)
				}
				if err != nil {
					t.Errorf("%s:%v", paths[i], err)
				}
				size.Add(int64(len(src)))
			}
		})
	}
	workers.Wait()
	t.Logf("%d files, %d MB", len(paths), size.Load()/1e6)
}

// operations returns the spans that go/ast has as a BinaryExpr, a UnaryExpr or a
// StarExpr. It uses those for pointer types, ~T and unions too.
func operations(src string, root *node) map[damage.Span]bool {
	spans := map[damage.Span]bool{}
	root.visit(func(n *node) {
		switch n.kind {
		case "BinaryExpression", "UnaryExpr", "PointerType", "UnderlyingType":
			spans[damage.Span{Pos: n.pos, End: n.end}] = true
		case "EmbeddedField":
			if src[n.pos] == '*' {
				spans[damage.Span{Pos: n.pos, End: n.end}] = true
			}
		case "ChainedTypeElem":
			for _, term := range n.children[1:] {
				spans[damage.Span{Pos: n.pos, End: term.end}] = true
			}
		}
	})
	return spans
}

func TestGoGroupsOperatorsAsGoParserDoes(t *testing.T) {
	t.Parallel()
	const awkward = `package p
		var _ = a || b && c == d + e * -f &^ g | h < i ^ j << k % l
		var _, _, _, _, _ = *p(x), *p.f, <-chan int(c), (<-chan int)(c), *(*[2]int)(p)
		var _, _, _ = f(*a * b, &T{}), a[*i], -a[b](c).d
		type A [P * C]int
		type B[P *C | ~int | D, Q any] struct{ *E }`
	p, sources, count := goParser(t), append(goSample(t, 300, 50_000), awkward), 0
	for _, src := range sources {
		file, err := parseGo(src)
		if err != nil {
			t.Fatal(err)
		}
		tree, err := p.Parse([]byte(src))
		if err != nil {
			t.Fatal(err)
		}
		ours := operations(src, rootOf(t, tree))
		for n := range ast.Preorder(file) {
			switch n.(type) {
			case *ast.BinaryExpr, *ast.UnaryExpr, *ast.StarExpr:
				span := spanOf(n)
				if !ours[span] {
					t.Errorf("only go/parser groups %s", src[span.Pos:span.End])
				}
				delete(ours, span)
				count++
			}
		}
		for span := range ours {
			t.Errorf("go/parser does not group %s", src[span.Pos:span.End])
		}
	}
	t.Logf("%d operations in %d files", count, len(sources))
}

func TestGoRefusesMisplacedLineBreaks(t *testing.T) {
	t.Parallel()
	const breaksPerFile, longestDeclaration = 20, 3000
	p, random := goParser(t), rand.New(rand.NewPCG(1, 0))
	var misplaced, harmless int
	// go/parser leaves some errors to the type checker, such as a type that stands as a statement.
	var missed, stricter []string
	for _, src := range goSample(t, 300, 50_000) {
		file, err := parseGo(src)
		if err != nil {
			t.Fatal(err)
		}
		// A declaration by itself is much quicker to parse than its file.
		declarations := slices.DeleteFunc(file.Decls, func(d ast.Decl) bool { return d.End()-d.Pos() > longestDeclaration })
		for i := 0; i < breaksPerFile && len(declarations) > 0; i++ {
			span := spanOf(declarations[random.IntN(len(declarations))])
			whole := "package p\n" + src[span.Pos:span.End]
			tokens := goTokens(whole)[3:]
			at := tokens[random.IntN(len(tokens))].Pos
			broken := whole[:at] + "\n" + whole[at:]
			_, theirs := parseGo(broken)
			_, ours := p.Parse([]byte(broken))
			excerpt := fmt.Sprintf("%q", broken[max(at-30, 0):min(at+30, len(broken))])
			switch {
			case theirs != nil && ours == nil:
				misplaced, missed = misplaced+1, append(missed, excerpt)
			case theirs != nil:
				misplaced++
			case ours != nil:
				stricter = append(stricter, excerpt)
			default:
				harmless++
			}
		}
	}
	t.Logf("refused %d of %d misplaced line breaks; not %v", misplaced-len(missed), misplaced, missed)
	t.Logf("accepted %d of the %d others; not %v", harmless, harmless+len(stricter), stricter)
	if misplaced < 1000 || 100*len(missed) > misplaced || 100*len(stricter) > harmless {
		t.Error("one of those is below 99%")
	}
}

func TestGoTakesTheValueWhereATypeFitsToo(t *testing.T) {
	t.Parallel()
	p := goParser(t)
	checkTrees(t, p, "Index CompositeLit Block", "package p; func f() ‹{ a‹[i]› = ‹T{}›; if x ‹{ g() }›; y; ‹{}›; switch x {}; ‹{}› }›")
	checkRejected(t, p, "package p; func f() { a + = 1 }", `package p; var a = "b"c"`, "package p; var a = '''", `package p; var a = "\q"`, "package p; var go int",
		"package p; var a = &&b", "package p; var a = --b")
}
