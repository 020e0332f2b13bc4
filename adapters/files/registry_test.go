package files_test

import (
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestCompressionHidesNoExtension(t *testing.T) {
	for name, want := range map[string]files.Format{
		"a.tsv": files.TSV, "a.JSON": files.Solution, "a.html": files.HTML,
		"a.txt": files.CSV, "a": files.CSV, "a.png": "",
	} {
		for _, packed := range []string{"", ".gz", ".zst", ".ZSTD"} {
			wantEqual(t, name+packed, string(files.OutputFormatOf(name+packed)), string(want))
		}
	}
	wantEqual(t, "what Write takes", string(files.FormatOf("a.html")), "")
}

func TestEveryFormatIsRecognisedByItsContent(t *testing.T) {
	net := solved(t).Network
	for _, format := range files.Formats() {
		// without its name, that is CSV with tabs
		if !slices.Contains(files.InputFormats(), format) || format == files.TSV {
			continue
		}
		text, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: format})
		wantEqual(t, "format", string(mustRead(t, "nameless", text, files.ReadOptions{}).Format), string(format))
	}
}

func TestAGoCallerIsAdvisedInGo(t *testing.T) {
	_, err := readText("a.csv", "Ship From,to\na,b\n", files.ReadOptions{})
	wantWords(t, err.Error(), `ReadOptions.Columns["from"] = "Ship From"`)
	wantEqual(t, "code", string(wantRefusal(t, err)[0].Code), string(flow.CodeMissingColumn))
}
