package decode_test

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/limits"
	"github.com/ebnf2go/ebnf2go/gen/internal/front/decode"
)

const clean = "a ::= \"é😀\"\nb ::= a\n"

var marked = map[string]encoding.Encoding{
	"UTF-8":    unicode.UTF8BOM,
	"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	"UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
}

var unmarked = map[string]encoding.Encoding{
	"bare UTF-8":    unicode.UTF8,
	"bare UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
}

func encode(t *testing.T, e encoding.Encoding, text string) []byte {
	t.Helper()
	data, err := e.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestFileGivesTheCleanText(t *testing.T) {
	for _, encodings := range []map[string]encoding.Encoding{marked, unmarked} {
		for name, e := range encodings {
			for _, lineEnd := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
				file, findings := decode.File("g", encode(t, e, strings.ReplaceAll(clean, "\n", lineEnd)))
				if len(findings) > 0 || file.Text != clean {
					t.Errorf("%s with %q: got %+v, %v", name, lineEnd, file, findings)
				}
			}
		}
	}
}

func TestFileWarnsOfWindows1252(t *testing.T) {
	file, findings := decode.File("g", []byte("a\r\nb ::= \x93\xE9\x94"))
	const want = `g:2:7: warning: the file is not UTF-8, so it is read as Windows-1252, where byte 0x93 is '“'`
	if file.Text != "a\nb ::= “é”" || len(findings) != 1 || findings[0].Error() != want {
		t.Errorf("got %q, %v", file.Text, findings)
	}
}

func TestFileHeedsADeclaredEncoding(t *testing.T) {
	file, findings := decode.File("g", []byte("<meta charset=koi8-r>\xC4\xC1"))
	if file.Text != "<meta charset=koi8-r>да" || len(findings) > 0 {
		t.Errorf("got %q, %v", file.Text, findings)
	}
}

func TestFileRefusals(t *testing.T) {
	for data, want := range map[string]string{
		"ab\n\x00\x01\x02\x03\xFF\xFE\xFD":      "g:2:1: error: the file is binary, not text: it holds a NUL byte",
		"éé\xFF":                                "g:1:3: error: byte 0xFF is not UTF-8, and the file is not Windows-1252 either; save it as UTF-8",
		"a\x81":                                 "g:1:2: error: byte 0x81 is not UTF-8, and the file is not Windows-1252 either; save it as UTF-8",
		"\xFF\xFEa\x00b":                        "g:1:2: error: the UTF-16 text breaks off inside a character",
		"\xFF\xFEa\x00\x00\xD8b\x00":            "g:1:2: error: the UTF-16 text holds 0xD800, which is no character",
		strings.Repeat("a", limits.FileBytes+1): "g:1:1: error: the file is larger than the limit of 16 MiB",
	} {
		file, findings := decode.File("g", []byte(data))
		if file != nil || len(findings) != 1 || findings[0].Error() != want {
			t.Errorf("%.20q:\n got %v\nwant %s", data, findings, want)
		}
	}
}

func TestInputHeedsOnlyAMark(t *testing.T) {
	const text = "é\r\n😀\x00\r"
	for name, e := range marked {
		if got, err := decode.Input(encode(t, e, text)); got != text || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	for _, raw := range []string{"", "a\x00b\x00", "\xE9\r\n"} {
		if got, err := decode.Input([]byte(raw)); got != raw || err != nil {
			t.Errorf("%q: got %q, %v", raw, got, err)
		}
	}
	if _, err := decode.Input([]byte("\xFF\xFEa")); err == nil {
		t.Error("half a UTF-16 character was taken")
	}
}

func FuzzFile(f *testing.F) {
	f.Add([]byte(clean))
	f.Add([]byte("\xFF\xFEa\x00\r\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, findings := decode.File("g", bytes.Clone(data))
		if (file == nil) != findings.HasErrors() {
			t.Fatalf("got %v with %v", file, findings)
		}
		if file != nil && (!utf8.ValidString(file.Text) || strings.ContainsAny(file.Text, "\r\x00")) {
			t.Fatalf("got %q", file.Text)
		}
	})
}

func TestASecondMarkIsNotLost(t *testing.T) {
	const twice = "\uFEFF\uFEFFa"
	if text, err := decode.Input([]byte(twice)); text != twice || err != nil {
		t.Errorf("got %q, %v", text, err)
	}
}
