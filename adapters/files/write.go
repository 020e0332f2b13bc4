package files

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Output is what [Write] writes. Only the network is required.
type Output struct {
	Network  *flow.Network
	Solution *flow.Solution
	// Explanation is the solution's [*flow.InfeasibleError] or [*flow.UnboundedError].
	Explanation error
	// Routes are the paths and cycles of the solution's flow, for the table [Paths].
	Routes []flow.Route
	// Decomposition, unless nil, stands in for Routes, and is written without holding more than a few routes.
	Decomposition *flow.Decomposition
}

// routes returns the output's routes in whichever form it has them, or nil.
func (o *Output) routes() *flow.Decomposition {
	if o.Decomposition != nil || o.Routes == nil {
		return o.Decomposition
	}
	return tabulate.DecompositionOf(o.Routes)
}

// Part names one table of an [Output].
type Part string

// The tables.
const (
	Arcs  Part = "arcs"
	Nodes Part = "nodes"
	// Cut holds the arcs and full nodes of a minimum cut, or of a bottleneck.
	Cut   Part = "cut"
	Paths Part = "paths"
	// Costs holds the cost of a solution by kind, as a [Breakdown] does.
	Costs Part = "costs"
)

// Parts lists every table.
func Parts() []Part { return []Part{Arcs, Nodes, Cut, Paths, Costs} }

// WriteOptions choose the form of a file. The zero value is usable.
type WriteOptions struct {
	// Format is taken from the extension if it is empty, and is CSV for a stream.
	Format Format
	// Table is the one table to write. Without it, that is all that the format holds,
	// and a format of one table warns of what the nodes would have added.
	Table Part
	// Layout is that of a table of arcs. [Matrix] holds the flows, or without a solution the costs or capacities.
	Layout Layout
	Dialect
	// Name, if set, stands for the path in messages and gives the extension.
	Name string
	// Types, unless it is nil, pins the types of columns. It is a pointer so that options stay comparable.
	Types *ColumnTypes
}

// ErrNoFlows is wrapped by the error of [Write] when an infeasible or unbounded
// solution has nothing to put in the table. No file is touched then.
var ErrNoFlows = errors.New("there are no flows to write")

// Write writes a file, whole or not at all. The warnings say what the format could not carry.
func Write(path string, out Output, options WriteOptions) (warnings []flow.Fault, err error) {
	return WriteContext(context.Background(), path, out, options)
}

// WriteContext is [Write], but gives up soon after ctx ends.
func WriteContext(ctx context.Context, path string, out Output, options WriteOptions) ([]flow.Fault, error) {
	options.Name = cmp.Or(options.Name, path)
	warnings, err := write(out, options, func(c content) error {
		return stream.Create(path, options.Name, func(w io.Writer) error {
			return stream.Buffered(cancellable{ctx, w}, c)
		})
	})
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	return warnings, nil
}

// cancellable is a writer that fails once its context has ended.
type cancellable struct {
	ctx context.Context
	to  io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.to.Write(p)
}

// WriteTo is [Write] for a stream, which it does not compress.
func WriteTo(w io.Writer, out Output, options WriteOptions) (warnings []flow.Fault, err error) {
	return write(out, options, func(c content) error { return stream.Buffered(w, c) })
}

func write(out Output, options WriteOptions, deliver func(content) error) ([]flow.Fault, error) {
	w, err := newWriting(options)
	if err != nil {
		return nil, err
	}
	w.Output = out
	c, err := w.prepare()
	if err == nil {
		err = deliver(c)
	}
	if err != nil {
		return nil, err
	}
	w.warnOfUnusedTypes()
	return w.warnings, nil
}

// WriteAtomically gives path what write produces, whole or not at all, and
// compressed if the extension asks for it. Devices and pipes are written directly.
func WriteAtomically(path string, write func(io.Writer) error) error {
	return stream.Create(path, path, write)
}
