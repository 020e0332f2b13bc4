package files_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/encoding/delta"

	"github.com/penstock-flow/penstock/adapters/files"
)

// wideDeltas computes the deltas of 32-bit integers in 64 bits, as DuckDB does.
type wideDeltas struct{ *delta.BinaryPackedEncoding }

func (wideDeltas) EncodeInt32(dst []byte, src []int32) ([]byte, error) {
	wide := make([]int64, len(src))
	for i, v := range src {
		wide[i] = int64(v)
	}
	return parquet.DeltaBinaryPacked.EncodeInt64(dst, wide)
}

// sparingCodec stores no bytes for an empty page, as some writers do.
type sparingCodec struct{ compress.Codec }

func (c sparingCodec) Encode(dst, src []byte) ([]byte, error) {
	if len(src) == 0 {
		return dst[:0], nil
	}
	return c.Codec.Encode(dst, src)
}

// parquetWith returns a file of arcs from 1 to 2, whose column x has the given values.
func parquetWith(t *testing.T, x parquet.Node, values []any, options ...parquet.WriterOption) string {
	schema := parquet.NewSchema("arcs", parquet.Group{"from": parquet.Int(32), "to": parquet.Int(32), "x": x})
	var file bytes.Buffer
	w := parquet.NewGenericWriter[map[string]any](&file, append(options, schema)...)
	for _, v := range values {
		if _, err := w.Write([]map[string]any{{"from": int32(1), "to": int32(2), "x": v}}); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestParquetPagesThatTheLibraryMisreads(t *testing.T) {
	deltas := parquet.Encoded(parquet.Int(32), wideDeltas{&parquet.DeltaBinaryPacked})
	var wide, gaps []any
	for i := range int32(700) {
		v := i + 1   // the library's writer takes 0 for a missing value
		if i > 300 { // the first pages are narrow
			v = []int32{math.MaxInt32 - i, math.MinInt32 + i, i}[i%3]
		}
		wide, gaps = append(wide, v), append(gaps, v, nil)
	}
	nulls := make([]any, 3)
	for _, c := range []struct {
		node   parquet.Node
		values []any
	}{
		{deltas, wide}, {parquet.Optional(deltas), gaps}, {parquet.Optional(deltas), nulls},
		{parquet.Optional(parquet.Leaf(parquet.DoubleType)), nulls},
		{parquet.Optional(parquet.Encoded(parquet.String(), &parquet.RLEDictionary)), nulls},
	} {
		want := "from,to,x\n"
		for _, v := range c.values {
			want += strings.Replace(fmt.Sprintf("1,2,%v\n", v), "<nil>", "", 1)
		}
		for _, codec := range []compress.Codec{&parquet.Uncompressed, &parquet.Snappy, &parquet.Gzip, &parquet.Zstd} {
			for version := 1; version <= 2; version++ {
				text := parquetWith(t, c.node, c.values, parquet.Compression(sparingCodec{codec}),
					parquet.DataPageVersion(version), parquet.PageBufferSize(512), parquet.MaxRowsPerRowGroup(500))
				net := mustRead(t, "a.parquet", text, files.ReadOptions{}).Network
				wantEqual(t, fmt.Sprint(codec, version), written(t, net, files.WriteOptions{}), want)
			}
		}
	}
}

func TestParquetMetadataKeyWithoutAValue(t *testing.T) {
	text := parquetOf(t, "3", parquet.KeyValueMetadata("flag", "?"), parquet.KeyValueMetadata("other", "kept"))
	const value = "\x18\x01?"
	wantWords(t, text, "flag"+value)
	length := binary.LittleEndian.Uint32([]byte(text[len(text)-8:])) - uint32(len(value))
	text = strings.Replace(text[:len(text)-8], "flag"+value, "flag", 1) +
		string(binary.LittleEndian.AppendUint32(nil, length)) + "PAR1"
	runCases(t, "a.parquet", []readCase{{name: "flag", text: text, want: "1>2 0..3 $0"}})
}

func TestTheRangeIndexOfPandas(t *testing.T) {
	type node struct {
		Supply int32 `parquet:"supply"`
	}
	nodes := func(name string, start, stop, step int) string {
		metadata := fmt.Sprintf(
			`{"index_columns": [{"kind": "range", "name": %s, "start": %d, "stop": %d, "step": %d}]}`,
			name, start, stop, step)
		var file bytes.Buffer
		err := parquet.Write(&file, []node{{2}, {-2}},
			parquet.KeyValueMetadata("pandas", metadata), parquet.MaxRowsPerRowGroup(1))
		if err != nil {
			t.Fatal(err)
		}
		return file.String()
	}
	const arcs = "from,to,cost\n5,8,1\n"
	runCases(t, "a.csv", []readCase{
		{name: "named", text: arcs, nodes: nodes(`"node"`, 5, 9, 3), want: "5>8 0..inf $1 | 5=2 8=-2"},
		{name: "falling", text: arcs, nodes: nodes(`"id"`, 8, 2, -3), want: "5>8 0..inf $1 | 8=2 5=-2"},
		{name: "unnamed", text: arcs, nodes: nodes("null", 5, 9, 3), want: "5>8 0..inf $1 | 5=2 8=-2"},
		{name: "of a larger frame", text: arcs, nodes: nodes(`"id"`, 5, 99, 3), says: says(`"id"`)},
	})
	text := parquetOf(t, "3", parquet.KeyValueMetadata("pandas",
		`{"index_columns": [{"kind": "range", "name": null, "start": 0, "stop": 1, "step": 1}]}`))
	wantEqual(t, "arcs", extras(mustRead(t, "a", text, files.ReadOptions{}).Network.ArcTable), "")
}

func TestParquetDurationsAndZonesInTheMetadata(t *testing.T) {
	pandas := func(column string) parquet.WriterOption {
		return parquet.KeyValueMetadata("pandas", `{"columns": [{"field_name": "x", `+column+`}]}`)
	}
	seconds := pandas(`"numpy_type": "timedelta64[s]"`)
	for want, text := range map[string]string{
		"duration[-00:01:30]":       parquetWith(t, parquet.Int(64), []any{int64(-90)}, seconds),
		"duration[277777777:46:40]": parquetWith(t, parquet.Int(64), []any{int64(1e12)}, seconds),
		"duration[25:00:00]":        parquetWith(t, parquet.Time(parquet.Microsecond), []any{int64(9e10)}, seconds),
	} {
		wantEqual(t, "column", typesAndCells(mustRead(t, "a", text, files.ReadOptions{}).Network.ArcTable), want)
	}
	runCases(t, "a.parquet", []readCase{
		{
			name: "as a cost", text: parquetWith(t, parquet.Int(64), []any{int64(90)}, seconds),
			options: files.ReadOptions{Columns: map[string]string{"cost": "x"}}, want: "1>2 0..inf $90",
		},
		{
			name: "damaged schema", want: "1>2 0..3 $0", says: says("Arrow's schema"),
			text: parquetOf(t, "3", parquet.KeyValueMetadata("ARROW:schema", "/////wgAAAD/AAAA")),
		},
	})

	text := parquetWith(t, parquet.Timestamp(parquet.Microsecond), []any{int64(0)},
		pandas(`"metadata": {"timezone": "Asia/Tokyo"}`))
	net := through(t, mustRead(t, "a", text, files.ReadOptions{}).Network, files.Parquet)
	text, warnings := mustWrite(t, files.Output{Network: net}, files.WriteOptions{})
	wantWords(t, text+warnings, "1970-01-01T00:00:00Z", `"x" are written in UTC`, "Asia/Tokyo")
}

func TestParquetAsDuckDBAndPandasWriteIt(t *testing.T) {
	for name, want := range map[string]string{
		"duckdb-v2-deltas": "integer[2147483647 -2147483648 2147483646 -7] integer[4294967295 0 4294967294 7] " +
			"duration[26:00:00 00:00:00.5  2 months 00:00:00]",
		"pandas-times": "integer[10 20] duration[36:00:00 -00:00:01.5] instant[2025-03-01T09:00:00Z ]",
	} {
		in := mustRead(t, name, fileText(t, "testdata/"+name+".parquet"), files.ReadOptions{})
		wantEqual(t, name, typesAndCells(in.Network.ArcTable)+joined(in.Warnings), want)
	}
}
