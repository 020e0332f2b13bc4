package algorithms

import (
	"maps"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// handles ties the handles of arcs, or of nodes, to their rows.
type handles[H ~int] struct {
	noun string
	// ofRows ascends, since rows keep their order and each new one gets the next handle.
	ofRows  []H
	next    H
	removed map[H]bool
}

func newHandles[H ~int](noun string, rows int) handles[H] {
	h := handles[H]{noun: noun, removed: map[H]bool{}}
	for range rows {
		h.add()
	}
	return h
}

func (h *handles[H]) add() H {
	h.ofRows, h.next = append(h.ofRows, h.next), h.next+1
	return h.next - 1
}

func (h *handles[H]) row(handle H) (int, error) {
	row, found := slices.BinarySearch(h.ofRows, handle)
	if !found || h.removed[handle] {
		return 0, refusal(flow.CodeBadEdit, "the session has no %s with the handle %d", h.noun, handle)
	}
	return row, nil
}

func (h *handles[H]) set(column *exact.Column, handle H, x exact.Number) error {
	row, err := h.row(handle)
	if err == nil {
		column.Set(row, x)
	}
	return err
}

func (h *handles[H]) remove(handle H) error {
	_, err := h.row(handle)
	if err == nil {
		h.removed[handle] = true
	}
	return err
}

// compact forgets the removed handles, and returns the former rows of the others.
func (h *handles[H]) compact() (kept []int32) {
	gone := slices.Sorted(maps.Keys(h.removed))
	kept = make([]int32, 0, len(h.ofRows))
	for row, handle := range h.ofRows {
		if len(gone) > 0 && gone[0] == handle {
			gone = gone[1:]
		} else {
			kept = append(kept, int32(row))
		}
	}
	h.ofRows = pick(h.ofRows, kept)
	clear(h.removed)
	return kept
}
