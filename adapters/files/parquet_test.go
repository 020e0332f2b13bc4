package files_test

import (
	"bytes"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"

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
	if err := parquet.Write(&file, []row{first, first}, parquet.MaxRowsPerRowGroup(1), parquet.Compression(&parquet.Zstd)); err != nil {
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
