package relay

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin/internal/panics"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

var errQuestion = errors.New("the selector was asked a question that does not fit its network")

// Mirror keeps a copy of a [Proxy]'s network, and puts its questions to a selector.
type Mirror struct {
	Selector paths.Selector
	Folder   string

	editor *paths.Editor
	query  paths.Query
}

// Answer returns the selector's path. The question is not trusted.
func (m *Mirror) Answer(q *protocol.Question) (path []int32, err error) {
	err = panics.Catch(func() error {
		if err := m.apply(q); err != nil {
			return err
		}
		path, err = m.Selector.Select(m.editor.Residual(), m.query)
		return err
	})
	return path, err
}

func (m *Mirror) apply(q *protocol.Question) (err error) {
	if q.GetResidual() != nil {
		if m.editor, err = decodeResidual(wire.NewCopyingReader(m.Folder), q.Residual); err != nil {
			return err
		}
	}
	if m.editor == nil || len(q.ChangedArcs) != len(q.ChangedRooms) || q.Threshold < 1 {
		return errQuestion
	}
	g := m.editor.Residual()
	for i, arc := range q.ChangedArcs {
		if !isIndex(arc, g.NumArcs()) {
			return errQuestion
		}
		m.editor.SetRoom(arc, q.ChangedRooms[i])
	}
	m.query.Threshold = q.Threshold
	return errors.Join(patch(&m.query.Sources, q.Sources, g.NumNodes()),
		patch(&m.query.Targets, q.Targets, g.NumNodes()))
}

func decodeResidual(r *wire.Reader, m *protocol.Residual) (*paths.Editor, error) {
	layout := paths.Layout{
		Nodes: int(m.Nodes), From: wire.Array[int32](r, m.Tails), To: wire.Array[int32](r, m.Heads),
		Cost: wire.Array[int64](r, m.Costs), OriginalArcs: wire.Array[int32](r, m.OriginalArcs),
		Network: r.Network(m.Network),
	}
	residualCapacities := wire.Array[int64](r, m.Rooms)
	if r.Err() != nil {
		return nil, r.Err()
	}
	if len(residualCapacities) != 2*len(layout.From) || m.Network.GetReduction() != nil {
		return nil, errQuestion
	}
	editor, err := paths.NewEditor(layout)
	if err != nil {
		return nil, err
	}
	for arc, capacity := range residualCapacities {
		editor.SetRoom(int32(arc), capacity)
	}
	return editor, nil
}

func patch(list *[]int32, change *protocol.ListChange, nodes int) error {
	if change == nil {
		return nil
	}
	size := int(change.Size)
	if len(change.Places) != len(change.Nodes) || size > len(*list)+len(change.Places) {
		return errQuestion
	}
	*list = slices.Grow(*list, max(0, size-len(*list)))[:size]
	for i, place := range change.Places {
		if int(place) >= size || !isIndex(change.Nodes[i], nodes) {
			return errQuestion
		}
		(*list)[place] = change.Nodes[i]
	}
	return nil
}

func isIndex(i int32, length int) bool { return i >= 0 && int(i) < length }
