// Package edit makes what-if changes to a copy of a network.
package edit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

// Options declares the keys of one change, and then "changes", a list of them.
func Options() []plugin.Option {
	pick, rows := plugin.Map(plugin.List(plugin.String)), plugin.List(plugin.Map(plugin.String))
	keys := []plugin.Option{
		{
			Name: "arcs", Type: pick,
			Doc: "Picks the arcs that have these values, by column. A list means any of its values, " +
				"and `{}` picks all. " +
				"Unless you have columns of those names, `line` is the line or sheet row that messages give, " +
				"and `index` the number from 0 that the table of paths and the solution file give.",
			Examples: []string{
				"{from: Leeds, to: York}", "{id: M62}", "{mode: [rail, barge]}", "{line: 12}", "{index: 11}",
			},
		},
		{
			Name: "nodes", Type: pick, Doc: "Picks nodes in the same way.",
			Examples: []string{"{id: Leeds}", "{region: north}"},
		},
		{
			Name: "set", Type: plugin.Map(plugin.String),
			Doc: "Gives what is picked these values, in columns that exist. " +
				"A `supply` or a `demand` replaces the other too, unless it is 0; both together are netted.",
			Examples: []string{"{capacity: 0}", "{capacity: inf, cost: 2}"},
		},
		{
			Name: "scale", Type: plugin.Map(plugin.Number),
			Doc: "Multiplies columns of what is picked, exactly, after `set`. `supply` scales only supplies, " +
				"and `demand` only demands.",
			Examples: []string{"{cost: 1.1}", "{demand: 0.5}"},
		},
		{
			Name: "add", Type: plugin.Map(plugin.Number),
			Doc:      "Adds amounts to columns of what is picked, after `scale`.",
			Examples: []string{"{cost: 2.5}", "{supply: -10}"},
		},
		{
			Name: "remove", Type: plugin.Bool, Doc: "Removes what is picked. A node takes its arcs with it.",
			Examples: []string{"true"},
		},
		{
			Name: "add-nodes", Type: rows, Doc: "New nodes, each with an `id` and any other columns.",
			Examples: []string{"{id: Hull, demand: 20}"},
		},
		{
			Name: "add-arcs", Type: rows,
			Doc: "New arcs, each with `from`, `to`, a `cost` where costs matter, and any other columns. " +
				"One is undirected if all of the input's are.",
			Examples: []string{"[{from: York, to: Hull, capacity: 30, cost: 4}]"},
		},
	}
	return append(slices.Clip(keys), plugin.Option{
		Name: "changes", Type: plugin.List(plugin.Object(keys...)),
		Doc:      "Several changes, made in order, each with the options above.",
		Examples: []string{"[{arcs: {id: M62}, remove: true}, {arcs: {}, scale: {cost: 1.05}}]"},
	})
}

// changesIn returns the changes that a stage's options list, or the one that they are.
func changesIn(options plugin.Setting) []plugin.Setting {
	if list := options.Get("changes"); list.IsSet() {
		return list.Items
	}
	return []plugin.Setting{options}
}

// Validate finds the faults that show without a network, in options that fit [Options].
func Validate(options plugin.Setting) error {
	if list := options.Get("changes"); list.IsSet() {
		if len(list.Items) == 0 {
			return refuse(list, `"changes" is empty`)
		}
		if slices.ContainsFunc(options.Items, func(s plugin.Setting) bool { return s.IsSet() && s.Key != "changes" }) {
			return refuse(list, `give either one change or a list under "changes", not both`)
		}
	}
	var faults []flow.Fault
	for _, change := range changesIn(options) {
		if message := conflictIn(change); message != "" {
			faults = append(faults, change.Place.Fault(flow.CodeBadEdit, "%s", message))
		}
		for _, operand := range slices.Concat(change.Get("scale").Items, change.Get("add").Items) {
			if operand.Number().IsInf() {
				faults = append(faults, operand.Place.Fault(flow.CodeBadEdit,
					`"scale" and "add" take finite numbers; use "set" for an infinite capacity`))
			}
		}
	}
	if len(faults) > 0 {
		return &flow.InputError{Faults: faults}
	}
	return nil
}

// conflictIn says why a change's keys do not go together, or nothing.
func conflictIn(change plugin.Setting) string {
	has := func(keys ...string) bool {
		return slices.ContainsFunc(keys, func(key string) bool { return change.Get(key).IsSet() })
	}
	switch picks, alters, adds := has("arcs", "nodes"), has("set", "scale", "add"), has("add-arcs", "add-nodes"); {
	case has("arcs") && has("nodes"):
		return `one change picks either "arcs" or "nodes"; list several under "changes"`
	case adds && (picks || alters || has("remove")):
		return `"add-arcs" and "add-nodes" need a change of their own; list several under "changes"`
	case !adds && !picks:
		return `say what to change: pick "arcs" or "nodes" ({} picks all), or use "add-arcs" or "add-nodes"`
	case !adds && !alters && !has("remove"):
		return `say what to do with what is picked: "set", "scale", "add" or "remove: true"`
	case alters && change.Get("remove").Bool():
		return "one change cannot both remove and alter what it picks"
	}
	return ""
}

func parseNumber(text string, mayBeInfinite bool) (exact.Number, error) {
	trimmed := strings.TrimSpace(text)
	if strings.EqualFold(strings.TrimLeft(trimmed, "+-"), ".inf") { // as YAML spells it
		trimmed = strings.Replace(trimmed, ".", "", 1)
	}
	x, err := exact.Parse(trimmed)
	switch {
	case errors.Is(err, exact.ErrRange):
		return x, fmt.Errorf("%s has %w", phrase.Quote(text), err)
	case err != nil:
		return x, fmt.Errorf("%s is not a number", phrase.Quote(text))
	case x.IsInf() && (!mayBeInfinite || x.Sign() < 0):
		return x, fmt.Errorf("%s is not a finite number", phrase.Quote(text))
	}
	return x, nil
}

func parseBool(text string) (bool, error) {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "true", "yes", "1":
		return true, nil
	case "false", "no", "0":
		return false, nil
	}
	return false, fmt.Errorf("%s is neither true nor false", phrase.Quote(text))
}
