package extract

import (
	"regexp"
	"slices"
	"strings"
)

// rst reads reStructuredText, whose listings are indented below "::" or a directive.
func (p *page) rst() {
	all := slices.Collect(lines(p.src, 0, len(p.src)))
	for i := 0; i < len(all); i++ {
		l := all[i]
		if i+1 < len(all) && isUnderline(all[i+1].text) && l.trimmed() != "" && indent(l.text) == 0 && !strings.Contains(l.text, "=") {
			p.startSection(l.text)
			i++
			continue
		}
		kind, argument := listingKind(l.trimmed())
		if kind == "" {
			p.copy(l.start, l.end())
			continue
		}
		body := indentedBelow(all[i:])
		if len(body) == 0 || kind == "::" {
			p.copy(l.start, l.start+strings.LastIndex(l.text, "::")+1)
			p.put("\n", l.end(), l.end())
		}
		p.endProse()
		p.rstListing(kind, argument, body)
		i += len(body)
	}
}

func isUnderline(text string) bool {
	text = strings.TrimRight(text, " \n")
	return len(text) >= 3 && strings.ContainsAny(text[:1], "=-~^\"'`#*+") && strings.Trim(text, text[:1]) == ""
}

// listingKind returns the directive that starts a listing on this line, or "::", or "".
func listingKind(trimmed string) (kind, argument string) {
	m := directive.FindStringSubmatch(trimmed)
	switch {
	case m == nil && strings.HasSuffix(trimmed, "::"):
		return "::", ""
	case m != nil && slices.Contains([]string{"code", "code-block", "sourcecode", "parsed-literal", "productionlist"}, m[1]):
		return m[1], strings.TrimSpace(m[2])
	}
	return "", ""
}

// indentedBelow returns the lines after the first that are blank or indented further.
func indentedBelow(all []line) []line {
	end := 1
	for end < len(all) && (all[end].trimmed() == "" || indent(all[end].text) > indent(all[0].text)) {
		end++
	}
	return all[1:end]
}

var (
	directiveOption = regexp.MustCompile(`^\s*:[\w-]+:(\s|$)`)
	productionStart = regexp.MustCompile(`^\s*([\w-]*)\s*:`)
	// productionPart matches a literal, or a link to another production with the name as its group.
	productionPart = regexp.MustCompile("\"[^\"]*\"|'[^']*'|`~?(?:[\\w-]*:)?([\\w-]+)`")
)

func (p *page) rstListing(kind, language string, body []line) {
	for kind != "::" && len(body) > 0 && directiveOption.MatchString(body[0].text) {
		body = body[1:]
	}
	for _, l := range body {
		if kind == "productionlist" {
			p.production(l)
			language = "ebnf"
		} else {
			p.copy(l.start, l.end())
		}
	}
	p.endCode(language)
}

// production adds a line of Sphinx's productionlist as Sphinx shows it.
func (p *page) production(l line) {
	at := 0
	if m := productionStart.FindStringSubmatchIndex(l.text); m != nil {
		at = m[1]
		operator := " ::= "
		if m[2] == m[3] {
			operator = "    "
		}
		p.copy(l.start+m[2], l.start+m[3])
		p.put(operator, l.start+at-1, l.start+at)
	}
	for _, m := range productionPart.FindAllStringSubmatchIndex(l.text, -1) {
		if m[2] >= 0 && m[0] >= at {
			p.copy(l.start+at, l.start+m[0])
			p.copy(l.start+m[2], l.start+m[3])
			at = m[1]
		}
	}
	p.copy(l.start+at, l.end())
}
