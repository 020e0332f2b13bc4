package records

import (
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// readLines reads object after object. One may take several lines, as jq prints them.
func readLines(in *stream.Input, sought format.Search, _ format.ReadOptions) (*table.Document, error) {
	data, err := in.All()
	if err != nil {
		return nil, err
	}
	s, rows := jsontext.NewScanner(in.Name, data), NewCollector()
	for s.Peek() != 0 {
		rows.StartRow(s.Line())
		rows.ReadMembers(s)
	}
	s.End()
	if s.Err() != nil {
		return nil, s.Err()
	}
	found, err := rows.Table(in, sought, 0)
	return &table.Document{Arcs: found}, err
}
