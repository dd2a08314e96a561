package edition

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A site is a field among the elements of the fullest Build that has it.
type site struct {
	owner *shape.Type
	field *shape.Field
	list  elements
	at    int
}

func (s site) fill() *shape.Form { return s.list[s.at].fill }
func (s site) before() string    { return s.list.literalAt(s.at - 1) }
func (s site) after() string     { return s.list.literalAt(s.at + 1) }

// sitesOf returns a site for each field of a struct that some Build fills.
func (n *namer) sitesOf(t *shape.Type) (sites []site) {
	var lists []elements
	for _, build := range n.makers[t] {
		lists = append(lists, n.elementsOf(build.Items))
	}
	slices.SortStableFunc(lists, func(a, b elements) int { return len(b) - len(a) })
	for _, field := range t.Fields {
		if i := slices.IndexFunc(lists, func(list elements) bool { return list.index(field) >= 0 }); i >= 0 {
			sites = append(sites, site{t, field, lists[i], lists[i].index(field)})
		}
	}
	return sites
}

// nameFields names the fields of a struct that has its own name.
func (n *namer) nameFields(t *shape.Type) {
	if n.operations[t] != 0 {
		return
	}
	sites := without(n.sites[t], func(s site) bool { return s.field.Labelled })
	namesakes := map[string][]site{}
	for _, s := range sites {
		s.field.Name = n.fieldName(s)
	}
	for i, s := range sites {
		if s.field.Kind == shape.Flag && i+1 < len(sites) && sites[i+1].field.Kind != shape.Flag && sites[i+1].field.Name == s.field.Name {
			s.field.Name = "Has" + s.field.Name // it tells an empty list from none
		}
		namesakes[s.field.Name] = append(namesakes[s.field.Name], s)
	}
	for _, s := range sites {
		if short := withoutOwner(s.field.Name, t); short != s.field.Name && !hasField(t, short) && !hasField(t, singular(short)) {
			for _, namesake := range namesakes[s.field.Name] {
				namesake.field.Name = short
			}
		}
	}
	for _, group := range namesakes {
		if len(group) > 1 {
			nameByRoles(group)
		}
	}
	scope := shape.FieldScope()
	for _, labelled := range []bool{true, false} {
		for _, field := range t.Fields {
			if field.Labelled == labelled {
				field.Name = scope.Claim(shape.FieldName(field.Name))
			}
		}
	}
}

func hasField(t *shape.Type, name string) bool {
	return slices.ContainsFunc(t.Fields, func(f *shape.Field) bool { return f.Name == name })
}

// withoutOwner drops the words that a field's name and its owner's begin with: FunctionDecl has a Name and a Body.
func withoutOwner(name string, owner *shape.Type) string {
	split, owners := words.Split(name), words.Split(owner.Name)
	for len(split) > 1 && len(owners) > 0 && split[0] == owners[0] {
		split, owners = split[1:], owners[1:]
	}
	short := strings.Join(split, "")
	if madeUp(owner) || vagueWords.Has(short) || short != goname.Exported(short) {
		return name
	}
	return short
}

func (n *namer) fieldName(s site) string {
	field := s.field
	switch {
	case field.Kind == shape.Flag && !strings.HasPrefix(field.Name, "Trailing"):
		return n.flagName(s.fill())
	case field.Kind == shape.Text && len(s.owner.Fields) == 1:
		return "Text"
	case field.Kind != shape.NodeField && field.Kind != shape.EnumField:
		return withoutCount(field.Name)
	case s.owner.Wraps && field.Kind == shape.EnumField && !field.Many:
		return "Kind"
	case s.owner.Wraps && field.Many && field.Type != nil:
		return goname.Plural(lastWord(field.Type.Name))
	case s.owner.Wraps:
		return cmp.Or(field.Name, "Value")
	}
	name := cmp.Or(n.contentName(s.fill()), n.role(s.list, field))
	if rule := n.reference(n.core(s.fill())); rule != nil && isInterface(n.Forms[rule]) {
		name = n.Forms[rule].Type.Name // that of the whole ladder, if the rule is one of its levels
	}
	if field.Many && (n.contentName(s.fill()) == "" || !n.isList(n.core(s.fill()))) {
		name = goname.Plural(name)
	}
	return cmp.Or(roleAfterKeyword(s, name), name)
}

// withoutCount takes back the number that the first edition gave to a namesake.
func withoutCount(name string) string {
	if bare := withoutNumber(name); len(bare) == len(name)-1 && (bare == "Text" || strings.HasSuffix(bare, "Count")) {
		return bare
	}
	return name
}

// isList reports whether f is a rule that yields a list, and so has a name for all its values.
func (n *namer) isList(f *shape.Form) bool {
	seen := map[*shape.Form]bool{}
	var repeats func(f *shape.Form) bool
	repeats = func(f *shape.Form) bool {
		if seen[f] || isInterface(f) || n.isPlain(f) {
			return false
		}
		seen[f] = true
		return f.Kind == shape.Repeat && f.Max != 1 || slices.ContainsFunc(n.Sources(f), repeats)
	}
	return repeats(f)
}

// roleAfterKeyword returns the role that the literals before a field give it, or "".
func roleAfterKeyword(s site, name string) string {
	isExpression := expressionWords.HasLastWord(name) && len(words.Split(name)) == 1
	necessary := s.list[:s.at].necessary()
	attached := s.at
	for attached > 0 && s.list[attached-1].attached {
		attached--
	}
	before := strings.ToLower(s.before())
	if s.at > 0 && s.list[s.at-1].fill != nil && s.list[s.at-1].fill.Field.Kind == shape.Flag {
		before = strings.ToLower(s.list[s.at-1].fill.Field.Name)
	}
	switch {
	case before == "(" && s.field.Many && s.list.hasNodeAt(s.at-2) && expressionWords.Has(singular(name)):
		return "Args"
	case keywordRoles[before] != "" && (before != "as" || nameWords.HasLastWord(name) || s.field.Type != nil && nameWords.HasLastWord(s.field.Type.Name)):
		return keywordRoles[before]
	case s.list[attached:s.at].leadingKeywords() != "":
		return s.list[attached:s.at].leadingKeywords()
	case isExpression && !strings.HasPrefix(name, "Cond") && (testWords.Has(necessary.literalAt(len(necessary)-1)) || strings.EqualFold(s.after(), "then")):
		return "Cond"
	}
	return ""
}

// rolesAround gives the roles of two namesakes that stand on either side of a literal.
var rolesAround = map[string][2]string{
	":": {"Key", "Value"}, "->": {"From", "To"}, "=>": {"Key", "Value"},
	"..": {"Low", "High"}, "...": {"Low", "High"}, "to": {"From", "To"}, "-": {"From", "To"},
}

var ordinals = []string{"First", "Second", "Third", "Fourth", "Fifth", "Sixth", "Seventh", "Eighth", "Ninth"}

// nameByRoles tells apart the fields that would have one name. Where no role can be told, they are counted in words.
func nameByRoles(group []site) {
	name, roles := group[0].field.Name, make([]string, len(group))
	for i, s := range group {
		if i > 0 {
			roles[i] = roleAmongNamesakes(group[i-1], s, name)
		} else if isWord(s.before()) && !all(s.list[:s.at], element.isKeyword) {
			roles[i] = compound(goname.Exported(s.before()), name)
		}
	}
	copy(roles, rolesByIdiom(group))
	if len(group) > 2 && group[1].before() == "[" {
		copy(roles[1:], rolesByIdiom(group[1:]))
	}
	for i, s := range group {
		// Groups that have types of their own are told apart as those are.
		if t := s.field.Type; t != nil && madeUp(t) && s.field.Many && lacking(t.Name, s.owner.Name) != "" {
			roles[i] = goname.Plural(lacking(t.Name, s.owner.Name))
		}
	}
	unnamed := len(only(roles, func(role string) bool { return role == "" }))
	for i, s := range group {
		switch {
		case roles[i] != "" && slices.Index(roles, roles[i]) == i:
			s.field.Name = roles[i]
		case (unnamed > 1 || i > 0) && i < len(ordinals):
			s.field.Name = ordinals[i] + name
		}
	}
}

// rolesByIdiom returns roles for the first namesakes, if they stand in a well-known pattern.
func rolesByIdiom(group []site) []string {
	first, second := group[0], group[1]
	last := group[len(group)-1]
	// The fullest Build that has the last has the most to go by.
	at := last.list.index(first.field)
	if at < 0 || first.field.Kind != shape.NodeField {
		return nil
	}
	first.list, first.at = last.list, at
	between := strings.ToLower(first.after())
	adjacent := last.list.index(second.field) == at+2
	counts := slices.ContainsFunc(last.list[:at], func(e element) bool { return countingWords.Has(e.literal) })
	switch {
	case !adjacent:
	case between == "?" && len(group) == 3:
		return []string{"Cond", "Then", "Else"}
	case between == "," && counts:
		return []string{"Start", "Stop", "Step"}
	case between == ":" && first.before() == "[", between == "and" && strings.EqualFold(first.before(), "between"):
		return []string{"Low", "High"}
	case rolesAround[between][0] != "" && len(group) == 2:
		return []string{rolesAround[between][0], rolesAround[between][1]}
	case len(group) == 2 && last.list.hasNodeAt(at+1) && first.field.Many && first.field.Type != nil:
		return []string{"Leading" + goname.Plural(first.field.Type.Name), "Trailing" + goname.Plural(first.field.Type.Name)}
	case len(group) == 2 && !isWord(between) && !slices.Contains([]string{",", ";", ".", "(", "[", "{"}, between):
		return []string{"Left", "Right"}
	}
	return nil
}

// roleAmongNamesakes returns the role that the literals since its last namesake give a field, or "".
func roleAmongNamesakes(previous, s site, name string) string {
	since := s.list[s.list.index(previous.field)+1 : s.at]
	keywords := only(since, element.isKeyword)
	switch before := s.before(); {
	case before == "." && s.after() == "(":
		return "Method"
	case before == "." || before == "->" || before == "::":
		return "Member"
	case before == "=" || before == ":=":
		return "Value"
	case before == "[" && s.field.Kind == shape.NodeField:
		return "Index"
	case strings.EqualFold(before, "between"):
		return "Low"
	case strings.EqualFold(before, "and") && strings.EqualFold(previous.before(), "between"):
		return "High"
	case len(keywords) > 0:
		return compound(goname.Exported(keywords[len(keywords)-1].literal), name)
	}
	return ""
}
