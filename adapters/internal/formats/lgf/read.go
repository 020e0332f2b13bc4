package lgf

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/lines"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// direction is the sign before the name of a map of edges that has a value for each way along them.
type direction byte

const (
	bothWays direction = 0
	forward  direction = '+'
	backward direction = '-'
)

// field is where one token of a section's rows goes.
type field struct {
	column    int
	direction direction
}

type reader struct {
	*lines.Scanner
	file string

	section string
	seen    map[string]int // the line of each section
	// fields is nil until the section's header is read.
	fields []field
	tokens []token

	nodes, arcs         *table.Collector
	nodesLine, arcsLine int
	undirected          []bool
	settings            map[string]string
	warnings            []flow.Fault
}

func read(in *stream.Input, _ format.ReadOptions) (*table.Document, error) {
	r := &reader{
		Scanner: lines.NewScanner(in), file: in.Name, seen: map[string]int{},
		nodes: table.NewCollector("label"), arcs: table.NewCollector("source", "target"), settings: map[string]string{},
	}
	for r.Next() {
		r.readLine()
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	if r.seen["@arcs"]+r.seen["@edges"] == 0 {
		return nil, fault.Error(flow.CodeMalformed, in.Name, r.Line, "the file ends without a section @arcs or @edges")
	}
	document, err := table.GraphDocument(in.Name, r.arcs, r.nodes, flow.TypeText, in.CheckGrowth)
	if err != nil {
		return nil, err
	}
	document.Arcs.Line, document.Nodes.Line = r.arcsLine, r.nodesLine
	document.Undirected, document.ListsNodes = r.undirected, true
	document.Settings, document.Warnings = r.settings, r.warnings
	return document, nil
}

func (r *reader) warn(format string, args ...any) {
	if len(r.warnings) < fault.Most {
		r.warnings = append(r.warnings, fault.New(flow.CodeUnusedData, r.file, r.Line, format, args...))
	}
}

func (r *reader) inNodes() bool {
	return r.section == "@nodes" || r.section == "@red_nodes" || r.section == "@blue_nodes"
}

func (r *reader) inArcs() bool { return r.section == "@arcs" || r.section == "@edges" }

func (r *reader) inKnownSection() bool {
	return r.inNodes() || r.inArcs() || r.section == "@attributes"
}

func (r *reader) readLine() {
	switch {
	case r.Text[0] == '#':
	case r.Text[0] == '@':
		r.openSection()
	case r.section == "":
		r.Stop(flow.CodeMalformed, "expected a section such as @nodes, not %s", phrase.Quote(string(r.Text)))
	case !r.inKnownSection() || !r.split():
	case r.section == "@attributes":
		r.readAttribute()
	case r.fields == nil:
		r.readHeader()
	case len(r.tokens) != len(r.fields):
		r.refuseRow()
	case r.inNodes():
		r.addRow(r.nodes, bothWays)
	default:
		r.addArcs()
	}
}

func (r *reader) split() (ok bool) {
	r.tokens, ok = appendTokens(r.tokens[:0], r.Text)
	if !ok {
		r.Fail(flow.CodeMalformed, "a quote is not closed on its line")
	}
	return ok
}

func (r *reader) openSection() {
	r.section, r.fields = string(lines.AppendWords(nil, r.Text)[0]), nil
	switch earlier := r.seen[r.section]; {
	case !r.inKnownSection():
		r.warn("the section %s is not used", phrase.Quote(r.section))
	case earlier > 0:
		r.Stop(flow.CodeAmbiguous, "a second section %s, after that of line %d; keep one to a file", r.section, earlier)
	default:
		r.seen[r.section] = r.Line
	}
}

// readHeader reads the names of the maps. The two ends of an arc have none, and a lone "-" stands for no maps.
func (r *reader) readHeader() {
	rows := r.nodes
	if r.inArcs() {
		rows, r.fields, r.arcsLine = r.arcs, []field{{column: 0}, {column: 1}}, r.Line
		if len(r.tokens) == 1 && string(r.tokens[0].text) == "-" {
			return
		}
	} else {
		r.nodesLine = r.Line
	}
	named := map[string]bool{}
	for _, t := range r.tokens {
		name, f := t.text, field{}
		if named[string(name)] {
			r.Stop(flow.CodeMalformed, "the map %s stands twice", phrase.Quote(string(name)))
			return
		}
		named[string(name)] = true
		if r.section == "@edges" && len(name) > 1 && (name[0] == '+' || name[0] == '-') {
			name, f.direction = name[1:], direction(name[0])
		}
		if r.inArcs() || string(name) != "label" {
			f.column = rows.Column(name)
		}
		r.fields = append(r.fields, f)
	}
	if r.inNodes() && !named["label"] {
		r.Stop(flow.CodeMissingColumn, `the nodes have no map "label", by which arcs would name them`)
	}
}

func (r *reader) refuseRow() {
	if r.inNodes() {
		r.Fail(flow.CodeBadRow, "the row has %s, but line %d names %s",
			phrase.Count(len(r.tokens), "value"), r.nodesLine, phrase.Count(len(r.fields), "map"))
		return
	}
	r.Fail(flow.CodeBadRow, "the row has %s, but needs two ends and then the %s that line %d names",
		phrase.Count(len(r.tokens), "value"), phrase.Count(len(r.fields)-2, "map"), r.arcsLine)
}

// addArcs makes two arcs of an edge whose maps differ by direction.
func (r *reader) addArcs() {
	r.addRow(r.arcs, forward)
	if !slices.ContainsFunc(r.fields, func(f field) bool { return f.direction != bothWays }) {
		r.undirected = append(r.undirected, r.section == "@edges")
		return
	}
	r.tokens[0], r.tokens[1] = r.tokens[1], r.tokens[0]
	r.addRow(r.arcs, backward)
	r.undirected = append(r.undirected, false, false)
}

func (r *reader) addRow(rows *table.Collector, way direction) {
	rows.StartRow(r.Line)
	for i, f := range r.fields {
		if f.direction == bothWays || f.direction == way {
			rows.Set(f.column, r.tokens[i].text, r.tokens[i].kind)
		}
	}
}

func (r *reader) readAttribute() {
	if len(r.tokens) != 2 {
		r.Fail(flow.CodeBadRow, "an attribute is a name and one value, not %s; a value with spaces needs quotes",
			phrase.Quote(string(r.Text)))
		return
	}
	name, value := string(r.tokens[0].text), r.tokens[1]
	switch {
	case name == "source":
		r.addTerminal("sources", value.text)
	case name == "target" || name == "sink":
		r.addTerminal("sinks", value.text)
	case value.kind == table.Number && slices.Contains([]string{"supply", "demand", "amount", "flow"}, name):
		r.warn("the attribute %s is not used; supplies and demands are a map of the nodes, or come from %s",
			phrase.Quote(name), option.Nodes)
	default:
		r.settings[name] = string(value.text)
	}
}

// addTerminal states an id as a list, so that one which is no node is refused.
func (r *reader) addTerminal(setting string, id []byte) {
	if r.settings[setting] != "" {
		r.Fail(flow.CodeAmbiguous, "a second attribute gives the %s; keep one", setting)
	}
	r.settings[setting] = "[" + string(jsontext.AppendString(nil, id)) + "]"
}
