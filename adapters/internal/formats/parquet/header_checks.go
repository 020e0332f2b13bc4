package parquet

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The library allocates what a file's headers claim, so the claims are checked first.

var errClaim = errors.New("a header claims more than the file holds")

func checkFooter(data []byte) error {
	const trailer = 8 // the footer's length, and the magic
	if len(data) < trailer+4 || !bytes.HasSuffix(data, []byte("PAR1")) {
		return errors.New("it is cut short or encrypted")
	}
	length := int64(binary.LittleEndian.Uint32(data[len(data)-trailer:]))
	if length > int64(len(data)-trailer) {
		return errClaim
	}
	return checkStruct(data[int64(len(data)-trailer)-length:])
}

// checkPages goes through the headers twice, so that nothing is unpacked before their sum is known.
func checkPages(in *stream.Input, data []byte, metadata *format.FileMetaData) error {
	var size, rows int64
	for _, group := range metadata.RowGroups {
		rows += min(max(group.NumRows, 0), flow.MaxSize)
		if max(rows, metadata.NumRows) >= flow.MaxSize {
			return fault.Error(flow.CodeLimit, in.Name, 0, "claims a billion rows, or more, which is the limit")
		}
		for i := range group.Columns {
			var values int64
			err := eachPage(data, &group.Columns[i].MetaData, func(header *format.PageHeader, _ []byte) error {
				count := max(header.DataPageHeader.V.NumValues, header.DataPageHeaderV2.V.NumValues, 0)
				values += int64(count)
				size += max(int64(header.UncompressedPageSize),
					8*int64(max(count, header.DictionaryPageHeader.V.NumValues)), 64)
				return in.CheckGrowth(size)
			})
			if err != nil {
				return err
			}
			if values < group.NumRows {
				return errClaim
			}
		}
	}
	if rows < metadata.NumRows {
		return errClaim
	}
	for _, group := range metadata.RowGroups {
		for i := range group.Columns {
			c := &group.Columns[i].MetaData
			check := func(header *format.PageHeader, packed []byte) error {
				return checkUnpacked(c.Codec, header, packed)
			}
			if err := eachPage(data, c, check); err != nil {
				return err
			}
		}
	}
	return nil
}

func eachPage(data []byte, c *format.ColumnMetaData, visit func(header *format.PageHeader, packed []byte) error) error {
	start, length := cmp.Or(c.DictionaryPageOffset, c.DataPageOffset), c.TotalCompressedSize
	if start < 0 || length < 0 || start > int64(len(data)) {
		return errClaim
	}
	for pages := data[start:][:min(length, int64(len(data))-start)]; len(pages) > 0; {
		if err := checkStruct(pages); err != nil {
			return err
		}
		var header format.PageHeader
		unread := bytes.NewReader(pages)
		err := thrift.NewDecoder(new(thrift.CompactProtocol).NewReader(unread)).Decode(&header)
		if err != nil || header.CompressedPageSize < 0 || int(header.CompressedPageSize) > unread.Len() {
			return errClaim
		}
		pages = pages[len(pages)-unread.Len():]
		if err := visit(&header, pages[:header.CompressedPageSize]); err != nil {
			return err
		}
		pages = pages[header.CompressedPageSize:]
	}
	return nil
}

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
		for head := w.byte(); head != thriftStop && w.ok; head = w.byte() {
			if head>>4 == 0 {
				w.varint()
			}
			if head&15 != thriftTrue && head&15 != thriftFalse { // a field's type is its truth
				w.skip(head&15, depth+1)
			}
		}
	default:
		w.ok = false // Parquet has no maps
	}
}
