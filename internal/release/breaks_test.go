package release

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// gives parts an input from its result, in a fact about parsing.
const gives = " => "

// breaks returns what today's facts take away from the released ones.
func breaks(released, today []string) (found []string) {
	for _, fact := range released {
		if slices.Contains(today, fact) {
			continue
		}
		input, want, _ := strings.Cut(fact, gives)
		i := slices.IndexFunc(today, func(other string) bool { return strings.HasPrefix(other, input+gives) })
		if i < 0 {
			found = append(found, "lost: "+fact)
		} else if !extendsJSON(strings.TrimPrefix(today[i], input+gives), want) {
			found = append(found, "was:  "+fact+"\nis:   "+today[i])
		}
	}
	return append(found, newRequirements(released, today)...)
}

var (
	requirement = regexp.MustCompile(`^requires (\w+)\.`)
	visitMethod = regexp.MustCompile(`^requires Visitor\.\w+ func\(\*(\w+)\) bool$`)
)

// newRequirements returns the methods added to released interfaces that users
// implement. Visitor may gain one for a node that the grammar has gained.
func newRequirements(released, today []string) (found []string) {
	for _, fact := range today {
		method := requirement.FindStringSubmatch(fact)
		if method == nil || slices.Contains(released, fact) || !slices.Contains(released, "type "+method[1]+" "+openInterface) {
			continue
		}
		visit := visitMethod.FindStringSubmatch(fact)
		if visit == nil || slices.Contains(released, "type "+visit[1]+" struct") || !slices.Contains(today, grammarMayGrow) {
			found = append(found, "users' types lack: "+fact)
		}
	}
	return found
}

// extendsJSON reports whether got is the JSON value want, with at most more keys in its objects.
func extendsJSON(got, want string) bool {
	var g, w any
	return json.Unmarshal([]byte(got), &g) == nil && json.Unmarshal([]byte(want), &w) == nil && extends(g, w)
}

func extends(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		object, _ := got.(map[string]any)
		for key, value := range want {
			if !extends(object[key], value) {
				return false
			}
		}
		return object != nil
	case []any:
		items, isArray := got.([]any)
		return isArray && slices.EqualFunc(items, want, extends)
	}
	return got == want
}

func TestOnlyAdditionsAreNoBreak(t *testing.T) {
	const (
		visitor  = "type Visitor " + openInterface + "\ntype A struct\n"
		visitNew = "type B struct\nrequires Visitor.VisitB func(*B) bool\n"
	)
	for _, c := range []struct {
		name, released, today string
		breaks                bool
	}{
		{"a new field", "field A.X int", "field A.X int\nfield A.Y int", false},
		{"a changed field", "field A.X int", "field A.X uint", true},
		{"a new key", `"a" => {"L":[{"t":1}]}`, `"a" => {"L":[{"t":1,"u":2}]}`, false},
		{"a lost key", `"a" => {"t":1,"u":2}`, `"a" => {"t":1}`, true},
		{"a new item", `"a" => {"L":[1]}`, `"a" => {"L":[1,2]}`, true},
		{"an input let in", `"a" => rejected at 1:1`, `"a" => {}`, true},
		{"a new interface", visitor, visitor + "type I " + openInterface + "\nrequires I.M func()", false},
		{"a new method", visitor, visitor + grammarMayGrow + "\nrequires Visitor.Enter func(Node) bool", true},
		{"a second method for a node", visitor, visitor + grammarMayGrow + "\nrequires Visitor.EnterA func(*A) bool", true},
		{"a new node in a fixed grammar", visitor, visitor + visitNew, true},
		{"a new node in a shipped grammar", visitor, visitor + visitNew + grammarMayGrow, false},
	} {
		if found := breaks(lines(c.released), lines(c.today)); (len(found) > 0) != c.breaks {
			t.Errorf("%s: got %q", c.name, found)
		}
	}
}
