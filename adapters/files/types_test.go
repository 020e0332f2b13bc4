package files_test

import (
	"cmp"
	"fmt"
	"path/filepath"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// typed has a column of each type, with a missing value in the last row.
func typed() *flow.Table {
	t := &flow.Table{}
	add := func(columnType flow.Type, cells ...string) {
		t.Columns = append(t.Columns,
			flow.NewColumn(string(columnType), columnType, flow.TextsOf(append(cells, "")...)))
	}
	add(flow.TypeText, "7", "true")
	add(flow.TypeInteger, "-9223372036854775808", "7")
	add(flow.TypeFloat, "2", "3")
	add(flow.Decimal(9, 2), "-1.25", "3")
	add(flow.Decimal(30, 3), "-123456789012345678901234567.125", "3")
	add(flow.TypeBool, "true", "false")
	add(flow.TypeDate, "2025-03-01", "1969-12-31")
	add(flow.TypeTime, "14:30:00", "00:00:01")
	add(flow.TypeDateTime, "2025-03-01 14:30:00", "2025-03-02 00:00:00")
	add(flow.TypeInstant, "2025-03-01T14:30:00.123456789Z", "1969-12-31T00:00:00Z")
	add(flow.TypeDuration, "36:30:00", "00:00:05")
	add(flow.TypeJSON, `[1,"a"]`, `{"b":null}`)
	t.Columns[0].Cells = flow.TextsOf("7", "true", "x") // a row of nothing but blanks would be passed over
	return t
}

func TestColumnsKeepTheirTypes(t *testing.T) {
	for name, changed := range map[string]map[flow.Type]flow.Type{
		"t.parquet": {},
		// A workbook has one type of number, and takes as text what a double would round.
		"t.xlsx": {
			flow.TypeInteger: flow.TypeText, flow.TypeFloat: flow.TypeNumber, flow.Decimal(9, 2): flow.TypeNumber,
			flow.Decimal(30, 3): flow.TypeText, flow.TypeInstant: flow.TypeText, flow.TypeJSON: flow.TypeText,
		},
	} {
		path, want := filepath.Join(t.TempDir(), name), typed()
		if _, err := files.WriteColumns(path, want, files.TableOptions{}); err != nil {
			t.Fatal(err)
		}
		read, err := files.ReadColumns(path, files.ReadOptions{})
		if err != nil || len(read.Warnings) > 0 || len(read.Table.Columns) != len(want.Columns) {
			t.Fatal(name, read, err)
		}
		got := read.Table
		for i, c := range want.Columns {
			wantType := cmp.Or(changed[c.Type()], c.Type())
			wantEqual(t, name, fmt.Sprint(got.Columns[i].Type(), got.Columns[i].Cells), fmt.Sprint(wantType, c.Cells))
		}
		wantEqual(t, "file of a row", got.Place(1).File, path)
	}
}

func TestCellsOutsideTheirTypeAreNotChanged(t *testing.T) {
	for _, c := range typed().Columns {
		for _, stray := range []string{"0.0001", "soon", "1e400", "2025-02-30", "1500-01-01 00:00:00.000000001"} {
			for _, name := range []string{"t.parquet", "t.xlsx"} {
				c.Cells = flow.TextsOf(stray)
				path := filepath.Join(t.TempDir(), name)
				_, err := files.WriteColumns(path, &flow.Table{Columns: []flow.Column{c}}, files.TableOptions{})
				if err != nil {
					t.Fatal(err)
				}
				got, err := files.ReadTable(path, files.TableOptions{})
				if err != nil {
					t.Fatal(err)
				}
				wantEqual(t, name+" "+c.Name, got.Rows[0][0], stray)
			}
		}
	}
}

func TestANetworksColumnsKeepTheirTypes(t *testing.T) {
	arcs := typed()
	arcs.Columns = append(arcs.Columns,
		flow.NewColumn("from", flow.TypeInteger, flow.TextsOf("1", "2", "3")),
		flow.NewColumn("to", flow.TypeInteger, flow.TextsOf("2", "3", "1")),
		flow.NewColumn("capacity", flow.TypeFloat, flow.TextsOf("1", "2", "3")),
		flow.NewColumn("cost", flow.Decimal(6, 2), flow.TextsOf("1", "2.5", "3")))
	first, second := filepath.Join(t.TempDir(), "a.parquet"), filepath.Join(t.TempDir(), "b.parquet")
	if _, err := files.WriteColumns(first, arcs, files.TableOptions{}); err != nil {
		t.Fatal(err)
	}
	net := mustRead(t, first, fileText(t, first), files.ReadOptions{}).Network
	if _, err := files.Write(second, files.Output{Network: net}, files.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	schema := func(text string) string { return openParquet(t, text).Schema().String() }
	wantEqual(t, "schema", schema(fileText(t, second)), schema(fileText(t, first)))
	nodes, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: files.Parquet, Table: files.Nodes})
	wantWords(t, schema(nodes), "int64 id")
}

func TestARaggedTableIsNotWritten(t *testing.T) {
	ragged := typed()
	ragged.Columns[3].Cells = flow.TextsOf("1")
	_, err := files.WriteColumns(filepath.Join(t.TempDir(), "t.csv"), ragged, files.TableOptions{})
	wantRefusal(t, err, "decimal(9,2)", "a cell for each row")
}
