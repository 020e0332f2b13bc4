package fileio

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// A file that came late would keep the run's folder from being removed.
func TestAnInterruptedSpoolMakesNoFileAfterItReturns(t *testing.T) {
	dir := t.TempDir()
	pipe, standIn := filepath.Join(dir, "pipe"), filepath.Join(dir, "copy")
	must(t, syscall.Mkfifo(pipe, 0o600))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Spool(ctx, pipe, nil, standIn); !errors.Is(err, context.Canceled) {
		t.Fatalf("Spool returned %v", err)
	}
	must(t, os.RemoveAll(standIn))

	// A writer frees the abandoned copy, whose end breaks the pipe.
	writer, err := os.OpenFile(pipe, os.O_WRONLY, 0)
	for err == nil {
		_, err = writer.Write(make([]byte, 4096))
	}
	if err = errors.Join(err, writer.Close()); !errors.Is(err, syscall.EPIPE) {
		t.Fatal(err)
	}
	if _, err := os.Stat(standIn); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the copy was made after all: %v", err)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
