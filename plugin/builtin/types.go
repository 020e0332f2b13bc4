package builtin

import (
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
)

// pinnedTypes is the option of the stage write that pins the types of columns.
var pinnedTypes = flow.Option{Stage: "write", Name: "types", Go: "WriteOptions.Types"}

func typesOption() plugin.Option {
	return plugin.Option{
		Name: pinnedTypes.Name, Type: plugin.Map(plugin.String),
		Examples: []string{"{flow: float}", `{cost: "decimal(12,2)"}`},
		Doc: "The type that a column is written in, whatever its cells are. " +
			"It is one of " + strings.Join(enumOf(flow.Types()).Values, ", ") + " and `decimal(DIGITS,PLACES)`. " +
			"A cell that the type cannot hold exactly is refused.",
	}
}

func typesOf(options plugin.Setting) *files.ColumnTypes {
	types := files.ColumnTypes{}
	for _, entry := range options.Get(pinnedTypes.Name).Items {
		types[entry.Key] = flow.Type(entry.Text)
	}
	return &types
}

// validateTypes refuses each unknown type at its own line.
func validateTypes(options plugin.Setting) error {
	var faults []error
	for _, entry := range options.Get(pinnedTypes.Name).Items {
		faults = append(faults, placed(entry, files.ColumnTypes{entry.Key: flow.Type(entry.Text)}.Check()))
	}
	return allFaults(faults...)
}

// warnOfUnusedTypes is for the outputs that package files does not write.
func warnOfUnusedTypes(call *plugin.Call) {
	if types := call.Options.Get(pinnedTypes.Name); len(types.Items) > 0 {
		call.Warn(types.Place.Fault(flow.CodeBadOption,
			"%s has no effect, since this format fixes its own", pinnedTypes))
	}
}
