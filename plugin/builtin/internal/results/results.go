// Package results writes the tables that stages give beside a network.
package results

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// SheetName makes a table's name fit the rules of a workbook.
func SheetName(table string) string {
	const longest = 31
	name := []rune(table)
	for i, r := range name {
		if !unicode.IsPrint(r) || r > 0xffff || strings.ContainsRune(`\/?*[]:'`, r) {
			name[i] = '_'
		}
	}
	return string(name[:min(len(name), longest)])
}

// WriteJSON writes one object that has the format's version and, under each of
// the names that tables has, a list with an object for each row.
func WriteJSON(w io.Writer, tables map[string]flow.Table, names ...string) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	_, _ = out.WriteString(`{"version": 1`)
	for _, name := range names {
		t, ok := tables[name]
		if !ok {
			continue
		}
		_, _ = fmt.Fprintf(out, ",\n %s: [", quote(name))
		for row := range t.NumRows() {
			if row > 0 {
				_ = out.WriteByte(',')
			}
			_, _ = out.Write(appendRow(append(out.AvailableBuffer(), "\n  "...), t, row))
		}
		_ = out.WriteByte(']')
	}
	_, _ = out.WriteString("}\n")
	return out.Flush()
}

// appendRow leaves out blank cells.
func appendRow(dst []byte, t flow.Table, row int) []byte {
	dst = append(dst, '{')
	separator := ""
	for i := range t.Columns {
		c := &t.Columns[i]
		cell := c.Cells.At(row)
		if cell == "" {
			continue
		}
		if c.Kind == flow.KindText || !json.Valid([]byte(cell)) {
			cell = quote(cell)
		}
		dst, separator = fmt.Appendf(dst, "%s%s: %s", separator, quote(c.Name), cell), ", "
	}
	return append(dst, '}')
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // every string has a JSON form
	return string(quoted)
}
