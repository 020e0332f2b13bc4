package formats

import (
	"golang.org/x/text/encoding"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/formats/nodelink"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Recognise returns the format of a file, which is the given one unless that is nil, and has a text decoded.
// Content counts for more than the extension. A format that is known but not read is an error.
func Recognise(in *stream.Input, given *format.Entry, named encoding.Encoding) (*format.Entry, error) {
	if len(in.Peek(1)) == 0 && in.Err() == nil {
		return nil, fault.Error(flow.CodeEmpty, in.Name, 0, "is empty")
	}
	found := recognise(in, given, named)
	if !found.CanRead() {
		return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0, "%s", found.Refusal)
	}
	return found, nil
}

func recognise(in *stream.Input, given *format.Entry, named encoding.Encoding) *format.Entry {
	if given != nil && given.IsBinary {
		return given
	}
	// A signature is sought in the bytes as they are. So DIMACS is never decoded: it is
	// ASCII but for its comments, whose encoding does not matter.
	if signed := bySignature(in); signed != nil && (given == nil || given == signed || !signed.CanRead()) {
		return signed
	}
	byName := ofInput(in.Name)
	if given == nil && byName != nil && byName.IsBinary && byName.TrustsExtension {
		return byName
	}
	in.DecodeText(named)
	if given != nil {
		return given
	}
	if signed := bySignature(in); signed != nil && !signed.IsBinary {
		return signed
	}
	if byName != nil && byName.TrustsExtension {
		return byName
	}
	alike := first(func(e *format.Entry) bool { return e.Resembles != nil && e.Resembles(in) })
	if alike == nodelink.Format {
		return amongJSON(in, byName)
	}
	if alike != nil {
		return alike
	}
	if byName != nil && !byName.IsBinary {
		return byName
	}
	return Default
}

func bySignature(in *stream.Input) *format.Entry {
	return first(func(e *format.Entry) bool { return e.HasSignature != nil && e.HasSignature(in) })
}
