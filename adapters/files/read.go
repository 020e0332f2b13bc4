package files

import (
	"errors"
	"io"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// ReadOptions are the input options of "penstock solve". The zero value is usable.
type ReadOptions struct {
	// Format is taken from the content and the extension if it is empty.
	Format Format
	Dialect
	// Nodes is the path of a table of nodes, in any table format.
	Nodes string
	// NodesSheet names the sheet of nodes, in Nodes or else in the arcs' workbook.
	NodesSheet string

	// Problem overrides what the file implies.
	Problem flow.Problem
	// Undirected makes every arc an undirected edge.
	Undirected bool
	// SupplyAtMost and DemandAtMost allow a remainder.
	SupplyAtMost, DemandAtMost bool
	// Sources and Sinks are node ids. Each list replaces the file's own.
	Sources, Sinks []string

	// Columns names the user's column for each of [ColumnKeys]. An empty name means none.
	Columns map[string]string
	// Defaults gives the number for blank cells and absent columns, by [DefaultKeys].
	Defaults map[string]string
}

// ColumnKeys lists the keys of [ReadOptions].Columns.
func ColumnKeys() []string {
	return []string{"from", "to", "lower", "capacity", "cost", "undirected", "id", "supply", "demand", "node-capacity"}
}

// DefaultKeys lists the keys of [ReadOptions].Defaults.
func DefaultKeys() []string {
	return []string{"lower", "capacity", "cost", "supply", "demand", "node-capacity"}
}

// Input is a network as it was read.
type Input struct {
	// Network has an empty Problem if nothing decided it.
	Network *flow.Network
	// Format is the one in which the arcs were read.
	Format Format
	// Columns says which of the user's columns were used. DIMACS has none.
	Columns  []ColumnUse
	Warnings []flow.Fault
}

// ColumnUse ties one of [ColumnKeys] to the user's column, to a default, or to both.
type ColumnUse struct {
	Key, Name, Default string
}

// Read reads the network in a file.
func Read(path string, options ReadOptions) (*Input, error) { return nil, errors.ErrUnsupported }

// ReadFrom is [Read] for a stream. The name stands in messages, and its extension hints at the format.
func ReadFrom(r io.Reader, name string, options ReadOptions) (*Input, error) {
	return nil, errors.ErrUnsupported
}

// FromTables is [Read] for tables in memory. The table of nodes may be nil.
func FromTables(arcs, nodes *Table, options ReadOptions) (*Input, error) {
	return nil, errors.ErrUnsupported
}

// ReadSolution reads a solution file that belongs to net. It checks that the
// two fit together, and leaves the proof to the certificate checker.
func ReadSolution(path string, net *flow.Network) (*flow.Solution, error) {
	return nil, errors.ErrUnsupported
}

// ReadSolutionFrom is [ReadSolution] for a stream. The name stands in messages.
func ReadSolutionFrom(r io.Reader, name string, net *flow.Network) (*flow.Solution, error) {
	return nil, errors.ErrUnsupported
}

// SolutionProblem returns the problem that a solution file answers, which its
// network has to be read with where nothing else decides it.
func SolutionProblem(path string) (flow.Problem, error) { return "", errors.ErrUnsupported }
