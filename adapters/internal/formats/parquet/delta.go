package parquet

import (
	"encoding/binary"
	"errors"
	"math"

	pq "github.com/parquet-go/parquet-go"
)

var errDeltas = errors.New("the deltas of a page do not fit together")

// plainOfWideDeltas returns delta-encoded 32-bit integers in the plain encoding, if the library would misread them.
// DuckDB computes their deltas in 64 bits. So they are decoded in 64 bits too, of which the low 32 are the value.
func plainOfWideDeltas(encoded []byte, mostValues int32) (plain []byte, isMisread bool, err error) {
	if len(encoded) == 0 {
		return nil, true, nil
	}
	isWide, err := hasWideDeltas(encoded, mostValues)
	if err != nil || !isWide {
		return nil, false, err
	}
	values, err := pq.DeltaBinaryPacked.DecodeInt64(nil, encoded)
	plain = make([]byte, 0, 4*len(values))
	for _, v := range values {
		plain = binary.LittleEndian.AppendUint32(plain, uint32(v))
	}
	return plain, true, err
}

// hasWideDeltas reports whether the first value, or the deltas of any miniblock, take more than 32 bits.
func hasWideDeltas(encoded []byte, mostValues int32) (isWide bool, err error) {
	const largestBlock = 1 << 24
	w := &walker{data: encoded, ok: true}
	blockSize, miniblocks, count, first := w.varint(), w.varint(), w.varint(), w.varint()
	if !w.ok || miniblocks == 0 || miniblocks > blockSize || blockSize > largestBlock ||
		count > uint64(max(mostValues, 0)) {
		return false, errDeltas
	}
	isWide = first > math.MaxUint32 // in zigzag form
	perMiniblock := blockSize / miniblocks
	for seen := uint64(1); seen < count; {
		w.varint() // the least delta of the block
		widths := w.data
		w.drop(miniblocks)
		if !w.ok {
			return false, errDeltas
		}
		// The widths of the miniblocks past the last value mean nothing.
		for i := uint64(0); i < miniblocks && seen < count; i++ {
			width, used := uint64(widths[i]), min(perMiniblock, count-seen)
			if width > 64 || uint64(len(w.data))*8 < used*width {
				return false, errDeltas
			}
			w.drop(min(perMiniblock*width/8, uint64(len(w.data)))) // the last one may lack its padding
			isWide, seen = isWide || width > 32, seen+used
		}
	}
	return isWide, nil
}
