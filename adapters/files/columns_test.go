package files_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func describeColumns(t *flow.Table) (shown string) {
	for _, c := range t.Columns {
		shown += fmt.Sprint(c.Name, " ", c.Type(), c.Cells, "; ")
	}
	for row := range t.NumRows() {
		shown += fmt.Sprint(t.Place(row).Line, " ")
	}
	return shown
}

func TestAPlainTableIsReadAsPeopleLayItOut(t *testing.T) {
	const cells = "from text[a a b]; to text[x y y]; value integer[1 2 4]; 2 2 3 "
	for _, c := range []struct {
		name, text, want, warning string
		options                   files.ReadOptions
	}{
		{name: "a rate card", text: "mode,fee,toll\nroad,1,2\nrail,3,4\n",
			want: "mode text[road rail]; fee integer[1 3]; toll integer[2 4]; 2 3 "},
		{
			name: "settings", text: "name,value\ncapacity,1\ndemand,3\n",
			want: "name text[capacity demand]; value integer[1 3]; 2 3 ",
		},
		{name: "an index", text: ",a,b\n0,5,6\n1,7,8\n", want: " integer[0 1]; a integer[5 7]; b integer[6 8]; 2 3 "},
		{name: "a blank corner", text: ",x,y\na,1,2\nb,-,4\n", want: cells},
		{name: "both ends in the corner", text: "from/to,x,y\na,1,2\nb,,4\n", want: cells},
		{
			name: "the same labels", text: "town,a,b\na,,2\nb,3,\n",
			want: "from text[a b]; to text[b a]; value integer[2 3]; 2 3 ",
		},
		{name: "margins", text: "plant,x,y,supply\na,1,2,9\nb,,4,9\ndemand,9,9,\n", want: cells,
			options: files.ReadOptions{Layout: files.Matrix}, warning: `margin "supply", "demand"`},
		{name: "zones", text: "plant,x,y\na,A,B\n", want: "from text[a a]; to text[x y]; value text[A B]; 2 2 ",
			options: files.ReadOptions{Layout: files.Matrix}},
		{name: "a matrix as a list", text: ",x,y\na,1,2\n", want: " text[a]; x integer[1]; y integer[2]; 2 ",
			options: files.ReadOptions{Layout: files.List}},
		{
			name: "units", text: "id,km\n,[km]\na,1\nb,2\n", want: "id text[a b]; km integer[1 2]; 3 4 ",
			warning: ":2: the row is taken for the units",
		},
		{name: "totals", text: "id,km\n1,1\n2,2\nSubtotal,3\n3,4\n4,5\n,9\nGrand total,12\n",
			want: "id integer[1 2 3 4]; km integer[1 2 4 5]; 2 3 5 6 ", warning: ":8: the row holds the totals"},
		{
			name: "a firm called Total", text: "id,km\nTotal,5\nShell,1\nTotal Energies,1\n",
			want: "id text[Total Shell Total Energies]; km integer[5 1 1]; 2 3 4 ",
		},
		{
			name: "totals with a unit", text: "id,km,unit\na,1,t\nb,2,t\nTotal,3,t\n",
			want: "id text[a b]; km integer[1 2]; unit text[t t]; 2 3 ", warning: ":4: the row holds the totals",
		},
		{
			name: "totals that are off", text: "id,km\na,1\nTotal,2\n",
			want: "id text[a Total]; km integer[1 2]; 2 3 ", warning: ":3: the row is named like totals",
		},
		{name: "notes", text: "# Exported today\n# by us\nid,km\na,1\n", want: "id text[a]; km integer[1]; 4 "},
		{
			name: "a header of two rows", text: "id,Lane,\n,km,toll\na,1,2\n",
			want: "id text[a]; km integer[1]; toll integer[2]; 3 ",
		},
		{name: "a blank id", text: "id,km\na,1\n,1\n", want: "id text[a ]; km integer[1 1]; 2 3 "},
		{
			name: "no header", text: "a,b,5\nb,c,6\n", want: "a text[b]; b text[c]; 5 integer[6]; 2 ",
			warning: "looks like data",
		},
		{name: "a header that is given", text: "a,5\nb,6\n", want: "id text[a b]; km integer[5 6]; 1 2 ",
			options: files.ReadOptions{Header: []string{"id", "km"}}},
	} {
		in, err := files.ReadColumns(tempFile(t, "t.csv", c.text), c.options)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		wantEqual(t, c.name, describeColumns(in.Table), c.want)
		if wantWords(t, joined(in.Warnings), c.warning); c.warning == "" && in.Warnings != nil {
			t.Errorf("%s: %v", c.name, in.Warnings)
		}
	}
}

func TestBuildingReadsNumbersAsReadingDoes(t *testing.T) {
	for text, decimal := range map[string]string{
		"from;to;cost;km\na;b;1.250;2,5\nb;c;2,5;1\n":  "",
		"from;to;cost\na;b;1.250\n":                    "",
		"from;to;cost\na;b;1.250\nb;c;2\n":             "comma",
		"from;to;cost\na;b;1.250\nb;c;3\n":             "point",
		"from\tto\tcost\tcap\na\tb\t1.250\t2,5\n":      "",
		"from,to,cost\na,b,\"1,250\"\n":                "",
		"from,to,cost\na,b,\"1,250\"\nb,c,1\n":         "point",
		"from,to,cost,cap\na,b,\"1,250\",2.5\n":        "",
		"from,to,cost\na,b,\"$1,250.50\"\nb,c,($3)\n":  "",
		"from,to,cost\na,b,$1.250\n":                   "",
		"from,to,cost\na,b,$1\nb,c,€1\n":               "",
		"from,to,cost\na,b,n/a\n":                      "",
		"from,to,cost,reverse cost\na,b,1,2\nb,c,1,\n": "",
		"from,to,cost,directed\na,b,1,no\nb,c,1,yes\n": "",
		"from,to,cost\n007,7,1\nTotal,,1\n":            "",
	} {
		path, options := tempFile(t, "t.csv", text), files.ReadOptions{Dialect: files.Dialect{Decimal: decimal}}
		outcome := func(in *files.Input, err error) string {
			if err != nil {
				return "refused at " + wantRefusal(t, err)[0].Place.String()
			}
			return brief(in.Network)
		}
		table, err := files.ReadColumns(path, options)
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, text, outcome(files.FromColumns(table.Table, nil, files.ReadOptions{})),
			outcome(files.Read(path, options)))
	}
}

func TestSeveralTablesNeedAWorkbook(t *testing.T) {
	dir := t.TempDir()
	sheets := []files.Sheet{
		{Name: "Bob's <plan>", Table: typed()},
		{
			Name: "Spend", Table: &flow.Table{Columns: []flow.Column{flow.NewColumn("n", flow.TypeInteger,
				flow.TextsOf("4"))}},
		},
	}
	_, err := files.WriteSheets(filepath.Join(dir, "t.csv"), sheets, files.TableOptions{})
	wantRefusal(t, err, "CSV holds one table")
	path := filepath.Join(dir, "t.xlsx")
	if _, err := files.WriteSheets(path, sheets, files.TableOptions{}); err != nil {
		t.Fatal(err)
	}
	for _, sheet := range sheets {
		in, err := files.ReadColumns(path, files.ReadOptions{Dialect: files.Dialect{Sheet: sheet.Name}})
		if err != nil || in.Table.NumRows() != sheet.Table.NumRows() {
			t.Errorf("%s: %v, %v", sheet.Name, in, err)
		}
	}
	out, err := exec.Command(python(t, "openpyxl"), "-c", `import openpyxl, sys
for s in openpyxl.load_workbook(sys.argv[1]):
    print(s.title, s.freeze_panes, s.auto_filter.ref,
	s.column_dimensions["E"].width if s.max_column > 4 else "")`, path).CombinedOutput()
	wantEqual(t, "as openpyxl sees it", fmt.Sprint(string(out), err),
		"Bob's <plan> A2 A1:L4 34.0\nSpend A2 A1:A2 \n<nil>")
}
