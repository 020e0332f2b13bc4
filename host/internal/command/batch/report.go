package batch

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
)

// resultColumns follow the parameters.
func (b *Batch) resultColumns() []string {
	return b.inSummary([]string{"status", "value", "cost"}, changeColumns, "message")
}

// inSummary puts the results of a row, or their names, in order. The changes are left out unless they were asked for.
func (b *Batch) inSummary(outcome, changes []string, message string) []string {
	if !b.Changes {
		changes = nil
	}
	return slices.Concat(outcome, changes, []string{message})
}

// Report tells the user of a batch: the summary on standard output, and warnings and progress on the console.
type Report struct {
	batch   *Batch
	out     io.Writer
	console *cli.Console
	asJSON  bool
	// names are the headers of the table's columns, with each parameter spelt as in the pipeline.
	names        []string
	start        time.Time
	progress     progress
	stopProgress func()

	statuses map[string]int
	warned   map[string]bool
	unshown  int
	// failedOnWarning is set once a warning has ended some row.
	failedOnWarning bool
}

// NewReport gives the table's own warnings, and starts showing progress. Call [Report.End] afterwards.
func NewReport(b *Batch, stdout io.Writer, console *cli.Console, asJSON bool) *Report {
	r := &Report{
		batch: b, out: console.WrapStdout(stdout), console: console, asJSON: asJSON, start: time.Now(),
		progress: progress{total: b.Len()}, statuses: map[string]int{}, warned: map[string]bool{},
	}
	for _, warning := range b.warnings {
		console.Printf("warning: %s", b.shorten(warning.String()))
	}
	for c, header := range b.table.Header {
		name := cmp.Or(b.params[c], header)
		if slices.Contains(b.resultColumns(), name) {
			name = "params." + name
		}
		r.names = append(r.names, name)
	}
	r.progress.begin("checking ")
	r.stopProgress = console.Show(func() string { return r.progress.line(time.Now()) })
	return r
}

// Begin prints the header, once the batch has passed its check.
func (r *Report) Begin() error {
	r.progress.begin("")
	if r.asJSON {
		return nil
	}
	return r.print(csvLine(slices.Concat(r.names, r.batch.resultColumns())))
}

// Finished counts a row as done, in any order. One that was done earlier does not count towards the pace.
func (r *Report) Finished(earlier bool) { r.progress.advance(earlier) }

// Add prints a row. Call it in the order of the table.
func (r *Report) Add(row int, result Result) error {
	r.statuses[result.Status]++
	r.failedOnWarning = r.failedOnWarning || result.FailedOnWarning
	for _, warning := range result.Warnings {
		r.warn(row, warning)
	}
	if !r.batch.Changes {
		result.Changes = Changes{} // a journal may have them from another run
	} else if result.Status == string(flow.Optimal) && result.ValueChange == "" && result.CostChange == "" {
		r.warn(row, "there is no shared plan to measure a change from; "+
			"solve the same problem once before the first stage that uses a column")
	}
	cells := r.batch.table.Rows[row]
	if r.asJSON {
		return r.print(jsonLine(r.names, cells, result))
	}
	outcome := []string{result.Status, string(result.Value), string(result.Cost)}
	results := r.batch.inSummary(outcome, result.cells(), result.Message)
	return r.print(csvLine(slices.Concat(cells, results)))
}

func (r *Report) print(line []byte, err error) error {
	if err == nil {
		_, err = r.out.Write(line)
	}
	if err != nil {
		return fmt.Errorf("cannot print the result: %w", reason(err))
	}
	return nil
}

// warn gives each warning once, with the first row that has it.
func (r *Report) warn(row int, warning string) {
	const maxWarnings = 50
	switch {
	case r.warned[warning]:
	case len(r.warned) == maxWarnings:
		r.unshown++
	default:
		r.warned[warning] = true
		r.console.Printf("warning: row %d: %s", row+1, warning)
	}
}

// End takes the error that the batch ended with, and returns the command's.
func (r *Report) End(err error) error {
	r.stopProgress()
	if err != nil {
		return err
	}
	if r.unshown > 0 {
		r.console.Printf("warning: %s not shown", phrase.Count(r.unshown, "further warning"))
	}
	var counts []string
	for _, status := range slices.Sorted(maps.Keys(r.statuses)) {
		counts = append(counts, fmt.Sprintf("%d %s", r.statuses[status], status))
	}
	line := phrase.Count(r.batch.Len(), "row") + " in " + cli.Duration(time.Since(r.start))
	if r.progress.reused > 0 {
		line += fmt.Sprintf(", %d of them finished earlier", r.progress.reused)
	}
	r.console.Printf("%s", strings.TrimSuffix(line+": "+strings.Join(counts, ", "), ": "))
	switch {
	case r.failedOnWarning:
		return cli.Exit(cli.ExitBadInput)
	case r.statuses[StatusError] > 0:
		return cli.Exit(cli.ExitFailure)
	}
	return nil
}

func csvLine(cells []string) ([]byte, error) {
	for i, cell := range cells {
		if isFormula(cell) {
			cells[i] = "'" + cell
		}
	}
	var line bytes.Buffer
	err := csv.NewWriter(&line).WriteAll([][]string{cells})
	return line.Bytes(), err
}

// isFormula reports whether a spreadsheet would run a cell.
func isFormula(cell string) bool {
	if len(cell) < 2 || !strings.ContainsAny(cell[:1], "=+-@\t\r") {
		return false
	}
	_, err := exact.Parse(cell)
	return err != nil && !json.Valid([]byte(cell)) // a result may be longer than any input
}

// jsonLine keeps the order of the columns, which a map would not.
func jsonLine(names, cells []string, result Result) ([]byte, error) {
	line := []byte("{")
	for c, name := range names {
		pair, err := json.Marshal(map[string]string{name: cells[c]})
		if err != nil {
			return nil, err
		}
		line = append(append(line, pair[1:len(pair)-1]...), ',')
	}
	result.Warnings, result.FailedOnWarning = nil, false
	rest, err := json.Marshal(result)
	if err != nil {
		return nil, err
	}
	return append(append(line, rest[1:]...), '\n'), nil
}
