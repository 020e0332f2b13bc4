package builtin

import (
	"cmp"
	"context"
	"slices"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/results"
)

// writeTables writes one table of each input. Of a network, that is the one which take would give.
func writeTables(ctx context.Context, call *plugin.Call, format files.Format) error {
	names, err := sheetNames(call)
	if err = cmp.Or(err, checkOptionsForTables(call)); err != nil {
		return err
	}
	sheets := make([]files.Sheet, len(call.Inputs))
	for i, in := range call.Inputs {
		sheets[i] = files.Sheet{Name: names[i], Table: in.Table}
		if in.Table != nil {
			continue
		}
		switch sheets[i].Table, err = take(ctx, call, in); {
		case err != nil:
			return err
		case sheets[i].Table == nil:
			warnUnwritten(call, whyNoTable(in))
			return nil
		}
	}
	if format == formatJSON {
		format = files.Records
	}
	return writeSheets(call, format, sheets)
}

// checkOptionsForTables refuses what could only be meant for a whole network.
func checkOptionsForTables(call *plugin.Call) error {
	hasNetwork := slices.ContainsFunc(call.Inputs, func(in *plugin.Value) bool { return in.Table == nil })
	if table := call.Options.Get("table"); table.IsSet() && !hasNetwork {
		return table.Errorf(`"table" chooses a table of a network, and this stage's input is a table already`)
	}
	if layout := call.Options.Get("layout"); layout.Text == string(files.Matrix) {
		return layout.Errorf("only a network on its own is written as a matrix; for a table, use the stage pivot")
	}
	return nil
}

func sheetNames(call *plugin.Call) ([]string, error) {
	given := call.Options.Get("sheets")
	names := given.Texts()
	if sheet := call.Options.Get("sheet"); sheet.IsSet() {
		given, names = sheet, append(names, sheet.Text)
	}
	if given.IsSet() && len(names) != len(call.Inputs) {
		return nil, given.Errorf(`there are names for %s, and the stage has %s; give "sheets" a name for each`,
			phrase.Count(len(names), "sheet"), phrase.Count(len(call.Inputs), "input"))
	}
	for _, in := range call.Inputs[len(names):] {
		names = append(names, results.SheetName(idOf(in)))
	}
	return names, nil
}

func writeSheets(call *plugin.Call, format files.Format, sheets []files.Sheet) error {
	file := call.Options.Get("path").Output()
	warnings, err := files.WriteSheets(file.Path, sheets, files.TableOptions{
		Name: file.Name, Format: format, Dialect: dialectOf(call.Options), Types: typesOf(call.Options),
	})
	call.Warn(warnings...)
	return placed(call.Options, err)
}
