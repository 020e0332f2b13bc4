package files

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/retype"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// ColumnTypes pins the types of an output's columns, by their names or roles. Results such as "flow" are columns too.
// A cell that its type cannot hold exactly is refused, and nothing is written then.
//
//	files.WriteOptions{Types: &files.ColumnTypes{"flow": flow.TypeFloat, "cost": flow.Decimal(12, 2)}}
type ColumnTypes map[string]flow.Type

// Check returns an input error if a type is unknown. Whether the columns exist shows only in writing.
func (types ColumnTypes) Check() error {
	_, err := types.checked()
	return err
}

// checked returns the types without the spaces that "decimal(12, 2)" has.
func (types ColumnTypes) checked() (ColumnTypes, error) {
	checked := ColumnTypes{}
	for _, name := range slices.Sorted(maps.Keys(types)) {
		t := flow.Type(strings.ReplaceAll(string(types[name]), " ", ""))
		if _, _, isDecimal := t.Digits(); !isDecimal && !slices.Contains(flow.Types(), t) {
			return nil, badOption("%s gives the column %s the type %s, which is unknown%s",
				option.Types, phrase.Quote(name), phrase.Quote(string(types[name])), suggestType(string(t)))
		}
		checked[name] = t
	}
	return checked, nil
}

// typeSynonyms has the names that other programs give the types.
var typeSynonyms = map[string]flow.Type{
	"int": flow.TypeInteger, "int32": flow.TypeInteger, "int64": flow.TypeInteger, "long": flow.TypeInteger,
	"bigint": flow.TypeInteger, "double": flow.TypeFloat, "float64": flow.TypeFloat, "real": flow.TypeFloat,
	"str": flow.TypeText, "string": flow.TypeText, "varchar": flow.TypeText, "boolean": flow.TypeBool,
	"timestamp": flow.TypeDateTime, "timedelta": flow.TypeDuration, "interval": flow.TypeDuration,
}

func suggestType(given string) string {
	given = strings.ToLower(given)
	if strings.HasPrefix(given, "decimal") {
		return `; a decimal is written as "decimal(12,2)", with up to 76 digits and in YAML with the quotes`
	}
	var names []string
	for _, t := range flow.Types() {
		names = append(names, string(t))
	}
	return phrase.Suggest(cmp.Or(string(typeSynonyms[given]), given), append(names, "decimal(12,2)"))
}

// retype gives the tables of the file their last form.
func (w *writing) retype(views ...*table.View) error {
	w.isRetyped = true
	if err := retype.Pin(w.types, views...); err != nil {
		return err
	}
	for _, view := range views {
		for i := range view.Columns {
			c := &view.Columns[i]
			if !w.entry.KeepsSpelling {
				retype.UsePoint(c, view.Len)
			}
			mark := cmp.Or(w.forFormat.Decimal, numeral.Point)
			if cell := retype.Misread(*c, view.Len, mark); cell != nil {
				w.warn("the column %s is text, and keeps %s as it was spelt, though this file has a decimal %s; "+
					"if it holds numbers, say %s", phrase.Quote(c.Name), phrase.Quote(string(cell)), mark,
					option.Type(c.Name, flow.TypeNumber))
			}
			if c.Zone != "" && !w.entry.HoldsZones {
				w.warn("the times of the column %s are written in UTC, without their zone %s, which Parquet would keep",
					phrase.Quote(c.Name), phrase.Quote(c.Zone))
			}
		}
	}
	return nil
}

// warnOfUnusedTypes is for after the writing, as a format shows only then whether it has columns.
func (w *writing) warnOfUnusedTypes() {
	if len(w.types) > 0 && !w.isRetyped {
		w.warnings = append(w.warnings, flow.Place{File: w.Name}.Fault(flow.CodeBadOption,
			"%s has no effect, since this format fixes its own", option.Types))
	}
}
