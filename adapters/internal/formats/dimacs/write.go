package dimacs

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// WriteSolution writes an optimal solution: its objective, and the flow of every arc in order.
func WriteSolution(w *bufio.Writer, net *flow.Network, solution *flow.Solution) error {
	objective := solution.Value
	line := fmt.Appendf(nil, "c %s, solved by Penstock\n", solution.Problem)
	if solution.Problem.HasCost() {
		if objective = solution.Cost; solution.Problem.HasValue() {
			line = fmt.Appendf(line, "c value %v\n", solution.Value)
		}
	}
	out := &lines{w: w, line: fmt.Appendf(line, "s %v", objective)}
	out.end()
	out.names(net)
	for a := 0; a < net.NumArcs() && out.err == nil; a++ {
		out.start('f', int(net.From[a]), int(net.To[a]))
		out.end(solution.Flow.At(a))
	}
	return out.err
}

// WriteNetwork writes a max file for a network with terminals, and a min file for any other.
func WriteNetwork(w *bufio.Writer, net *flow.Network) error {
	l, arcs := layoutFor(net), net.NumArcs()
	if err := l.checkNumbers(net); err != nil {
		return err
	}
	for _, undirected := range net.Undirected {
		if undirected {
			arcs++
		}
	}
	out := &lines{w: w, line: fmt.Appendf(nil, "p %s %d %d", l.name, net.NumNodes(), arcs)}
	out.end()
	out.names(net)
	if l == maxFlow {
		out.terminals(net.Sources, " s")
		out.terminals(net.Sinks, " t")
	}
	for v := 0; l == minCost && v < net.Supply.Len(); v++ {
		if supply := net.Supply.At(v); !supply.IsZero() {
			out.start('n', v)
			out.end(supply)
		}
	}
	for a := 0; a < net.NumArcs() && out.err == nil; a++ {
		arc := net.Arc(a)
		if arc.Capacity.Sign() < 0 && (l == maxFlow || arc.Lower.IsZero()) {
			place := net.ArcTable.Place(a)
			return fault.Error(place.File, place.Line, "the capacity %v cannot be written as DIMACS, where it would mean infinity", arc.Capacity)
		}
		if out.arc(l, arc); arc.Undirected {
			arc.From, arc.To = arc.To, arc.From
			out.arc(l, arc)
		}
	}
	return out.err
}

func (l *layout) checkNumbers(net *flow.Network) error {
	err := numeral.CheckWritable(&net.Capacity, flow.RoleCapacity)
	if l == maxFlow {
		return err
	}
	return cmp.Or(err, numeral.CheckWritable(&net.Lower, flow.RoleLower), numeral.CheckWritable(&net.Cost, flow.RoleCost), numeral.CheckWritable(&net.Supply, flow.RoleSupply))
}

func layoutFor(net *flow.Network) *layout {
	if net.Problem == flow.MaxFlow {
		return maxFlow
	}
	return minCost
}

// Losses lists what [WriteNetwork] cannot carry.
func Losses(net *flow.Network) (lost []string) {
	isMax, zero := layoutFor(net) == maxFlow, exact.Number{}
	isExtra := func(c flow.Column) bool { return c.Role == "" }
	for _, loss := range []struct {
		applies bool
		what    string
	}{
		{!isNumbered(net), "the ids (nodes are numbered, and named in comments)"},
		{net.Problem == flow.MinCostMaxFlow, "the problem " + string(net.Problem)},
		{!isMax && len(net.Sources)+len(net.Sinks) > 0, "the sources and sinks"},
		{isMax && !net.Lower.Every(zero), "the lower bounds"},
		{isMax && !net.Cost.Every(zero), "the costs"},
		{isMax && !net.Supply.Every(zero), "the supplies"},
		{!net.NodeCapacity.Every(exact.Inf()), "the capacities of nodes"},
		{slices.Contains(net.Undirected, true), "undirected edges (each becomes two arcs)"},
		{net.SupplyAtMost || net.DemandAtMost, "at-most supplies or demands"},
		{slices.ContainsFunc(net.ArcTable.Columns, isExtra) || slices.ContainsFunc(net.NodeTable.Columns, isExtra), "the other columns"},
	} {
		if loss.applies {
			lost = append(lost, loss.what)
		}
	}
	return lost
}

func isNumbered(net *flow.Network) bool {
	var id, number []byte
	for v, _, _ := net.IDs.Parts(); v < net.NumNodes(); v++ {
		if id, number = net.IDs.AppendTo(id[:0], v), strconv.AppendInt(number[:0], int64(v+1), 10); string(id) != string(number) {
			return false
		}
	}
	return true
}

// lines writes line after line, and keeps the first error.
type lines struct {
	w    *bufio.Writer
	line []byte
	err  error
}

func (l *lines) start(letter byte, nodes ...int) {
	l.line = append(l.line[:0], letter)
	for _, v := range nodes {
		l.line = strconv.AppendInt(append(l.line, ' '), int64(v+1), 10)
	}
}

func (l *lines) end(numbers ...exact.Number) {
	for _, x := range numbers {
		l.line = x.Append(append(l.line, ' '))
	}
	l.line = append(l.line, '\n')
	_, l.err = l.w.Write(l.line)
}

func (l *lines) names(net *flow.Network) {
	if isNumbered(net) {
		return
	}
	for v := range net.NumNodes() {
		l.line = strconv.AppendInt(append(l.line[:0], "c node "...), int64(v+1), 10)
		l.line = strconv.AppendQuote(append(l.line, ' '), net.IDs.At(v))
		l.line = l.line[:min(len(l.line), chunk.MaxLine)] // a comment must not make the file unreadable
		l.end()
	}
}

func (l *lines) terminals(nodes []int32, letter string) {
	for _, v := range nodes {
		l.start('n', int(v))
		l.line = append(l.line, letter...)
		l.end()
	}
}

func (l *lines) arc(kind *layout, arc flow.Arc) {
	if arc.Capacity.IsInf() && (kind == maxFlow || arc.Lower.IsZero()) {
		arc.Capacity = exact.Int(-1)
	}
	if l.start('a', arc.From, arc.To); kind == maxFlow {
		l.end(arc.Capacity)
	} else {
		l.end(arc.Lower, arc.Capacity, arc.Cost)
	}
}
