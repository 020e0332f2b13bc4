// Package dimacs reads and writes the DIMACS formats min, max and asn.
package dimacs

import (
	"bufio"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Format is the entry in the registry.
var Format = &format.Entry{
	Name: "dimacs", Title: "DIMACS", Extensions: []string{".dimacs", ".min", ".max", ".asn", ".sol"},
	HasSignature: func(in *stream.Input) bool { return recognise(format.Head(in)) },
	ReadNetwork:  readDocument,
	WriteNetwork: writeResult,
}

func readDocument(in *stream.Input, options format.ReadOptions) (*table.Document, error) {
	net, warnings, err := read(in, options.Terminals)
	if err != nil {
		return nil, err
	}
	if options.Problem == "" && net.Problem == flow.MinCost && len(options.Terminals) > 0 {
		warnings = append(warnings, fault.New(flow.CodeUnusedData, in.Name, 0,
			"the problem line asks for min-cost, which has no sources or sinks; to use them, say %s",
			option.Problem(flow.MaxFlow)))
	}
	return &table.Document{Network: net, Warnings: warnings}, nil
}

func writeResult(out *bufio.Writer, result format.Result, options format.WriteOptions) error {
	if result.Solution != nil {
		return writeSolution(out, result.Network, result.Solution)
	}
	if lost := losses(result.Network); len(lost) > 0 {
		options.Warn("DIMACS could not carry %s", strings.Join(lost, ", "))
	}
	if used := extensions(result.Network); len(used) > 0 {
		options.Warn("Penstock reads this file, but glpsol and other strict readers of DIMACS refuse %s",
			strings.Join(used, ", "))
	}
	return writeNetwork(out, result.Network)
}
