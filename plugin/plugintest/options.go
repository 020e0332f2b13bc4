package plugintest

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// options returns the configured options of a stage or selector, or else examples for those it requires.
func (s *suite) options(name string, declared []plugin.Option) (plugin.Setting, error) {
	values, configured := s.config.Options[name]
	given := settingOf(reflect.ValueOf(values))
	for _, o := range declared {
		if !configured && o.Required && len(o.Examples) > 0 && o.Type.Item == nil {
			given = mapping(append(given.Items, scalar(o.Name, o.Examples[0]))...)
		}
	}
	bound, faults := client.Bind(declared, given)
	if len(faults) > 0 && configured {
		return bound, &flow.InputError{Faults: faults}
	} else if len(faults) > 0 {
		return bound, skip(faults[0].Message + ", and no example serves")
	}
	return bound, nil
}

func scalar(key, text string) plugin.Setting {
	return plugin.Setting{Form: plugin.Scalar, Key: key, Text: text}
}

func mapping(entries ...plugin.Setting) plugin.Setting {
	return plugin.Setting{Form: plugin.Mapping, Items: entries}
}

// settingOf turns maps, slices and printable values into what YAML would give.
func settingOf(v reflect.Value) (s plugin.Setting) {
	switch v.Kind() {
	case reflect.Invalid:
	case reflect.Interface:
		return settingOf(v.Elem())
	case reflect.Map:
		s.Form = plugin.Mapping
		for key, item := range v.Seq2() {
			entry := settingOf(item)
			entry.Key = fmt.Sprint(key)
			s.Items = append(s.Items, entry)
		}
		slices.SortFunc(s.Items, func(a, b plugin.Setting) int { return strings.Compare(a.Key, b.Key) })
	case reflect.Slice:
		s.Form = plugin.Sequence
		for _, item := range v.Seq2() {
			s.Items = append(s.Items, settingOf(item))
		}
	default:
		return scalar("", fmt.Sprint(v))
	}
	return s
}
