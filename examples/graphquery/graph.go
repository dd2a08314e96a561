package main

type entity struct {
	kind, name string
	properties map[string]string
}

type link struct{ from, relation, to string }

type graph struct {
	entities []entity
	links    []link
}

var languages = graph{
	entities: []entity{
		{"Language", "Pascal", map[string]string{"year": "1970", "collected": "false"}},
		{"Language", "C", map[string]string{"year": "1972", "collected": "false"}},
		{"Language", "Oberon", map[string]string{"year": "1987", "collected": "true"}},
		{"Language", "Limbo", map[string]string{"year": "1995", "collected": "true"}},
		{"Language", "Go", map[string]string{"year": "2009", "collected": "true"}},
		{"Lab", "Bell Labs", map[string]string{"address.country": "US"}},
		{"Lab", "ETH Zurich", map[string]string{"address.country": "CH"}},
		{"Lab", "Google", map[string]string{"address.country": "US"}},
	},
	links: []link{
		{"Pascal", "MadeAt", "ETH Zurich"}, {"Oberon", "MadeAt", "ETH Zurich"},
		{"C", "MadeAt", "Bell Labs"}, {"Limbo", "MadeAt", "Bell Labs"}, {"Go", "MadeAt", "Google"},
		{"Oberon", "DrawsOn", "Pascal"}, {"Limbo", "DrawsOn", "C"},
		{"Go", "DrawsOn", "C"}, {"Go", "DrawsOn", "Limbo"}, {"Go", "DrawsOn", "Oberon"},
	},
}
