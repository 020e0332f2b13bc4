package solutionfile

import (
	"bufio"
	"cmp"
	"errors"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// writer leaves errors to its buffer, which keeps the first.
type writer struct {
	out     *bufio.Writer
	net     *flow.Network
	id, raw []byte
	// isFirst is set until the innermost object has a field.
	isFirst bool
}

func write(out *bufio.Writer, result format.Result, _ format.WriteOptions) error {
	net, s, routes := result.Network, result.Solution, result.Routes
	w := &writer{out: out, net: net}
	w.question(questionOf(net, s.Problem))
	w.field(" ", "status").text(string(s.Status))
	if s.Status == flow.Optimal && s.Problem.HasValue() {
		w.field(" ", "value").number(s.Value)
	}
	if s.Status == flow.Optimal && s.Problem.HasCost() {
		w.field(" ", "cost").number(s.Cost)
	}
	if s.Status != flow.Infeasible {
		w.field("\n ", "arcs").lines(net.NumArcs(), func(a int) {
			w.put("{")
			w.ends(a)
			w.put(`, "flow": `)
			w.number(s.Flow.At(a))
			w.put("}")
		})
	}
	w.field("\n ", "certificate").object(func() { w.certificate(s) })
	w.explanation(result.Explanation)
	if routes != nil {
		w.field("\n ", "paths").lines(len(routes.Routes), func(i int) { w.route(routes, i) })
	}
	w.put("}\n")
	return out.Flush()
}

func (w *writer) question(q question) {
	w.put(`{"version": ` + strconv.Itoa(q.version()))
	w.field(" ", "problem").text(string(q.problem))
	if q.maximize {
		w.field(" ", "maximize").put("true")
	}
	if q.amount != nil {
		w.field(" ", "amount").number(*q.amount)
	}
	if q.nodeCosts {
		w.field(" ", "node_costs").put("true")
	}
	if q.priorities {
		w.field(" ", "priorities").put("true")
	}
	if q.fairShare {
		w.field(" ", "share").text("fair")
	}
}

func (w *writer) certificate(s *flow.Solution) {
	c := &s.Certificate
	if s.Status == flow.Optimal && s.Problem.HasCost() {
		w.field(inner, "potentials").byNode(&c.Potentials, true)
	}
	if !c.Tolls.Every(exact.Number{}) {
		w.field(inner, "tolls").byNode(&c.Tolls, false)
	}
	if s.Status == flow.Infeasible || s.Status == flow.Optimal && s.Problem.HasValue() {
		w.field(inner, "cut").list(c.Cut, w.node)
	}
	if len(c.FullNodes) > 0 {
		w.field(inner, "full_nodes").list(c.FullNodes, w.node)
	}
	if len(c.Cycle) > 0 {
		w.field(inner, "cycle").list(c.Cycle, w.index)
	}
	if len(c.Path) > 0 {
		w.field(inner, "path").list(c.Path, w.index)
	}
}

func (w *writer) explanation(explanation error) {
	if e, ok := errors.AsType[*flow.InfeasibleError](explanation); ok {
		w.field("\n ", "explanation").object(func() {
			// The file is the same whoever wrote it, so any option is spelt in one way.
			w.field(inner, "message").text(cmp.Or(e.Advice.Spell(flow.Option.YAML), e.Message))
			w.field(inner, "nodes").list(e.Nodes, w.node)
			w.field(inner, "inbound").put(strconv.FormatBool(e.Inbound))
			w.field(inner, "arcs").list(e.Arcs, w.namedArc)
			w.field(inner, "full_nodes").list(e.FullNodes, w.node)
			w.field(inner, "needed").number(e.Needed)
			w.field(" ", "fits").number(e.Fits)
			w.field(" ", "shortfall").number(e.Shortfall)
			w.field(inner, "supply").number(e.Supply)
			w.field(" ", "demand").number(e.Demand)
			w.field(" ", "unbalanced").put(strconv.FormatBool(e.Unbalanced))
			w.field(inner, "shortages").lines(len(e.Shortages), func(i int) { w.shortage(&e.Shortages[i]) })
		})
	} else if e, ok := errors.AsType[*flow.UnboundedError](explanation); ok {
		w.field("\n ", "explanation").object(func() {
			w.field(inner, "message").text(e.Message)
			w.field(inner, "nodes").list(e.Route.Nodes, w.node)
			w.field(inner, "arcs").list(e.Route.Arcs, w.namedArc)
			w.field(inner, "cost").number(e.Route.Cost)
		})
	}
}

func (w *writer) shortage(s *flow.Shortage) {
	w.object(func() {
		w.field("", "inbound").put(strconv.FormatBool(s.Inbound))
		w.field(" ", "demand").number(s.Demand)
		w.field(" ", "supply").number(s.Supply)
		w.field(" ", "forced").number(s.Forced)
		w.field(" ", "fits").number(s.Fits)
		w.field(" ", "shortfall").number(s.Shortfall)
		w.field(" ", "consumers").list(s.Consumers, w.node)
		w.field(" ", "suppliers").list(s.Suppliers, w.node)
		w.field(" ", "nodes").list(s.Nodes, w.node)
		w.field(" ", "arcs").list(s.Arcs, w.namedArc)
		w.field(" ", "full_nodes").list(s.FullNodes, w.node)
	})
}

func (w *writer) route(d *flow.Decomposition, i int) {
	if _, err := w.out.Write(nil); err != nil {
		return // the remaining routes may be gigabytes, which nobody will see
	}
	r := d.Route(i)
	w.object(func() {
		w.field("", "kind").text(tabulate.RouteKind(&d.Routes[i]))
		w.field(" ", "amount").number(r.Amount)
		w.field(" ", "cost").number(r.Cost)
		w.field(" ", "nodes").list(r.Nodes, w.node)
		w.field(" ", "arcs").list(r.Arcs, w.index)
	})
}

// inner starts a line inside a top-level field.
const inner = "\n  "

func (w *writer) put(text string) { _, _ = w.out.WriteString(text) }

func (w *writer) emit(raw []byte) {
	w.raw = raw[:0]
	_, _ = w.out.Write(raw)
}

func (w *writer) text(text string) { w.emit(jsontext.AppendString(w.raw, []byte(text))) }
func (w *writer) index(i int)      { w.emit(strconv.AppendInt(w.raw, int64(i), 10)) }

func (w *writer) number(x exact.Number) {
	if x.IsInf() {
		w.text(x.String())
	} else {
		w.emit(x.Append(w.raw))
	}
}

func (w *writer) node(v int) {
	w.id = w.net.IDs.AppendTo(w.id[:0], v)
	w.emit(jsontext.AppendString(w.raw, w.id))
}

func (w *writer) ends(a int) {
	w.put(`"from": `)
	w.node(int(w.net.From[a]))
	w.put(`, "to": `)
	w.node(int(w.net.To[a]))
}

func (w *writer) namedArc(a int) {
	w.put(`{"arc": `)
	w.index(a)
	w.put(", ")
	w.ends(a)
	w.put("}")
}

func (w *writer) separate(space string) {
	if !w.isFirst {
		w.put(",")
	}
	w.isFirst = false
	w.put(space)
}

func (w *writer) field(space, name string) *writer {
	w.separate(space)
	w.emit(append(append(append(w.raw, '"'), name...), `": `...))
	return w
}

func (w *writer) object(fields func()) {
	w.put("{")
	w.isFirst = true
	fields()
	w.isFirst = false
	w.put("}")
}

func (w *writer) list(items []int32, item func(int)) {
	w.put("[")
	for i, index := range items {
		if i > 0 {
			w.put(", ")
		}
		item(int(index))
	}
	w.put("]")
}

func (w *writer) lines(count int, item func(int)) {
	w.put("[")
	for i := range count {
		if i > 0 {
			w.put(",")
		}
		w.put(inner)
		item(i)
	}
	w.put("]")
}

func (w *writer) byNode(values *exact.Column, withZeros bool) {
	w.object(func() {
		for v := range values.Len() {
			if x := values.At(v); withZeros || !x.IsZero() {
				w.separate("\n   ")
				w.node(v)
				w.put(": ")
				w.number(x)
			}
		}
	})
}
