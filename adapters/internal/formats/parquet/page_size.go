package parquet

import (
	"bytes"
	"errors"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"
)

var errPageSize = errors.New("a page does not unpack to the size in its header")

// checkUnpacked sees that a page unpacks within the size that it states. The library
// would unpack it to any size, and takes a damaged LZ4 page for one that needs more room.
func checkUnpacked(codec format.CompressionCodec, header *format.PageHeader, packed []byte) error {
	size := int64(header.UncompressedPageSize)
	if v2 := &header.DataPageHeaderV2.V; header.Type == format.DataPageV2 {
		if v2.IsCompressed.Valid && !v2.IsCompressed.V {
			return nil
		}
		levels := int64(max(v2.RepetitionLevelsByteLength, 0)) + int64(max(v2.DefinitionLevelsByteLength, 0))
		packed = packed[min(levels, int64(len(packed))):]
	}
	if size < 0 || len(packed) > 0 && !unpacksWithin(codec, packed, size) {
		return errPageSize
	}
	return nil
}

func unpacksWithin(codec format.CompressionCodec, packed []byte, size int64) bool {
	var content io.Reader
	var err error
	switch codec {
	case format.Snappy:
		length, err := snappy.DecodedLen(packed)
		return err == nil && int64(length) <= size
	case format.Lz4Raw:
		_, err := lz4.UncompressBlock(packed, make([]byte, size))
		return err == nil
	case format.Gzip:
		content, err = gzip.NewReader(bytes.NewReader(packed))
	case format.Brotli:
		content = brotli.NewReader(bytes.NewReader(packed))
	case format.Zstd:
		return zstdUnpacksWithin(packed, size)
	default:
		return true // it is not packed, or the library refuses it
	}
	if err != nil {
		return false
	}
	length, err := io.Copy(io.Discard, io.LimitReader(content, size+1))
	return err == nil && length <= size
}

func zstdUnpacksWithin(packed []byte, size int64) bool {
	decoder, err := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true))
	if err != nil {
		return false
	}
	defer decoder.Close()
	_, err = decoder.DecodeAll(packed, make([]byte, 0, size))
	return err == nil
}
