package wire

import (
	"errors"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/internal/guard"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// EncodePlace returns nil for an unknown place.
func EncodePlace(p flow.Place) *protocol.Place {
	if p == (flow.Place{}) {
		return nil
	}
	return &protocol.Place{File: []byte(p.File), Line: int64(p.Line)}
}

// DecodePlace is the inverse of [EncodePlace].
func DecodePlace(m *protocol.Place) flow.Place {
	return flow.Place{File: string(m.GetFile()), Line: int(m.GetLine())}
}

// EncodeError returns the diagnostics of bad input, or else a failure, or for nil neither.
func EncodeError(err error) (diagnostics []*protocol.Diagnostic, failure *protocol.Failure) {
	if err == nil {
		return nil, nil
	}
	if input, ok := errors.AsType[*flow.InputError](err); ok && len(input.Faults) > 0 {
		for _, f := range input.Faults {
			diagnostics = append(diagnostics, &protocol.Diagnostic{Place: EncodePlace(f.Place), Message: Text(f.Message)})
		}
		return diagnostics, nil
	}
	failure = &protocol.Failure{Message: Text(err.Error())}
	if p, ok := errors.AsType[*guard.Panic](err); ok {
		failure.Trace = Text(p.Trace)
	}
	return nil, failure
}

// DecodeFailure returns the error that a failure stands for.
func DecodeFailure(m *protocol.Failure) error {
	if m.GetTrace() != "" {
		return &guard.Panic{Message: m.Message, Trace: m.Trace}
	}
	return errors.New(m.GetMessage())
}
