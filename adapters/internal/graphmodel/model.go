package graphmodel

import (
	"slices"
	"sync"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The attributes and the column that the adapters write for edges.
const (
	flowName     = "flow"
	flowFromName = "flow_from"
	// parallelIndexName is the column that numbers the arcs with the same ends, if there are any such.
	parallelIndexName = "parallel_index"
)

// resultNames are the attributes that [Convert] does not read, as they would be those of an earlier result.
var resultNames = []string{flowName, flowFromName, parallelIndexName}

// Model is a converted graph. It remembers where each column of the network came from.
type Model[K comparable] struct {
	*Graph[K]
	// Warnings tell of what the graph holds that looks meant, but was not read.
	Warnings []flow.Fault

	nodes, arcs schema
	// undirectedName is the attribute that marked the two-way edges of a directed graph, if any.
	undirectedName string

	// nodeOfID is built only when a network's nodes are not where the graph had them.
	nodeOfID      map[string]int32
	buildNodeOfID sync.Once
}

// schema says where the columns of the nodes, or those of the arcs, came from.
type schema struct {
	// sources has an entry for each of the model's columns of numbers.
	sources []source
	// extraNames are the attributes that became columns without a role.
	extraNames []string
	// computed are the caller's columns.
	computed []Column
}

func (s *schema) source(role flow.Role) *source {
	return &s.sources[slices.IndexFunc(s.sources, func(s source) bool { return s.field.Role == role })]
}

// readsWeight reports whether the weight is the first choice for any number.
func (s *schema) readsWeight() bool {
	return slices.ContainsFunc(s.sources, func(s source) bool { return s.weight })
}

// Empty returns the model of no graph, to which every node and arc is new.
func Empty[K comparable]() *Model[K] {
	return &Model[K]{
		Graph: &Graph[K]{},
		nodes: schema{sources: newSources(flow.NodeFields())},
		arcs:  schema{sources: newSources(flow.ArcFields())},
	}
}
