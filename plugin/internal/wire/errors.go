package wire

import (
	"cmp"
	"errors"
	"syscall"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/internal/panics"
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

// EncodeFault encodes a fault of the input, or a warning about it.
func EncodeFault(f flow.Fault, isWarning bool) *protocol.Diagnostic {
	return &protocol.Diagnostic{
		Warning: isWarning, Place: EncodePlace(f.Place), Code: Text(f.Code),
		Message: Text(f.Message), Advice: EncodeAdvice(f.Message, f.Advice),
	}
}

// DecodeFault is the inverse of [EncodeFault]. A fault without a code gets [flow.CodeInvalidInput].
func DecodeFault(m *protocol.Diagnostic) flow.Fault {
	f := flow.Fault{Place: DecodePlace(m.GetPlace()), Code: cmp.Or(flow.Code(m.GetCode()), flow.CodeInvalidInput)}
	f.Message, f.Advice = DecodeAdvice(m.GetMessage(), m.GetAdvice())
	return f
}

// spaceErrors are the system's errors that keep their identity between processes, by their names in the protocol.
var spaceErrors = map[string]error{"ENOSPC": syscall.ENOSPC, "EDQUOT": syscall.EDQUOT, "EFBIG": syscall.EFBIG}

// EncodeError returns diagnostics for bad input, a failure for any other error, and neither for nil.
func EncodeError(err error) (diagnostics []*protocol.Diagnostic, failure *protocol.Failure) {
	if err == nil {
		return nil, nil
	}
	if input, ok := errors.AsType[*flow.InputError](err); ok && len(input.Faults) > 0 {
		for _, f := range input.Faults {
			diagnostics = append(diagnostics, EncodeFault(f, false))
		}
		return diagnostics, nil
	}
	failure = &protocol.Failure{Message: Text(err.Error()), Advice: EncodeAdvice(err.Error(), AdviceOf(err))}
	if p, ok := errors.AsType[*panics.Error](err); ok {
		failure.Trace = Text(p.Trace)
	}
	for name, spaceError := range spaceErrors {
		if errors.Is(err, spaceError) {
			failure.SystemError = name
		}
	}
	return nil, failure
}

// DecodeFailure returns the error that a failure stands for.
func DecodeFailure(m *protocol.Failure) error {
	message, advice := DecodeAdvice(m.GetMessage(), m.GetAdvice())
	if m.GetTrace() != "" {
		return &panics.Error{Message: message, Trace: m.Trace}
	}
	if advice == nil {
		advice = flow.Advise("%s", message)
	}
	return &AdvisedError{Advice: advice, Cause: spaceErrors[m.GetSystemError()]}
}
