package edit

import (
	"slices"
	"testing"
)

func TestABlankStaysUntilItsValueChanges(t *testing.T) {
	for options, want := range map[string][]bool{
		`{"arcs": {"id": "A"}, "set": {"cost": 2}}`:         {false, false, true},
		`{"arcs": {"id": "A"}, "scale": {"Lanes": 2}}`:      {false, false, true},
		`{"arcs": {"id": "A"}, "set": {"Lanes": 2}}`:        {false, false, false},
		`{"arcs": {"id": "A"}, "set": {"capacity": "inf"}}`: {false, false, false},
		`{"arcs": {"id": "007"}, "remove": true}`:           {false, true},
	} {
		net := sample(t)
		net.ArcTable.Columns[0].Blank = []bool{false, false, true}
		edited, err := run(t, net, options)
		if err != nil {
			t.Fatal(err)
		}
		if got := edited.ArcTable.Columns[0].Blank; !slices.Equal(got, want) {
			t.Errorf("%s leaves the blanks %v, want %v", options, got, want)
		}
		if !net.ArcTable.Columns[0].IsBlank(2) {
			t.Errorf("%s changes its input", options)
		}
	}
}
