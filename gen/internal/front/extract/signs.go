package extract

import (
	"regexp"
	"strings"
)

// pageSigns are the marks by which the kinds of page are told apart.
type pageSigns struct {
	startsWithTag, endTag, listingTag bool // HTML
	fence, tildes, link, escape       bool // Markdown
	directive, literalBlock           bool // reStructuredText
	sourceLine, title, dashes         bool // AsciiDoc
}

var (
	// A grammar of HTML has its tags in quotes.
	endTag     = regexp.MustCompile(`(?i)</(pre|p|td|div|code|body|table|dl|ul|h\d)>([^"']|$)`)
	firstTag   = regexp.MustCompile(`^\s*<(?:[!?]|\w+(?: +(?:hidden|open))?(?: +[\w:-]+=|>\s*[^\s:]))`)
	listingTag = regexp.MustCompile(`(?i)^<(pre|table|html|body)( +hidden)?( +[\w-]+=[^>]*)?>([^ \t]|$)`)
	fence      = regexp.MustCompile("^(> ?)*```+ ?[\\w{][^`]*$|^```$")
	tildeFence = regexp.MustCompile(`^~~~ ?\w`)
	directive  = regexp.MustCompile(`^\.\. ([\w:-]+)::(.*)`)
)

func signs(text string) pageSigns {
	has := pageSigns{startsWithTag: firstTag.MatchString(text), escape: hasMarkdownEscape(text)}
	previous, afterBlank := "", false // the last line with text
	for line := range strings.Lines(text) {
		trimmed := strings.TrimSpace(line)
		if trimmed == "" {
			afterBlank = true
			continue
		}
		has.note(line, trimmed)
		has.literalBlock = has.literalBlock || afterBlank && indent(line) > 0 && announcesListing(previous)
		previous, afterBlank = trimmed, false
	}
	return has
}

// announcesListing tells a sentence that ends in "::" from a comment, and from a rule's name.
func announcesListing(line string) bool {
	return line == "::" || strings.HasSuffix(line, "::") && strings.Count(line, " ") > 1 && !strings.ContainsAny(line[:1], "#;/")
}

func (has *pageSigns) note(line, trimmed string) {
	has.endTag = has.endTag || strings.Contains(line, "</") && endTag.MatchString(line)
	has.link = has.link || strings.Contains(line, "](http") || strings.HasPrefix(line, "## ")
	has.dashes = has.dashes || trimmed == "----" || trimmed == "...."
	switch trimmed[0] {
	case '<':
		has.listingTag = has.listingTag || listingTag.MatchString(trimmed)
	case '`', '>':
		has.fence = has.fence || fence.MatchString(trimmed)
	case '~':
		has.tildes = has.tildes || tildeFence.MatchString(line)
	case '.':
		has.directive = has.directive || directive.MatchString(trimmed)
	case '[':
		has.sourceLine = has.sourceLine || strings.HasPrefix(line, "[source,") || trimmed == "[source]"
	case '=':
		has.title = has.title || strings.HasPrefix(line, "= ") || strings.HasPrefix(line, "== ")
	}
}
