package testplugin

import (
	"context"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
)

var countLetters = plugin.Stage{
	Spec: plugin.Spec{
		Name: "letters", Summary: "Adds the length of each row's first cell.", Effect: plugin.Transforms,
		Inputs: 1, Takes: []plugin.Shape{plugin.TableShape}, Gives: plugin.TableShape,
	},
	Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
		out := *call.Input().Table // shares the columns, and keeps the place of each row
		var lengths flow.Texts
		for _, cell := range out.Columns[0].Cells.All() {
			lengths.Append(strconv.Itoa(utf8.RuneCountInString(cell)))
		}
		out.Columns = append(slices.Clip(out.Columns), flow.NewColumn("letters", flow.TypeInteger, lengths))
		return &plugin.Result{Table: &out}, nil
	},
}
