package host_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host"
)

func tableOf(header string, columns ...flow.Texts) *flow.Table {
	t := &flow.Table{}
	for i, name := range strings.Split(header, ",") {
		t.Columns = append(t.Columns, flow.Column{Name: name, Cells: columns[i]})
	}
	return t
}

func TestATableCrossesToAPluginAndBack(t *testing.T) {
	const rows = 30_000 // so that its columns lie in files
	const stages = `- use: test/letters
- {id: long, use: filter, with: {where: letters > 4}}
- {use: derive, with: {set: {share: "1 / (id - ${odd})"}}}`
	given := host.WithTable("orders", tableOf("id", flow.Numbered(rows)))
	_, err := run(t.Context(), t, strings.Replace(stages, "${odd}", "10000", 1), given)
	if err == nil || !strings.HasPrefix(err.Error(), "orders:10000: ") {
		t.Errorf("got %v, want the row's place", err)
	}
	result, err := run(t.Context(), t, stages[:strings.LastIndex(stages,
		"\n")]+"\n- {use: group, with: {totals: {n: sum(letters)}}}",
		given, host.WithKept("long"))
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(result.Table.Columns[0].Cells, result.Kept["long"].Table.NumRows(), result.Network)
	if want := "[100005] 20001 <nil>"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestATableComesWithTheSolutionThatItWasMadeFrom(t *testing.T) {
	const stages = "- use: min-cost-flow\n- use: take\n- use: test/letters\n- {use: select, with: {columns: " +
		"[flow, letters]}}"
	result, err := run(t.Context(), t, stages, shipping(t, 4))
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(result.Solution.Cost, result.Table.Columns[0].Cells,
		result.Table.Columns[1].Cells); got != "12 [4] [4]" {
		t.Errorf("got %s", got)
	}
	result, err = run(t.Context(), t, stages, shipping(t, 11))
	if _, isInfeasible := errors.AsType[*flow.InfeasibleError](err); !isInfeasible || result.Table != nil {
		t.Errorf("got %v and %v, want no table and the explanation", result, err)
	}
}

func TestGivenTablesAreChecked(t *testing.T) {
	sound, ragged := tableOf("id", flow.TextsOf("a")), tableOf("id,n", flow.TextsOf("a"), flow.Texts{})
	for says, options := range map[string][]host.Option{
		`the column "n" of the table "a"`:            {host.WithTable("a", ragged)},
		"given no table":                             {host.WithTable("a", nil)},
		`no stage takes the table "b"`:               {host.WithTable("a", sound), host.WithTable("b", sound)},
		`"leters", and no stage has that id`:         {host.WithTable("a", sound), host.WithKept("leters")},
		`is a network; add "use: take" between them`: {shipping(t, 1)},
	} {
		if _, err := run(t.Context(), t, "- {id: letters, use: test/letters}", options...); err == nil ||
			!strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}
