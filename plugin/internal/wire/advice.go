package wire

import (
	"cmp"
	"errors"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// EncodeAdvice encodes the advice behind a text. It returns nil if the advice names no
// option, or if the text was changed after the advice was made, as the text then counts.
func EncodeAdvice(text string, advice *flow.Advice) *protocol.Advice {
	if advice == nil || len(advice.Options) == 0 || advice.String() != text {
		return nil
	}
	m := &protocol.Advice{}
	for i, piece := range advice.Texts {
		part := &protocol.AdvicePart{Text: Text(piece)}
		if i < len(advice.Options) {
			o := advice.Options[i]
			part.Option = &protocol.NamedOption{
				Stage: Text(o.Stage), Name: Text(o.Name), Key: Text(o.Key), Value: Text(o.Value), Go: Text(o.Go),
			}
		}
		m.Parts = append(m.Parts, part)
	}
	return m
}

// DecodeAdvice returns the text to show, which is the given one unless there is advice.
// The advice that it returns is nil unless it names an option.
func DecodeAdvice(text string, m *protocol.Advice) (string, *flow.Advice) {
	if len(m.GetParts()) == 0 {
		return text, nil
	}
	advice := &flow.Advice{}
	var pending strings.Builder
	for _, part := range m.Parts {
		pending.WriteString(part.GetText())
		if o := part.GetOption(); o != nil {
			option := flow.Option{Stage: o.Stage, Name: o.Name, Key: o.Key, Value: o.Value}
			option.Go = cmp.Or(o.Go, option.YAML())
			advice.Texts, advice.Options = append(advice.Texts, pending.String()), append(advice.Options, option)
			pending.Reset()
		}
	}
	advice.Texts = append(advice.Texts, pending.String())
	if len(advice.Options) == 0 {
		return advice.String(), nil
	}
	return advice.String(), advice
}

// AdvisedError is a failure whose message names options.
type AdvisedError struct {
	Advice *flow.Advice
	// Cause may be nil.
	Cause error
}

func (e *AdvisedError) Error() string { return e.Advice.String() }

func (e *AdvisedError) Unwrap() error { return e.Cause }

// AdviceOf returns the message of err with its options as data, or nil if it names none.
func AdviceOf(err error) *flow.Advice {
	advised, ok := errors.AsType[*AdvisedError](err)
	if !ok || len(advised.Advice.Options) == 0 {
		return nil
	}
	// A wrapper may have put words of its own around the message.
	before, after, found := strings.Cut(err.Error(), advised.Error())
	if !found {
		return nil
	}
	return flow.Advise("%s%s%s", before, advised.Advice, after)
}
