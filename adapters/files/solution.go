package files

import (
	"io"

	"github.com/penstock-flow/penstock/adapters/internal/formats/solutionfile"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// ReadSolution reads a solution file that belongs to net. What is no solution
// file gives a [*flow.InputError], and one that does not fit the network a plain
// error. Whether the certificate holds is left to the checker.
func ReadSolution(path string, net *flow.Network) (*flow.Solution, error) {
	name, data, err := wholeText(stream.Open(path, ""))
	if err != nil {
		return nil, err
	}
	return solutionfile.Read(name, data, net)
}

// ReadSolutionFrom is [ReadSolution] for a stream. The name stands in messages.
func ReadSolutionFrom(r io.Reader, name string, net *flow.Network) (*flow.Solution, error) {
	_, data, err := wholeText(stream.From(r, name))
	if err != nil {
		return nil, err
	}
	return solutionfile.Read(name, data, net)
}

func wholeText(in *stream.Input, openErr error) (name string, data []byte, err error) {
	if openErr != nil {
		return "", nil, openErr
	}
	defer in.Close()
	in.DecodeText(nil)
	data, err = in.All()
	return in.Name, data, err
}
