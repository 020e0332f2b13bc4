package parquet

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"slices"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

// The library misreads 32-bit integers whose deltas take more than 32 bits, and refuses a page in which no bytes
// stand for no values. It has no hook for single pages, so such pages are stored anew in the plain encoding.

var errLevels = errors.New("the levels of a page do not fit in it")

// repairPages returns a copy of the file with the repaired column chunks at its end, or nil if none needs that.
func repairPages(data []byte, file *pq.File) (repaired []byte, err error) {
	metadata := file.Metadata()
	for _, c := range file.Root().Columns() {
		if !isFlat(c) {
			continue
		}
		for g := range metadata.RowGroups {
			chunk := &metadata.RowGroups[g].Columns[c.Index()].MetaData
			pages, err := repairChunk(data, chunk, c.Optional())
			if err != nil {
				return nil, err
			}
			if pages == nil {
				continue
			}
			if repaired == nil {
				repaired = slices.Clip(data)
			}
			// The library takes a dictionary from the start of the chunk.
			chunk.DictionaryPageOffset, chunk.DataPageOffset = 0, int64(len(repaired))
			chunk.TotalCompressedSize = int64(len(pages))
			repaired = append(repaired, pages...)
		}
	}
	if repaired == nil {
		return nil, nil
	}
	footer, err := thrift.Marshal(new(thrift.CompactProtocol), metadata)
	return withFooter(repaired, footer), err
}

// page is one page of a column chunk.
type page struct {
	header *format.PageHeader
	packed []byte
}

// repairChunk returns all pages of a chunk, or nil if none needs repair.
func repairChunk(data []byte, chunk *format.ColumnMetaData, isOptional bool) (repaired []byte, err error) {
	r := pageRepair{
		codec: pq.LookupCompressionCodec(chunk.Codec), isInt32: chunk.Type == format.Int32, isOptional: isOptional,
	}
	var pages []page
	err = eachPage(data, chunk, func(header *format.PageHeader, packed []byte) error {
		p := page{new(*header), packed}
		err := r.repair(&p)
		pages = append(pages, p)
		return err
	})
	if err != nil || !r.hasChanged {
		return nil, err
	}
	for _, p := range pages {
		header, err := thrift.Marshal(new(thrift.CompactProtocol), p.header)
		if err != nil {
			return nil, err
		}
		repaired = append(append(repaired, header...), p.packed...)
	}
	return repaired, nil
}

// pageRepair repairs the pages of one column chunk.
type pageRepair struct {
	codec               compress.Codec
	isInt32, isOptional bool
	hasChanged          bool
	unpacked            []byte
}

func (r *pageRepair) repair(p *page) error {
	switch h := p.header; {
	case h.Type == format.DataPageV2:
		return r.repairV2(p)
	case h.Type == format.DataPage && r.hasDeltas(h.DataPageHeader.V.Encoding):
		return r.repairV1(p)
	case h.Type == format.DictionaryPage && len(p.packed) == 0 && r.codec.CompressionCodec() != format.Uncompressed:
		return r.store(p, nil)
	}
	return nil
}

func (r *pageRepair) hasDeltas(e format.Encoding) bool {
	return r.isInt32 && e == format.DeltaBinaryPacked
}

// repairV1 is for a page whose levels are packed together with its values.
func (r *pageRepair) repairV1(p *page) (err error) {
	h := &p.header.DataPageHeader.V
	if r.unpacked, err = r.codec.Decode(r.unpacked[:0], p.packed); err != nil {
		return err
	}
	var levelsSize int64
	switch {
	case !r.isOptional:
	case len(r.unpacked) < 4:
		return errLevels
	default:
		levelsSize = 4 + int64(binary.LittleEndian.Uint32(r.unpacked))
	}
	if levelsSize > int64(len(r.unpacked)) {
		return errLevels
	}
	plain, isMisread, err := plainOfWideDeltas(r.unpacked[levelsSize:], h.NumValues)
	if err != nil || !isMisread {
		return err
	}
	h.Encoding = format.Plain
	return r.store(p, slices.Concat(r.unpacked[:levelsSize], plain))
}

// repairV2 is for a page whose levels stand unpacked before its values.
func (r *pageRepair) repairV2(p *page) (err error) {
	h := &p.header.DataPageHeaderV2.V
	levelsSize := int64(max(h.RepetitionLevelsByteLength, 0)) + int64(max(h.DefinitionLevelsByteLength, 0))
	if levelsSize > int64(len(p.packed)) {
		return errLevels
	}
	levels, values := p.packed[:levelsSize], p.packed[levelsSize:]
	isPacked := r.codec.CompressionCodec() != format.Uncompressed && (!h.IsCompressed.Valid || h.IsCompressed.V)
	var plain []byte
	switch {
	case h.NumNulls == h.NumValues:
		if h.Encoding == format.Plain && (len(values) > 0 || !isPacked) {
			return nil
		}
	case !r.hasDeltas(h.Encoding):
		return nil
	default:
		if isPacked {
			if r.unpacked, err = r.codec.Decode(r.unpacked[:0], values); err != nil {
				return err
			}
			values = r.unpacked
		}
		var isMisread bool
		plain, isMisread, err = plainOfWideDeltas(values, h.NumValues)
		if err != nil || !isMisread {
			return err
		}
	}
	h.Encoding, h.IsCompressed.Valid, h.IsCompressed.V = format.Plain, true, false
	return r.replace(p, slices.Concat(levels, plain), len(levels)+len(plain))
}

// store packs the new content of a page.
func (r *pageRepair) store(p *page, content []byte) error {
	packed, err := r.codec.Encode(nil, content)
	if err != nil {
		return err
	}
	return r.replace(p, packed, len(content))
}

// replace gives a page new bytes. The library will not see the old ones, so their checksum is tested here.
func (r *pageRepair) replace(p *page, packed []byte, unpackedSize int) error {
	h := p.header
	if h.CRC != 0 && uint32(h.CRC) != crc32.ChecksumIEEE(p.packed) {
		return errors.New("a page does not match its checksum")
	}
	h.CRC, h.CompressedPageSize, h.UncompressedPageSize = 0, int32(len(packed)), int32(unpackedSize)
	p.packed, r.hasChanged = packed, true
	return nil
}
