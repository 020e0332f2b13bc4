package batch

import (
	"context"
	"errors"
)

// Run checks the batch and runs all of it here, up to jobs rows at once. With the
// path of a journal, it records each finished row there and skips those it finds.
// The rows' own failures are in the report, not in the error.
func (s *Session) Run(ctx context.Context, jobs int, journalPath string, report *Report) (err error) {
	options := CheckOptions{Jobs: jobs, Journal: journalPath, Checked: func() { report.progress.advance(false) }}
	if err := s.Check(ctx, options); err != nil {
		return err
	}
	runRow := func(ctx context.Context, row int) (Result, bool, error) { return s.Row(ctx, row), false, nil }
	if journalPath != "" {
		j, openErr := openJournal(journalPath)
		if openErr != nil {
			return s.shortenAll(openErr)
		}
		defer func() { err = errors.Join(err, j.close()) }()
		runRow = (&resumer{Session: s, journal: j, report: report}).row
	}
	if err := report.Begin(); err != nil {
		return err
	}
	work := func(ctx context.Context, row int) (Result, error) {
		result, reused, err := runRow(ctx, row)
		report.progress.advance(reused)
		return result, err
	}
	return inOrder(ctx, s.Len(), jobs, work, report.Add)
}
