package gonumgraph

import (
	"cmp"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
)

// copier turns the nodes and the edges of a graph into items. It implements [graphmodel.Neighbours].
type copier struct {
	graph      graph.Graph
	undirected bool
	numbers    []int64
	// neighbours has, for each of the numbers, those of the nodes that its edges lead to.
	neighbours [][]int64

	// from is the node that was loaded last, and targets are its neighbours.
	from    int64
	targets []int64

	arena graphmodel.Arena
}

func copyGraph(g graph.Graph, id func(graph.Node) string) (*graphmodel.Graph[int64], error) {
	_, directed := g.(graph.Directed)
	_, undirected := g.(graph.Undirected)
	_, weighted := g.(graph.Weighted)
	c := &copier{graph: g, undirected: undirected && !directed}
	nodes := graph.NodesOf(g.Nodes())
	vertices := make([]graphmodel.Vertex[int64], len(nodes))
	for v, n := range nodes {
		vertices[v] = graphmodel.Vertex[int64]{Key: n.ID(), ID: id(n), Item: c.itemOf(n)}
	}
	copied, err := graphmodel.NewGraph(graphmodel.Traits{Undirected: c.undirected, Weighted: weighted}, vertices)
	if err != nil {
		return nil, err
	}
	c.numbers = copied.VertexKeys()
	var listed int
	c.neighbours, listed = listNeighbours(g, c.numbers)
	return copied, copied.AddEdges(c, listed)
}

// listNeighbours returns the numbers of each node's neighbours, and the total length of those lists.
func listNeighbours(g graph.Graph, numbers []int64) (lists [][]int64, total int) {
	lists = make([][]int64, len(numbers))
	for v, number := range numbers {
		neighbours := graph.NodesOf(g.From(number))
		lists[v] = make([]int64, len(neighbours))
		for i, n := range neighbours {
			lists[v][i] = n.ID()
		}
		total += len(neighbours)
	}
	return lists, total
}

func (c *copier) Load(vertex int) []int64 {
	c.from, c.targets = c.numbers[vertex], c.neighbours[vertex]
	return c.targets
}

// AppendArcs appends the lines of a multigraph in the order of their ids, or else the one edge.
func (c *copier) AppendArcs(arcs []graphmodel.Item, i int) ([]graphmodel.Item, error) {
	multigraph, isMultigraph := c.graph.(graph.Multigraph)
	if !isMultigraph {
		return append(arcs, c.edgeTo(c.targets[i])), nil
	}
	for _, line := range c.linesTo(multigraph, c.targets[i]) {
		arcs = append(arcs, c.itemOf(line))
	}
	return arcs, nil
}

func (c *copier) edgeTo(to int64) graphmodel.Item {
	edge := c.graph.Edge(c.from, to)
	if c.undirected {
		edge = storedView(edge, c.graph.Edge(to, c.from), graph.Edge.ReversedEdge)
	}
	item := c.itemOf(edge)
	if weighted, ok := c.graph.(graph.Weighted); ok && item.Weight == nil {
		item.Weight = weighted.WeightedEdge(c.from, to).Weight()
	}
	return item
}

func (c *copier) linesTo(g graph.Multigraph, to int64) []graph.Line {
	lines := sortedLines(g, c.from, to)
	if !c.undirected {
		return lines
	}
	if backward := sortedLines(g, to, c.from); len(backward) == len(lines) {
		for i := range lines {
			lines[i] = storedView(lines[i], backward[i], graph.Line.ReversedLine)
		}
	}
	return lines
}

func sortedLines(g graph.Multigraph, from, to int64) []graph.Line {
	lines := graph.LinesOf(g.Lines(from, to))
	slices.SortFunc(lines, func(a, b graph.Line) int { return cmp.Compare(a.ID(), b.ID()) })
	return lines
}

// storedView picks one of the two views of an undirected edge. Gonum stores one and reverses it to give the
// other, and the reversal loses whatever the caller's type adds unless that type overrides it. The backward
// view is therefore the better one if reversing it gives the forward view, but not the other way round.
func storedView[E any](forward, backward E, reverse func(E) E) E {
	if any(backward) == nil {
		return forward
	}
	same := reflect.DeepEqual
	if !sameType(forward, backward) {
		same = sameType
	}
	if !same(reverse(forward), backward) && same(reverse(backward), forward) {
		return backward
	}
	return forward
}

func sameType(x, y any) bool { return reflect.TypeOf(x) == reflect.TypeOf(y) }

// itemOf returns what a node, an edge or a line says of itself.
func (c *copier) itemOf(subject any) graphmodel.Item {
	item := graphmodel.Item{Subject: subject, Data: originalOf(subject)}
	if n, ok := subject.(Node); ok {
		item.Weight = n.weight
	}
	if weighted, ok := subject.(interface{ Weight() float64 }); ok {
		item.Weight = weighted.Weight()
	}
	if attributer, ok := subject.(encoding.Attributer); ok {
		attributes := attributer.Attributes()
		item.Attributes = c.arena.New(len(attributes))
		for _, attribute := range attributes {
			item.Attributes.Set(attribute.Key, attribute.Value)
		}
	}
	return item
}

// originalOf returns the caller's value behind a [Node] or a [Line], and any other value as it is.
func originalOf(subject any) any {
	switch made := subject.(type) {
	case Node:
		return originalOf(made.Original)
	case Line:
		return originalOf(made.Original)
	}
	return subject
}
