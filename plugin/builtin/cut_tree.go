package builtin

import (
	"context"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/arclabel"
)

// cutTreeName is that of the stage and its table.
const cutTreeName = "cut-tree"

const smallestCutNote = "smallest cut"

func cutTreeStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    cutTreeName,
			Summary: "Gives the minimum cut between every two nodes of an undirected network, as a Gomory-Hu tree.",
			Doc: "The table `cut-tree` has `from`, `to` and `value`, the smallest value first. The minimum cut " +
				"between two nodes is the least value on the tree's path between them. The summary names the " +
				"smallest cut of all. It needs no terminals and no solution, and passes its input on. " +
				"A directed arc, a lower bound or a node capacity is an error.",
			Inputs: 1, Effect: plugin.Inspects,
		},
		Run: runCutTree,
	}
}

func runCutTree(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
	if err := requireUnreduced(call, cutTreeName); err != nil {
		return nil, err
	}
	net := call.Input().Network
	tree, err := algorithms.CutTree(ctx, net, algorithms.CutTreeOptions{Progress: call.Progress})
	if err != nil {
		return nil, placed(call.Options, err)
	}
	var from, to, values flow.Texts
	for _, edge := range tree.Edges {
		from.Append(net.IDs.At(int(edge.From)))
		to.Append(net.IDs.At(int(edge.To)))
		values.Append(edge.Value.String())
	}
	call.Note(smallestCutNote, describeSmallestCut(net, tree))
	return addingTable(call.Input(), cutTreeName, flow.Table{Columns: []flow.Column{
		flow.NewColumn("from", net.IDType(), from), flow.NewColumn("to", net.IDType(), to),
		flow.NewColumn("value", flow.TypeNumber, values),
	}}), nil
}

func describeSmallestCut(net *flow.Network, tree *algorithms.GomoryHuTree) string {
	switch {
	case len(tree.Edges) == 0:
		return "none, as there are fewer than two nodes"
	case tree.Edges[0].Value.IsInf():
		return "inf, as edges without a capacity join all nodes"
	}
	side, crossing := tree.Cut(net, 0)
	name := func(v int32) string { return phrase.Quote(net.IDs.At(int(v))) }
	text := fmt.Sprintf("%v, between %s (%s) and the rest", tree.Edges[0].Value, phrase.Count(len(side), "node"),
		phrase.List(len(side), func(i int) string { return name(side[i]) }))
	if len(crossing) == 0 {
		return text + ", which no edge joins"
	}
	edges := phrase.List(len(crossing), func(i int) string {
		a := int(crossing[i])
		ends := name(net.From[a]) + " — " + name(net.To[a])
		if label := arclabel.AmongParallel(net, a); label != "" {
			return ends + " at " + label
		}
		return ends
	})
	return fmt.Sprintf("%s, across %s (%s)", text, phrase.Count(len(crossing), "edge"), edges)
}
