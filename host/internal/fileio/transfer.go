package fileio

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// NeedsSpool reports whether an input can be read only once, or only by this process.
func NeedsSpool(path string) bool {
	if isDescriptor(path) {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && info.Mode()&fs.ModeNamedPipe != 0
}

// Spool copies such an input to the new file standIn.
func Spool(ctx context.Context, path string, stdin io.Reader, standIn string) error {
	err := abandonable(ctx, func() error {
		source := stdin
		if !isStandardInput(path) {
			file, err := os.Open(path)
			if err != nil {
				return err
			}
			defer closeRead(file)
			source = file
		}
		return copyTo(ctx, standIn, os.O_CREATE|os.O_EXCL, source)
	})
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", describe(path, isStandardInput, "standard input"), cause(err))
	}
	return nil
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
		return abandonable(ctx, func() error { return copyTo(ctx, path, os.O_APPEND, source) })
	}
	return replace(ctx, path, source)
}

// replace writes beside the file and renames, so a link to the file stays a link.
func replace(ctx context.Context, path string, source io.Reader) error {
	path, err := Resolve(path)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	draft := filepath.Join(filepath.Dir(path), ".penstock-"+rand.Text())
	err = copyTo(ctx, draft, os.O_CREATE|os.O_EXCL, source)
	if old, statErr := os.Stat(path); err == nil && statErr == nil {
		err = os.Chmod(draft, old.Mode().Perm())
	}
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // it may never have been made
	}
	return err
}

func copyTo(ctx context.Context, path string, flags int, source io.Reader) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o666)
	if err != nil {
		return err
	}
	return errors.Join(copyInSteps(ctx, file, source), file.Close())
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

// abandonable returns when ctx ends even if work is stuck on a pipe or a terminal.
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
