// Package reference words the specs of stages and selectors, for the terminal and for the manual.
package reference

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Offer is what one plugin has.
type Offer struct {
	// Prefix is "PLUGIN/", or empty for the built-in plugin.
	Prefix    string
	Stages    []plugin.Spec
	Selectors []client.SelectorSpec
}

// OfferOf returns what a plugin has.
func OfferOf(c *client.Client) Offer {
	return Offer{strings.TrimPrefix(c.Name()+"/", "/"), c.Stages(), c.Selectors()}
}

// Names lists the stages and then the selectors, without the prefix.
func (o Offer) Names() (names []string) {
	for _, spec := range o.Stages {
		names = append(names, spec.Name)
	}
	for _, spec := range o.Selectors {
		names = append(names, spec.Name)
	}
	return names
}

func describeType(t plugin.Type) string {
	switch t.Kind {
	case plugin.KindString:
		return "text"
	case plugin.KindBool:
		return "`true` or `false`"
	case plugin.KindInputPath:
		return "file to read"
	case plugin.KindOutputPath:
		return "file to write"
	case plugin.KindEnum:
		return "`" + strings.Join(t.Values, "`, `") + "`"
	case plugin.KindList:
		return "list of " + describeType(*t.Item)
	case plugin.KindMap:
		return "map to " + describeType(*t.Item)
	case plugin.KindObject:
		return "fields"
	}
	return string(t.Kind)
}

// describeOption gives an option's type, and whether it may be left out.
func describeOption(option plugin.Option) string {
	text := describeType(option.Type)
	if option.Required {
		return text + "; required"
	}
	if option.Default != "" {
		return text + "; default `" + option.Default + "`"
	}
	return text
}

// flatten lists options with the fields of their objects after them, named by path.
// Fields that only repeat the options beside their object are left out.
func flatten(prefix string, options []plugin.Option) (flat []plugin.Option) {
	for _, option := range options {
		option.Name = prefix + option.Name
		inner := option.Type
		for inner.Item != nil {
			inner = *inner.Item
		}
		fields := slices.DeleteFunc(slices.Clone(inner.Fields), func(field plugin.Option) bool {
			return slices.ContainsFunc(options, func(o plugin.Option) bool {
				return o.Name == field.Name && o.Doc == field.Doc
			})
		})
		flat = append(append(flat, option), flatten(option.Name+".", fields)...)
	}
	return flat
}

// describeValues says what a stage takes and gives.
func describeValues(spec plugin.Spec) string {
	takes := "a network"
	switch {
	case spec.Inputs == 0:
		takes = "nothing"
	case spec.Inputs > 1 && spec.NeedsSolution:
		takes = phrase.Count(spec.Inputs, "solved network")
	case spec.Inputs > 1:
		takes = phrase.Count(spec.Inputs, "network")
	case spec.NeedsSolution:
		takes = "a solved network"
	}
	gives := map[plugin.Effect]string{
		plugin.Reads: "gives a network", plugin.Transforms: "gives a new network, without a solution",
		plugin.Reduces: "gives a reduced network", plugin.Solves: "gives it with a solution",
		plugin.Translates: "gives the network before the latest reduction, solved",
	}[spec.Effect]
	if gives == "" && spec.Inputs > 1 {
		gives = "passes the last on"
	} else if gives == "" {
		gives = "passes it on"
	}
	return fmt.Sprintf("Takes %s, and %s.", takes, gives)
}

func describePaths(spec client.SelectorSpec) string {
	if spec.Cheapest {
		return "Its paths are cheapest ones, as the min-cost algorithms need."
	}
	return "Its paths need not be cheapest ones, so it suits max flow only."
}
