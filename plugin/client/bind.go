package client

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

// Bind checks options against their declarations, and returns every fault. It
// returns a copy in the form that stages get: with defaults, a lone item as a
// list, and a selector as the mapping {use, with}. Binding that again changes nothing.
func Bind(declared []plugin.Option, given plugin.Setting) (plugin.Setting, []flow.Fault) {
	var b binder
	return b.object("", declared, given), b.faults
}

// Walk calls visit for each setting in bound options, with its type.
func Walk(declared []plugin.Option, bound *plugin.Setting, visit func(plugin.Type, *plugin.Setting)) {
	for i := range bound.Items {
		if at := optionIndex(declared, bound.Items[i].Key); at >= 0 {
			walk(declared[at].Type, &bound.Items[i], visit)
		}
	}
}

func walk(t plugin.Type, s *plugin.Setting, visit func(plugin.Type, *plugin.Setting)) {
	visit(t, s)
	if t.Item == nil {
		Walk(t.Fields, s, visit)
		return
	}
	for i := range s.Items {
		walk(*t.Item, &s.Items[i], visit)
	}
}

func optionIndex(declared []plugin.Option, name string) int {
	return slices.IndexFunc(declared, func(o plugin.Option) bool { return o.Name == name })
}

// binder gathers faults. The name that its methods take is the path of the setting, such as "columns.cost".
type binder struct{ faults []flow.Fault }

func (b *binder) refuse(s plugin.Setting, format string, args ...any) {
	b.faults = append(b.faults, s.Place.Fault(flow.CodeBadOption, format, args...))
}

func (b *binder) hasForm(name string, s plugin.Setting, form plugin.Form) bool {
	forms := map[plugin.Form]string{
		plugin.Absent: "nothing", plugin.Scalar: "a single value", plugin.Sequence: "a list", plugin.Mapping: "a map",
	}
	if s.Form != form && name == "" {
		b.refuse(s, "the options must be a map, not %s", forms[s.Form])
	} else if s.Form != form {
		b.refuse(s, "the option %s takes %s, not %s", phrase.Quote(name), forms[form], forms[s.Form])
	}
	return s.Form == form
}

func (b *binder) bind(name string, t plugin.Type, s plugin.Setting) plugin.Setting {
	switch t.Kind {
	case plugin.KindObject:
		return b.object(name, t.Fields, s)
	case plugin.KindSelector:
		return b.selector(name, s)
	case plugin.KindList:
		if s.Form != plugin.Sequence {
			item := s
			item.Key = ""
			s = plugin.Setting{Form: plugin.Sequence, Key: s.Key, Place: s.Place, Items: []plugin.Setting{item}}
		}
	case plugin.KindMap:
		if !b.hasForm(name, s, plugin.Mapping) {
			return s
		}
	default:
		if t.Kind == plugin.KindNumber {
			s.Text = respellInfinity(s.Text)
		}
		if b.hasForm(name, s, plugin.Scalar) {
			if wanted := expectation(t, s.Text); wanted != "" {
				b.refuse(s, "the option %s cannot be %s: it takes %s", phrase.Quote(name), phrase.Quote(s.Text), wanted)
			}
		}
		return s
	}
	s.Items = slices.Clone(s.Items)
	for i, item := range s.Items {
		s.Items[i] = b.bind(within(name, item.Key), *t.Item, item)
	}
	return s
}

// respellInfinity turns YAML's .inf into the inf that a plugin of any release can read.
func respellInfinity(number string) string {
	switch strings.ToLower(number) {
	case ".inf", "+.inf":
		return "inf"
	case "-.inf":
		return "-inf"
	}
	return number
}

func within(name, key string) string {
	if name == "" || key == "" {
		return name + key
	}
	return name + "." + key
}

func (b *binder) object(name string, declared []plugin.Option, given plugin.Setting) plugin.Setting {
	bound := plugin.Setting{Form: plugin.Mapping, Key: given.Key, Place: given.Place}
	if given.IsSet() && !b.hasForm(name, given, plugin.Mapping) {
		return bound
	}
	for _, entry := range given.Items {
		if at := optionIndex(declared, entry.Key); at < 0 {
			b.refuse(entry, "unknown option %s%s",
				phrase.Quote(within(name, entry.Key)), optionHint(declared, entry.Key))
		} else if entry.IsSet() {
			bound.Items = append(bound.Items, b.bind(within(name, entry.Key), declared[at].Type, entry))
		}
	}
	for _, o := range declared {
		switch {
		case given.Get(o.Name).IsSet():
		case o.Default != "":
			standIn := plugin.Setting{Form: plugin.Scalar, Key: o.Name, Text: o.Default, Place: given.Place}
			bound.Items = append(bound.Items, b.bind(within(name, o.Name), o.Type, standIn))
		case o.Required:
			b.refuse(given, "the option %s is missing", phrase.Quote(within(name, o.Name)))
		}
	}
	return bound
}

func optionHint(declared []plugin.Option, key string) string {
	var names []string
	for _, o := range declared {
		names = append(names, o.Name)
	}
	return cmp.Or(phrase.Suggest(key, names), "; there are no options here")
}

// selector binds a selector option. It leaves "with" as it is, since the selector's own options are not yet known.
func (b *binder) selector(name string, s plugin.Setting) plugin.Setting {
	use, with := s, plugin.Setting{Form: plugin.Mapping, Place: s.Place}
	if s.Form == plugin.Mapping {
		use = s.Get("use")
		if s.Get("with").IsSet() {
			with = s.Get("with")
		}
		for _, entry := range s.Items {
			if entry.Key != "use" && entry.Key != "with" {
				b.refuse(entry, "unknown key %s; a selector is a name, or {use: NAME, with: {...}}",
					phrase.Quote(within(name, entry.Key)))
			}
		}
		name = within(name, "use")
	}
	b.hasForm(name, use, plugin.Scalar)
	use.Key, with.Key = "use", "with"
	return plugin.Setting{Form: plugin.Mapping, Key: s.Key, Place: s.Place, Items: []plugin.Setting{use, with}}
}

// expectation says what a scalar type takes if the text does not fit it, and is empty if the text fits.
func expectation(t plugin.Type, text string) string {
	switch t.Kind {
	case plugin.KindBool:
		if !strings.EqualFold(text, "true") && !strings.EqualFold(text, "false") {
			return "true or false"
		}
	case plugin.KindInteger:
		if _, err := strconv.ParseInt(text, 10, 64); err != nil {
			return "a whole number of at most 18 digits"
		}
	case plugin.KindNumber:
		if _, err := exact.Parse(text); err != nil {
			return "a decimal number of at most 100 digits, or inf"
		}
	case plugin.KindDuration:
		if d, err := time.ParseDuration(text); err != nil || d < 0 {
			return "a length of time such as 30s or 10m"
		}
	case plugin.KindInputPath, plugin.KindInputParts, plugin.KindOutputPath:
		if text == "" {
			return "the name of a file"
		}
	case plugin.KindEnum:
		if !slices.Contains(t.Values, text) {
			return "one of " + strings.Join(t.Values, ", ") + phrase.DidYouMean(text, slices.Values(t.Values))
		}
	}
	return ""
}
