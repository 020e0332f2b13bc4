package edit

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

func sample(t testing.TB) *flow.Network {
	var b flow.Builder
	b.Node("Leeds", flow.Supply(5))
	b.Node("York", flow.Capacity(9))
	b.Node("Hull", flow.Supply(-5))
	b.Arc("Leeds", "York", flow.Capacity(4), flow.Cost("0.1"))
	b.Arc("Leeds", "York", flow.Capacity(2), flow.Cost(3))
	b.Arc("York", "Hull", flow.Cost(1), flow.Undirected())
	b.Arc("Leeds", "Hull", flow.Capacity(1), flow.Cost(7), flow.Lower(1))
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	net.ArcTable = flow.Table{File: "roads.csv",
		Lines: []flow.LineRun{{Row: 0, Line: 2}, {Row: 3, Line: 6}}, Columns: []flow.Column{
			{Name: "Lanes", Role: flow.RoleCapacity},
			{Name: "id", Cells: flow.TextsOf("007", "7", "A", "B")},
			{Name: "Length (km)", Kind: flow.KindNumber, Cells: flow.TextsOf("2.50", "", "4", "8")},
		}}
	net.NodeTable.Columns = []flow.Column{{Name: "region", Cells: flow.TextsOf("west", "north", "east")}}
	return net
}

func setting(value any) (s plugin.Setting) {
	switch v := value.(type) {
	case map[string]any:
		s.Form = plugin.Mapping
		for _, key := range slices.Sorted(maps.Keys(v)) {
			entry := setting(v[key])
			entry.Key = key
			s.Items = append(s.Items, entry)
		}
	case []any:
		s.Form = plugin.Sequence
		for _, item := range v {
			s.Items = append(s.Items, setting(item))
		}
	default:
		s.Form, s.Text = plugin.Scalar, fmt.Sprint(v)
	}
	return s
}

func run(t testing.TB, net *flow.Network, optionsJSON string) (*flow.Network, error) {
	var tree any
	if err := json.Unmarshal([]byte(optionsJSON), &tree); err != nil {
		t.Fatal(err)
	}
	options, faults := client.Bind(Options(), setting(tree))
	if len(faults) > 0 {
		return nil, &flow.InputError{Faults: faults}
	}
	if err := Validate(options); err != nil {
		return nil, err
	}
	edited, _, err := Apply(net, options)
	return edited, err
}

// dump has a line for each node and arc, with all that is known of it.
func dump(net *flow.Network) (lines []string) {
	extras := func(t *flow.Table, row int) (cells []string) {
		for i := range t.Columns {
			if t.Columns[i].Role == "" {
				cells = append(cells, t.Columns[i].Cells.At(row))
			}
		}
		return cells
	}
	for v := range net.NumNodes() {
		node := net.Node(v)
		lines = append(lines, fmt.Sprint(node.ID, " ", node.Supply, node.Capacity, extras(&net.NodeTable, v)))
	}
	for a := range net.NumArcs() {
		arc, way := net.Arc(a), map[bool]string{false: ">", true: "-"}
		lines = append(lines,
			fmt.Sprintf("%s%s%s %s..%s $%s %v :%d", net.IDs.At(arc.From), way[arc.Undirected], net.IDs.At(arc.To),
				arc.Lower, arc.Capacity, arc.Cost, extras(&net.ArcTable, a), net.ArcTable.Place(a).Line))
	}
	return lines
}

// diff lists the lines that went, after "-", and those that came, after "+".
func diff(before, after []string) string {
	var lines []string
	for _, line := range before {
		if !slices.Contains(after, line) {
			lines = append(lines, "-"+strings.Fields(line)[0])
		}
	}
	for _, line := range after {
		if !slices.Contains(before, line) {
			lines = append(lines, "+"+line)
		}
	}
	return strings.Join(lines, "; ")
}

func TestChanges(t *testing.T) {
	for options, want := range map[string]string{
		`{"arcs": {"id": "007"}, "scale": {"cost": 1.1}}`: "-Leeds>York; +Leeds>York 0..4 $0.11 [007 2.50] :2",

		`{"arcs": {"line": 3}, "set": {"lanes": "inf", "id": "x"}}`: "-Leeds>York; +Leeds>York 0..inf $3 [x ] :3",

		`{"arcs": {"from": "Hull", "to": "York"}, "set": {"undirected": false}}`: "" +
			"-York-Hull; +York>Hull 0..inf $1 [A 4] :4",

		`{"arcs": {"from": "Leeds", "to": "York"}, "remove": true}`: "-Leeds>York; -Leeds>York",

		`{"arcs": {"id": ["7", "A"]}, "remove": true}`: "-Leeds>York; -York-Hull",

		`{"arcs": {"cost": "7.0"}, "set": {"cost": 2}, "scale": {"cost": 3}, "add": {"cost": 0.5}}`: "" +
			"-Leeds>Hull; +Leeds>Hull 1..1 $6.5 [B 8] :6",

		`{"arcs": {"length_(km)": 2.5}, "add": {"Length (km)": 1}}`: "" +
			"-Leeds>York; +Leeds>York 0..4 $0.1 [007 3.5] :2",

		`{"arcs": {"index": [0, 3]}, "remove": true}`: "-Leeds>York; -Leeds>Hull",

		`{"arcs": {"index": 1}, "set": {"cost": 4}}`: "-Leeds>York; +Leeds>York 0..2 $4 [7 ] :3",

		`{"nodes": {"node-capacity": 9}, "set": {"node-capacity": 90}}`: "-York; +York 0 90 [north]",

		`{"arcs": {"line": 6}, "remove": true}`: "-Leeds>Hull",

		`{"nodes": {}, "scale": {"demand": 2}}`: "-Hull; +Hull -10 inf [east]",

		`{"nodes": {}, "scale": {"supply": 3, "demand": 2}}`: "" +
			"-Leeds; -Hull; +Leeds 15 inf [west]; +Hull -10 inf [east]",

		`{"nodes": {}, "set": {"demand": 0}}`: "-Hull; +Hull 0 inf [east]",

		`{"nodes": {"id": "Leeds"}, "set": {"demand": 0, "supply": 2}}`: "-Leeds; +Leeds 2 inf [west]",

		`{"nodes": {"id": "Leeds"}, "set": {"demand": 4}}`: "-Leeds; +Leeds -4 inf [west]",

		`{"add-nodes": {"id": "Ely", "supply": 5, "demand": 2}}`: "+Ely 3 inf []",

		`{"arcs": {"id": "B"}, "set": {"length": 9}}`: "-Leeds>Hull; +Leeds>Hull 1..1 $7 [B 9] :6",

		`{"arcs": {}, "remove": false}`: "",

		`{"nodes": {"region": "east"}, "add": {"demand": 2}}`: "-Hull; +Hull -7 inf [east]",

		`{"nodes": {"id": "York"}, "remove": true}`: "-York; -Leeds>York; -Leeds>York; -York-Hull",

		`{"add-nodes": {"id": "Ely", "demand": 1}, "add-arcs": {"from": "Hull", "to": "Ely", "cost": 2, ` +
			`"id": "N"}}`: "" +
			"+Ely -1 inf []; +Hull>Ely 0..inf $2 [N ] :0",

		`{"changes": [{"arcs": {"line": 2}, "remove": true}, {"arcs": {"line": 3}, "add": {"lower": 1}}]}`: "" +
			"-Leeds>York; -Leeds>York; +Leeds>York 1..2 $3 [7 ] :3",

		`{"changes": [{"nodes": {"id": "Leeds"}, "remove": true}, {"add-nodes": {"id": "Leeds"}}, {"add-arcs": ` +
			`{"from": "Leeds", "to": "Hull", "cost": 0}}]}`: "-Leeds; -Leeds>York; -Leeds>York; -Leeds>Hull; " +
			"+Leeds 0 inf []; +Leeds>Hull 0..inf $0 [ ] :0",
	} {
		net := sample(t)
		edited, err := run(t, net, options)
		if err != nil {
			t.Errorf("%s: %v", options, err)
			continue
		}
		if got := diff(dump(net), dump(edited)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", options, got, want)
		}
		if !slices.Equal(dump(net), dump(sample(t))) {
			t.Errorf("%s changed its input", options)
		}
	}
}

func TestRefusals(t *testing.T) {
	for options, want := range map[string]string{
		`{"nodes": {"id": ["York", "Leedz"]}, "remove": true}`:      `did you mean "Leeds"`,
		`{"arcs": {"from": "Yrok"}, "remove": true}`:                `did you mean "York"`,
		`{"arcs": {"from": "York", "to": "Leeds"}, "remove": true}`: "runs the other way",

		`{"arcs": {"id": "A", "cost": 7}, "remove": true}`: `no arc has cost "7" and id "A"`,
		`{"arcs": {"line": 5}, "remove": true}`:            `no arc has line "5"`,
		`{"arcs": {"id": []}, "remove": true}`:             "lists no value",

		`{"nodes": {"id": "Hull"}, "scale": {"supply": 2}}`: `did you mean "demand"`,
		`{"arcs": {"index": 4}, "remove": true}`:            "from 0 to 3",

		`{"arcs": {}, "set": {"index": 1}}`: "cannot be set",

		`{"arcs": {}, "set": {"node-capacity": 1}}`: "have no column",

		`{"arcs": {"line": 3}, "set": {"lower": 3}}`: `"Leeds" → "York" (roads.csv:3) with`,
		`{"arcs": {}, "set": {"capacty": 1}}`:        `did you mean "capacity"`,
		`{"arcs": {}, "set": {"cost": "inf"}}`:       "not a finite number",

		`{"arcs": {}, "set": {"to": "Hull"}}`: "cannot be set",

		`{"arcs": {}, "scale": {"id": 2}}`:        `"A" is not a number`,
		`{"arcs": {}, "scale": {"capacity": -1}}`: "negative number",

		`{"arcs": {}, "add": {"capacity": "inf"}}`: "finite numbers",

		`{"arcs": {"id": "B"}, "set": {"capacity": 0}}`: "lower bound 1 above its capacity 0",

		`{"arcs": {}}`: "say what to do",

		`{"remove": true}`: "say what to change",

		`{"arcs": {}, "remove": true, "changes": [{"arcs": {}, "remove": true}]}`: "not both",

		`{"add-nodes": {"id": "York"}}`: "already",

		`{"add-arcs": {"from": "York", "to": "Hul", "cost": 1}}`: `did you mean "Hull"`,
		`{"add-arcs": {"from": "York", "to": "Hull"}}`:           `needs a "cost"`,
		`{"changes": [{"arcs": {"id": "A"}, "remove": true}, {"arcs": {"id": "A"}, "remove": true}]}`: "" +
			"an earlier change removed it",
	} {
		_, err := run(t, sample(t), options)
		if _, isInput := errors.AsType[*flow.InputError](err); !isInput || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want bad input that says %q", options, err, want)
		}
	}
}

func TestTheUsersColumnComesBeforeTheNumbering(t *testing.T) {
	for header, key := range map[string]string{"Index": "index", "LINE": "line"} {
		net := sample(t)
		net.ArcTable.Columns[1] = flow.Column{Name: header, Cells: flow.TextsOf("9", "8", "7", "1")}
		edited, err := run(t, net, `{"arcs": {"`+key+`": 1}, "remove": true}`)
		if err != nil {
			t.Fatal(err)
		}
		if got := diff(dump(net), dump(edited)); got != "-Leeds>Hull" {
			t.Errorf("%s: got %s", key, got)
		}
	}
}

func TestColumnsAreAsTheUserSeesThem(t *testing.T) {
	for options, want := range map[string]string{
		`{"arcs": {"id": "7"}, "scale": {"capacity": 0.5}}`: "-Leeds>York; +Leeds>York 0..1 $3 [7 9] :3",

		`{"nodes": {"supply": 0}, "set": {"node-capacity": 7}}`: "-York; -Hull; +York 0 7 [north]; +Hull -5 7 [east]",
	} {
		net := sample(t)
		// set aside for "Lanes"
		net.ArcTable.Columns[2] = flow.Column{Name: "capacity", Cells: flow.TextsOf("9", "9", "9", "9")}
		net.NodeTable.Columns = append(net.NodeTable.Columns, flow.Column{Name: "Supply", Role: flow.RoleSupply},
			flow.Column{Name: "Demand", Role: flow.RoleDemand})
		edited, err := run(t, net, options)
		if err != nil {
			t.Fatal(err)
		}
		if got := diff(dump(net), dump(edited)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", options, got, want)
		}
	}
}

func TestARefusalListsEveryColumnOnce(t *testing.T) {
	net := sample(t)
	net.NodeTable.Columns = append(net.NodeTable.Columns,
		flow.Column{Name: "Site", Role: flow.RoleID}, flow.Column{Name: "Supply", Role: flow.RoleSupply})
	const want = `they have "region", "Site", "Supply", "id", "demand", "capacity", "node-capacity", ` +
		`"supply-cost", "handling-cost", "shortage-cost", "surplus-cost", "priority", "line", "index"`
	_, err := run(t, net, `{"nodes": {}, "set": {"colour": 1}}`)
	if err == nil || !strings.HasSuffix(err.Error(), want) {
		t.Errorf("got %v\nwant %s", err, want)
	}
}

func TestTerminalsFollowTheirNodes(t *testing.T) {
	net := sample(t)
	net.Problem, net.Sources, net.Sinks = flow.MaxFlow, []int32{0, 1}, []int32{2}
	edited, err := run(t, net, `{"nodes": {"id": "Leeds"}, "remove": true}`)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(edited.Sources, []int32{0}) || !slices.Equal(edited.Sinks, []int32{1}) {
		t.Errorf("sources %v, sinks %v", edited.Sources, edited.Sinks)
	}
	_, err = run(t, net, `{"nodes": {"id": "Hull"}, "remove": true}`)
	if err == nil || !strings.Contains(err.Error(), "last sink") {
		t.Errorf("removing the only sink: %v", err)
	}
}

// Appending in place would let one branch of a pipeline overwrite another's new rows.
func TestBranchesShareNoNewRows(t *testing.T) {
	net := sample(t)
	net.From, net.To, net.Undirected = slices.Grow(net.From, 8), slices.Grow(net.To, 8), slices.Grow(net.Undirected, 8)
	const add = `{"add-nodes": {"id": %[1]q, "supply": %[2]d}, "add-arcs": {"from": %[1]q, "to": %[3]q, "cost": ` +
		`%[2]d, "id": %[1]q}}`
	first, err := run(t, net, fmt.Sprintf(add, "a", 1, "York"))
	if err != nil {
		t.Fatal(err)
	}
	want := dump(first)
	if _, err := run(t, net, fmt.Sprintf(add, "b", 2, "Hull")); err != nil {
		t.Fatal(err)
	}
	if change := diff(want, dump(first)); change != "" {
		t.Errorf("the second edit changed the first: %s", change)
	}
}

func BenchmarkRemoveOneOfAMillion(b *testing.B) {
	const size = 1_000_000
	net := &flow.Network{IDs: flow.Numbered(size + 1), Cost: exact.FromUnits(make([]int64, size), 0)}
	for a := range int32(size) {
		net.From, net.To = append(net.From, a), append(net.To, a+1)
	}
	for b.Loop() {
		if _, err := run(b, net, `{"arcs": {"from": "500", "to": "501"}, "remove": true}`); err != nil {
			b.Fatal(err)
		}
	}
}
