package parquet

import (
	"encoding/json"
	"math"
	"strings"
	"time"
)

const pandasKey = "pandas"

// pandasMetadata is what pandas adds to a file to restore its frame.
type pandasMetadata struct {
	// Indexes has the name of each column that is an index, or a [rangeIndex].
	Indexes []json.RawMessage `json:"index_columns"`
	Columns []struct {
		Field     string `json:"field_name"`
		NumPyType string `json:"numpy_type"`
		Details   struct {
			Zone string `json:"timezone"`
		} `json:"metadata"`
	} `json:"columns"`
}

// rangeIndex is an index of evenly spaced integers, for which pandas stores no column.
type rangeIndex struct {
	Kind, Name        string
	Start, Stop, Step int64
}

// readPandasMetadata passes over whatever is not as pandas writes it.
func readPandasMetadata(text string) (m pandasMetadata) {
	_ = json.Unmarshal([]byte(text), &m) // it fills in all that fits
	return m
}

// indexName returns the name of the frame's index, if it has just one.
func (m pandasMetadata) indexName() (name string) {
	if len(m.Indexes) != 1 || json.Unmarshal(m.Indexes[0], &name) == nil {
		return name
	}
	var index rangeIndex
	_ = json.Unmarshal(m.Indexes[0], &index) // whatever else it is has no name
	return index.Name
}

// rangeIndex returns the frame's index if that is a range of so many rows. A file that was cut from a larger one
// may have kept that one's metadata.
func (m pandasMetadata) rangeIndex(rows int64) (index rangeIndex, ok bool) {
	if len(m.Indexes) != 1 || json.Unmarshal(m.Indexes[0], &index) != nil || index.Kind != "range" || index.Step == 0 {
		return index, false
	}
	span := index.Stop - index.Start
	if (span < 0) != (index.Stop < index.Start) || span == math.MinInt64 {
		return index, false
	}
	count := span / index.Step
	if span%index.Step != 0 && (span < 0) == (index.Step < 0) {
		count++
	}
	return index, max(count, 0) == rows
}

var numPyUnits = map[string]time.Duration{
	"s]": time.Second, "ms]": time.Millisecond, "us]": time.Microsecond, "ns]": time.Nanosecond,
}

// types returns the durations and the times with a zone, by name. It serves where a file lacks Arrow's schema.
func (m pandasMetadata) types() map[string]arrowType {
	types := map[string]arrowType{}
	for _, c := range m.Columns {
		if unit, found := strings.CutPrefix(c.NumPyType, "timedelta64["); found && numPyUnits[unit] != 0 {
			types[c.Field] = arrowType{kind: arrowDuration, unit: numPyUnits[unit]}
		} else if c.Details.Zone != "" {
			types[c.Field] = arrowType{kind: arrowTimestamp, zone: c.Details.Zone}
		}
	}
	return types
}
