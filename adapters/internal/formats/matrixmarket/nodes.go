package matrixmarket

import (
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/table"
)

// The sides of a matrix. Unless it is square, they are different nodes, and these letters start their ids.
const (
	rowSide    = 'r'
	columnSide = 'c'
)

func (r *reader) isSquare() bool { return r.rows == r.columns }

func (r *reader) setNode(rows *table.Collector, column int, side byte, index int32) {
	var buffer [12]byte
	if r.isSquare() {
		rows.Set(column, strconv.AppendInt(buffer[:0], int64(index), 10), table.Number)
	} else {
		rows.Set(column, strconv.AppendInt(append(buffer[:0], side), int64(index), 10), table.Text)
	}
}

// nodes lists the rows and columns, so that one without an entry is a node too. If the header claims far
// more than the file has entries, it lists only the sources and sinks, so that the claim costs no memory.
func (r *reader) nodes() *table.Collector {
	const affordable = 1 << 13
	sizes, sides := []int64{r.rows, r.columns}, []byte{rowSide, columnSide}
	if r.isSquare() {
		sides = sides[:1]
	} else {
		r.warn(r.sizeLine, "the matrix is not square, so its rows are the nodes r1 to r%d, and its columns c1 to c%d",
			r.rows, r.columns)
	}
	nodes, isAffordable := table.NewCollector("id"), max(r.rows, r.columns) <= 4*r.found+affordable
	if !isAffordable {
		r.warn(r.sizeLine, "the sizes claim far more nodes than there are entries; those on no arc are left out")
	}
	for i, side := range sides {
		var indices []int32
		if isAffordable {
			for index := range int32(sizes[i]) {
				indices = append(indices, index+1)
			}
		} else {
			indices = r.terminalsOn(side, sizes[i])
		}
		for _, index := range indices {
			nodes.StartRow(r.sizeLine)
			r.setNode(nodes, 0, side, index)
		}
	}
	return nodes
}

func (r *reader) terminalsOn(side byte, size int64) (indices []int32) {
	for _, id := range r.options.Terminals {
		number, isOnSide := strings.CutPrefix(id, string(side))
		index, err := strconv.ParseInt(number, 10, 32)
		if isOnSide != r.isSquare() && err == nil && index >= 1 && index <= size {
			indices = append(indices, int32(index))
		}
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}
