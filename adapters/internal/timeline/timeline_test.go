package timeline

import (
	"reflect"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestRowsThatWereAddedLaterGetTheirDefaults(t *testing.T) {
	column := func(name string, cells ...string) flow.Column {
		return flow.NewColumn(name, flow.TypeText, flow.TextsOf(cells...))
	}
	net := &flow.Network{
		IDs:  flow.TextsOf("a in W1", "a in W2", "a in W2 (demand)", "spot"),
		From: []int32{0, 1, 3}, To: []int32{1, 3, 2},
		NodeTable: flow.Table{Columns: []flow.Column{
			column(SiteColumn, "a", "a", "a", ""), column(PeriodColumn, "W1", "W2", "W2", ""),
			column(KindColumn, "site", "site", "demand", ""),
		}},
		ArcTable: flow.Table{Columns: []flow.Column{
			column(PeriodColumn, "W1", "", ""), column(KindColumn, "hold", "", ""),
		}},
	}
	if _, isOverTime := Of(net); isOverTime {
		t.Error("columns alone make a network one over time")
	}
	net.Layout = &flow.Layout{Periods: flow.TextsOf("W1", "W2")}
	want := &Timeline{
		Sites: []string{"a", "spot"}, Periods: []string{"W1", "W2"},
		Nodes: []Node{{0, 0, Site}, {0, 1, Site}, {0, 1, Demand}, {1, NoPeriod, Site}},
		Arcs:  []Arc{{0, Hold}, {1, Move}, {NoPeriod, Move}},
	}
	if got, _ := Of(net); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
