// Package xlsx reads and writes the cells of Excel workbooks, on the standard
// library's zip and XML. A full spreadsheet library would cost every start of
// the command megabytes and milliseconds.
package xlsx

import (
	"bufio"
	"cmp"
	"maps"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// Format is the entry in the registry.
var Format = &format.Entry{
	Name: "xlsx", Title: "xlsx", Extensions: []string{".xlsx", ".xlsm"}, IsBinary: true,
	HasSignature: format.StartsWith("PK\x03\x04"),
	ReadTable:    readTable,
	ReadNetwork:  readNetwork,
	WriteTable: func(out *bufio.Writer, t format.Table, options format.WriteOptions) error {
		return write(out, []namedView{{cmp.Or(options.Sheet, t.Name), t.View}}, t.Settings, options.Warn)
	},
	WriteSheets:   writeSheets,
	HoldsSettings: true,
	WriteNetwork:  writeNetwork,
}

// OldFormat is the container of .xls files, which also holds a workbook that has a password.
var OldFormat = &format.Entry{
	Name: "xls", Title: "xls", IsBinary: true,
	HasSignature: format.StartsWith("\xd0\xcf\x11\xe0\xa1"),
	Refusal:      "is an old or password-protected Excel file; save it as a plain xlsx",
}

func readTable(in *stream.Input, sought format.Search, _ format.ReadOptions) (*table.Document, error) {
	book, err := open(in)
	if err != nil {
		return nil, err
	}
	document := &table.Document{}
	document.Arcs, err = book.table(search{Search: sought})
	if err == nil && sought.Scheme == nil && sought.Sheet == "" {
		document.UnreadSheets, err = book.unreadSheets()
	}
	return document, err
}

func readNetwork(in *stream.Input, options format.ReadOptions) (*table.Document, error) {
	book, err := open(in)
	if err != nil {
		return nil, err
	}
	document := &table.Document{}
	if document.Arcs, err = book.table(search{Search: options.Arcs}); err != nil {
		return nil, err
	}
	if document.Settings, err = book.settings(); err != nil {
		return nil, err
	}
	if options.Nodes != nil {
		document.Nodes, err = book.table(search{Search: *options.Nodes, isOptional: true})
	}
	if err == nil && options.Arcs.Sheet == "" && !book.isOurs {
		document.UnreadSheets, err = book.unreadSheets()
	}
	return document, err
}

func writeNetwork(out *bufio.Writer, result format.Result, options format.WriteOptions) error {
	net, solution := result.Network, result.Solution
	arcs := tabulate.Flat(tabulate.Arcs(net, solution), options.Warn)
	nodes := tabulate.Flat(tabulate.Nodes(net, solution), options.Warn)
	if solution != nil {
		tabulate.RestoreSites(net, arcs, nodes)
	}
	sheets := []namedView{{cmp.Or(options.Sheet, "arcs"), arcs}, {"nodes", nodes}}
	if result.Routes != nil {
		sheets = append(sheets, namedView{"paths", tabulate.Paths(net, result.Routes)})
	}
	if err := retype(sheets, options); err != nil {
		return err
	}
	choices := tabulate.Choices(arcs, &roles.Arcs)
	maps.Copy(choices, tabulate.Choices(nodes, &roles.Nodes))
	return write(out, sheets, tabulate.Settings(net, solution, choices), options.Warn)
}

func writeSheets(out *bufio.Writer, tables []format.Table, options format.WriteOptions) error {
	sheets := make([]namedView, len(tables))
	for i, t := range tables {
		sheets[i] = namedView{t.Name, t.View}
	}
	if err := retype(sheets, options); err != nil {
		return err
	}
	return write(out, sheets, nil, options.Warn)
}

func retype(sheets []namedView, options format.WriteOptions) error {
	var views []*table.View
	for i := range sheets {
		views = append(views, &sheets[i].View)
	}
	return options.Retype(views...)
}
