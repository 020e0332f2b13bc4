// Package ids numbers the ids of nodes in the order of their first appearance.
package ids

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Table is a hash table with open addressing. A short id lies in its slot
// whole, so that finding it touches one cache line.
type Table struct {
	slots []slot // a power of two, at most three quarters full
	data  []byte
	ends  []int64
	// The seeds are random so that no file can provoke collisions. Numbers do not depend on them.
	longSeed     maphash.Seed
	seedA, seedB uint64
	warmth       int32
}

type slot struct {
	head   uint64
	tail   uint32
	number int32 // plus 1; 0 is an empty slot
}

// Key is the part of a lookup that can be computed on any core. It holds a short
// id and its length, or the hash of a long one.
type Key struct {
	head       uint64
	tail, hash uint32
}

const (
	longestShort = 11
	longTail     = 0xff << 24
)

// New returns an empty table.
func New() *Table {
	return &Table{slots: make([]slot, 64), longSeed: maphash.MakeSeed(), seedA: rand.Uint64(), seedB: rand.Uint64() | 1<<62}
}

// Of returns a table of the given distinct ids.
func Of(texts *flow.Texts) *Table {
	t := New()
	var id []byte
	for v := range texts.Len() {
		id = texts.AppendTo(id[:0], v)
		t.Add(t.Key(id), id)
	}
	return t
}

// Key may be called while another goroutine uses the table.
func (t *Table) Key(id []byte) Key {
	var k Key
	switch n := len(id); {
	case n > longestShort:
		k.head, k.tail = maphash.Bytes(t.longSeed, id), longTail
	case n >= 8:
		k.head = binary.LittleEndian.Uint64(id)
		k.tail = uint32(uint64(binary.LittleEndian.Uint32(id[n-4:]))>>(8*(12-n))) | uint32(n)<<24
	case n >= 4:
		k.head = uint64(binary.LittleEndian.Uint32(id)) | uint64(binary.LittleEndian.Uint32(id[n-4:]))<<32
		k.tail = uint32(n) << 24
	case n > 0:
		k.head, k.tail = uint64(id[0])|uint64(id[n/2])<<8|uint64(id[n-1])<<16, uint32(n)<<24
	}
	k.hash = t.hash(k.head, k.tail)
	return k
}

func (t *Table) hash(head uint64, tail uint32) uint32 {
	high, low := bits.Mul64(head^t.seedA, uint64(tail)^t.seedB)
	return uint32((high ^ low) * 0x9e3779b97f4a7c15 >> 32)
}

// Warm loads the slots of keys that are about to be found. The loads do not
// wait for each other, as those of the lookups would.
func (t *Table) Warm(keys []Key) {
	slots, mask, sum := t.slots, uint32(len(t.slots)-1), int32(0)
	for i := range keys {
		sum += slots[keys[i].hash&mask].number
	}
	t.warmth = sum // keeps the compiler from dropping the loop
}

// Find returns the number of an id, or -1.
func (t *Table) Find(k Key, id []byte) int32 {
	mask := uint32(len(t.slots) - 1)
	for at := k.hash & mask; ; at = (at + 1) & mask {
		s := &t.slots[at]
		if s.number == 0 || s.head == k.head && s.tail == k.tail && (k.tail != longTail || string(t.At(s.number-1)) == string(id)) {
			return s.number - 1
		}
	}
}

// Index is [Table.Find] without a key at hand.
func (t *Table) Index(id []byte) int32 { return t.Find(t.Key(id), id) }

// Add gives the next number to an id that is not in the table.
func (t *Table) Add(k Key, id []byte) int32 {
	if 4*len(t.ends) >= 3*len(t.slots) {
		old := t.slots
		t.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.number != 0 {
				t.place(s, t.hash(s.head, s.tail))
			}
		}
	}
	t.data = append(t.data, id...)
	t.ends = append(t.ends, int64(len(t.data)))
	t.place(slot{k.head, k.tail, int32(len(t.ends))}, k.hash)
	return int32(len(t.ends) - 1)
}

func (t *Table) place(s slot, hash uint32) {
	mask := uint32(len(t.slots) - 1)
	at := hash & mask
	for t.slots[at].number != 0 {
		at = (at + 1) & mask
	}
	t.slots[at] = s
}

// Len returns the number of ids.
func (t *Table) Len() int { return len(t.ends) }

// At returns the id of a number.
func (t *Table) At(v int32) []byte {
	if v == 0 {
		return t.data[:t.ends[0]]
	}
	return t.data[t.ends[v-1]:t.ends[v]]
}

// Texts returns the ids in order, sharing the table's storage.
func (t *Table) Texts() (flow.Texts, error) { return flow.TextsFromParts(0, t.data, t.ends) }
