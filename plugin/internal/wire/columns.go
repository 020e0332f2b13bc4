package wire

import (
	"errors"
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// Text makes any text fit for a string field, which has to be UTF-8.
func Text[T ~string](text T) string { return strings.ToValidUTF8(string(text), "\uFFFD") }

// Counters returns a copy that is fit for a message.
func Counters(counters map[string]int64) map[string]int64 {
	fit := make(map[string]int64, len(counters))
	for name, count := range counters {
		fit[Text(name)] = count
	}
	return fit
}

func (r *Reader) number(text string) (x exact.Number) {
	if text == "" {
		return x
	}
	if err := x.UnmarshalText([]byte(text)); err != nil {
		r.fail(fmt.Errorf("%s: %w", phrase.Quote(text), err))
		return exact.Number{}
	}
	return x
}

func (w *Writer) numbers(c *exact.Column) *protocol.Numbers {
	p := c.Parts()
	if p.Len == 0 {
		return nil
	}
	if p.Low == nil {
		return &protocol.Numbers{Count: uint64(p.Len), Fill: p.Fill.String()}
	}
	var rare flow.Texts
	for _, x := range p.Rare {
		rare.Append(x.String())
	}
	return &protocol.Numbers{
		Count: uint64(p.Len), Exponent: int32(p.Exponent), Low: Blob(w, p.Low),
		High: Blob(w, p.High), Rare: w.texts(&rare),
	}
}

func (r *Reader) numbers(m *protocol.Numbers) exact.Column {
	if m == nil {
		return exact.Column{}
	}
	if m.Count >= flow.MaxSize || m.Rare.GetNumbered() != 0 {
		r.fail(errors.New("a column of numbers is too long"))
		return exact.Column{}
	}
	p := exact.Parts{
		Len: int(m.Count), Fill: r.number(m.Fill), Exponent: int(m.Exponent),
		Low: Array[int64](r, m.Low), High: Array[int64](r, m.High),
	}
	rare := r.texts(m.Rare)
	for i := range rare.Len() {
		p.Rare = append(p.Rare, r.number(rare.At(i)))
	}
	column, err := exact.FromParts(p)
	r.fail(err)
	return column
}

func (w *Writer) texts(t *flow.Texts) *protocol.Texts {
	if t.Len() == 0 {
		return nil
	}
	numbered, data, ends := t.Parts()
	return &protocol.Texts{Numbered: uint64(numbered), Data: Blob(w, data), Ends: Blob(w, ends)}
}

func (r *Reader) texts(m *protocol.Texts) flow.Texts {
	// Most stages read no texts, so their bytes are left to be paged in on demand.
	texts, err := flow.TextsFromParts(int(m.GetNumbered()), r.bytes(m.GetData(), false), Array[int64](r, m.GetEnds()))
	r.fail(err)
	return texts
}
