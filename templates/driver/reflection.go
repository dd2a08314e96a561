package driver

import (
	yyreflect "reflect"
	"sync"
)

// A yyReflection reads nodes by reflection, which needs no code for each type.
// A node's fields come after its span, in the order of the syntax.
type yyReflection struct {
	// nils has a nil pointer of each type.
	nils []Node

	once    sync.Once
	numbers map[yyreflect.Type]int
}

func (r *yyReflection) typeOf(n Node) int {
	r.once.Do(func() {
		r.numbers = make(map[yyreflect.Type]int, len(r.nils))
		for number, n := range r.nils {
			r.numbers[yyreflect.TypeOf(n)] = number
		}
	})
	if number, known := r.numbers[yyreflect.TypeOf(n)]; known && n != r.nils[number] {
		return number
	}
	return -1
}

func (*yyReflection) typeName(n Node) string { return yyreflect.TypeOf(n).Elem().Name() }

func (*yyReflection) fieldName(n Node, field int) string {
	return yyreflect.TypeOf(n).Elem().Field(1 + field).Name
}

func (*yyReflection) appendValues(values []yyValue, n Node) []yyValue {
	fields := yyreflect.ValueOf(n).Elem()
	for i := 1; i < fields.NumField(); i++ {
		switch field := fields.Field(i); {
		case field.Kind() == yyreflect.Slice:
			for j := 0; j < field.Len(); j++ {
				values = append(values, yyValueOf(field.Index(j)))
			}
		case field.IsZero():
		case field.Kind() == yyreflect.Int && field.Type().PkgPath() == "": // a count
			count := field.Int()
			if count < 0 || count > yyMaxInput {
				values, count = append(values, yyValue{kind: yyNumberValue, number: -1}), 0
			}
			for ; count > 0; count-- {
				values = append(values, yyValue{kind: yyNumberValue, number: 1})
			}
		default:
			values = append(values, yyValueOf(field))
		}
		values = append(values, yyValue{})
	}
	return values
}

func yyValueOf(v yyreflect.Value) yyValue {
	switch v.Kind() {
	case yyreflect.String:
		return yyValue{kind: yyTextValue, text: v.String()}
	case yyreflect.Bool:
		return yyValue{kind: yyNumberValue, number: 1}
	case yyreflect.Int:
		return yyValue{kind: yyNumberValue, number: int(v.Int())}
	}
	n, _ := v.Interface().(Node)
	return yyValue{kind: yyNodeValue, node: n}
}

// yyOffsetIn returns where a text that was cut from src lies in it.
func yyOffsetIn(src, text string) int32 {
	return int32(yyreflect.ValueOf(text).Pointer() - yyreflect.ValueOf(src).Pointer())
}
