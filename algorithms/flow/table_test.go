package flow_test

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestKindFollowsTypeAndOverridesIt(t *testing.T) {
	for _, given := range append(flow.Types(), flow.Decimal(12, 2)) {
		c := flow.NewColumn("c", given, flow.Texts{})
		if c.Type() != given || c.Kind != given.Kind() {
			t.Errorf("%s became %s of kind %q", given, c.Type(), c.Kind)
		}
	}
	// Code that knows only kinds may turn a column of integers into one of text.
	c := flow.NewColumn("c", flow.TypeInteger, flow.Texts{})
	if c.Kind != flow.KindNumber {
		t.Fatalf("integers are of kind %q", c.Kind)
	}
	c.Kind = flow.KindText
	if c.Type() != flow.TypeText {
		t.Errorf("the type is still %s", c.Type())
	}
}

func TestOnlyWellFormedDecimalsHaveDigits(t *testing.T) {
	if precision, scale, ok := flow.Decimal(12, 2).Digits(); !ok || precision != 12 || scale != 2 {
		t.Errorf("got %d, %d, %t", precision, scale, ok)
	}
	for _, bad := range []flow.Type{
		"decimal", "decimal(2,3)", "decimal(0,0)", "decimal(9,2)x", "decimal(999,2)", flow.TypeNumber,
	} {
		if _, _, ok := bad.Digits(); ok {
			t.Errorf("%s has digits", bad)
		}
	}
}

func TestEachRowKeepsItsFileAndLine(t *testing.T) {
	places := []flow.Place{
		{File: "a.csv", Line: 2}, {File: "a.csv", Line: 3},
		{File: "b.csv", Line: 4}, {File: "b.csv", Line: 5}, {File: "a.csv"},
	}
	table := flow.Table{File: "a.csv"}
	for row, place := range places {
		table.SetPlace(row, place)
	}
	for row, want := range places {
		if got := table.Place(row); got != want {
			t.Errorf("row %d is at %v, want %v", row, got, want)
		}
	}
	if len(table.Lines) != 3 {
		t.Errorf("consecutive lines take %d runs, want 3", len(table.Lines))
	}
}

func TestAColumnWidensToHoldACell(t *testing.T) {
	for _, c := range []struct {
		from flow.Type
		cell string
		want flow.Type
	}{
		{flow.TypeInteger, "12", flow.TypeInteger},
		{flow.TypeInteger, "", flow.TypeInteger},
		{flow.TypeInteger, "1.5", flow.TypeNumber},
		{flow.TypeInteger, "inf", flow.TypeNumber},
		{flow.TypeInteger, "many", flow.TypeText},
		{flow.TypeFloat, "0.1", flow.TypeFloat},
		{flow.TypeFloat, "9007199254740993", flow.TypeNumber},
		{flow.Decimal(4, 2), "-99.99", flow.Decimal(4, 2)},
		{flow.Decimal(4, 2), "100", flow.TypeNumber},
		{flow.Decimal(4, 2), "0.125", flow.TypeNumber},
		{flow.TypeBool, "yes", flow.TypeText},
		{flow.TypeDate, "2024-02-29", flow.TypeDate},
		{flow.TypeDate, "2025-02-29", flow.TypeText},
		{flow.TypeDateTime, "2025-03-01", flow.TypeDateTime},
		{flow.TypeTime, "9:30:00", flow.TypeText},
		{flow.TypeDuration, "-36:30:00.5", flow.TypeDuration},
		{flow.TypeDuration, "1:90:00", flow.TypeText},
		{flow.TypeJSON, "[1", flow.TypeText},
	} {
		column := flow.NewColumn("x", c.from, flow.Texts{})
		column.Widen(c.cell)
		if column.Type() != c.want {
			t.Errorf("%s with %q becomes %s, want %s", c.from, c.cell, column.Type(), c.want)
		}
	}
}
