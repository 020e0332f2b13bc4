package roles

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/table"
)

// ParseFlag reads a cell that is true or false, in any usual spelling. A blank is false.
func ParseFlag(cell []byte) (flag, ok bool) {
	is := func(word string) bool { return strings.EqualFold(word, string(cell)) }
	if slices.ContainsFunc([]string{"true", "yes", "1", "y", "t", "x", "1.0"}, is) {
		return true, true
	}
	return false, slices.ContainsFunc([]string{"false", "", "no", "0", "n", "f", "0.0"}, is)
}

// DirectionColumn returns the column that may say which rows are edges, or -1: "directed", or else Gephi's "Type".
func (b *Binding) DirectionColumn(chosen map[string]string) int {
	if _, isChosen := chosen[string(Directed)]; isChosen || b.Column(Directed) >= 0 {
		return b.Column(Directed)
	}
	if found := b.free([]string{"type", "edgetype"}); len(found) > 0 {
		return found[0]
	}
	return -1
}

// Edges marks the rows that a column from [Binding.DirectionColumn] calls undirected. A blank is directed.
// The misfit is the first row that says neither, or -1; the marks then count for nothing.
func Edges(c table.Column, rows int) (undirected []bool, misfit int) {
	takesFlags := !strings.HasSuffix(Fold(c.Name), "type")
	undirected, misfit = make([]bool, rows), -1
	var cell []byte
	for row := range rows {
		cell = c.Cell(cell[:0], row)
		word := table.Trim(cell)
		if len(word) == 0 || strings.EqualFold(string(word), "directed") {
			continue
		}
		if strings.EqualFold(string(word), "undirected") {
			undirected[row] = true
		} else if flag, ok := ParseFlag(word); ok && takesFlags {
			undirected[row] = !flag
		} else if misfit < 0 {
			misfit = row
		}
	}
	return undirected, misfit
}
