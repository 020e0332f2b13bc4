package cells

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Stack returns the cells of several columns, one below another, as a column without a name.
// Its type is the narrowest that holds them all. Columns of blanks have no say in that.
func Stack(columns []flow.Column) flow.Column {
	filled := slices.DeleteFunc(slices.Clone(columns), func(c flow.Column) bool {
		list := Of(&c.Cells)
		return list.Size() == 0
	})
	if len(filled) == 0 {
		filled = columns[:min(len(columns), 1)]
	}
	var stacked flow.Column
	isAlike := true
	for i, c := range filled {
		if i == 0 {
			stacked = c
			continue
		}
		isAlike = isAlike && c.DecimalMark == stacked.DecimalMark
		stacked.SetType(commonType(stacked.Type(), c.Type()))
		stacked.Origins = nil // a cell of one part could be taken for the same cell of another
		stacked.DecimalComma = stacked.DecimalComma && c.DecimalComma
		if c.Zone != stacked.Zone || stacked.Type() != flow.TypeInstant {
			stacked.Zone = ""
		}
		if c.Usage == flow.Used {
			stacked.Usage = flow.Used
		}
	}
	texts := make([]flow.Texts, len(columns))
	for i := range columns {
		texts[i] = columns[i].Cells
	}
	if !isAlike {
		stacked.DecimalMark = shareMark(columns, texts)
	}
	stacked.Name, stacked.Cells = "", Concat(texts...)
	return stacked
}

func commonType(a, b flow.Type) flow.Type {
	isEither := func(t flow.Type) bool { return a == t || b == t }
	switch {
	case a == b:
		return a
	case a.Kind() == flow.KindNumber && b.Kind() == flow.KindNumber:
		return flow.TypeNumber
	case isEither(flow.TypeDate) && isEither(flow.TypeDateTime):
		return flow.TypeDateTime
	}
	return flow.TypeText
}

// shareMark returns one decimal mark for columns whose marks differ. If some have decimal commas
// and others decimal points, it respells the numbers among the texts of the former.
func shareMark(columns []flow.Column, texts []flow.Texts) flow.DecimalMark {
	has := func(mark flow.DecimalMark) bool {
		return slices.ContainsFunc(columns, func(c flow.Column) bool { return c.DecimalMark == mark })
	}
	hasPoints := slices.ContainsFunc(columns, func(c flow.Column) bool {
		list := Of(&c.Cells)
		return c.DecimalMark == flow.MarkPoint || c.DecimalMark == "" && slices.Contains(list.data, '.')
	})
	switch {
	case has(flow.MarkUnclear):
		return flow.MarkUnclear
	case !hasPoints:
		return flow.MarkComma
	}
	for i := range columns {
		if c := &columns[i]; c.DecimalMark == flow.MarkComma {
			list, respelt := Of(&c.Cells), Builder{}
			for row := range list.Len() {
				if x, err := Number(c, list.At(row)); err == nil {
					respelt.End(x.Append(respelt.Data))
				} else {
					respelt.Add(list.At(row))
				}
			}
			texts[i] = respelt.Texts()
		}
	}
	return flow.MarkPoint
}
