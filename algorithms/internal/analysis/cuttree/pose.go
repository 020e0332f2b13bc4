package cuttree

import (
	"cmp"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/validate"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

var undirectedOption = flow.Option{Stage: "read", Name: "undirected", Value: "true", Go: "Network.Undirected"}

// withoutColumn is the option that sets a column of the model aside.
func withoutColumn(key, field string) flow.Option {
	return flow.Option{Stage: "read", Name: "columns", Key: key, Go: "Network." + field + " = exact.Column{}"}
}

// Pose returns the edges and capacities of net, which are all that a cut depends on.
// The error is a [*flow.InputError] for a network that is faulty or has no cut tree.
func Pose(net *flow.Network) (*flow.Network, error) {
	bare := &flow.Network{
		IDs: net.IDs, From: net.From, To: net.To, Capacity: net.Capacity, Undirected: net.Undirected,
		ArcTable:  flow.Table{File: net.ArcTable.File, Lines: net.ArcTable.Lines},
		NodeTable: flow.Table{File: net.NodeTable.File, Lines: net.NodeTable.Lines},
	}
	if _, err := validate.Network(bare, false); err != nil {
		return nil, err
	}
	if faults := unsupportedFeatures(net); faults != nil {
		return nil, &flow.InputError{Faults: faults}
	}
	return bare, nil
}

// unsupportedFeatures gives one fault for each feature that makes a cut's value depend on more
// than the edges that it severs, at the first row that has it.
func unsupportedFeatures(net *flow.Network) (faults []flow.Fault) {
	name := func(v int32) string { return phrase.Quote(net.IDs.At(int(v))) }
	isDirected := func(a int) bool { return len(net.Undirected) == 0 || !net.Undirected[a] }
	if a, others := firstOf(net.NumArcs(), isDirected); a >= 0 {
		faults = append(faults, net.ArcTable.Place(a).Fault(flow.CodeBadNetwork,
			"the arc %s → %s is directed%s, and only an undirected network has a cut tree; "+
				"to let every arc carry flow either way, use %s",
			name(net.From[a]), name(net.To[a]), others, undirectedOption))
	}
	hasLower := func(a int) bool { return !net.Lower.At(a).IsZero() }
	if a, others := firstOf(min(net.NumArcs(), net.Lower.Len()), hasLower); a >= 0 {
		faults = append(faults, net.ArcTable.Place(a).Fault(flow.CodeBadNetwork,
			"the arc %s → %s has a lower bound%s, which a cut tree cannot express; to set those aside, use %s",
			name(net.From[a]), name(net.To[a]), others, withoutColumn("lower", "Lower")))
	}
	hasCapacity := func(v int) bool { return !net.NodeCapacity.At(v).IsInf() }
	if v, others := firstOf(min(net.NumNodes(), net.NodeCapacity.Len()), hasCapacity); v >= 0 {
		place := net.NodeTable.Place(v)
		place.File = cmp.Or(place.File, net.ArcTable.File)
		faults = append(faults, place.Fault(flow.CodeBadNetwork,
			"node %s has a capacity%s, which a cut tree cannot express; to set those aside, use %s",
			name(int32(v)), others, withoutColumn("node-capacity", "NodeCapacity")))
	}
	return faults
}

// firstOf returns the first row that matches, or -1, and a phrase that counts the others.
func firstOf(rows int, matches func(row int) bool) (first int, others string) {
	first, count := -1, 0
	for row := rows - 1; row >= 0; row-- {
		if matches(row) {
			first = row
			count++
		}
	}
	if count > 1 {
		others = fmt.Sprintf(" (like %s)", phrase.Count(count-1, "other"))
	}
	return first, others
}
