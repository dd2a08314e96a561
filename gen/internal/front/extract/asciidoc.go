package extract

import (
	"regexp"
	"strings"
)

var (
	asciidocHeading   = regexp.MustCompile(`^={1,6} +(\w.*)`)
	asciidocDelimiter = regexp.MustCompile("^(-{4,}|\\.{4,}|/{4,}|```)(\\w*)$")
	asciidocSource    = regexp.MustCompile(`^\[(?:source|listing|literal)?(?:, *([\w+-]+))?.*\]$`)
	asciidocCallout   = regexp.MustCompile(` +(?:// |# )?<\d+>\s*$`)
)

// asciidoc reads AsciiDoc, whose listings stand between two equal delimiters.
func (p *page) asciidoc() {
	var delimiter, language string
	for l := range lines(p.src, 0, len(p.src)) {
		text := strings.TrimRight(l.text, " \t\n")
		switch {
		case delimiter == "":
			delimiter, language = p.asciidocProse(l, text, language)
		case text == delimiter:
			p.endCode(language)
			delimiter, language = "", ""
		case delimiter[0] != '/':
			p.copy(l.start, l.end()-len(asciidocCallout.FindString(l.text)))
			if asciidocCallout.MatchString(l.text) {
				p.put("\n", l.end(), l.end())
			}
		}
	}
}

// asciidocProse reads a line outside listings. It returns the delimiter that
// the line is, if it is one, and the language of the next listing.
func (p *page) asciidocProse(l line, text, language string) (delimiter, nextLanguage string) {
	if m := asciidocDelimiter.FindStringSubmatch(text); m != nil {
		p.endProse()
		return m[1], language + m[2]
	}
	if m := asciidocSource.FindStringSubmatch(text); m != nil && !strings.Contains(text, "::=") {
		return "", m[1]
	}
	if m := asciidocHeading.FindStringSubmatch(text); m != nil {
		p.startSection(m[1])
		return "", ""
	}
	p.copy(l.start, l.end())
	if strings.HasPrefix(text, ".") {
		return "", language // a listing's title
	}
	return "", ""
}
