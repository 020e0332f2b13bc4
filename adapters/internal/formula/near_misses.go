package formula

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// warnOfNearMisses is for a test of a column against texts, as in mode == "rail". It
// tells of the first cell that is none of them, but would be in another letter case or without stray marks.
func (b *binder) warnOfNearMisses(terms []*term) {
	var column *flow.Column
	isListed, byPlainForm := map[string]bool{}, map[string]string{}
	for _, t := range terms {
		switch {
		case t.valueType != flow.TypeText || t.isBlank():
		case t.isLiteral():
			isListed[t.node.text], byPlainForm[string(appendPlainForm(nil, []byte(t.node.text)))] = true, t.node.text
		case column == nil:
			column = t.column
		}
	}
	if column == nil || len(isListed) == 0 || b.rows.Warn == nil {
		return
	}
	list, plain := cells.Of(&column.Cells), []byte(nil)
	for row := range list.Len() {
		cell := list.At(row)
		plain = appendPlainForm(plain[:0], cell)
		if meant, isNear := byPlainForm[string(plain)]; isNear && !isListed[string(cell)] {
			b.warn(row, flow.CodeAssumed, "%s in the column %s does not equal %s; if it should, correct it or "+
				"use lower",
				phrase.Quote(string(cell)), phrase.Quote(column.Name), phrase.Quote(meant))
			return
		}
	}
}

func appendPlainForm(dst, text []byte) []byte {
	if slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf }) {
		text = bytes.ToLower(table.Trim(norm.NFKC.Bytes(text)))
	}
	for _, b := range bytes.TrimRight(bytes.TrimSpace(text), ".,;") {
		if 'A' <= b && b <= 'Z' {
			b += 'a' - 'A'
		}
		dst = append(dst, b)
	}
	return dst
}
