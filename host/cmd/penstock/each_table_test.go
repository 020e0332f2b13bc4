package main

import (
	"os"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
)

func TestEachReadsTablesAsPeopleWriteThem(t *testing.T) {
	const (
		one = "cap,status,value,cost,message\n7.5,optimal,,27,\n"
		two = "name,cap,status,value,cost,message\na,7.5,optimal,,27,\n"
	)
	for name, c := range map[string]struct{ table, flags, want string }{
		"letter case":        {"Name,CAP\na,7.5\n", "", two},
		"pandas' index":      {",name,cap\n0,a,7.5\n", "", "0,a,7.5,optimal"},
		"a title":            {"Winter plans\nname,cap\na,7.5\n", "", two},
		"a title with marks": {"Plans, winter, 2031\nmade by Ann\n\nname;cap\na;7.5\n", "", two},
		"one titled column":  {"Winter plans\n\ncap\n7.5\n", "", one},
		"decimal commas":     {"name;cap\na;7,5\n", "--each-decimal comma", two},
		"one column of them": {"cap\n7,5\n", "--each-decimal comma", one},
		"thousands":          {"name;cap\na;1.000\n", "--each-decimal comma", "a,1000,optimal"},
		"spaced thousands":   {"name;cap\na;1\u00a0000\n", "--each-decimal comma", "a,1000,optimal"},
		"a point for sure":   {"name;cap\na;8.000\n", "--each-decimal point", "a,8.000,optimal"},
		"an encoding":        {"name,cap\n\xb9,8\n", "--each-encoding windows-1250", "ą,8,optimal"},
		"remarks": {
			"cap;Notes\n7,5;1,5\n", "--each-decimal comma", "cap,Notes,status,value,cost,message\n7.5,\"1,5\",optimal",
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.batch(narrowing, c.table)
			d.run(each + c.flags + insist).exits(0).prints(c.want)
			d.stdin = strings.NewReader(c.table)
			d.run("run p.yaml --each - " + c.flags + insist).exits(0).prints(c.want)
		})
	}
}

func TestADecimalCommaLeavesAWorkbooksNumbersAlone(t *testing.T) {
	d := newDesk(t)
	d.batch(narrowing, "")
	table := &files.Table{Header: []string{"Cap"}, Rows: [][]string{{"7.125"}}}
	d.must(files.WriteTable(d.path("rows.xlsx"), table, files.TableOptions{}))
	d.run("run p.yaml --each rows.xlsx --each-decimal comma" + insist).exits(0).prints("\n7.125,optimal")
}

func TestEachTakesNoMisspeltParameterForRemarks(t *testing.T) {
	for header, says := range map[string]string{
		"cap,Nmae":      `did you mean "name"`,
		"cap,note":      `did you mean "node"`,
		"cap,throttle":  `head it "remarks"`,
		",cap":          `head it "remarks"`,
		"cap,CAP":       "a second time",
		"cap,Unit Cost": `"unit_cost" or "unit-cost"`,
		"notes,remarks": "rows.csv:1",
	} {
		t.Run(header, func(t *testing.T) {
			d := newDesk(t)
			d.pipeline(narrowing + "params: {cap: 8, name: x, node: hub, unit_cost: 1, unit-cost: 1}")
			d.write("rows.csv", header+"\n8,9\n")
			d.run(each).exits(2, says)
		})
	}
}

func TestEachGivesTheWarningsOfItsTable(t *testing.T) {
	for table, says := range map[string]string{
		"name;cap\na;8\nb;9.000\n": `rows.csv:3: "9.000" in the column "cap" is read as 9; ` +
			"if it means 9000, use --each-decimal comma",
		"name,cap\na,8\nb,9\nTotal,17\n": `rows.csv:4: this row has the total of the column "cap"`,
		"name;cap\n1,5;8\n":              "is read as text; if it has a decimal comma, use --each-decimal comma",
		"name,cap\nM\xfchle,8\n":         "--each-encoding",
	} {
		t.Run(says, func(t *testing.T) {
			d := newDesk(t)
			d.batch(d.counting("ran")+narrowing, table)
			d.run(each+insist).exits(2, says, "as --fail-on-warning asks")
			d.lacks("ran")
			d.run(each).exits(0, "warning: rows.csv", says)
		})
	}
}

// The first release wrote this journal. Never regenerate it.
func TestAJournalOfASemicolonTableKeepsItsKeys(t *testing.T) {
	d := newDesk(t)
	d.must(os.CopyFS(d.path("old"), os.DirFS("testdata/semicolons")))
	const resume = "run old/pipeline.yaml --each old/rows.csv --resume old/journal"
	d.run(resume).exits(0, "2 of them finished earlier", "is read as 1").prints("a,1.000,optimal,1,")
	d.write("old/rows.csv", "Plans\nCAP;Name;Remarks\n1,000;a;tight\n7,5;b;\n1.000;a;wide\n")
	d.run(resume+" --each-decimal comma").exits(0, "2 of them finished earlier").prints("1000,a,wide,optimal,1000,")
}
