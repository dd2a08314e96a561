package report

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/net/html"

	"github.com/ebnf2go/ebnf2go/internal/testenv"
)

const markup = `</script></style></svg><img src=x onerror=alert(1)>&amp;`

// hostile has markup in a literal, a rule's name and a conflict.
const hostile = `s ::= s "` + markup + `" s | <a"b &c> | "{{.File}}"
<a"b &c> ::= "x" s? "y"`

// checkPage makes sure that the page can load and run nothing, and that its links lead somewhere.
func checkPage(t *testing.T, page string) {
	t.Helper()
	root, err := html.Parse(strings.NewReader(page))
	if err != nil {
		t.Fatal(err)
	}
	targets, links := map[string]bool{}, []string{}
	for n := range root.Descendants() {
		if n.Type == html.ElementNode && slices.Contains([]string{"script", "img", "link", "iframe", "object"}, n.Data) {
			t.Errorf("the page has a %s element", n.Data)
		}
		for _, attribute := range n.Attr {
			switch {
			case attribute.Key == "href":
				links = append(links, attribute.Val)
			case attribute.Key == "id" && !targets["#"+attribute.Val]:
				targets["#"+attribute.Val] = true
			case attribute.Key == "id", attribute.Key == "src", strings.HasPrefix(attribute.Key, "on"):
				t.Errorf("the page has %s=%q", attribute.Key, attribute.Val)
			}
		}
	}
	for _, link := range links {
		if !targets[link] {
			t.Errorf("the link %q leads nowhere", link)
		}
	}
}

func TestPageShowsOverlays(t *testing.T) {
	page := written(t, sampleReport(t).HTML)
	checkPage(t, page)
	for _, want := range []string{"<ins>&#34;stop&#34;</ins>", "The manual has this statement.", `<a href="#rule-value"><g class="rule">`, `<g class="undefined">`} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

// probe measures the report in a frame, as the report itself may run no script.
const probe = `<iframe width="1200" height="800" src="report.html"></iframe><pre></pre><script>
onload = () => {
	const page = frames[0].document, all = s => [...page.querySelectorAll(s)], box = e => e.getBoundingClientRect();
	const within = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
	const [left, right] = all(".tree").map(box), example = page.querySelector(".example").textContent;
	all(".railroad a").at(0).dispatchEvent(new MouseEvent("click", {bubbles: true}));
	setTimeout(() => document.querySelector("pre").textContent = JSON.stringify({
		Example: example,
		Images: page.images.length,
		Diagrams: all("svg.railroad").length,
		SideBySide: left.right <= right.left && left.bottom == right.bottom,
		LabelsFit: all(".railroad g").every(g => within(box(g.lastChild), box(g.firstChild))),
		DiagramsFit: all(".railroad > *").every(e => within(box(e), box(e.closest("svg")))),
		ScrollsSideways: page.documentElement.scrollWidth > 1200,
		Followed: page.querySelector(":target h3").firstChild.textContent.trim(),
	}), 100);
}</script>`

func TestPageInBrowser(t *testing.T) {
	type measures struct {
		Example, Followed                                   string
		Images, Diagrams                                    int
		SideBySide, LabelsFit, DiagramsFit, ScrollsSideways bool
	}
	browser, dir := testenv.Tool(t, "chromium"), t.TempDir()
	const tag = "</script><img src=x>"
	r := reportOf(`s ::= <a"b &c> | s "` + tag + `" s
		<a"b &c> ::= "x" | ("(" ` + strings.Repeat(`("word" | s{2,3} "日本")? "," `, 9) + `")")+ "."`)
	for name, text := range map[string]string{"report.html": written(t, r.HTML), "probe.html": probe} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	args := strings.Fields(`--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
		--disable-component-update --disable-sync --allow-file-access-from-files --virtual-time-budget=5000 --dump-dom`)
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium refuses to start as root without it
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	out, err := exec.CommandContext(ctx, browser, append(args, "--user-data-dir="+filepath.Join(dir, "profile"), filepath.Join(dir, "probe.html"))...).Output()
	found := regexp.MustCompile(`<pre>(.+?)</pre>`).FindSubmatch(out)
	if err != nil || found == nil {
		t.Fatalf("%v\n%s", err, out)
	}
	var got measures
	if err := json.Unmarshal([]byte(html.UnescapeString(string(found[1]))), &got); err != nil {
		t.Fatal(err)
	}
	want := measures{
		Example: "x " + tag + " x • " + tag + " x", Followed: `a"b &c`,
		Diagrams: 2, SideBySide: true, LabelsFit: true, DiagramsFit: true,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
