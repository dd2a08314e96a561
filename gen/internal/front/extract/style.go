package extract

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// styles holds the declarations of a page's own style sheets, for the selectors ".class", "tag.class" and "#id".
type styles map[string]string

var (
	styleElement = regexp.MustCompile(`(?is)<style(?:\s+(?:type|id|nonce)=[^\s>]*|\s+media=["']?(?:screen|all)["']?)*\s*>(.*?)</style>`)
	cssComment   = regexp.MustCompile(`(?s)/\*.*?\*/|<!--|-->`)
	// cssRule also matches a block such as @media as a whole, so that the rules in it are passed over.
	cssRule        = regexp.MustCompile(`([^{};]*)\{((?:[^{}]|\{[^{}]*\})*)\}`)
	simpleSelector = regexp.MustCompile(`^(\w*\.|#)[\w-]+$`)
)

func styleSheet(src string) styles {
	sheet := styles{}
	for _, element := range styleElement.FindAllStringSubmatch(src, -1) {
		for _, rule := range cssRule.FindAllStringSubmatch(cssComment.ReplaceAllString(element[1], ""), -1) {
			for selector := range strings.SplitSeq(rule[1], ",") {
				if selector := strings.TrimSpace(selector); simpleSelector.MatchString(selector) && len(sheet[selector]) < maxStyle {
					sheet[selector] += ";" + rule[2][:min(len(rule[2]), maxStyle)]
				}
			}
		}
	}
	return sheet
}

// maxStyle bounds the declarations of a selector, which are read again for each element that has it.
const maxStyle = 1000

// of returns the value of each property that a tag has by the sheets and by its own style.
func (s styles) of(tag htmlToken) map[string]string {
	var declarations []string
	for _, class := range tag.classes() {
		declarations = append(declarations, s["."+class], s[tag.Data+"."+class])
	}
	id, _ := tag.attribute("id")
	own, _ := tag.attribute("style")
	var properties map[string]string
	for declaration := range strings.SplitSeq(strings.Join(append(declarations, s["#"+id], own), ";"), ";") {
		if name, value, ok := strings.Cut(strings.ToLower(declaration), ":"); ok {
			if properties == nil {
				properties = map[string]string{}
			}
			properties[strings.TrimSpace(name)] = strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(value), "!important"))
		}
	}
	return properties
}

var (
	struckElements = []atom.Atom{atom.Del, atom.S, atom.Strike}
	// Pictures are here because a railroad diagram has the names of a rule as its text.
	nonTextElements = []atom.Atom{atom.Script, atom.Style, atom.Title, atom.Template, atom.Button, atom.Select, atom.Svg, atom.Iframe}

	// The classes below mean the same in all the tools that use them, whose style sheets are in other files.
	struckClasses = []string{"line-through", "strike", "strikethrough", "del", "deleted", "diff-del", "diff-old"}
	hiddenClasses = []string{"hidden", "d-none", "is-hidden"}
	addedClasses  = []string{
		"linenos", "lineno", "linenodiv", "linenumber", "line-number", "line-numbers-rows", "ln", "lnt", "gutter", "rouge-gutter", "blob-num", "hljs-ln-numbers",
		"headerlink", "conum", "footnote-ref", "footnote-reference", "footnoteRef", "sr-only", "visually-hidden",
	}
)

// omits says why an element is left out, if it is.
func (s styles) omits(tag htmlToken) reason {
	style, classes := s.of(tag), tag.classes()
	hasClass := func(among []string) bool {
		return slices.ContainsFunc(classes, func(class string) bool { return slices.Contains(among, class) })
	}
	hiding, hasHidden := tag.attribute("hidden")
	role, _ := tag.attribute("role")
	// A listing may have a class that only asks for line numbers.
	isPart := tag.DataAtom == atom.Span || tag.DataAtom == atom.Td || tag.DataAtom == atom.A
	isListing := tag.DataAtom == atom.Pre || tag.DataAtom == atom.Code || tag.DataAtom == atom.Table
	switch {
	case slices.Contains(nonTextElements, tag.DataAtom), !isListing && hasClass(addedClasses),
		isPart && (slices.Contains(classes, "line-numbers") || style["user-select"] == "none"):
		return decoration
	case slices.Contains(struckElements, tag.DataAtom), hasClass(struckClasses),
		strings.Contains(style["text-decoration"]+style["text-decoration-line"], "line-through"):
		return struck
	case role == "tabpanel" || hiding == "until-found" || tag.DataAtom == atom.Body || tag.DataAtom == atom.Html:
		return shown // hidden only until the reader asks for it, or the page has loaded
	case hasHidden, hasClass(hiddenClasses), style["display"] == "none", style["visibility"] == "hidden":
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
