package tables

import (
	"bytes"
	"encoding/binary"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// keys are the columns by which rows are matched or grouped.
type keys []keyColumn

type keyColumn struct {
	*flow.Column
	list cells.List
	// byValue makes 1.50 the same key as 1.5. It is off for text, where 007 is not 7.
	byValue bool
	// mayHaveAccents is set if the column has a letter and its accent as two characters.
	isDateTime, mayHaveAccents bool
}

func keysOf(columns []*flow.Column) keys {
	k := make(keys, len(columns))
	for i, c := range columns {
		_, data, _ := c.Cells.Parts()
		k[i] = keyColumn{
			Column: c, list: cells.Of(&c.Cells), byValue: c.Kind == flow.KindNumber,
			isDateTime: c.Type() == flow.TypeDateTime, mayHaveAccents: norm.NFC.QuickSpan(data) < len(data),
		}
	}
	return k
}

// at returns a row's key, for which it may use the scratch. The key is incomplete if a cell is missing.
func (k keys) at(scratch *[]byte, row int) (key []byte, isComplete bool) {
	key, isComplete = (*scratch)[:0], true
	for i := range k {
		cell := k[i].list.At(row)
		if cells.IsMissing(k[i].Column, cell) {
			cell, isComplete = nil, false
		} else {
			cell = k[i].respell(cell)
		}
		if len(k) == 1 {
			return cell, isComplete
		}
		key = append(binary.AppendUvarint(key, uint64(len(cell))), cell...)
	}
	*scratch = key
	return key, isComplete
}

var midnight = []byte(" 00:00:00")

// respell gives each number, each date and each accented letter one spelling.
func (c *keyColumn) respell(cell []byte) []byte {
	switch {
	case c.isDateTime:
		return bytes.TrimSuffix(cell, midnight)
	case c.mayHaveAccents:
		return norm.NFC.Bytes(cell)
	case c.byValue && (c.DecimalMark != "" || !numeral.IsCanonical(cell)):
		if x, err := cells.Number(c.Column, cell); err == nil {
			return x.Append(nil)
		}
	}
	return cell
}

// describe words a row's key: `mode "rail" and zone "3"`.
func (k keys) describe(row int) string {
	parts := make([]string, len(k))
	for i := range k {
		parts[i] = phrase.Printable(k[i].Name) + " " + phrase.Quote(string(k[i].list.At(row)))
	}
	return strings.Join(parts, " and ")
}

// brief is [keys.describe] for a list: `"rail"`, or `("rail", "3")`.
func (k keys) brief(row int) string {
	parts := make([]string, len(k))
	for i := range k {
		parts[i] = phrase.Quote(string(k[i].list.At(row)))
	}
	if len(k) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// list words the distinct keys of some rows.
func (k keys) list(rows []int32) string {
	seen := ids.New()
	var distinct []int32
	var scratch []byte
	for _, row := range rows {
		if key, _ := k.at(&scratch, int(row)); seen.Insert(key) {
			distinct = append(distinct, row)
		}
	}
	return phrase.List(len(distinct), func(i int) string { return k.brief(int(distinct[i])) })
}

// groups are the rows that share a key. They are numbered in the order of their first rows.
type groups struct {
	index *ids.Table
	// groupOf is by row, and firstRow by group.
	groupOf, firstRow []int32
}

func (k keys) group(rows int) groups {
	g := groups{index: ids.New(), groupOf: make([]int32, rows)}
	var scratch []byte
	for row := range rows {
		key, _ := k.at(&scratch, row)
		hashed := g.index.Key(key)
		if g.groupOf[row] = g.index.Find(hashed, key); g.groupOf[row] < 0 {
			g.groupOf[row], g.firstRow = g.index.Add(hashed, key), append(g.firstRow, int32(row))
		}
	}
	return g
}

// find returns the group that has the key of a row in another table, or [cells.NoRow].
func (g groups) find(k keys, scratch *[]byte, row int) int32 {
	if key, isComplete := k.at(scratch, row); isComplete {
		return g.index.Index(key)
	}
	return cells.NoRow
}

// bucket lists the items of each bucket in ascending order: those of bucket b are items[starts[b]:starts[b+1]].
func bucket(bucketOf []int32, buckets int) (items, starts []int32) {
	starts = make([]int32, buckets+2)
	for _, b := range bucketOf {
		starts[b+2]++
	}
	for b := range buckets {
		starts[b+2] += starts[b+1]
	}
	items = make([]int32, len(bucketOf))
	for item, b := range bucketOf {
		items[starts[b+1]] = int32(item)
		starts[b+1]++
	}
	return items, starts[:buckets+1]
}
