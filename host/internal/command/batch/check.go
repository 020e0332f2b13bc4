package batch

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/host/internal/runtime/supervise"
)

// CheckOptions adjust [Session.Check].
type CheckOptions struct {
	// Jobs is how many rows are examined at once.
	Jobs int
	// Journal, unless empty, is a file that the batch itself writes.
	Journal string
	// Checked and Input may be nil. They are called for each row and for each file that is read, never concurrently.
	Checked func()
	Input   func(path string)
}

// Check examines every row and runs none. It refuses a batch in which a file that
// is written has any other use, or whose fault is the pipeline's rather than a row's.
func (s *Session) Check(ctx context.Context, options CheckOptions) error {
	c := &checker{Session: s, options: options, counted: map[string]bool{}}
	if err := c.examinePipeline(ctx); err != nil {
		return s.shortenAll(err)
	}
	c.claim(noRow, s.Pipeline, false)
	c.claim(noRow, s.Table, false)
	if options.Journal != "" {
		c.claim(journalRow, options.Journal, true)
	}
	if err := inOrder(ctx, s.Len(), options.Jobs, c.examine, c.record); err != nil {
		return err
	}
	faults := c.clashes
	if len(c.common) > 0 {
		faults = slices.Concat(c.common, c.whyWarningsCount, c.clashes)
	}
	if c.unlisted > 0 {
		faults = append(faults, flow.Place{}.Fault(flow.CodeBadBatch, "and %d more like these", c.unlisted))
	}
	if len(faults) > 0 {
		return s.shortenAll(&flow.InputError{Faults: faults})
	}
	return nil
}

// journalRow stands for the journal among the owners of files in the ledger.
const journalRow = -2

type checker struct {
	*Session
	options CheckOptions
	// common are the faults that the pipeline has without any row and also with every row so
	// far. Those that remain at the end are the pipeline's own.
	common []flow.Fault
	// whyWarningsCount is the fault that follows the warnings which refused the latest row, if any did.
	whyWarningsCount []flow.Fault
	ledger           fileio.Ledger[int]
	// counted has the shared steps whose files are in the ledger.
	counted  map[string]bool
	clashes  []flow.Fault
	unlisted int
}

func (c *checker) examinePipeline(ctx context.Context) error {
	job, err := c.prepare(ctx, noRow, true)
	c.common = faultsOf(err)
	switch {
	case c.Len() == 0:
		return err
	case err == nil:
		c.common = job.Warnings // which include missing inputs and values
	case c.common == nil:
		// A plugin that cannot start is not worth trying for every row.
		if _, again := c.prepare(ctx, 0, true); failsAlike(err, again) {
			return err
		}
	}
	return nil
}

// failsAlike reports whether two attempts at planning failed in the same plugin, started in the same way.
func failsAlike(first, second error) bool {
	a, firstFailed := errors.AsType[*planning.PluginFailure](first)
	b, secondFailed := errors.AsType[*planning.PluginFailure](second)
	if !firstFailed || !secondFailed {
		return false
	}
	sameProgram := a.Plugin.Name == b.Plugin.Name && slices.Equal(a.Plugin.Command, b.Plugin.Command) &&
		a.Plugin.SHA256 == b.Plugin.SHA256
	// No environment can help a program that does not exist.
	return sameProgram && (maps.Equal(a.Plugin.Env, b.Plugin.Env) || errors.Is(second, supervise.ErrNotFound))
}

// rowCheck holds a row's faults, and its plan unless it is too faulty to have one.
type rowCheck struct {
	job    *runner.Job
	faults []flow.Fault
}

func (c *checker) examine(ctx context.Context, row int) (rowCheck, error) {
	job, err := c.prepare(ctx, row, false)
	if err != nil {
		// An input that is missing now may be another row's output.
		job, _ = c.prepare(ctx, row, true)
	}
	return rowCheck{job, faultsOf(err)}, nil
}

func (c *checker) record(row int, e rowCheck) error {
	if c.options.Checked != nil {
		c.options.Checked()
	}
	c.common = slices.DeleteFunc(c.common, func(fault flow.Fault) bool {
		return !slices.ContainsFunc(e.faults, func(own flow.Fault) bool { return planning.SameFault(own, fault) })
	})
	c.whyWarningsCount = nil
	if endsOnWarning(e.faults) {
		c.whyWarningsCount = e.faults[len(e.faults)-1:]
	}
	if e.job == nil {
		return nil
	}
	for _, program := range runner.Programs(e.job.Plan) {
		c.claim(noRow, program, false)
	}
	for _, step := range e.job.Steps {
		if c.counted[step.ID] {
			continue
		}
		c.counted[step.ID] = c.shared.Covers(step)
		for _, file := range step.Files {
			if !file.Output && c.options.Journal != "" && fileio.NeedsSpool(file.Path) {
				return Refusef(flow.CodeBadBatch, "",
					"--resume cannot tell whether the stream %s has changed; read from a file", phrase.Quote(file.Name))
			}
			c.claim(row, file.Path, file.Output)
		}
	}
	return nil
}

func (c *checker) claim(row int, path string, output bool) {
	if !output && c.options.Input != nil {
		c.options.Input(path)
	}
	claim := fileio.Claim[int]{Owner: row, Output: output}
	earlier, clash := c.ledger.Add(path, claim)
	switch {
	case !clash:
	case len(c.clashes) == maxFaults:
		c.unlisted++
	default:
		fault := flow.Place{}.Fault(flow.CodeBadBatch, "%s", describeClash(`"`+path+`"`, earlier, claim))
		if row >= 0 {
			fault.Place = c.place(row)
		}
		c.clashes = append(c.clashes, fault)
	}
}

func describeClash(file string, earlier, later fileio.Claim[int]) string {
	reader, writer := earlier.Owner, later.Owner
	if earlier.Output {
		reader, writer = writer, reader
	}
	switch {
	case reader == journalRow || writer == journalRow:
		return "the journal " + file + " is also a file of the batch; give --resume another name"
	case earlier.Output && later.Output:
		return fmt.Sprintf("rows %d and %d would both write the same file, %s; "+
			"put a parameter that tells them apart in its path", earlier.Owner+1, later.Owner+1, file)
	case reader == noRow:
		return fmt.Sprintf("row %d would overwrite %s, which the batch needs", writer+1, file)
	}
	return fmt.Sprintf("row %d would write %s, which row %d reads", writer+1, file, reader+1)
}
