package extract

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A style is the properties of an element that bear on its text. One that is not set is "".
type style struct{ display, visibility, decoration, whiteSpace, userSelect string }

// set takes declarations such as "display: none; color: red".
func (s *style) set(declarations string) {
	for declaration := range strings.SplitSeq(strings.ToLower(declarations), ";") {
		name, value, _ := strings.Cut(declaration, ":")
		value = strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(value), "!important"))
		switch strings.TrimSpace(name) {
		case "display":
			s.display = value
		case "visibility":
			s.visibility = value
		case "text-decoration", "text-decoration-line":
			s.decoration = value
		case "white-space":
			s.whiteSpace = value
		case "user-select":
			s.userSelect = value
		}
	}
}

func (s style) over(under style) style {
	return style{
		cmp.Or(s.display, under.display), cmp.Or(s.visibility, under.visibility), cmp.Or(s.decoration, under.decoration),
		cmp.Or(s.whiteSpace, under.whiteSpace), cmp.Or(s.userSelect, under.userSelect),
	}
}

// styles holds the rules of a page's own style sheets, by selector. Only ".class", "tag.class" and "#id" are looked up.
type styles map[string]style

var (
	styleElement = regexp.MustCompile(`(?is)<style(?:\s+(?:type|id|nonce)=[^\s>]*|\s+media=["']?(?:screen|all)["']?)*\s*>(.*?)</style>`)
	cssComment   = regexp.MustCompile(`(?s)/\*.*?(?:\*/|\z)|<!--|-->`)
	// cssRule also matches a block such as @media as a whole, so that the rules in it are passed over.
	cssRule = regexp.MustCompile(`([^{};]*)\{((?:[^{}]|\{[^{}]*\})*)\}`)
)

func styleSheet(src string) styles {
	sheet := styles{}
	for _, element := range styleElement.FindAllStringSubmatch(src, -1) {
		for _, rule := range cssRule.FindAllStringSubmatch(cssComment.ReplaceAllString(element[1], ""), -1) {
			var declared style
			declared.set(rule[2])
			for selector := range strings.SplitSeq(rule[1], ",") {
				selector = strings.TrimSpace(selector)
				sheet[selector] = declared.over(sheet[selector])
			}
		}
	}
	return sheet
}

// of returns the style that a tag has by the sheets and by its own attribute.
func (s styles) of(tag htmlToken) (result style) {
	for _, class := range tag.classes() {
		result = s[tag.Data+"."+class].over(s["."+class]).over(result)
	}
	id, _ := tag.attribute("id")
	own, _ := tag.attribute("style")
	result = s["#"+id].over(result)
	result.set(own)
	return result
}

var (
	struckElements = []atom.Atom{atom.Del, atom.S, atom.Strike}
	// Pictures are here because a railroad diagram has the names of a rule as its text.
	nonTextElements = []atom.Atom{atom.Script, atom.Style, atom.Title, atom.Button, atom.Select, atom.Svg, atom.Iframe}

	// The classes below mean the same in all the tools that use them, whose style sheets are in other files.
	struckClasses = []string{"line-through", "strike", "strikethrough", "del", "deleted", "diff-del", "diff-old"}
	hiddenClasses = []string{"hidden", "d-none", "is-hidden"}
	addedClasses  = []string{
		"linenos", "lineno", "linenodiv", "linenumber", "line-number", "line-numbers-rows", "rouge-gutter", "blob-num", "hljs-ln-numbers",
		"headerlink", "conum", "footnote-ref", "footnote-reference", "footnoteRef", "sr-only", "visually-hidden",
	}
	// On a whole listing or a page's layout, these classes mean something else.
	addedPartClasses = []string{"line-numbers", "ln", "lnt", "gutter"}
)

// omits says why an element is left out, if it is.
func (s styles) omits(tag htmlToken) reason {
	style, classes := s.of(tag), tag.classes()
	hasClass := func(among []string) bool {
		return slices.ContainsFunc(classes, func(class string) bool { return slices.Contains(among, class) })
	}
	hiding, hasHidden := tag.attribute("hidden")
	role, _ := tag.attribute("role")
	isPart := tag.DataAtom == atom.Span || tag.DataAtom == atom.Td || tag.DataAtom == atom.A
	isListing := tag.DataAtom == atom.Pre || tag.DataAtom == atom.Code || tag.DataAtom == atom.Table
	switch {
	case slices.Contains(nonTextElements, tag.DataAtom), !isListing && hasClass(addedClasses),
		isPart && (hasClass(addedPartClasses) || style.userSelect == "none"):
		return decoration
	case slices.Contains(struckElements, tag.DataAtom), hasClass(struckClasses),
		strings.Contains(style.decoration, "line-through"):
		return struck
	case role == "tabpanel" || hiding == "until-found" || tag.DataAtom == atom.Body || tag.DataAtom == atom.Html:
		return shown // hidden only until the reader asks for it, or the page has loaded
	case hasHidden, tag.DataAtom == atom.Template, hasClass(hiddenClasses), style.display == "none", style.visibility == "hidden":
		return hidden
	}
	return shown
}

// asciidoctorCallout matches the number of a callout, which stands after its icon.
var asciidoctorCallout = regexp.MustCompile(`<i class="conum"[^<>]*></i><b>\(\d+\)</b>`)

// omittedElements returns the elements that are struck out, hidden or no part of the text, and comments.
func omittedElements(src string, sheet styles) []omission {
	omissions := matches(asciidoctorCallout, src, decoration)
	var stack elementStack[reason]
	for t := range htmlTokens(src, 0, len(src), endTagsIn(src)) {
		if t.Type == html.CommentToken && strings.HasPrefix(src[t.start:], "<!--") && strings.HasSuffix(src[:t.end], "-->") {
			omissions = append(omissions, omission{t.region, decoration})
		}
		if t.Data == "" {
			continue
		}
		for _, e := range stack.end(t) {
			switch {
			case e.value == shown:
			case t.Type == html.EndTagToken && t.Data == e.tag.Data:
				omissions = append(omissions, omission{region{e.tag.start, t.end}, e.value})
			case len(e.tag.Attr) > 0: // a bare <s> with no end tag is a rule's name
				omissions = append(omissions, omission{region{e.tag.start, t.start}, e.value})
			}
		}
		if t.Type == html.StartTagToken && !t.isEmpty() {
			stack.push(t, sheet.omits(t))
		}
	}
	return omissions
}
