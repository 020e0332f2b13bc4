package wire

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/internal/audit"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// fullNetwork sets every field, with every form of column.
func fullNetwork(arcs int) *flow.Network {
	n := &flow.Network{
		Problem: flow.MinCostMaxFlow, IDs: flow.Numbered(2), Sources: []int32{0},
		Sinks: []int32{2}, SupplyAtMost: true, DemandAtMost: true, Maximize: true, Amount: new(exact.Int(0)),
		Supply:       exact.List(exact.Must("1e300"), exact.Must("-0.30000000000000004"), exact.Int(7)),
		NodeCapacity: exact.Repeat(exact.Inf(), 3),
		SupplyCost:   exact.Repeat(exact.Int(1), 3),
		HandlingCost: exact.Repeat(exact.Int(2), 3),
		ShortageCost: exact.List(exact.Inf(), exact.Int(3), exact.Inf()),
		SurplusCost:  exact.Repeat(exact.Int(4), 3),
		Priority:     exact.Repeat(exact.Int(5), 3),
		FairShare:    true,
		Lower:        exact.Repeat(exact.Int(0), arcs),
		NodeTable:    flow.Table{Columns: []flow.Column{{Name: "Place", Role: flow.RoleID}}},
		ArcTable: flow.Table{
			File: "not \xff UTF-8", Lines: []flow.LineRun{{Row: 0, Line: 2}},
			Columns: []flow.Column{{Name: "\xfe", Kind: flow.KindNumber}},
		},
		Layout: &flow.Layout{
			Rows: flow.TextsOf("1"), Columns: flow.TextsOf("2", "Köln"), Corner: "\xff", Unlabelled: true,
			LastColumn: "Supply", LastRow: "Demand", ToSuffix: " (to)", Applied: []string{"directed"},
			Periods: flow.TextsOf("W1"),
		},
		Reduction: &flow.Reduction{Name: "mine/shrink", Data: []byte("abc")},
	}
	n.IDs.Append("Köln")
	n.NodeTable.SetLine(0, 2)
	n.NodeTable.Columns[0].Quoted = flow.TextsOf("2")
	n.NodeTable.Columns = append(n.NodeTable.Columns,
		flow.Column{Name: "Stock", Role: flow.RoleSupply, Blank: []bool{false, true}},
		flow.Column{Name: "Opens", Zone: "Europe/Berlin", DecimalComma: true, Cells: flow.TextsOf("", "", "")})
	n.ArcTable.SetPlace(1, flow.Place{File: "part \xff", Line: 7})
	n.ArcTable.SetPlace(2, flow.Place{Line: 3})
	n.ArcTable.SetPlace(3, flow.Place{Line: 3})
	n.ArcTable.Columns[0].Usage = flow.Ignored
	n.ArcTable.Columns[0].SetType(flow.Decimal(12, 2))
	for a := range arcs {
		n.From, n.To = append(n.From, int32(a%2)), append(n.To, int32(a%2+1))
		n.Undirected = append(n.Undirected, a%3 == 0)
		n.Capacity.Append([]exact.Number{exact.New(int64(a), -1), exact.Inf()}[a%2])
		n.Cost.Append(exact.Must("123456789012345678901234.5").Mul(exact.Int(int64(a))))
		n.ArcTable.Columns[0].Cells.Append(strings.Repeat("7", a%4))
		n.Reduction.Arcs = append(n.Reduction.Arcs, -1)
	}
	return n
}

func fullSolution(n *flow.Network) *flow.Solution {
	return &flow.Solution{
		Problem: n.Problem, Status: flow.Optimal, Value: exact.Must("0.5"),
		Cost: exact.Must("-1e300").Mul(exact.Must("1e300")), Flow: n.Cost,
		Certificate: flow.Certificate{
			Potentials: n.Supply, Tolls: n.Supply, Cut: []int32{0, 1}, FullNodes: []int32{1},
			Cycle: []int32{2}, Path: []int32{0},
			Preferences: []flow.Preference{
				{Weights: n.Cost, Near: n.Capacity, Factor: exact.Int(100), Potentials: n.Supply, Tolls: n.Supply},
			},
		},
		Moved:     new(exact.Int(0)),
		Algorithm: "orlin", Stats: map[string]int64{"phases": 3}, Elapsed: time.Second,
	}
}

var someRoutes = []flow.Route{
	{Nodes: []int32{0, 1, 2}, Arcs: []int32{0, 1}, Amount: exact.Must("2.5"), Cost: exact.Int(-1)},
	{Nodes: []int32{1, 1}, Arcs: []int32{2}, Amount: exact.Int(1), Cost: exact.Int(4)},
}

// requireSame compares numbers by value, and refuses a zero field, so that one added to the model
// must be added here and to the encoding.
func requireSame(t *testing.T, name string, got, want any) {
	t.Helper()
	g, w := reflect.ValueOf(got), reflect.ValueOf(want)
	switch want := want.(type) {
	case exact.Number:
		if !want.Equal(got.(exact.Number)) {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	case exact.Column:
		column := got.(exact.Column)
		requireSame(t, name, column.Len(), want.Len())
		for i := range want.Len() {
			requireSame(t, name, column.At(i), want.At(i))
		}
	case flow.Network, flow.Solution, flow.Certificate, flow.Route:
		for i := range w.NumField() {
			requireSame(t, w.Type().Field(i).Name, g.Field(i).Interface(), w.Field(i).Interface())
		}
	default:
		if w.IsZero() || !reflect.DeepEqual(got, want) {
			t.Errorf("%s is %.200v, want %.200v and not zero", name, got, want)
		}
	}
}

func TestValuesSurviveTheTrip(t *testing.T) {
	for _, arcs := range []int{3, 20_001} {
		for _, newReader := range []func(string) *Reader{NewReader, NewCopyingReader} {
			folder, net := t.TempDir(), fullNetwork(arcs)
			w := NewWriter(folder, "value-1", nil)
			sent, err := proto.Marshal(&protocol.Result{
				Network: w.Network(net), Solution: w.Solution(fullSolution(net)), Routes: w.Routes(someRoutes),
			})
			must(t, err)
			must(t, w.Close())
			var m protocol.Result
			must(t, proto.Unmarshal(sent, &m))
			r := newReader(folder)
			requireSame(t, "network", *r.Network(m.Network), *net)
			requireSame(t, "solution", *r.Solution(m.Solution), *fullSolution(net))
			routes := r.Routes(m.Routes)
			for i, route := range someRoutes {
				requireSame(t, "route", routes[i], route)
			}
			must(t, r.Err())
			r.Close()
			if (w.Size() > 0) != (arcs > 3) {
				t.Errorf("%d arcs took a file of %d bytes", arcs, w.Size())
			}
		}
	}
}

func TestOpenStaysInTheFolder(t *testing.T) {
	parent := t.TempDir()
	folder := filepath.Join(parent, "run")
	must(t, os.MkdirAll(filepath.Join(folder, "value-2"), 0o700))
	for _, path := range []string{filepath.Join(parent, "value-1"), filepath.Join(folder, "stdin")} {
		must(t, os.WriteFile(path, nil, 0o600))
	}
	if runtime.GOOS != "windows" {
		must(t, os.Symlink("../value-1", filepath.Join(folder, "value-3")))
	}
	for _, name := range []string{
		"../value-1", "value-2/../../value-1", filepath.Join(parent, "value-1"),
		"stdin", "value-2", "value-3", "value-4", "",
	} {
		if _, _, err := Open(folder, name); err == nil {
			t.Errorf("%q was opened", name)
		}
	}
}

// FuzzValue requires that no message makes the decoder or the audit panic, and
// that whatever decodes can be encoded again.
func FuzzValue(f *testing.F) {
	folder := f.TempDir()
	must(f,
		os.WriteFile(filepath.Join(folder, "value-1"), bytesOf([]int64{0, 1, 1 << 32, -1 << 63, 1<<63 - 1, 2}), 0o600))
	w, net := NewWriter(folder, "value-2", nil), fullNetwork(3)
	plain := *net
	plain.Reduction, plain.Undirected, plain.SupplyAtMost, plain.DemandAtMost = nil, nil, false, false
	seed := &protocol.Value{
		Networks: []*protocol.Network{w.Network(&plain), w.Network(net)}, Solution: w.Solution(fullSolution(net)),
		Routes: w.Routes(someRoutes), Tables: w.Tables(map[string]flow.Table{"t": net.ArcTable}),
	}
	for range 2 {
		data, err := proto.Marshal(seed)
		must(f, err)
		f.Add(data)
		seed.Networks = seed.Networks[:1]
		seed.Networks[0].Cost = &protocol.Numbers{Count: 3, Low: &protocol.Blob{File: "value-1", Offset: 8, Size: 24}}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var m protocol.Value
		if proto.Unmarshal(data, &m) != nil {
			return
		}
		r := NewReader(folder)
		defer r.Close()
		net, sol, routes, tables := r.Chain(m.Networks), r.Solution(m.Solution), r.Routes(m.Routes), r.Tables(m.Tables)
		if r.Err() != nil || net.NumNodes() > 1000 {
			return
		}
		_ = audit.Check(&protocol.Audit{Network: true, Solution: sol != nil, Routes: sol != nil && routes != nil},
			nil, net, sol, routes, tables)
		w := NewWriter(folder, "unused", r)
		if again := r.Network(w.Network(net)); w.Size() == 0 && (r.Err() != nil || again.NumArcs() != net.NumArcs()) {
			t.Errorf("a network did not survive a second trip: %v", r.Err())
		}
		_, _ = w.Close(), os.Remove(filepath.Join(folder, "unused"))
	})
}

func TestMoreColumnsThanMappingsSurvive(t *testing.T) {
	folder := t.TempDir()
	w := NewWriter(folder, "value-1", nil)
	var blobs []*protocol.Blob
	for i := range int64(3 * maxMappings) {
		blobs = append(blobs, Blob(w, slices.Repeat([]int64{i}, 32)))
	}
	r := NewReader(folder)
	defer r.Close()
	for i, blob := range blobs {
		if got := Array[int64](r, blob); len(got) != 32 || got[31] != int64(i) {
			t.Fatalf("column %d is %v: %v", i, got, errors.Join(r.Err(), w.Close()))
		}
	}
	if err := w.Close(); err != nil || len(r.mappings) != maxMappings || len(r.loaded) <= maxMappings {
		t.Errorf("%d of %d columns are mapped: %v", len(r.mappings), len(r.loaded), err)
	}
}
