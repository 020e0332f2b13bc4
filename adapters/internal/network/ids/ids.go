// Package ids numbers the ids of nodes in the order of their first appearance.
package ids

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Table is a hash table with open addressing. A short id lies in its slot
// whole, so that finding it touches one cache line.
type Table struct {
	contents
	published atomic.Pointer[contents]
	// The seeds are random so that no file can provoke collisions. Numbers do not depend on them.
	longSeed     maphash.Seed
	seedA, seedB uint64
}

// contents only grows, so a copy stays true for the ids that it had.
type contents struct {
	slots []slot // a power of two, at most three quarters full
	data  []byte
	ends  []int64
}

type slot struct {
	head   uint64
	tail   uint32
	number uint32 // plus 1; 0 is an empty slot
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
	t := &Table{
		contents: contents{slots: make([]slot, 64)}, longSeed: maphash.MakeSeed(),
		seedA: rand.Uint64(), seedB: rand.Uint64() | 1<<62,
	}
	t.Publish()
	return t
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
	// The bytes of a short id are loaded in two pieces that may overlap, which needs no loop. The length tells
	// ids apart that the overlap makes alike.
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

// Publish makes the ids that have been added known to [Table.FindPublished].
func (t *Table) Publish() { t.published.Store(new(t.contents)) }

// FindPublished sets numbers[i] to the number of id(i), whose key is keys[i], or to
// -1 if it was not there at the last [Table.Publish]. Other goroutines may be adding ids.
func (t *Table) FindPublished(numbers []int32, keys []Key, id func(i int) []byte) {
	const stride = 256
	c := t.published.Load()
	for first := 0; first < len(keys); first += stride {
		some := keys[first:min(first+stride, len(keys))]
		c.prefetch(some)
		for i, k := range some {
			if k.tail == longTail {
				numbers[first+i] = c.Find(k, id(first+i))
			} else if i > 0 && k == some[i-1] {
				numbers[first+i] = numbers[first+i-1]
			} else {
				numbers[first+i] = c.Find(k, nil)
			}
		}
	}
}

// prefetch loads the slots of keys that are about to be found. These loads do not
// wait for each other, as those of the lookups would.
func (c *contents) prefetch(keys []Key) {
	slots, mask := c.slots, uint32(len(c.slots)-1)
	for i := range keys {
		atomic.LoadUint32(&slots[keys[i].hash&mask].number)
	}
}

// Find returns the number of an id, or -1.
func (c *contents) Find(k Key, id []byte) int32 {
	slots, mask, count := c.slots, uint32(len(c.slots)-1), uint32(len(c.ends))
	for at := k.hash & mask; ; at = (at + 1) & mask {
		s := &slots[at]
		// A slot that was filled after c was copied counts as empty, which it was then.
		v := atomic.LoadUint32(&s.number) - 1
		if v >= count {
			return -1
		}
		if s.head == k.head && s.tail == k.tail && (k.tail != longTail || string(c.At(int32(v))) == string(id)) {
			return int32(v)
		}
	}
}

// Index is [Table.Find] without a key at hand.
func (t *Table) Index(id []byte) int32 { return t.Find(t.Key(id), id) }

// Insert adds an id unless the table has it, and reports whether it was new.
func (t *Table) Insert(id []byte) (isNew bool) {
	k := t.Key(id)
	if t.Find(k, id) >= 0 {
		return false
	}
	t.Add(k, id)
	return true
}

// Add gives the next number to an id that is not in the table.
func (t *Table) Add(k Key, id []byte) int32 {
	if 4*len(t.ends) >= 3*len(t.slots) {
		old := t.slots
		t.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.number != 0 {
				*t.emptySlot(t.hash(s.head, s.tail)) = s
			}
		}
	}
	t.data = chunk.Append(t.data, id, chunk.Plan{})
	t.ends = append(chunk.Reserve(t.ends, 1, chunk.Plan{}), int64(len(t.data)))
	s := t.emptySlot(k.hash)
	s.head, s.tail = k.head, k.tail
	atomic.StoreUint32(&s.number, uint32(len(t.ends)))
	return int32(len(t.ends) - 1)
}

func (t *Table) emptySlot(hash uint32) *slot {
	mask := uint32(len(t.slots) - 1)
	at := hash & mask
	for t.slots[at].number != 0 {
		at = (at + 1) & mask
	}
	return &t.slots[at]
}

// Len returns the number of ids.
func (t *Table) Len() int { return len(t.ends) }

// At returns the id of a number.
func (c *contents) At(v int32) []byte {
	if v == 0 {
		return c.data[:c.ends[0]]
	}
	return c.data[c.ends[v-1]:c.ends[v]]
}

// Texts returns the ids in order, sharing the table's storage.
func (t *Table) Texts() (flow.Texts, error) {
	return flow.TextsFromParts(0, slices.Clip(t.data), slices.Clip(t.ends))
}
