package parquet

import (
	"slices"
	"time"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

type column struct {
	name   string
	format cellFormat
	// index is the column's place among the chunks of a row group, unless it stands for a range.
	index  int
	values pq.ColumnChunkValueReader
	// counting is set for an index of pandas that is not stored.
	counting *rangeIndex
}

func isFlat(c *pq.Column) bool { return c.Leaf() && !c.Repeated() }

// findColumns fills in the columns of the reader and of the document's table. The judge may be nil.
func (r *reader) findColumns(file *pq.File, document *table.Document, judge table.Judge) {
	rows := document.Arcs
	rows.Zones, rows.Ticks = map[string]string{}, map[string]time.Duration{}
	text, _ := file.Lookup(pandasKey)
	pandas := readPandasMetadata(text)
	stated, intervals := r.statedTypes(file, pandas, document), intervalsOf(file)
	for _, c := range file.Root().Columns() {
		name := c.Name()
		if !isFlat(c) {
			document.Warnings = append(document.Warnings, fault.New(flow.CodeUnusedColumn, r.in.Name, 0,
				"the column %s is nested, and is left out", phrase.Quote(name)))
			continue
		}
		format := formatOf(c.Type())
		switch tick := tickOf(c.Type(), stated[name]); {
		case tick != 0:
			format, rows.Ticks[name] = durationFormat(tick), tick
		case intervals[c.Index()]:
			format = intervalFormat
		case format.columnType == flow.TypeInstant && !isUTC(stated[name].zone):
			rows.Zones[name] = stated[name].zone
		}
		r.columns = append(r.columns, column{name: name, index: c.Index(), format: format})
	}
	r.liftIndex()
	if index, ok := pandas.rangeIndex(file.NumRows()); ok && len(r.columns) > 0 {
		r.addRangeIndex(index, judge)
	}
	rows.Names, rows.IndexName = r.names(), pandas.indexName()
	for _, c := range r.columns {
		rows.Types = append(rows.Types, c.format.columnType)
	}
}

func isUTC(zone string) bool { return slices.Contains([]string{"", "UTC", "Etc/UTC", "+00:00"}, zone) }

// statedTypes returns what a file's metadata says of its durations and time zones.
func (r *reader) statedTypes(file *pq.File, pandas pandasMetadata, document *table.Document) map[string]arrowType {
	if encoded, _ := file.Lookup(arrowKey); encoded != "" {
		if types, ok := readArrowSchema(encoded); ok {
			return types
		}
		document.Warnings = append(document.Warnings, fault.New(flow.CodeAssumed, r.in.Name, 0,
			"Arrow's schema in the metadata is damaged, so a duration may pass for an integer"))
	}
	return pandas.types()
}

// intervalsOf marks the columns of the type INTERVAL, by their index. The library takes them for bytes.
func intervalsOf(file *pq.File) map[int]bool {
	const size = 12
	marks, leaves := map[int]bool{}, 0
	for _, element := range file.Metadata().Schema[1:] {
		if element.NumChildren.V == 0 {
			converted := element.ConvertedType
			marks[leaves] = converted.Valid && converted.V == deprecated.Interval && element.TypeLength.V == size
			leaves++
		}
	}
	return marks
}

func (r *reader) names() (names []string) {
	for _, c := range r.columns {
		names = append(names, c.name)
	}
	return names
}

// liftIndex makes the unnamed index of pandas the unnamed first column that it is in CSV.
func (r *reader) liftIndex() {
	if at := slices.Index(r.names(), "__index_level_0__"); at >= 0 {
		index := r.columns[at]
		index.name = ""
		r.columns = slices.Insert(slices.Delete(r.columns, at, at+1), 0, index)
	}
}

// addRangeIndex makes a range the first column. Every frame has one without a name unless it has another index,
// so that kind is added only to a table that needs ids and has none, or to what may be a matrix with its own labels.
func (r *reader) addRangeIndex(index rangeIndex, judge table.Judge) {
	names, isDefault := r.names(), index.Start == 0 && index.Step == 1
	lacksIDs := judge != nil && judge(append(r.names(), string(flow.RoleID))) > judge(names)
	mayLabel := judge != nil && judge(names) == 0 && !isDefault
	if (index.Name != "" || lacksIDs || mayLabel) && !slices.Contains(names, index.Name) {
		counted := column{name: index.Name, format: physicalFormat(pq.Int64), counting: &index}
		r.columns = slices.Insert(r.columns, 0, counted)
	}
}
