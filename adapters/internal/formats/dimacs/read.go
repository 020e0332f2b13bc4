package dimacs

import (
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

type reader struct {
	header
	net      flow.Network
	plan     chunk.Plan
	columns  [3]numeral.Builder
	listed   []nodeLine
	supplies numeral.Builder
	faults   []flow.Fault
	warnings []flow.Fault
}

// read reads decoded text. The nodes named in keep stay in the network even if the file does not mention them.
func read(in *stream.Input, keep []string) (*flow.Network, []flow.Fault, error) {
	cutter := chunk.Cutter{Input: in, Line: 1, Whole: chunk.WholeLines}
	h, first, err := readHeader(in, &cutter)
	if err != nil {
		return nil, nil, err
	}
	r := &reader{header: h, plan: chunk.Plan{Likely: int(in.Size / int64(len("a 1 2 3\n"))), Most: h.arcs}}
	r.net.ArcTable.File, r.net.NodeTable.File = in.Name, in.Name
	load := func(p *piece) (err error) {
		if len(first) > 0 {
			p.data, p.line, first = first, h.line+1, nil
			return nil
		}
		p.data, p.line, err = cutter.Next(p.data)
		return err
	}
	if err := chunk.InOrder(load, h.parseChunk, r.join); err != nil {
		return nil, nil, err
	}
	if err := r.finish(keep); err != nil {
		return nil, nil, err
	}
	return new(r.net), r.warnings, nil
}

func (r *reader) join(p *piece) error {
	net := &r.net
	r.faults = append(r.faults, p.faults...)
	if len(r.faults) > fault.Most {
		return fault.Join(r.faults)
	}
	if len(r.faults) > 0 {
		return nil // read on for more faults, and keep nothing
	}
	for _, run := range p.lines {
		net.ArcTable.SetLine(net.NumArcs()+run.Row, run.Line)
	}
	if net.NumArcs()+len(p.from) > r.arcs {
		return fault.Error(flow.CodeMalformed, r.file, net.ArcTable.Place(r.arcs).Line,
			"this arc is one more than the %d on the problem line", r.arcs)
	}
	net.From, net.To = chunk.Append(net.From, p.from, r.plan), chunk.Append(net.To, p.to, r.plan)
	for i := range r.numbers {
		r.columns[i].Join(&p.numbers[i], r.plan)
	}
	r.listed = chunk.Append(r.listed, p.nodes, chunk.Plan{Most: r.nodes})
	r.supplies.Join(&p.supplies, chunk.Plan{Most: r.nodes})
	return nil
}

func (r *reader) finish(keep []string) error {
	net := &r.net
	if len(r.faults) > 0 {
		return fault.Join(r.faults)
	}
	if net.NumArcs() < r.arcs {
		return fault.Error(flow.CodeMalformed, r.file, r.line,
			"the problem line promises %s, but the file ends after %d; is it cut short?",
			phrase.Count(r.arcs, "arc"), net.NumArcs())
	}
	if err := r.numberNodes(keep); err != nil {
		return err
	}
	switch r.layout {
	case minCost:
		net.Problem = flow.MinCost
		net.Lower = r.columns[0].Column()
		net.Capacity = r.columns[1].Column()
		net.Cost = r.columns[2].Column()
		supplies := r.supplies.Column()
		r.setSupplies(0, supplies.At)
	case assignment:
		net.Problem = flow.MinCost
		net.Capacity = exact.Repeat(exact.Int(1), net.NumArcs())
		net.Cost = r.columns[0].Column()
		r.setSupplies(-1, func(int) exact.Number { return exact.Int(1) })
	case maxFlow:
		net.Problem, net.Capacity = flow.MaxFlow, r.columns[0].Column()
		r.setTerminals()
	}
	return fault.Join(r.faults)
}

// numberNodes names the nodes. If the problem line claims far more than the file
// mentions, it keeps only those mentioned, so that the claim costs no memory.
func (r *reader) numberNodes(keep []string) error {
	const affordable = 1 << 16
	net := &r.net
	if mentions := 2*net.NumArcs() + len(r.listed); r.nodes <= 2*mentions+affordable {
		net.IDs = flow.Numbered(r.nodes)
		return nil
	}
	if r.layout == assignment {
		return fault.Error(flow.CodeMalformed, r.file, r.line,
			"the problem line claims %d nodes, far more than the file has arcs to assign", r.nodes)
	}
	kept := slices.Concat(net.From, net.To)
	for _, n := range r.listed {
		kept = append(kept, n.node)
	}
	for _, id := range keep {
		if v := new(flow.Numbered(r.nodes)).Index(id); v >= 0 {
			kept = append(kept, int32(v))
		}
	}
	slices.Sort(kept)
	kept = slices.Compact(kept)
	for _, v := range kept {
		net.IDs.Append(strconv.Itoa(int(v) + 1))
	}
	renumber := func(v *int32) {
		at, _ := slices.BinarySearch(kept, *v)
		*v = int32(at)
	}
	for a := range net.From {
		renumber(&net.From[a])
		renumber(&net.To[a])
	}
	for i := range r.listed {
		renumber(&r.listed[i].node)
	}
	r.warnings = append(r.warnings, fault.New(flow.CodeAssumed, r.file, r.line,
		"the problem line claims %d nodes; all but the %d that are mentioned are left out", r.nodes, len(kept)))
	return nil
}

func (r *reader) setSupplies(unlisted int64, supply func(i int) exact.Number) {
	net := &r.net
	net.Supply = exact.Repeat(exact.Int(unlisted), net.NumNodes())
	seen := make([]bool, net.NumNodes())
	for i, n := range r.listed {
		if seen[n.node] && len(r.faults) <= fault.Most {
			r.faults = append(r.faults, fault.New(flow.CodeDuplicateNode, r.file,
				n.line, "the node %s is listed twice", net.IDs.At(int(n.node))))
		}
		seen[n.node] = true
		net.Supply.Set(int(n.node), supply(i))
	}
}

func (r *reader) setTerminals() {
	seen := map[nodeLine]bool{}
	for _, n := range r.listed {
		n.line = 0
		if seen[n] {
			continue
		}
		seen[n] = true
		if n.isSink {
			r.net.Sinks = append(r.net.Sinks, n.node)
		} else {
			r.net.Sources = append(r.net.Sources, n.node)
		}
	}
}
