package explain

import (
	"slices"
	"testing"
)

func TestAConflictIsNotBlamedOnAnEqualGroupElsewhere(t *testing.T) {
	const rules = "%token n ::= [a-z]\ns ::= one two\none ::= \"<\" n+ \">\"\ntwo ::= \"{\" n+ n+ \"}\"\n%phrase one two"
	conflicts, _ := Group(compiled(t, rules))
	if len(conflicts) != 1 || !slices.Equal(conflicts[0].Rules, []string{"two"}) || conflicts[0].Choices[0].Span.String() != "g.ebnf:5:13" {
		t.Fatalf("got %+v", conflicts[0])
	}
	// Users have committed keys that name the first rule with the group.
	conflicts, stale := Group(compiled(t, rules, `%acknowledge "one:ef360a66"`))
	if !conflicts[0].Acknowledged || len(stale) > 0 {
		t.Errorf("got %+v and %v", conflicts[0], stale)
	}
}
