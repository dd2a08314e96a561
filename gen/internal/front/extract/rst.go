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
			i += p.rstProse(all[i:], i == 0 || all[i-1].trimmed() == "") - 1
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
		switch kind {
		case "productionlist":
			p.production(l)
			language = "ebnf"
		case "parsed-literal":
			p.rstInline(l.start, l.end())
		default:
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

var (
	// rstComment matches the first line of a comment, and also of a target or a footnote, which hold no rules either.
	rstComment = regexp.MustCompile(`^\.\.( [^.]|$)`)
	// struckRole matches the names that pages give to a role for deleted text, as the format has none of its own.
	struckRole = regexp.MustCompile(":(?:del|deleted|s|strike|strikeout|strikethrough|line-through):`[^`]+`")
)

func rstOmissions(src string) []omission {
	var omissions []omission
	var listings []region
	all := slices.Collect(lines(src, 0, len(src)))
	for i := 0; i < len(all); i++ {
		trimmed := all[i].trimmed()
		kind, _ := listingKind(trimmed)
		isComment := rstComment.MatchString(trimmed) && !directive.MatchString(trimmed) && (i == 0 || indent(all[i-1].text) >= indent(all[i].text) || all[i-1].trimmed() == "")
		// Two dots and a blank line are an empty comment, which takes nothing below it.
		if trimmed == ".." && (i+1 == len(all) || all[i+1].trimmed() == "") || !isComment && (kind == "" || kind == "parsed-literal") {
			continue
		}
		last := i + len(indentedBelow(all[i:]))
		whole := region{all[i].start, all[last].end() - 1}
		if isComment {
			omissions = append(omissions, omission{whole, decoration})
		} else {
			listings = append(listings, whole)
		}
		i = last
	}
	return append(omissions, matches(struckRole, blanked(src, listings), struck)...)
}

var (
	gridBorder  = regexp.MustCompile(`^\+(?:[-=]+\+)+$`)
	tableBorder = regexp.MustCompile(`^=+(?: +=+)+$`)
	// markedUpRule matches a line of prose whose rule is set off by markup, unlike one that was pasted in.
	markedUpRule = regexp.MustCompile("^\\s*(?:``[^`]*(?:=|→|\\|)[^`]*``\\s*$|(?:\\*|`|:\\w+:`)\\S+ *::=)")
	rstBullet    = regexp.MustCompile(`^\s*[-*+] +`)
)

// rstProse adds the table or the line block that starts with the first line, or else
// that line. It returns how many lines it took.
func (p *page) rstProse(all []line, startsParagraph bool) int {
	first := all[0]
	switch trimmed := first.trimmed(); {
	case gridBorder.MatchString(trimmed):
		return p.gridTable(all)
	case tableBorder.MatchString(trimmed):
		p.put("\n", first.start, first.end())
		return 1
	case startsParagraph && strings.HasPrefix(trimmed, "| ") && strings.Contains(trimmed, "::="):
		size := 0
		for ; size < len(all) && strings.HasPrefix(all[size].trimmed(), "|"); size++ {
			p.rstInline(all[size].start+indent(all[size].text)+1, all[size].end())
		}
		return size
	}
	start := first.start
	if bullet := rstBullet.FindString(first.text); strings.Contains(first.text, "::=") {
		start += len(bullet)
	}
	if markedUpRule.MatchString(p.src[start:first.end()]) {
		p.rstInline(start, first.end())
	} else {
		p.copy(start, first.end())
	}
	return 1
}

// gridTable cuts each line into cells below the corners of the first border, so a rule's own bars stay.
func (p *page) gridTable(all []line) int {
	border, size := all[0].text, 1
	for ; size < len(all) && strings.ContainsAny(all[size].trimmed()+" ", "+|") && indent(all[size].text) == indent(border); size++ {
		l := all[size]
		if gridBorder.MatchString(l.trimmed()) {
			continue
		}
		var cells []region
		column, start := 0, -1
		for i, r := range l.text {
			if r == '|' && column < len(border) && border[column] == '+' {
				if start >= 0 {
					cells = append(cells, region{l.start + start, l.start + i})
				}
				start = i + 1
			}
			column++
		}
		p.row(cells, p.rstInline)
	}
	p.endTable(all[size-1].end() - 1)
	return size
}

// rstMarkup matches an escape, a literal, bold text, emphasis, or a role or link. The group that matches is the text shown.
var rstMarkup = regexp.MustCompile("\\\\ |\\\\([*|`_\\\\])|``(.+?)``|\\B\\*\\*([^*\\s][^*]*)\\*\\*|\\B\\*(\\pL[\\w-]*)\\*\\B|(?::[\\w:-]+:)?`~?([^`]+?)(?: <[^`<>]*>)?`_{0,2}|\\b(\\pL[\\w-]*[\\pL\\d])_\\b")

func (p *page) rstInline(start, end int) { p.copyShown(start, end, rstMarkup, 3) }
