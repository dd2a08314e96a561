package main

import (
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	for text, want := range map[string]string{
		`Find(Language) WHERE year < 1980 FOLLOWS MadeAt`:                           "Bell Labs, ETH Zurich",
		"Find(Language[`Go`]) FOLLOWS DrawsOn WHERE collected == True":              "Oberon, Limbo",
		`Find(Lab) WHERE address.country == "CH" FOLLOWS MadeAt INCOMING`:           "Pascal, Oberon",
		`Find(Language) WHERE NOT year > 1971 OR name IN ["Go", "C"] AND year>2000`: "Pascal, Go",
		`Find(Language) FOLLOWS MadeAt FIND(Lab) WHERE name CONTAINS 'Lab'`:         "Bell Labs",
		`Find(Language) WHERE year >`:                                               `1:28: unexpected end of input, expected "[", BOOLEAN, IDENTIFIER, NUMBER or STRING`,
	} {
		names, err := run(languages, text)
		got := strings.Join(names, ", ")
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}
