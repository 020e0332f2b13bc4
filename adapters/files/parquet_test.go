package files_test

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/encoding/thrift"

	"github.com/penstock-flow/penstock/adapters/files"
)

func TestParquetTypes(t *testing.T) {
	type row struct {
		From     uint64    `parquet:"from"`
		To       string    `parquet:"to,dict"`
		Capacity float32   `parquet:"capacity"`
		Cost     [2]byte   `parquet:"cost,decimal(3:4)"`
		Opens    time.Time `parquet:"opens,timestamp(millisecond)"`
		Stops    []string  `parquet:"stops,list"`
		Index    int32     `parquet:"__index_level_0__"`
	}
	var file bytes.Buffer
	first := row{1 << 63, "b", 0.1, [2]byte{0xfb, 0x9b}, time.Date(2025, 3, 1, 9, 30, 0, 0, time.UTC), []string{"x"}, 7}
	err := parquet.Write(&file, []row{first, first}, parquet.MaxRowsPerRowGroup(1), parquet.Compression(&parquet.Zstd))
	if err != nil {
		t.Fatal(err)
	}
	in := mustRead(t, "arcs", file.String(), files.ReadOptions{})
	text, _ := mustWrite(t, files.Output{Network: in.Network}, files.WriteOptions{})
	const line = "7,9223372036854775808,b,0.1,-1.125,2025-03-01T09:30:00Z\n"
	wantEqual(t, "table", text, ",from,to,capacity,cost,opens\n"+line+line)
	wantWords(t, joined(in.Warnings), `"stops" is nested`)
}

func TestParquetClaimsCostNoMemory(t *testing.T) {
	for _, text := range []string{
		"PAR1\x15\x00\xff\xff\xff\x7fPAR1",                             // a footer of 2 GB
		"PAR1\x15\x02\x19\xfc\xff\xff\xff\x7f\x00\x09\x00\x00\x00PAR1", // a schema of 268 million columns
	} {
		var err error
		if size := allocated(func() { _, err = readText("a.parquet", text, files.ReadOptions{}) }); size > 4<<20 {
			t.Errorf("%q takes %d bytes", text, size)
		}
		wantRefusal(t, err, "claims more")
	}
}

// parquetOf returns a file of one arc, whose capacity is a string.
func parquetOf(t *testing.T, capacity string, options ...parquet.WriterOption) string {
	type row struct {
		From, To int32
		Capacity string
	}
	var file bytes.Buffer
	if err := parquet.Write(&file, []row{{1, 2, capacity}}, options...); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestParquetOfOtherPrograms(t *testing.T) {
	const arc = "6ba7b810-9dad-11d1-80b4-00c04fd430c8>2 0..0.1 $-12345678901234567890123.125"
	duck := fileText(t, "testdata/duckdb.parquet")
	runCases(t, "a.parquet", []readCase{
		{name: "DuckDB", text: duck, want: arc},
		{name: "growth", text: fileText(t, "testdata/duckdb-40-million-rows.parquet"), says: says("1,000-fold")},
		{
			name: "half float", text: fileText(t, "testdata/arrow-half-float.parquet"),
			says: says(`"0x003e", which is not a number`),
		},
	})
	wantEqual(t, "other columns", extras(mustRead(t, "a", duck, files.ReadOptions{}).Network.ArcTable),
		"opens[0]=2025-03-01;road[0]=é;")
}

func TestParquetIsWrittenForAnyReader(t *testing.T) {
	net := mustRead(t, "a.json", `{"edges": [{"source": 1, "target": 2, "good": [1], "python": [NaN]}]}`,
		files.ReadOptions{}).Network
	text, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: files.Parquet})
	root := openParquet(t, text).Root()
	wantEqual(t, "types", root.Column("good").Type().String()+" "+root.Column("python").Type().String(), "JSON STRING")
	wantEqual(t, "encoding", root.Column("source").Encoding().String(), "PLAIN")
}

func openParquet(t *testing.T, text string) *parquet.File {
	file, err := parquet.OpenFile(strings.NewReader(text), int64(len(text)))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestParquetRowsThatAreOnlyClaimed(t *testing.T) {
	text := parquetOf(t, "3")
	for claim, says := range map[int64]string{1e9: "billion", 1e9 - 1: "claims more"} {
		metadata := openParquet(t, text).Metadata()
		metadata.NumRows, metadata.RowGroups[0].NumRows = claim, claim
		footer, err := thrift.Marshal(new(thrift.CompactProtocol), metadata)
		if err != nil {
			t.Fatal(err)
		}
		_, err = readText("a", text+string(binary.LittleEndian.AppendUint32(footer, uint32(len(footer))))+"PAR1",
			files.ReadOptions{})
		wantRefusal(t, err, says)
	}
}

// lying packs other bytes than those whose size the page states.
type lying struct {
	compress.Codec
	pack func(dst []byte) ([]byte, error)
}

func (l lying) Encode(dst, _ []byte) ([]byte, error) { return l.pack(dst) }

func TestParquetPagesKeepToTheirSize(t *testing.T) {
	for _, codec := range []compress.Codec{
		&parquet.Snappy, &parquet.Gzip, &parquet.Brotli, &parquet.Zstd, &parquet.Lz4Raw,
	} {
		tooLarge := lying{codec, func(dst []byte) ([]byte, error) { return codec.Encode(dst, make([]byte, 10_000)) }}
		damaged := lying{codec, func([]byte) ([]byte, error) { return bytes.Repeat([]byte{0xff}, 9), nil }}
		runCases(t, codec.String(), []readCase{
			{name: "sound", text: parquetOf(t, "3", parquet.Compression(codec)), want: "1>2 0..3 $0"},
			{name: "too large", text: parquetOf(t, "3", parquet.Compression(tooLarge)), says: says("does not unpack")},
			{name: "damaged", text: parquetOf(t, "3", parquet.Compression(damaged)), says: says("does not unpack")},
		})
	}
}
