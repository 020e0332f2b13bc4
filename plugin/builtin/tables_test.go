package builtin_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// afterAPlugin runs a stage on a value with a plugin's note and tables, and returns the file that it wrote.
func afterAPlugin(t *testing.T, stage, file, table string) (path string, err error) {
	t.Helper()
	var b flow.Builder
	b.Arc("mill", "shop")
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	rows := flow.Table{
		Columns: []flow.Column{
			{Name: "mode", Cells: flow.TextsOf("rail")},
			{Name: "co2", Kind: flow.KindNumber, Cells: flow.TextsOf("1250")},
		},
	}
	value := &plugin.Value{
		History: []plugin.Step{{Stage: "mine/tally"}},
		Network: net, Notes: []plugin.Note{{Label: "carbon price", Text: "0.08"}},
		Tables: map[string]flow.Table{"modes": rows, "totals": rows, "emissions [kg/t] by mode of transport": rows},
	}
	path = filepath.Join(t.TempDir(), file)
	given := plugin.Setting{
		Form: plugin.Mapping, Items: []plugin.Setting{{Key: "path", Form: plugin.Scalar, Text: path}},
	}
	if table != "" {
		given.Items = append(given.Items, plugin.Setting{Key: "table", Form: plugin.Scalar, Text: table})
	}
	for _, s := range builtin.Plugin().Stages {
		if s.Name != stage {
			continue
		}
		options, faults := client.Bind(s.Options, given)
		if len(faults) > 0 {
			t.Fatal(faults)
		}
		call := &plugin.Call{Options: options, Inputs: []*plugin.Value{value}, Warn: func(...flow.Fault) {}}
		if s.Validate != nil {
			err = s.Validate(t.Context(), call)
		}
		if err == nil {
			_, err = s.Run(t.Context(), call)
		}
	}
	return path, err
}

func TestAPluginsTablesAreWrittenAndReported(t *testing.T) {
	for _, c := range []struct{ stage, file, table, want string }{
		{"write", "t.csv", "mine/modes", "mode,co2\nrail,1250\n"},
		{"write", "t.json", "mine/totals", `{"mode": "rail", "co2": 1250}`},
		{"write", "t.csv", "", "mill,shop"}, // its totals are not those of compare
		{"report", "t.html", "", "<h2>totals</h2>"},
		{"report", "t.html", "", ">1,250<"},
		{"write", "t.html", "", "<dt>carbon price</dt><dd>0.08</dd>"},
	} {
		path, err := afterAPlugin(t, c.stage, c.file, c.table)
		if content, _ := os.ReadFile(path); err != nil || !strings.Contains(string(content), c.want) {
			t.Errorf("%+v: got %v\n%.300s", c, err, content)
		}
	}
}

func TestAMisspeltTableIsRefused(t *testing.T) {
	for table, want := range map[string]string{
		"ars": `did you mean "arcs"`, "chages": `did you mean "changes"`, "modes": "PLUGIN/NAME",
		"mine/mdoes": `did you mean "modes"`, "yours/modes": `none of the plugin "yours"`,
	} {
		if _, err := afterAPlugin(t, "write", "t.csv", table); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", table, err, want)
		}
	}
}

func TestASheetIsNamedAfterItsTable(t *testing.T) {
	for table, sheet := range map[string]string{
		"totals": "totals", "emissions [kg/t] by mode of transport": "emissions _kg_t_ by mode of tra",
	} {
		path, err := afterAPlugin(t, "write", "t.xlsx", "mine/"+table)
		if err == nil {
			_, err = files.ReadTable(path, files.TableOptions{Dialect: files.Dialect{Sheet: sheet}})
		}
		if err != nil {
			t.Errorf("%s: %v", table, err)
		}
	}
}
