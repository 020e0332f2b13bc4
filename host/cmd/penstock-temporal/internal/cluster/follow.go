package cluster

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"github.com/penstock-flow/penstock/host/internal/command/batch"
	"go.temporal.io/sdk/temporal"
)

// follow reports rows as their results appear. It says whether the batch is over, and its folder of no more use.
func (s *submitter) follow(ctx context.Context, f folder, report *batch.Report, attached bool) (over bool, err error) {
	const interval = 100 * time.Millisecond
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	ended := make(chan error, 1)
	go func() { ended <- s.server.GetWorkflow(ctx, s.ID, "").Get(ctx, nil) }()
	c := &collector{folder: f, report: report, rows: s.batch.Len(), window: s.Window}
	for earlier := attached; ; earlier = false {
		if err := c.collect(earlier); err != nil {
			return false, err
		}
		select {
		case <-time.After(interval):
		case err := <-ended:
			if _, failed := errors.AsType[*temporal.WorkflowExecutionError](err); failed {
				return true, unwrapFailure(err)
			} else if err != nil {
				return false, fmt.Errorf("lost touch with Temporal: %w", err)
			}
			return c.finish(ctx)
		}
	}
}

// collector reads a batch's results from its folder.
type collector struct {
	folder       folder
	report       *batch.Report
	rows, window int

	begun bool
	// next is the first row that is not printed. finished counts the results seen, in any order.
	next, finished int
}

// collect prints the rows that are ready. If earlier is set, they were finished before this command attached.
func (c *collector) collect(earlier bool) error {
	if !c.begun {
		c.begun = c.folder.has(inputsFile)
		if !c.begun {
			return nil
		}
		if err := c.report.Begin(); err != nil {
			return err
		}
	}
	for ; c.next < c.rows; c.next++ {
		var result batch.Result
		if err := c.folder.read(rowFile(c.next), &result); errors.Is(err, fs.ErrNotExist) {
			break
		} else if err != nil {
			return fmt.Errorf("cannot read the result of row %d: %w", c.next+1, err)
		}
		if err := c.report.Add(c.next, result); err != nil {
			return err
		}
	}
	for seen := c.countResults(); c.finished < seen; c.finished++ {
		c.report.Finished(earlier)
	}
	return nil
}

// countResults looks past the printed rows until a whole window has no result.
func (c *collector) countResults() int {
	first := c.next - c.next%partRows
	seen := first
	for row, empty := first, 0; row < c.rows && empty <= c.window; row += partRows {
		count := c.folder.count(row)
		seen, empty = seen+count, empty+partRows
		if count > 0 {
			empty = 0
		}
	}
	return seen
}

// finish prints the last rows of a complete batch, which shared storage may be slow to show.
func (c *collector) finish(ctx context.Context) (over bool, err error) {
	const maxWait = 90 * time.Second
	for start := time.Now(); ; {
		if err := c.collect(false); err != nil {
			return false, err
		}
		if c.begun && c.next == c.rows {
			return true, nil
		}
		if !c.folder.has(requestFile) || time.Since(start) > maxWait {
			return true, fmt.Errorf("the result of row %d is not in %s; another submitter may have taken it",
				c.next+1, c.folder.Name())
		}
		select {
		case <-time.After(time.Second):
		case <-ctx.Done():
			return false, context.Cause(ctx)
		}
	}
}
