package tables_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// tableOf reads CSV whose rows are separated by "|", as if from a file of the given name.
func tableOf(t testing.TB, file, text string) *flow.Table {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(strings.ReplaceAll(text, "|", "\n")))
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return typed(t, file, rows[0], rows[1:])
}

func typed(t testing.TB, file string, header []string, rows [][]string) *flow.Table {
	t.Helper()
	plain := files.Table{File: file, Header: header, Rows: rows}
	for row := range rows {
		plain.Lines = append(plain.Lines, row+2)
	}
	columns, err := plain.Typed()
	if err != nil {
		t.Fatal(err)
	}
	return columns
}

// show is the inverse of tableOf, without quotes.
func show(t *flow.Table) string {
	lines := make([][]string, 1+t.NumRows())
	for _, c := range t.Columns {
		lines[0] = append(lines[0], c.Name)
		for row, cell := range c.Cells.All() {
			lines[1+row] = append(lines[1+row], cell)
		}
	}
	return showRows(lines)
}

func showRows(rows [][]string) string {
	var lines []string
	for _, row := range rows {
		lines = append(lines, strings.Join(row, ","))
	}
	return strings.Join(lines, "|")
}

func places(t *flow.Table) (list []string) {
	for row := range t.NumRows() {
		list = append(list, t.Place(row).String())
	}
	return list
}

func set(t testing.TB, columnsAndFormulas ...string) (assignments []tables.Assignment) {
	t.Helper()
	for i := 0; i < len(columnsAndFormulas); i += 2 {
		f, err := tables.ParseFormula(columnsAndFormulas[i+1], tables.FormulaOptions{})
		if err != nil {
			t.Fatal(err)
		}
		assignments = append(assignments, tables.Assignment{Column: columnsAndFormulas[i], Formula: f})
	}
	return assignments
}

func wantEqual(t testing.TB, what string, got, want any) {
	t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

// wantRefusal requires bad input whose message has all of the parts.
func wantRefusal(t testing.TB, err error, parts ...string) {
	t.Helper()
	input, ok := errors.AsType[*flow.InputError](err)
	if !ok {
		t.Errorf("got %v, want bad input that says %q", err, parts)
		return
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) || input.Faults[0].Code == "" {
			t.Errorf("want %q and a code in: %v", part, err)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
