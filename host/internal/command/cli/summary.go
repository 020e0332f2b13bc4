package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Objective returns the value and the cost of a solution, each nil where it does not apply.
func Objective(sol *flow.Solution) (value, cost *exact.Number) {
	if sol == nil || sol.Status != flow.Optimal {
		return nil, nil
	}
	if sol.Problem.HasValue() {
		value = &sol.Value
	}
	if sol.Problem.HasCost() {
		cost = &sol.Cost
	}
	return value, cost
}

// WriteJSON writes the object of --json. For a pipeline that solves nothing, that holds only the problem,
// or the rows of a table.
func WriteJSON(w io.Writer, o *runner.Outcome) error {
	object := struct {
		Problem  flow.Problem  `json:"problem,omitzero"`
		Maximize bool          `json:"maximize,omitzero"`
		Amount   *exact.Number `json:"amount,omitempty"`
		Status   flow.Status   `json:"status,omitzero"`
		Value    *exact.Number `json:"value,omitempty"`
		Cost     *exact.Number `json:"cost,omitempty"`
		Moved    *exact.Number `json:"moved,omitempty"`
		Rows     *int          `json:"rows,omitempty"`
		shortageFields
		breakdownFields
		Algorithm    *string          `json:"algorithm,omitzero"`
		Stats        map[string]int64 `json:"stats,omitzero"`
		SolveSeconds json.Number      `json:"solve_seconds,omitzero"`
	}{Problem: o.Problem, Maximize: o.Maximize && o.Problem != flow.MaxFlow, Amount: o.Amount}
	if o.Table != nil {
		object.Rows = &o.Table.Rows
	}
	if sol := o.Solution; sol != nil && sol.Status == flow.Infeasible {
		if err := object.findShortages(o); err != nil {
			return err
		}
	}
	if sol := o.Solution; sol != nil && sol.Status == flow.Optimal && o.HasEconomics {
		if err := object.findBreakdown(o); err != nil {
			return err
		}
	}
	if sol := o.Solution; sol != nil {
		object.Status, object.Algorithm, object.Stats = sol.Status, &sol.Algorithm, map[string]int64{}
		object.Value, object.Cost = Objective(sol)
		object.Moved = sol.Moved
		object.SolveSeconds = json.Number(exact.New(sol.Elapsed.Nanoseconds(), -9).String())
		maps.Copy(object.Stats, sol.Stats)
	}
	return json.NewEncoder(w).Encode(object)
}

// WriteSummary writes the result of a run for a person.
func WriteSummary(w io.Writer, o *runner.Outcome, elapsed time.Duration) error {
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	for _, line := range summaryLines(o, elapsed) {
		if line.text != "" {
			// The table writes into memory, which cannot fail.
			_, _ = fmt.Fprintf(table, "%s\t%s\n", phrase.Printable(line.label), phrase.Printable(line.text))
		}
	}
	if err := table.Flush(); err != nil {
		return err
	}
	_, err := io.WriteString(w, b.String())
	return err
}

type summaryLine struct{ label, text string }

func summaryLines(o *runner.Outcome, elapsed time.Duration) (lines []summaryLine) {
	add := func(label, text string) { lines = append(lines, summaryLine{label, text}) }
	sol, timing := o.Solution, Duration(elapsed)
	if sol != nil {
		add("status", string(sol.Status)+", certificate checked")
		lines = append(lines, objectiveLines(sol)...)
	}
	add("problem", describeProblem(o.Summary))
	if o.Table == nil || sol != nil {
		add("network", describeNetwork(o.Summary))
	}
	if t := o.Table; t != nil {
		add("table", count(int64(t.Rows), "rows")+", "+count(int64(t.Columns), "columns"))
	}
	for _, note := range o.Notes {
		add(note.Label, note.Text)
	}
	for _, other := range o.Others {
		add("also", other.Step+": "+describeAnswer(other.Solution))
	}
	if sol != nil && sol.Algorithm != "" {
		add("algorithm", strings.TrimSuffix(sol.Algorithm+" ("+describeCounters(sol.Stats)+")", " ()"))
	}
	if sol != nil && sol.Elapsed > 0 {
		timing = Duration(sol.Elapsed) + " to solve, " + timing + " in all"
	}
	add("time", timing)
	for _, file := range o.Written {
		if !fileio.IsStandardOutput(file.Path) {
			add("wrote", file.Path)
		}
	}
	return lines
}

func objectiveLines(sol *flow.Solution) (lines []summaryLine) {
	value, cost := Objective(sol)
	if value != nil {
		lines = append(lines, summaryLine{"value", value.String()})
	}
	if cost != nil {
		lines = append(lines, summaryLine{"cost", cost.String()})
	}
	return lines
}

func describeAnswer(sol *flow.Solution) string {
	text := string(sol.Status)
	for _, line := range objectiveLines(sol) {
		text += ", " + line.label + " " + line.text
	}
	return text
}

func describeProblem(s client.Summary) string {
	text := string(s.Problem)
	if s.Amount != nil {
		text += ", sending " + s.Amount.String()
	}
	if s.Maximize && s.Problem.HasCost() {
		text += ", maximized: the cost is a gain"
	}
	return text
}

func describeNetwork(s client.Summary) string {
	text := count(int64(s.Nodes), "nodes") + ", " + count(int64(s.Arcs), "arcs")
	if len(s.Reductions) > 0 {
		text += ", still reduced by " + strings.Join(s.Reductions, ", ")
	}
	return text
}

func describeCounters(counters map[string]int64) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(counters)) {
		if counters[name] != 0 {
			parts = append(parts, count(counters[name], strings.ReplaceAll(phrase.Printable(name), "_", " ")))
		}
	}
	return strings.Join(parts, ", ")
}

// count returns "12,345 arcs" or "1 arc".
func count(n int64, plural string) string {
	digits := strconv.FormatInt(n, 10)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if n != 1 {
		return digits + " " + plural
	}
	if strings.HasSuffix(plural, "hes") {
		return "1 " + strings.TrimSuffix(plural, "es")
	}
	return "1 " + strings.TrimSuffix(plural, "s")
}

// Duration words a length of time with the digits that a person cares for.
func Duration(d time.Duration) string {
	switch {
	case d < time.Millisecond:
		return fmt.Sprintf("%d µs", d.Microseconds())
	case d < time.Second:
		return fmt.Sprintf("%d ms", d.Milliseconds())
	case d < time.Minute:
		return fmt.Sprintf("%.1f s", d.Seconds())
	}
	return d.Round(time.Second).String()
}
