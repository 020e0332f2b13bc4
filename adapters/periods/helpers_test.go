package periods_test

import (
	"os"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// job is the text of the CSV files of one expansion.
type job struct {
	lanes, sites, calendar, laneCalendar string
	read                                 files.ReadOptions
	options                              periods.Options
}

// inScratchFolder lets the files of jobs have short names in messages.
func inScratchFolder(t testing.TB) { t.Chdir(t.TempDir()) }

func tableOf(t testing.TB, name, text string) *flow.Table {
	t.Helper()
	if text == "" {
		return nil
	}
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	in, err := files.ReadColumns(name, files.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return in.Table
}

func (j job) network(t testing.TB) *flow.Network {
	t.Helper()
	in, err := files.FromColumns(tableOf(t, "lanes.csv", j.lanes), tableOf(t, "sites.csv", j.sites), j.read)
	if err != nil {
		t.Fatalf("%v\n%s", err, j)
	}
	return in.Network
}

func (j job) expand(t testing.TB) (*periods.Result, error) {
	t.Helper()
	j.options.LaneCalendar = tableOf(t, "tariffs.csv", j.laneCalendar)
	return periods.Expand(t.Context(), j.network(t), tableOf(t, "calendar.csv", j.calendar), j.options)
}

func (j job) mustExpand(t testing.TB) *periods.Result {
	t.Helper()
	result, err := j.expand(t)
	if err != nil {
		t.Fatalf("%v\n%s", err, j)
	}
	return result
}

func (j job) solve(t testing.TB) (*periods.Result, *flow.Solution) {
	t.Helper()
	result := j.mustExpand(t)
	solution, err := algorithms.Solve(t.Context(), result.Network)
	if err != nil {
		t.Fatalf("%v\n%s", err, j)
	}
	return result, solution
}

func (j job) String() string {
	return strings.Join([]string{j.lanes, j.sites, j.calendar, j.laneCalendar}, "\n")
}
