package fileio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/penstock-flow/penstock/adapters/atomicfile"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// NeedsSpool reports whether an input can be read only once, or only by this process.
func NeedsSpool(path string) bool {
	if isDescriptor(path) {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && info.Mode()&fs.ModeNamedPipe != 0
}

// Spool copies such an input to standIn, a new temporary file.
func Spool(ctx context.Context, path string, stdin io.Reader, standIn string) (err error) {
	unreadable := func(err error) error {
		name := describe(path, isStandardInput, "standard input")
		return flow.Place{}.Fault(flow.CodeUnreadable, "cannot read %s: %v", name, cause(err)).Err()
	}
	// The file is made and closed outside the copy, which may be abandoned while the caller removes the folder.
	spool, err := os.OpenFile(standIn, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return TemporaryError(os.TempDir(), err)
	}
	defer func() {
		if closeErr := spool.Close(); err == nil && closeErr != nil {
			err = TemporaryError(os.TempDir(), closeErr)
		}
	}()
	return abandonable(ctx, func() error {
		source := &watchedReader{source: stdin}
		if !isStandardInput(path) {
			file, err := os.Open(path)
			if err != nil {
				return unreadable(err)
			}
			defer closeRead(file)
			source.source = file
		}
		switch err := copyInSteps(ctx, spool, source); {
		case err == nil, ctx.Err() != nil:
			return err
		case source.failure != nil:
			return unreadable(source.failure)
		default:
			return TemporaryError(os.TempDir(), err)
		}
	})
}

// watchedReader records a failure to read, which a copy would not tell from a failure to write.
type watchedReader struct {
	source  io.Reader
	failure error
}

func (r *watchedReader) Read(data []byte) (int, error) {
	n, err := r.source.Read(data)
	if err != nil && !errors.Is(err, io.EOF) {
		r.failure = err
	}
	return n, err
}

// TemporaryError words a failure to write under the system's temporary folder, which the user never named.
func TemporaryError(folder string, err error) error {
	return fmt.Errorf("cannot write in the temporary folder %s: %w; set %s to another",
		quote(folder), cause(err), temporaryVariable)
}

// Deliver copies what a stage wrote at standIn to path, which it replaces whole or not at all.
// It reports false, and leaves path alone, if the stage wrote nothing.
func Deliver(ctx context.Context, standIn, path string, stdout io.Writer) (written bool, err error) {
	info, err := os.Lstat(standIn)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return false, nil
	case err == nil && !info.Mode().IsRegular():
		err = errors.New("the stage made something other than a plain file")
	case err == nil:
		err = deliver(ctx, standIn, path, stdout)
	}
	if err != nil {
		return false, fmt.Errorf("cannot write %s: %w", describe(path, IsStandardOutput, "standard output"), cause(err))
	}
	return true, nil
}

func describe(path string, isStandard func(string) bool, standardName string) string {
	if isStandard(path) {
		return standardName
	}
	return quote(path)
}

func deliver(ctx context.Context, standIn, path string, stdout io.Writer) error {
	source, err := os.Open(standIn)
	if err != nil {
		return err
	}
	defer closeRead(source)
	switch {
	case IsStandardOutput(path):
		return abandonable(ctx, func() error { return copyInSteps(ctx, stdout, source) })
	case isStream(path):
		return abandonable(ctx, func() error { return appendTo(ctx, path, source) })
	}
	resolved, err := Resolve(path) // unlike Replace, this follows a link whose target is yet to be made
	if err != nil {
		return err
	}
	return atomicfile.Replace(resolved, func(w io.Writer) error { return copyInSteps(ctx, w, source) })
}

func appendTo(ctx context.Context, path string, source io.Reader) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return errors.Join(copyInSteps(ctx, EscapeForTerminal(file), source), file.Close())
}

func copyInSteps(ctx context.Context, to io.Writer, from io.Reader) error {
	const step = 8 << 20
	for ctx.Err() == nil {
		if _, err := io.CopyN(to, from, step); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return context.Cause(ctx)
}

// abandonable runs work, but returns as soon as ctx ends, even if work is stuck on a pipe or a terminal.
func abandonable(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// closeRead closes a file that was only read, which cannot lose anything.
func closeRead(file *os.File) { _ = file.Close() }
