package naming

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ebnf2go/ebnf2go/gen/internal/base/filter"
	"github.com/ebnf2go/ebnf2go/gen/internal/base/words"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/form"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/goname"
	"github.com/ebnf2go/ebnf2go/gen/internal/tree/shape"
)

// A site is a field among the elements of the fullest Build that has it.
type site struct {
	owner *shape.Type
	field *shape.Field
	list  elements
	at    int
	// mixed says that another Build has a comma before the field, so that a keyword here tells nothing of its role.
	mixed bool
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
			s := site{owner: t, field: field, list: lists[i], at: lists[i].index(field)}
			s.mixed = slices.ContainsFunc(lists, func(list elements) bool {
				i := list.index(field) - 1
				return i >= 0 && IsWord(s.before()) && (list[i].literal == "," || list[i].fill != nil && n.Literal(list[i].fill.Items[0]) == ",")
			})
			sites = append(sites, s)
		}
	}
	return sites
}

// nameFields names the fields of a struct that has its own name.
func (n *namer) nameFields(t *shape.Type) {
	if n.operations[t] != 0 {
		return
	}
	sites := filter.Without(n.sites[t], func(s site) bool { return s.field.Labelled })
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
	for _, s := range sites {
		if role := usualRole(s); role != "" && !hasField(t, role) && !t.Wraps && namesakes[s.field.Name] != nil && n.contentName(s.fill()) != "" {
			s.field.Name = role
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

// usualRole returns the name that go/ast would give a field whose own says only what type it has, or "".
func usualRole(s site) string {
	name, many := s.field.Name, s.field.Many
	item := name
	if many {
		item = singular(name)
	}
	number := func(role string) string {
		if many {
			return goname.Plural(role)
		}
		return role
	}
	followsAssignment := s.before() == "=" || s.before() == ":=" ||
		s.at > 0 && s.list[s.at-1].fill != nil && s.list[s.at-1].fill.Field.Kind == shape.EnumField && assigns(s.list[s.at-1].fill.Field.Type)
	followsLiteral := slices.ContainsFunc(s.list[:s.at], func(e element) bool { return e.fill == nil })
	switch {
	case item == "Identifier" || item == "Ident":
		return number("Name")
	case plainExpressions.Has(item) && followsAssignment:
		return number("Value")
	case plainExpressions.Has(item) && s.at == 1 && s.before() == "[" && s.list.literalAt(s.at+2) == "=":
		return "Key"
	case s.at == 0 && s.after() == ":" && len(s.list) == 3 && slices.Contains(words.Lower(name), "string"):
		return "Key"
	case plainBodies.Has(name) && len(s.owner.Fields) > 1 && followsLiteral && !plainBodies.Has(s.owner.Name):
		return "Body"
	case s.field.Kind == shape.EnumField && !many && OperatorRules.HasLastWord(name) && s.list.hasNodeAt(s.at+1):
		return "Op"
	}
	return ""
}

func hasField(t *shape.Type, name string) bool {
	return slices.ContainsFunc(t.Fields, func(f *shape.Field) bool { return f.Name == name })
}

// withoutOwner drops the words that a field's name and its owner's begin with: FunctionDecl has a Name and a Body.
// So it does with the word that the owner ends in: MapField has a Number.
func withoutOwner(name string, owner *shape.Type) string {
	split, owners := words.Split(name), words.Split(owner.Name)
	for len(split) > 1 && len(owners) > 0 && split[0] == owners[0] {
		split, owners = split[1:], owners[1:]
	}
	if last := lastWord(owner.Name); len(split) > 1 && split[0] == last && !fillerWords.Has(last) {
		split = split[1:]
	}
	short := strings.Join(split, "")
	if form.MadeUp(owner) || joiningWords.Has(split[0]) || vagueWords.Has(short) || short != goname.Exported(short) {
		return name
	}
	return short
}

func (n *namer) fieldName(s site) string {
	field := s.field
	switch {
	case field.Kind == shape.Flag && !strings.HasPrefix(field.Name, "Trailing"):
		return n.flagName(s)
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
	if rule := n.Reference(n.Core(s.fill())); rule != nil && form.IsInterface(n.Forms[rule]) {
		name = n.Forms[rule].Type.Name // that of the whole ladder, if the rule is one of its levels
	}
	switch {
	case !field.Many:
	case n.contentName(s.fill()) == "" || !n.isList(n.Core(s.fill())):
		name = goname.Plural(name)
	case field.Type != nil && slices.ContainsFunc(words.Lower(name), spacingWords.Has):
		name = goname.Plural(field.Type.Name) // all else in the rule is blank
	default:
		name = withoutList(name)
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
		if seen[f] || form.IsInterface(f) || n.IsPlain(f) {
			return false
		}
		seen[f] = true
		return f.Kind == shape.Repeat && f.Max != 1 || slices.ContainsFunc(n.Sources(f), repeats)
	}
	return repeats(f)
}

// roleAfterKeyword returns the role that the literals before a field give it, or "".
func roleAfterKeyword(s site, name string) string {
	isExpression := plainExpressions.Has(name)
	necessary := s.list[:s.at].necessary()
	attached := s.at
	for attached > 0 && s.list[attached-1].attached {
		attached--
	}
	at := s.at - 1
	if opener := s.list.literalAt(at); opener == "{" || opener == ":" {
		at--
	}
	before := strings.ToLower(s.list.literalAt(at))
	if at >= 0 && s.list[at].fill != nil && s.list[at].fill.Field.Kind == shape.Flag {
		before = strings.ToLower(s.list[at].fill.Field.Name)
	}
	tested := necessary.literalAt(len(necessary) - 1)
	if tested == "(" && s.after() == ")" {
		tested = necessary.literalAt(len(necessary) - 2)
	}
	isName := nameWords.HasLastWord(name) || s.field.Type != nil && nameWords.HasLastWord(s.field.Type.Name)
	switch {
	case s.mixed:
	case before == "(" && s.field.Many && s.list.hasNodeAt(s.at-2) && ExpressionWords.Has(singular(name)):
		return "Args"
	case keywordRoles[before] != "" && (before != "as" || isName && !strings.HasPrefix(name, "Type")):
		return keywordRoles[before]
	case s.list[attached:s.at].leadingKeywords() != "":
		return s.list[attached:s.at].leadingKeywords()
	case isExpression && (testWords.Has(tested) || strings.EqualFold(s.after(), "then")):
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
		} else if IsWord(s.before()) && !filter.All(s.list[:s.at], element.isKeyword) {
			roles[i] = compound(goname.Exported(s.before()), name)
		}
	}
	copy(roles, rolesByIdiom(group))
	if len(group) > 2 && group[1].before() == "[" {
		copy(roles[1:], rolesByIdiom(group[1:]))
	}
	for i, s := range group {
		// Groups that have types of their own are told apart as those are.
		if t := s.field.Type; t != nil && form.MadeUp(t) && s.field.Many && lacking(t.Name, s.owner.Name) != "" {
			roles[i] = goname.Plural(lacking(t.Name, s.owner.Name))
		}
	}
	unnamed := len(filter.Only(roles, func(role string) bool { return role == "" }))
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
	if at+1 < len(last.list) && last.list[at+1].fill != nil && last.list[at+1].fill.Field.Name == markNames[".."] {
		between = ".."
	}
	isMap := first.before() == "<" && mapWords.Has(last.list.literalAt(at-2))
	adjacent := last.list.index(second.field) == at+2
	counts := slices.ContainsFunc(last.list[:at], func(e element) bool { return countingWords.Has(e.literal) })
	switch {
	case !adjacent:
	case between == "?" && len(group) == 3:
		return []string{"Cond", "Then", "Else"}
	case between == "," && counts && !countingWords.Has(first.before()), between == "," && strings.EqualFold(first.before(), "range"):
		return []string{"Start", "Stop", "Step"}
	case between == "," && isMap:
		return []string{"Key", "Value"}
	case between == ":" && first.before() != "[" && (first.before() == ":" || first.field.Optional):
		// It is no key if it may be left out, or is one of a row.
	case between == ":" && first.before() == "[", between == "and" && strings.EqualFold(first.before(), "between"):
		return []string{"Low", "High"}
	case rolesAround[between][0] != "" && len(group) == 2:
		return []string{rolesAround[between][0], rolesAround[between][1]}
	case len(group) == 2 && last.list.hasNodeAt(at+1) && first.field.Many && first.field.Type != nil:
		return []string{"Leading" + goname.Plural(first.field.Type.Name), "Trailing" + goname.Plural(first.field.Type.Name)}
	case len(group) == 2 && !IsWord(between) && !slices.Contains([]string{",", ";", ".", "(", "[", "{"}, between):
		return []string{"Left", "Right"}
	}
	return nil
}

// roleAmongNamesakes returns the role that the literals since its last namesake give a field, or "".
func roleAmongNamesakes(previous, s site, name string) string {
	since := s.list[s.list.index(previous.field)+1 : s.at]
	keywords := filter.Only(since, element.isKeyword)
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
	case len(keywords) > 0 && !s.mixed:
		return compound(goname.Exported(keywords[len(keywords)-1].literal), name)
	}
	return ""
}
