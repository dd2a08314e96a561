package extract

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

var (
	entity     = regexp.MustCompile(`^&(#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,30});`)
	pageFooter = regexp.MustCompile(`\[Page \d+\]$`)
	// quotedOrComment matches what may hold an entity for its own sake.
	quotedOrComment = regexp.MustCompile(`"(\\.|[^"\\])*"|"[^"]*"|'[^']*'|\[[^\]]*\]|(^|\s)(#|//|/\*|\(\*|;).*`)
	markupEntity    = regexp.MustCompile(`&(lt|gt|quot|apos|[lr][sd]quo|#0*(34|39|60|62|124)|#x0*(22|27|3[cCeE]));`)
)

// Plain returns a file that has no markup. It leaves out the page breaks of an
// RFC, and undoes entities if the whole text was copied from a page's source.
func Plain(file *source.File) Text {
	b := builder{from: whole(file)}
	all := []line{{text: file.Text}}
	if strings.Contains(file.Text, "[Page ") {
		all = withoutPageBreaks(slices.Collect(lines(file.Text, 0, len(file.Text))))
	}
	add := b.copier(file.Text)
	for _, l := range all {
		add(l.start, l.end())
	}
	return b.text()
}

// copier returns what copies the parts of a text. It undoes entities if one
// stands outside all literals for a character that the text never has as it is.
func (b *builder) copier(text string) func(start, end int) {
	if written := bareEntity(text); written != "" && !strings.Contains(text, html.UnescapeString(written)) {
		return b.copyUnescaped
	}
	return b.copy
}

// bareEntity returns the first entity for a quote or a bracket outside all literals and comments, or "".
func bareEntity(text string) string {
	for line := range strings.Lines(text) {
		if !strings.Contains(line, "&") || !markupEntity.MatchString(line) {
			continue
		}
		if written := markupEntity.FindString(quotedOrComment.ReplaceAllString(line, " ")); written != "" {
			return written
		}
	}
	return ""
}

// withoutPageBreaks drops each footer, the header after it and the blank lines
// around both, so that a rule can run from one page to the next.
func withoutPageBreaks(all []line) []line {
	var kept []line
	skipBlank := func(i int) int {
		for i < len(all) && all[i].trimmed() == "" {
			i++
		}
		return i
	}
	for i := 0; i < len(all); i++ {
		if trimmed := all[i].trimmed(); !strings.HasSuffix(trimmed, "]") || !pageFooter.MatchString(trimmed) {
			kept = append(kept, all[i])
			continue
		}
		for len(kept) > 0 && kept[len(kept)-1].trimmed() == "" {
			kept = kept[:len(kept)-1]
		}
		i = skipBlank(skipBlank(i+1)+1) - 1
	}
	return kept
}

// copyUnescaped copies a range with its HTML entities undone.
func (b *builder) copyUnescaped(start, end int) {
	for start < end {
		next := strings.IndexByte(b.from.Value[start:end], '&')
		if next < 0 {
			b.copy(start, end)
			return
		}
		b.copy(start, start+next)
		start += next
		start += b.copyEntity(start, end)
	}
}

// copyEntity copies what starts with an ampersand, and returns its size in the file.
func (b *builder) copyEntity(start, end int) int {
	written := entity.FindString(b.from.Value[start:end])
	if written == "" {
		b.copy(start, start+1)
		return 1
	}
	b.put(html.UnescapeString(written), start, start+len(written))
	return len(written)
}
