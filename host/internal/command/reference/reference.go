// Package reference words the specs of stages and selectors, for the terminal and for the manual.
package reference

import (
	"fmt"
	"slices"
	"strings"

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
	case plugin.KindInputParts:
		return "files to read"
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
	gives := map[plugin.Effect]string{
		plugin.Reads: "gives a network", plugin.Transforms: "gives a new network, without a solution",
		plugin.Reduces: "gives a reduced network", plugin.Solves: "gives it with a solution",
		plugin.Translates: "gives the network before the latest reduction, solved",
	}[spec.Effect]
	switch {
	case spec.Gives == plugin.TableShape:
		gives = "gives a table"
	case spec.Gives == plugin.EitherShape:
		gives = "gives a new table, or a new network without a solution"
	case gives == "" && spec.Inputs+spec.ExtraInputs > 1:
		gives = "passes the last on"
	case gives == "":
		gives = "passes it on"
	}
	return fmt.Sprintf("Takes %s, and %s.", describeInputs(spec), gives)
}

func describeInputs(spec plugin.Spec) string {
	network := "network"
	if spec.NeedsSolution {
		network = "solved network"
	}
	noun := func(input int, ending string) string {
		return map[plugin.Shape]string{
			plugin.NetworkShape: network + ending, plugin.TableShape: "table" + ending,
			plugin.EitherShape: "table" + ending + " or " + network + ending,
		}[spec.ShapeOf(input)]
	}
	switch {
	case spec.Inputs == 0:
		return "nothing"
	case len(slices.Compact(slices.Clone(spec.Takes))) > 1:
		var each []string
		for input := range spec.Takes {
			each = append(each, "a "+noun(input, ""))
		}
		return strings.Join(each, " and then ")
	case spec.ExtraInputs == plugin.Many:
		return fmt.Sprintf("%d or more %s", spec.Inputs, noun(0, "s"))
	case spec.ExtraInputs > 0:
		return fmt.Sprintf("from %d to %d %s", spec.Inputs, spec.Inputs+spec.ExtraInputs, noun(0, "s"))
	case spec.Inputs > 1:
		return fmt.Sprintf("%d %s", spec.Inputs, noun(0, "s"))
	}
	return "a " + noun(0, "")
}

func describePaths(spec client.SelectorSpec) string {
	if spec.Cheapest {
		return "Its paths are cheapest ones, as the min-cost algorithms need."
	}
	return "Its paths need not be cheapest ones, so it suits max flow only."
}
