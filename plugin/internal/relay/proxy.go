// Package relay carries a selector's work across processes: a [Proxy] stands in
// for it beside the algorithm, and a [Mirror] poses the questions beside the selector.
package relay

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

// Proxy is a selector that sends each network once, and then only what changes.
type Proxy struct {
	// Ask gets a question answered.
	Ask func(*protocol.Question) ([]int32, error)
	// Scratch names the file in Folder that holds a network until it has arrived.
	Folder, Scratch string
	// Inputs, unless nil, has mapped the columns that need not be written again.
	Inputs *wire.Reader

	// These record what the other side has been sent.
	residual         *paths.Residual
	version          uint64
	sources, targets []int32
}

// Select implements [paths.Selector].
func (a *Proxy) Select(g *paths.Residual, q paths.Query) ([]int32, error) {
	question := &protocol.Question{
		Sources: update(&a.sources, q.Sources), Targets: update(&a.targets, q.Targets), Threshold: q.Threshold,
	}
	if g == a.residual {
		for arc := range g.ChangedSince(a.version) {
			question.ChangedArcs = append(question.ChangedArcs, arc)
			question.ChangedRooms = append(question.ChangedRooms, g.Room(arc))
		}
	} else {
		w := wire.NewWriter(a.Folder, a.Scratch, a.Inputs)
		question.Residual = encodeResidual(w, g)
		if w.Size() > 0 {
			defer func() { _ = os.Remove(filepath.Join(a.Folder, a.Scratch)) }()
		}
		if err := w.Close(); err != nil {
			return nil, err
		}
	}
	a.residual, a.version = g, g.Version()
	return a.Ask(question)
}

func encodeResidual(w *wire.Writer, g *paths.Residual) *protocol.Residual {
	pairs := g.NumArcs() / 2
	tails, heads, originals := make([]int32, pairs), make([]int32, pairs), make([]int32, pairs)
	costs, residualCapacities := make([]int64, pairs), make([]int64, 2*pairs)
	for i := range pairs {
		arc := int32(2 * i)
		tails[i], heads[i], originals[i], costs[i] = g.Tail(arc), g.Head(arc), int32(g.OriginalArc(arc)), g.Cost(arc)
		residualCapacities[arc], residualCapacities[arc+1] = g.Room(arc), g.Room(arc+1)
	}
	return &protocol.Residual{
		Nodes: uint32(g.NumNodes()), Tails: wire.Blob(w, tails), Heads: wire.Blob(w, heads), Costs: wire.Blob(w, costs),
		OriginalArcs: wire.Blob(w, originals), Rooms: wire.Blob(w, residualCapacities), Network: w.Network(g.Network()),
	}
}

// update makes known equal to list, and returns the change, or nil for none.
func update(known *[]int32, list []int32) *protocol.ListChange {
	// Arrays compare as fast as memory does, so long lists are skipped through by the block.
	type block = [256]int32
	old := *known
	change := &protocol.ListChange{Size: uint32(len(list))}
	*known = slices.Grow(old, max(0, len(list)-len(old)))[:len(list)]
	for start := 0; start < len(list); start += len(block{}) {
		end := start + len(block{})
		if end <= min(len(old), len(list)) && *(*block)(old[start:]) == *(*block)(list[start:]) {
			continue
		}
		for i := start; i < min(end, len(list)); i++ {
			if i >= len(old) || old[i] != list[i] {
				(*known)[i] = list[i]
				change.Places, change.Nodes = append(change.Places, uint32(i)), append(change.Nodes, list[i])
			}
		}
	}
	if len(change.Places) == 0 && len(list) == len(old) {
		return nil
	}
	return change
}
