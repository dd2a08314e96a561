package railroad

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/ebnf2go/ebnf2go/gen/internal/front/load"
)

func draw(t *testing.T, body string) string {
	t.Helper()
	rule := load.Text("g.ebnf", "%version 1\nr ::= "+body).Written.Rule("r")
	if rule == nil {
		t.Fatalf("cannot read %s", body)
	}
	return SVG(rule.Body, func(name string) string { return map[string]string{"a": "#a"}[name] })
}

func TestBoxes(t *testing.T) {
	boxes := regexp.MustCompile(`<g class="(\w+)">.*?<text[^>]*>(.*?)</text>`)
	for body, want := range map[string]string{
		`a | b "<&>"`:           "rule:a undefined:b literal:&lt;&amp;&gt;",
		`a ("," a)*`:            "rule:a literal:,",
		`a "=" ((";" a "=")?)*`: "rule:a literal:= literal:;",
		`a ("," b)*`:            "rule:a literal:, undefined:b",
		`[0-9]{2,4} " "`:        "note:[0-9] note:{2,4} literal:&#34; &#34;",
		`a - "x"`:               "rule:a note:but not &#34;x&#34;",
	} {
		var got []string
		for _, box := range boxes.FindAllStringSubmatch(draw(t, body), -1) {
			got = append(got, box[1]+":"+box[2])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %s", body, got, want)
		}
	}
}

func TestLongSequencesWrap(t *testing.T) {
	svg := draw(t, `a | (`+strings.Repeat(`"keyword" a? `, 40)+`)*`)
	if width, _ := strconv.Atoi(regexp.MustCompile(`width="(\d+)"`).FindStringSubmatch(svg)[1]); width < widest/2 || width > widest+100 {
		t.Errorf("the diagram is %d pixels wide", width)
	}
}
