package tabulate

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Graph returns all of a network, and of its solution unless that is nil, for a format that has a syntax for graphs.
func Graph(net *flow.Network, solution *flow.Solution) *table.Graph {
	g := &table.Graph{
		Arcs: Arcs(net, solution), Nodes: Nodes(net, solution), From: net.From, To: net.To, Undirected: net.Undirected,
	}
	choices := choicesAmong(g.Arcs.Attributes(flow.RoleUndirected), g.Arcs.Len, &roles.Arcs, roles.Arcs.Keys)
	maps.Copy(choices, choicesAmong(g.Nodes.Attributes(), g.Nodes.Len, &roles.Nodes, roles.Nodes.Keys))
	for i, c := range g.Arcs.Columns {
		if c.Role == flow.RoleUndirected {
			g.Arcs.Columns[i].Name = string(c.Role)
		}
		// An attribute that no arc has is not there, and a reader refuses max flow without capacities.
		isNeeded := c.Role == flow.RoleCapacity && net.Problem == flow.MaxFlow
		if isNeeded && c.Every(g.Arcs.Len, func([]byte) bool { return false }) {
			g.Arcs.Columns[i].Cell = numbers(&net.WithDefaults().Capacity)
		}
	}
	g.Settings = Settings(net, solution, choices)
	return g
}

// Settings returns the problem, the choices of columns that reading needs, and the objective.
func Settings(net *flow.Network, solution *flow.Solution, choices map[string]string) (settings []table.Setting) {
	add := func(applies bool, name, value string, t flow.Type) {
		if applies {
			settings = append(settings, table.Setting{Name: name, Value: value, Type: t})
		}
	}
	addNodes := func(name string, nodes []int32) {
		if len(nodes) > 0 {
			list := table.Setting{Name: name, Value: idList(net, nodes), Type: flow.TypeJSON, Nodes: nodes}
			settings = append(settings, list)
		}
	}
	columns, _ := json.Marshal(choices) // a map of strings cannot fail
	add(net.Problem != "", "problem", string(net.Problem), flow.TypeText)
	addNodes("sources", net.Sources)
	addNodes("sinks", net.Sinks)
	if net.Amount != nil {
		add(true, "amount", net.Amount.String(), flow.TypeNumber)
	}
	add(net.Maximize, "maximize", "true", flow.TypeBool)
	add(net.SupplyAtMost, "supply", "at-most", flow.TypeText)
	add(net.DemandAtMost, "demand", "at-most", flow.TypeText)
	add(net.FairShare, "share", "fair", flow.TypeText)
	add(len(choices) > 0, "columns", string(columns), flow.TypeJSON)
	if solution != nil {
		add(solution.Problem.HasValue(), "value", solution.Value.String(), flow.TypeNumber)
		add(solution.Problem.HasCost(), "cost", solution.Cost.String(), flow.TypeNumber)
	}
	return settings
}

func idList(net *flow.Network, nodes []int32) string {
	quoted := func(dst []byte, v int) []byte { return jsontext.AppendString(dst, []byte(net.IDs.At(v))) }
	return "[" + string(join(nil, nodes, ", ", quoted)) + "]"
}

// Choices returns the choices of columns, by key, without which a table would be read with other meanings.
func Choices(view table.View, scheme *roles.Scheme) map[string]string {
	return choicesAmong(view.Columns, view.Len, scheme, 0)
}

func choicesAmong(columns []table.Column, rows int, scheme *roles.Scheme, fixed int) map[string]string {
	names, choices := make([]string, fixed), map[string]string{}
	for _, c := range columns {
		names = append(names, c.Name)
	}
	binding := scheme.Bind(names, fixed, nil)
	for _, m := range scheme.Meanings[fixed:] {
		at := slices.IndexFunc(columns, func(c table.Column) bool { return c.Role == m.Role })
		switch found := binding.Column(m.Role); {
		case m.Role == roles.Directed:
			// The network's own marks are written, and a column of the user's must not add to them.
			if direction := binding.DirectionColumn(nil); direction >= 0 && binding.Column(flow.RoleUndirected) < 0 {
				edges, misfit := roles.Edges(columns[direction-fixed], rows)
				if misfit < 0 && slices.Contains(edges, true) {
					choices[m.Key] = ""
				}
			}
		case at >= 0 && found != fixed+at:
			choices[m.Key] = columns[at].Name
		case at < 0 && m.IsEconomic:
			if slices.ContainsFunc(names, func(name string) bool { return m.IsSpeltAs(roles.Fold(name)) }) {
				choices[m.Key] = ""
			}
		case at < 0 && m.Role != flow.RoleUndirected && (found >= 0 || len(binding.Faults) > 0 && m.IsOfModel()):
			choices[m.Key] = ""
		}
	}
	return choices
}

// Flat renames the columns that a flat table could not tell from one with a role,
// as a graph's attribute "id" from the id itself.
func Flat(view table.View, warn table.Warn) table.View {
	taken := map[string]bool{}
	for _, c := range view.Columns {
		if c.Role != "" {
			taken[strings.ToLower(c.Name)] = true
		}
	}
	for i := range view.Columns {
		c := &view.Columns[i]
		name := c.Name
		for c.Role == "" && taken[strings.ToLower(c.Name)] {
			c.Name += "_2"
		}
		if c.Name != name {
			warn("the column %s is written as %s, since its name is taken", phrase.Quote(name), phrase.Quote(c.Name))
		}
	}
	return view
}

// NodeLosses lists what a table of arcs does not say about the nodes.
func NodeLosses(net *flow.Network) (lost []string) {
	for field, c := range net.NumberColumns() {
		if field.OfNodes && !c.Every(field.Default) {
			lost = append(lost, field.Plural)
		}
	}
	if slices.ContainsFunc(net.NodeTable.Columns, func(c flow.Column) bool { return c.Role == "" }) {
		lost = append(lost, "other columns of nodes")
	}
	onArc := make([]bool, net.NumNodes())
	for a, from := range net.From {
		onArc[from], onArc[net.To[a]] = true, true
	}
	if slices.Contains(onArc, false) {
		lost = append(lost, "nodes without arcs")
	}
	return lost
}

func join(dst []byte, items []int32, separator string, item cellFunc) []byte {
	for i, index := range items {
		if i > 0 {
			dst = append(dst, separator...)
		}
		dst = item(dst, int(index))
	}
	return dst
}
