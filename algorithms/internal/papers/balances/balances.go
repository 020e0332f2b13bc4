// Package balances tracks the supplies and demands that the papers' min-cost
// algorithms have yet to meet.
package balances

import "slices"

// Balances is the paper's b′: what each node has still to send, or if negative to receive.
type Balances struct {
	of               []int64
	unbalanced       int
	least            int64
	sources, targets []int32
	place            []int32 // a listed node's index in its list
}

// New returns the balances of the zero flow, and lists every node that has one.
func New(supply []int64) *Balances {
	b := &Balances{of: slices.Clone(supply), place: make([]int32, len(supply))}
	b.List(1)
	b.unbalanced = len(b.sources) + len(b.targets)
	return b
}

// Of returns b′(v).
func (b *Balances) Of(v int32) int64 { return b.of[v] }

// Met reports whether every balance is zero.
func (b *Balances) Met() bool { return b.unbalanced == 0 }

// Largest returns the greatest |b′(v)|.
func (b *Balances) Largest() (largest int64) {
	for _, x := range b.of {
		largest = max(largest, x, -x)
	}
	return largest
}

// List rebuilds the lists of sources and targets from the nodes whose |b′(v)| is at least
// least, which must be positive.
func (b *Balances) List(least int64) {
	b.least, b.sources, b.targets = least, b.sources[:0], b.targets[:0]
	for v := range int32(len(b.of)) {
		b.enter(b.listOf(v), v)
	}
}

// Sources returns the listed nodes with a positive balance. [Balances.Move] changes only a few entries.
func (b *Balances) Sources() []int32 { return b.sources }

// Targets returns the listed nodes with a negative balance. [Balances.Move] changes only a few entries.
func (b *Balances) Targets() []int32 { return b.targets }

// Move records that an amount was sent from one node to another.
func (b *Balances) Move(from, to int32, amount int64) {
	b.add(from, -amount)
	b.add(to, amount)
}

func (b *Balances) add(v int32, amount int64) {
	before := b.listOf(v)
	if b.of[v] == 0 {
		b.unbalanced++
	}
	b.of[v] += amount
	if b.of[v] == 0 {
		b.unbalanced--
	}
	if after := b.listOf(v); after != before {
		b.leave(before, v)
		b.enter(after, v)
	}
}

func (b *Balances) listOf(v int32) *[]int32 {
	switch {
	case b.of[v] >= b.least:
		return &b.sources
	case b.of[v] <= -b.least:
		return &b.targets
	}
	return nil
}

func (b *Balances) enter(list *[]int32, v int32) {
	if list != nil {
		b.place[v] = int32(len(*list))
		*list = append(*list, v)
	}
}

func (b *Balances) leave(list *[]int32, v int32) {
	if list != nil {
		end := len(*list) - 1
		last := (*list)[end]
		(*list)[b.place[v]], b.place[last] = last, b.place[v]
		*list = (*list)[:end]
	}
}
