package decode

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A wideForm is UTF-16 or UTF-32 in one byte order. The decoders of x/text
// put U+FFFD for a broken character in silence, which would alter a literal.
type wideForm struct {
	mark  string
	width int // bytes in a code unit, and in the mark
	order binary.ByteOrder
}

// UTF-32 comes first: one of its marks starts with one of UTF-16's.
var wideForms = []wideForm{
	{"\xFF\xFE\x00\x00", 4, binary.LittleEndian},
	{"\x00\x00\xFE\xFF", 4, binary.BigEndian},
	{"\xFF\xFE", 2, binary.LittleEndian},
	{"\xFE\xFF", 2, binary.BigEndian},
}

func markedForm(data []byte) (wideForm, bool) {
	for _, form := range wideForms {
		if bytes.HasPrefix(data, []byte(form.mark)) {
			return form, true
		}
	}
	return wideForm{}, false
}

// unmarkedForm finds the form in which most code units are ASCII text, as a grammar's are.
func unmarkedForm(data []byte) (wideForm, bool) {
	sample := data[:min(len(data), 4096)]
	for _, form := range wideForms {
		ascii := 0
		for i := 0; i+form.width <= len(sample); i += form.width {
			if unit := form.unit(sample[i:]); unit >= '\t' && unit < utf8.RuneSelf {
				ascii++
			}
		}
		if 2*ascii > len(sample)/form.width {
			return form, true
		}
	}
	return wideForm{}, false
}

func (f wideForm) unit(data []byte) rune {
	if f.width == 2 {
		return rune(f.order.Uint16(data))
	}
	return rune(f.order.Uint32(data))
}

// decode returns the text up to the first fault, if there is one.
func (f wideForm) decode(data []byte) (string, error) {
	var text strings.Builder
	for ; len(data) >= f.width; data = data[f.width:] {
		r := f.unit(data)
		if f.width == 2 && utf16.IsSurrogate(r) && len(data) >= 4 {
			if pair := utf16.DecodeRune(r, f.unit(data[2:])); pair != utf8.RuneError {
				r, data = pair, data[2:]
			}
		}
		if !utf8.ValidRune(r) {
			return text.String(), fmt.Errorf("the UTF-%d text holds 0x%04X, which is no character", 8*f.width, uint32(r))
		}
		text.WriteRune(r)
	}
	if len(data) > 0 {
		return text.String(), fmt.Errorf("the UTF-%d text breaks off inside a character", 8*f.width)
	}
	return text.String(), nil
}
