package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"

	pq "github.com/parquet-go/parquet-go"

	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

const (
	magic = "PAR1"
	// trailerSize is that of the footer's length and the magic, which end a file.
	trailerSize = 4 + len(magic)
)

// open checks a file, and hands it to the library in a form that the library reads correctly.
func open(in *stream.Input, data []byte) (*pq.File, error) {
	data, err := checkFooter(data)
	if err != nil {
		return nil, err
	}
	file, err := openChecked(data)
	if err != nil {
		return nil, err
	}
	if err := checkPages(in, data, file.Metadata()); err != nil {
		return nil, err
	}
	repaired, err := repairPages(data, file)
	if err != nil || repaired == nil {
		return file, err
	}
	return openChecked(repaired)
}

func openChecked(data []byte) (*pq.File, error) {
	return pq.OpenFile(bytes.NewReader(data), int64(len(data)), pq.SkipPageIndex(true), pq.SkipBloomFilters(true))
}

// checkFooter returns the file with an empty value for each key of its metadata that has none.
// Parquet allows such a key, but the library does not.
func checkFooter(data []byte) ([]byte, error) {
	if len(data) < trailerSize+len(magic) || !bytes.HasSuffix(data, []byte(magic)) {
		return nil, errors.New("it is cut short or encrypted")
	}
	end := len(data) - trailerSize
	length := int64(binary.LittleEndian.Uint32(data[end:]))
	if length > int64(end) {
		return nil, errClaim
	}
	body, footer := data[:end-int(length)], data[end-int(length):end]
	var filled []byte
	copied := 0
	w := &walker{data: footer, ok: true}
	w.atEndOfStruct = func(path []int, fields uint64) {
		if isKeyValue(path) && fields&(1<<valueField) == 0 {
			stop := len(footer) - len(w.data) - 1
			filled = append(append(filled, footer[copied:stop]...), emptyValue...)
			copied = stop
		}
	}
	w.skip(thriftStruct, 0)
	switch {
	case !w.ok:
		return nil, errClaim
	case filled == nil:
		return data, nil
	}
	return withFooter(slices.Clip(body), append(filled, footer[copied:]...)), nil
}

// valueField is the id of the value in Thrift's struct KeyValue.
const valueField = 2

// emptyValue is that field in the compact protocol: its type, its id in zigzag form, and a length of 0.
var emptyValue = []byte{thriftBinary, valueField << 1, 0}

// isKeyValue reports whether the fields with the given ids lead to the metadata of the file or of a column chunk.
func isKeyValue(path []int) bool {
	const ofFile, rowGroups, columns, columnMetadata, ofColumn = 5, 4, 1, 3, 8
	return slices.Equal(path, []int{ofFile}) || slices.Equal(path, []int{rowGroups, columns, columnMetadata, ofColumn})
}

func withFooter(body, footer []byte) []byte {
	return append(binary.LittleEndian.AppendUint32(append(body, footer...), uint32(len(footer))), magic...)
}
