package misread

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// plainText is a file without its HTML tags, so that a word that tags cut in
// two is found whole. Unlike extraction it keeps all the text, shown or not.
type plainText struct {
	text    string
	offsets []int // in the file, of each byte
}

var (
	markup     = regexp.MustCompile(`</?([a-zA-Z][a-zA-Z0-9]*)(?:\s[^<>]*)?/?>|&#?\w+;`)
	closingTag = regexp.MustCompile(`</([a-zA-Z][a-zA-Z0-9]*)>`)

	lineTags      = strings.Fields("br div tr li dt dd")
	paragraphTags = strings.Fields("p pre table h1 h2 h3 h4 h5 h6")
)

func withoutMarkup(file string) plainText {
	// A name in angle brackets looks like a tag, but nothing closes it.
	tags := map[string]bool{"br": true}
	for _, match := range closingTag.FindAllStringSubmatch(file, -1) {
		tags[strings.ToLower(match[1])] = true
	}
	var text strings.Builder
	var offsets []int
	done := 0
	copyUpTo := func(end int) {
		text.WriteString(file[done:end])
		for ; done < end; done++ {
			offsets = append(offsets, done)
		}
	}
	for _, match := range markup.FindAllStringSubmatchIndex(file, -1) {
		copyUpTo(match[0])
		var instead string
		switch tag := strings.ToLower(file[max(match[2], 0):max(match[3], 0)]); {
		case tag == "":
			instead = html.UnescapeString(file[match[0]:match[1]])
		case !tags[tag]:
			continue
		case slices.Contains(paragraphTags, tag):
			instead = "\n\n"
		case slices.Contains(lineTags, tag) && !strings.HasSuffix(text.String(), "\n"):
			instead = "\n"
		}
		text.WriteString(instead)
		offsets = append(offsets, slices.Repeat([]int{done}, len(instead))...)
		done = match[1]
	}
	copyUpTo(len(file))
	return plainText{text.String(), offsets}
}

// A passage is a range of the plain text.
type passage struct{ start, end int }

// index returns the place in the plain text of an offset in the file.
func (t plainText) index(offset int) int {
	i, _ := slices.BinarySearch(t.offsets, offset)
	return i
}

// endOfParagraph returns the place of the first blank line after from, or else limit.
func (t plainText) endOfParagraph(from, limit int) int {
	at := from
	for line := range strings.Lines(t.text[from:max(from, limit)]) {
		if at > from && strings.TrimSpace(line) == "" {
			break
		}
		at += len(line)
	}
	return at
}

// find returns the places where a word stands whole in the passage.
func (t plainText) find(word string, in passage) []passage {
	var found []passage
	for at := in.start; word != ""; at++ {
		i := strings.Index(t.text[at:in.end], word)
		if i < 0 {
			break
		}
		at += i
		if t.isBoundary(at) && t.isBoundary(at+len(word)) {
			found = append(found, passage{at, at + len(word)})
		}
	}
	return found
}

// isBoundary reports whether a word may end at that place: not between two
// characters of a name, unless a tag stood there.
func (t plainText) isBoundary(at int) bool {
	before, _ := utf8.DecodeLastRuneInString(t.text[:at])
	after, _ := utf8.DecodeRuneInString(t.text[at:])
	return !isNameCharacter(before) || !isNameCharacter(after) || t.offsets[at] != t.offsets[at-1]+1
}

// Words returns the runs of text that could be names.
func Words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !isNameCharacter(r) })
}

func isNameCharacter(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }
