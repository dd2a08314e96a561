// Package outline helps to test generated trees, whatever their package.
package outline

import (
	"fmt"
	"reflect"
	"strings"
)

// Of returns "Type{Field:value ...}" for a node, leaving out empty fields. A
// node that is only text is that text.
func Of(node Node) string { return of(reflect.ValueOf(node)) }

func of(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return of(v.Elem())
	case reflect.Slice:
		for _, item := range v.Seq2() {
			parts = append(parts, of(item))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Struct:
		if text := v.FieldByName("Text"); text.IsValid() {
			return text.String()
		}
		for field, value := range v.Fields() {
			switch {
			case !field.IsExported() || value.IsZero():
			case value.Kind() == reflect.Bool:
				parts = append(parts, field.Name)
			default:
				parts = append(parts, field.Name+":"+of(value))
			}
		}
		return v.Type().Name() + "{" + strings.Join(parts, " ") + "}"
	}
	return fmt.Sprint(v)
}
