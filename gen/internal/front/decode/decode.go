// Package decode turns files, as people save them, into UTF-8 text.
package decode

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/diag"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/source"
)

// Encoding is the code of findings about a file's bytes.
const Encoding diag.Code = "encoding"

const utf8Mark = "\xEF\xBB\xBF"

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// File decodes a page, grammar or overlay. The file is nil when the bytes are not text.
func File(name string, data []byte) (*source.File, diag.List) {
	if len(data) > limits.FileBytes {
		return nil, diag.List{diag.Errorf(diag.Limit, after(name, ""),
			"the file is larger than the limit of %d MiB", limits.FileBytes>>20)}
	}
	text, findings := characters(name, data)
	if findings.HasErrors() {
		return nil, findings
	}
	// DOS editors close a file with Ctrl-Z.
	text = strings.TrimSuffix(lineEnds.Replace(text), "\x1A")
	return source.NewFile(name, text), findings
}

// Input decodes a text to parse. It heeds a byte-order mark, and leaves a file without one as it is.
func Input(data []byte) (text string, err error) {
	text = strings.TrimPrefix(string(data), utf8Mark)
	if form, ok := markedForm(data); ok {
		text, err = form.decode(data[form.width:])
	}
	if err != nil {
		return "", err
	}
	if strings.HasPrefix(text, utf8Mark) {
		// A second mark is part of the text. The parser passes over one, so it must see both.
		return utf8Mark + text, nil
	}
	return text, nil
}

func characters(name string, data []byte) (string, diag.List) {
	text, err := unicodeText(data)
	if nul := strings.IndexByte(text, 0); nul >= 0 {
		text, err = text[:nul], errors.New("the file is binary, not text: it holds a NUL byte")
	}
	if err != nil {
		return "", diag.List{diag.Errorf(Encoding, after(name, text), "%v", err)}
	}
	if utf8.ValidString(text) {
		return text, nil
	}
	return legacyText(name, text, bytes.HasPrefix(data, []byte(utf8Mark)))
}

// unicodeText returns as much as it could decode, even with an error.
func unicodeText(data []byte) (string, error) {
	if form, ok := markedForm(data); ok {
		return form.decode(data[form.width:])
	}
	if form, ok := unmarkedForm(data); ok {
		return form.decode(data)
	}
	return strings.TrimPrefix(string(data), utf8Mark), nil
}

// legacyText reads text that is not UTF-8 as Windows-1252, unless part of it plainly is UTF-8.
func legacyText(name, text string, marked bool) (string, diag.List) {
	firstBad, bad, wide := -1, 0, 0
	for i, r := range text {
		switch {
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD"):
			bad++
			if firstBad < 0 {
				firstBad = i
			}
		case r >= utf8.RuneSelf:
			wide++
		}
	}
	if decoded, ok := declaredText(text); ok && !marked {
		return decoded, nil
	}
	var findings diag.List
	at := after(name, text[:firstBad])
	decoded, err := charmap.Windows1252.NewDecoder().String(text)
	if marked || wide >= bad || err != nil || strings.ContainsRune(decoded, utf8.RuneError) {
		findings.Errorf(Encoding, at,
			"byte 0x%02X is not UTF-8, and the file is not Windows-1252 either; save it as UTF-8", text[firstBad])
		return "", findings
	}
	findings.Warnf(Encoding, at, "the file is not UTF-8, so it is read as Windows-1252, where byte 0x%02X is %q",
		text[firstBad], charmap.Windows1252.DecodeByte(text[firstBad]))
	return decoded, findings
}

var declaration = regexp.MustCompile(`(?i)<(?:meta\b[^>]*charset|\?xml\b[^>]*encoding) *= *["']?([\w-]+)`)

// declaredText decodes a page by the encoding that its markup names, if that fits its bytes.
func declaredText(text string) (string, bool) {
	m := declaration.FindStringSubmatch(text[:min(len(text), 4096)])
	if m == nil || strings.HasPrefix(strings.ToLower(m[1]), "utf") {
		return "", false
	}
	declared, err := htmlindex.Get(m[1])
	if err != nil {
		return "", false
	}
	decoded, err := declared.NewDecoder().String(text)
	return decoded, err == nil && !strings.ContainsRune(decoded, utf8.RuneError)
}

// after returns the place that follows the decoded start of a file.
func after(name, start string) source.Span {
	file := source.NewFile(name, lineEnds.Replace(strings.ToValidUTF8(start, "?")))
	return file.Span(len(file.Text), len(file.Text))
}
