package wire

import (
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

func (w *Writer) layout(l *flow.Layout) *protocol.Layout {
	if l == nil {
		return nil
	}
	return &protocol.Layout{
		Rows: w.texts(&l.Rows), Columns: w.texts(&l.Columns), Corner: []byte(l.Corner), Unlabelled: l.Unlabelled,
		LastColumn: []byte(l.LastColumn), LastRow: []byte(l.LastRow), ToSuffix: []byte(l.ToSuffix), Applied: l.Applied,
		Periods: w.texts(&l.Periods),
	}
}

func (r *Reader) layout(m *protocol.Layout) *flow.Layout {
	if m == nil {
		return nil
	}
	return &flow.Layout{
		Rows: r.texts(m.Rows), Columns: r.texts(m.Columns), Corner: string(m.Corner), Unlabelled: m.Unlabelled,
		LastColumn: string(m.LastColumn), LastRow: string(m.LastRow), ToSuffix: string(m.ToSuffix), Applied: m.Applied,
		Periods: r.texts(m.Periods),
	}
}
