package builtin_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/penstock-flow/penstock/plugin/client"
)

func TestTheTableOfArcsAsJSON(t *testing.T) {
	var b flow.Builder
	b.Arc("mill", "shop")
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	stages := builtin.Plugin().Stages
	write := stages[slices.IndexFunc(stages, func(s plugin.Stage) bool { return s.Name == "write" })]
	for _, c := range []struct{ format, starts, warning string }{
		{"json", `{"directed"`, "format: records"}, {"records", "[\n" + `{"from": "mill"`, ""},
	} {
		path := filepath.Join(t.TempDir(), "arcs.json")
		options, faults := client.Bind(write.Options, plugin.Setting{Form: plugin.Mapping, Items: []plugin.Setting{
			{Key: "path", Form: plugin.Scalar, Text: path},
			{Key: "table", Form: plugin.Scalar, Text: "arcs"},
			{Key: "format", Form: plugin.Scalar, Text: c.format},
		}})
		if len(faults) > 0 {
			t.Fatal(faults)
		}
		var warnings string
		warn := func(faults ...flow.Fault) {
			for _, f := range faults {
				warnings += f.Reword(flow.Option.YAML).String()
			}
		}
		call := &plugin.Call{Options: options, Inputs: []*plugin.Value{{Network: net}}, Warn: warn}
		if _, err := write.Run(t.Context(), call); err != nil {
			t.Fatal(err)
		}
		text, _ := os.ReadFile(path)
		if !strings.HasPrefix(string(text), c.starts) || !strings.HasSuffix(warnings, c.warning) ||
			c.warning == "" && warnings != "" {
			t.Errorf("%s gives %s with the warnings %q", c.format, text, warnings)
		}
	}
}
