// Package option names the options of reading and writing, for messages that advise one.
package option

import (
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

func read(name, value, inGo string) flow.Option {
	return flow.Option{Stage: "read", Name: name, Value: value, Go: "ReadOptions." + inGo}
}

// The options that a message names without a value, and those that are only switched on.
var (
	Amount     = read("amount", "", "Amount")
	Columns    = read("columns", "", "Columns")
	Defaults   = read("defaults", "", "Defaults")
	Encoding   = read("encoding", "", "Encoding")
	Header     = read("header", "", "Header")
	Nodes      = read("nodes", "", "Nodes")
	NodesSheet = read("nodes-sheet", "", "NodesSheet")
	Sheet      = read("sheet", "", "Sheet")
	Sources    = read("source", "", "Sources")
	Sinks      = read("sink", "", "Sinks")

	Assign       = read("assign", "true", "Assign = true")
	List         = read("layout", "list", "Layout = files.List")
	Matrix       = read("layout", "matrix", "Layout = files.Matrix")
	FairShare    = read("share", "fair", "Share = files.Fair")
	Maximize     = read("maximize", "true", "Maximize = true")
	Undirected   = read("undirected", "true", "Undirected = true")
	SupplyAtMost = read("supply", "at-most", "Supply = files.AtMost")
	DemandAtMost = read("demand", "at-most", "Demand = files.AtMost")
)

// AmountOf sets the amount.
func AmountOf(x exact.Number) flow.Option {
	return read("amount", x.String(), fmt.Sprintf("Amount = new(exact.Must(%q))", x.String()))
}

// Column gives the column of the given name a meaning. The empty name gives no column that meaning.
func Column(key, name string) flow.Option {
	o := read("columns", name, fmt.Sprintf("Columns[%q] = %s", key, phrase.Quote(name)))
	o.Key = key
	return o
}

// Default gives a value to blank cells and to an absent column.
func Default(key, value string) flow.Option {
	o := read("defaults", value, fmt.Sprintf("Defaults[%q] = %q", key, value))
	o.Key = key
	return o
}

// Decimal sets the decimal mark, "point" or "comma".
func Decimal(mark string) flow.Option {
	return read("decimal", mark, fmt.Sprintf("Decimal = %q", mark))
}

// Problem sets the problem.
func Problem(p flow.Problem) flow.Option {
	return read("problem", string(p), fmt.Sprintf("Problem = %q", p))
}

// Source names one source.
func Source(id string) flow.Option { return read("source", id, "Sources: "+phrase.Quote(id)) }

// Sink names one sink.
func Sink(id string) flow.Option { return read("sink", id, "Sinks: "+phrase.Quote(id)) }

// Types is the option of writing that pins the types of columns.
var Types = flow.Option{Stage: "write", Name: "types", Go: "WriteOptions.Types"}

// Type pins the type of one column of an output.
func Type(column string, t flow.Type) flow.Option {
	o := Types
	o.Key, o.Value, o.Go = column, string(t), fmt.Sprintf("%s{%s: %q}", o.Go, phrase.Quote(column), t)
	return o
}

// HeaderOf names the columns of the table of arcs, or with ofNodes those of the table of nodes.
func HeaderOf(ofNodes bool, names ...string) flow.Option {
	if ofNodes {
		return read("nodes-header", strings.Join(names, ","), fmt.Sprintf("NodesHeader = %#v", names))
	}
	return read("header", strings.Join(names, ","), fmt.Sprintf("Header = %#v", names))
}

// Ignore says that a column plays no part.
func Ignore(name string) flow.Option { return read("ignore", name, "Ignore: "+phrase.Quote(name)) }
