// This file joins a generated package. It formats and prints the files whose paths it
// reads, one to a line. It prints a line for each that comes out wrong, and then a summary.
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"
	"reflect"
)

func main() {
	valid, broken := 0, 0
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		data, err := os.ReadFile(paths.Text())
		if err != nil {
			log.Fatal(err)
		}
		source, err := ParseSource(string(data))
		if err == nil {
			valid++
		} else {
			broken++
		}
		if fault := roundTrip(string(data), source); fault != "" {
			fmt.Printf("%s: %s\n", paths.Text(), fault)
		}
	}
	fmt.Println(valid, "valid files and", broken, "broken ones")
}

func roundTrip(src string, source *Source) string {
	if source.Print() != src {
		return "Print changes it"
	}
	if len(source.Errors) > 0 {
		return ""
	}
	text, err := TryFormat(source.Root)
	if err != nil {
		return "Format: " + err.Error()
	}
	if again, err := Parse(text); err != nil || !equal(reflect.ValueOf(source.Root), reflect.ValueOf(again)) {
		return "Format gives another tree"
	}

	// With a copy in place of each node, Print has to work out all of the text anew.
	copied := Apply(source.Root, nil, func(c *Cursor) bool {
		twin := reflect.New(reflect.TypeOf(c.Node()).Elem())
		twin.Elem().Set(reflect.ValueOf(c.Node()).Elem())
		c.Replace(twin.Interface().(Node))
		return true
	})
	reflect.ValueOf(&source.Root).Elem().Set(reflect.ValueOf(copied))
	text, err = source.TryPrint()
	if err != nil {
		return "Print of a copy: " + err.Error()
	}
	if text != src {
		at := 0
		for at < min(len(text), len(src)) && text[at] == src[at] {
			at++
		}
		at = max(0, at-30)
		return fmt.Sprintf("Print of a copy has %.80q for %.80q", text[at:], src[at:])
	}
	return ""
}

// equal compares two trees, offsets aside.
func equal(a, b reflect.Value) bool {
	switch {
	case a.Type() != b.Type() || a.IsZero() != b.IsZero():
		return false
	case a.IsZero():
	case a.Kind() == reflect.Interface:
		return equal(a.Elem(), b.Elem())
	case a.Kind() == reflect.Pointer:
		for i := 1; i < a.Elem().NumField(); i++ {
			if !equal(a.Elem().Field(i), b.Elem().Field(i)) {
				return false
			}
		}
	case a.Kind() == reflect.Slice:
		for i := 0; i < max(a.Len(), b.Len()); i++ {
			if a.Len() != b.Len() || !equal(a.Index(i), b.Index(i)) {
				return false
			}
		}
	default:
		return a.Equal(b)
	}
	return true
}
