package builtin

import (
	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/plugin"
)

// dialectOptions are those that read and write share.
func dialectOptions() []plugin.Option {
	return []plugin.Option{
		{
			Name: "delimiter", Type: plugin.String,
			Doc: "What separates the cells of CSV: one character, `tab` or `space`.", Examples: []string{`";"`, "tab"},
		},
		{
			Name: "decimal", Type: plugin.Enum("point", "comma"),
			Doc: "The decimal mark of a table's numbers.", Examples: []string{"comma"},
		},
		{
			Name: "sheet", Type: plugin.String,
			Doc:      "The sheet of a workbook, or the list in a JSON input, that holds the table.",
			Examples: []string{"Roads"},
		},
		{
			Name: "formula-guard", Type: plugin.Bool, Default: "true", Examples: []string{"false"},
			Doc: "The apostrophe before text in CSV and TSV that a spreadsheet would run as a formula. " +
				"It is added in writing, and taken off in reading.",
		},
	}
}

func dialectOf(options plugin.Setting) files.Dialect {
	return files.Dialect{
		Delimiter:      options.Get("delimiter").Text,
		Decimal:        options.Get("decimal").Text,
		Encoding:       options.Get("encoding").Text,
		Sheet:          options.Get("sheet").Text,
		NoFormulaGuard: !options.Get("formula-guard").Bool(),
	}
}
