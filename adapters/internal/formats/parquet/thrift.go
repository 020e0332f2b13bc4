package parquet

import "encoding/binary"

// checkStruct walks a struct of Thrift's compact protocol, to see that every list and string in it is really there.
func checkStruct(data []byte) error {
	w := &walker{data: data, ok: true}
	w.skip(thriftStruct, 0)
	if !w.ok {
		return errClaim
	}
	return nil
}

const (
	thriftStop = iota
	thriftTrue
	thriftFalse
	thriftByte
	thriftInt16
	thriftInt32
	thriftInt64
	thriftDouble
	thriftBinary
	thriftList
	thriftSet
	thriftMap
	thriftStruct
)

type walker struct {
	data []byte
	ok   bool
	// path has the ids of the fields that lead to the current value.
	path []int
	// atEndOfStruct, unless it is nil, gets the path of each struct and a bit for each field that it has.
	atEndOfStruct func(path []int, fields uint64)
}

func (w *walker) drop(count uint64) {
	w.ok = w.ok && count <= uint64(len(w.data))
	if w.ok {
		w.data = w.data[count:]
	}
}

func (w *walker) byte() (b byte) {
	if w.ok && len(w.data) > 0 {
		b = w.data[0]
	}
	w.drop(1)
	return b
}

func (w *walker) varint() uint64 {
	v, n := binary.Uvarint(w.data)
	w.ok = w.ok && n > 0
	w.drop(uint64(n))
	return v
}

func (w *walker) skip(kind byte, depth int) {
	const deepest = 32
	w.ok = w.ok && depth < deepest
	switch kind {
	case thriftTrue, thriftFalse, thriftByte:
		w.drop(1)
	case thriftInt16, thriftInt32, thriftInt64:
		w.varint()
	case thriftDouble:
		w.drop(8)
	case thriftBinary:
		w.drop(w.varint())
	case thriftList, thriftSet:
		head := w.byte()
		count := uint64(head >> 4)
		if count == 15 {
			count = w.varint()
		}
		for ; count > 0 && w.ok; count-- {
			w.skip(head&15, depth+1)
		}
	case thriftStruct:
		w.skipStruct(depth)
	default:
		w.ok = false // Parquet has no maps
	}
}

func (w *walker) skipStruct(depth int) {
	var id, fields uint64
	for head := w.byte(); head != thriftStop && w.ok; head = w.byte() {
		if step := uint64(head >> 4); step > 0 {
			id += step
		} else {
			id = w.varint() >> 1 // in zigzag form
		}
		fields |= 1 << id
		if kind := head & 15; kind != thriftTrue && kind != thriftFalse { // a field's type is its truth
			w.path = append(w.path, int(id))
			w.skip(kind, depth+1)
			w.path = w.path[:len(w.path)-1]
		}
	}
	if w.ok && w.atEndOfStruct != nil {
		w.atEndOfStruct(w.path, fields)
	}
}
