package records

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

func readTable(in *stream.Input, sought format.Search, _ format.ReadOptions) (*table.Document, error) {
	f, err := parse(in)
	if err != nil {
		return nil, err
	}
	l, err := f.require(sought)
	if err != nil {
		return nil, err
	}
	rows, err := l.Table(in, sought, 0)
	return &table.Document{Arcs: rows}, err
}

func readNetwork(in *stream.Input, options format.ReadOptions) (*table.Document, error) {
	f, err := parse(in)
	if err != nil {
		return nil, err
	}
	arcs, err := f.require(options.Arcs)
	if err != nil {
		return nil, err
	}
	arcs.isUsed = true
	document := &table.Document{Settings: f.problem()}
	if document.Arcs, err = arcs.Table(in, options.Arcs, 0); err != nil {
		return nil, err
	}
	if document.Nodes, err = f.nodes(arcs, options); err != nil {
		return nil, err
	}
	if f.settings["directed"] == "false" || f.settings["undirected"] == "true" {
		document.Undirected = slices.Repeat([]bool{true}, arcs.Len())
	}
	document.Warnings = f.warnOfUnused(options)
	return document, nil
}

// nodes returns the file's own table of nodes, or nil.
func (f *file) nodes(arcs *list, options format.ReadOptions) (*table.Rows, error) {
	sought := options.OwnNodes()
	l, err := f.find(sought)
	if l == nil && err == nil {
		b := options.Arcs.Scheme.Bind(arcs.Names, 0, options.Arcs.Chosen)
		l = f.findByIDs(sought, arcs, [2]int{b.Column(flow.RoleFrom), b.Column(flow.RoleTo)})
	}
	if options.Nodes == nil && (l == nil || sought.Scheme.Bind(l.Names, 0, nil).Faults != nil) {
		return nil, nil // the other file has the nodes, and no option can settle the doubts about these
	}
	if l == nil {
		return nil, err
	}
	l.isUsed = true
	return l.Table(f.in, sought, 0)
}

// problem returns the settings, in which a source with a sink may stand in the singular.
// A "source" alone more often says where the data came from.
func (f *file) problem() map[string]string {
	for _, name := range []string{"sink", "target"} {
		source, sink := f.settings["source"], f.settings[name]
		if source != "" && sink != "" && f.settings["sources"] == "" && f.settings["sinks"] == "" {
			f.settings["sources"], f.settings["sinks"] = source, sink
		}
	}
	return f.settings
}

func (f *file) warnOfUnused(options format.ReadOptions) (warnings []flow.Fault) {
	nodes := options.OwnNodes()
	for _, l := range f.unused(func(l *list) bool { return l.Len() > 0 }) {
		holdsArcs := options.Arcs.Judge(l.Names) > 0
		switch {
		case holdsArcs && options.Arcs.Sheet == "":
			warnings = append(warnings, fault.New(flow.CodeUnusedData, f.in.Name, l.line,
				"the list %s is not used; if it holds the arcs, name it with %s",
				phrase.Quote(l.name), options.Arcs.SheetOption))
		case !holdsArcs && options.Nodes != nil && nodes.Sheet == "":
			warnings = append(warnings, fault.New(flow.CodeUnusedData, f.in.Name, l.line,
				"the list %s is not used; if it holds the nodes, name it with %s",
				phrase.Quote(l.name), nodes.SheetOption))
		}
	}
	for _, m := range f.others {
		warnings = append(warnings, fault.New(flow.CodeUnusedData, f.in.Name, m.line,
			"%s is not used; only lists of records are read, with an object for each arc or node",
			phrase.Quote(m.name)))
	}
	return warnings[:min(len(warnings), fault.Most)]
}
