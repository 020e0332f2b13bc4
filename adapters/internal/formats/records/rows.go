package records

import (
	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Table returns the rows as the table that was sought. The format fixes the meaning of the first keys columns.
func (c *Collector) Table(in *stream.Input, sought format.Search, keys int) (*table.Rows, error) {
	// The cells of a plain table are used as they are, so a text among numbers must not get quotes.
	mixed := flow.TypeText
	var warnings []flow.Fault
	if scheme := sought.Scheme; scheme != nil {
		mixed = flow.TypeJSON
		if c.Len() == 0 && len(c.Names) == 0 {
			c.addKeyColumns(scheme)
		}
		binding := scheme.Bind(c.Names, keys, sought.Chosen)
		for _, m := range scheme.Meanings[:scheme.Keys] {
			c.RespellIDs(binding.Column(m.Role))
		}
		warnings = c.warnOfNestedColumns(in.Name, binding, sought.Chosen)
	}
	rows, err := c.Rows(in.Name, in.CheckGrowth)
	if err != nil {
		return nil, err
	}
	rows.Keys, rows.Types, rows.Warnings = keys, c.Types(mixed), warnings
	if c.Len() > 0 {
		rows.Line = c.Line(0)
	}
	return rows, nil
}

// addKeyColumns gives a table without rows the header that JSON has no place for.
func (c *Collector) addKeyColumns(scheme *roles.Scheme) {
	for _, m := range scheme.Meanings[:scheme.Keys] {
		c.Column([]byte(m.Key))
	}
}

// warnOfNestedColumns looks in the first record for a member such as {"data": {"capacity": 5}}.
func (c *Collector) warnOfNestedColumns(file string, b *roles.Binding, chosen map[string]string) (all []flow.Fault) {
	if c.Len() == 0 {
		return nil
	}
	cells, line := c.Row(0)
	for column, cell := range cells {
		if cell == "" || cell[0] != '{' || len(all) == fault.Most {
			continue
		}
		s := jsontext.NewScanner(file, []byte(cell))
		for name := range s.Fields() {
			if b.Wanted(string(name), chosen) != "" {
				all = append(all, fault.New(flow.CodeUnusedColumn, file, line,
					"%s is not used, since it stands inside %s; move it up into the record itself",
					phrase.Quote(string(name)), phrase.Quote(c.Names[column])))
				break
			}
			s.Value()
		}
	}
	return all
}
