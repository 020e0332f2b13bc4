package parquet

import (
	"bytes"
	"cmp"
	"errors"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The library allocates what a file's headers claim, so the claims are checked first.

var errClaim = errors.New("a header claims more than the file holds")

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
