package files_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
)

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	path, failure := tempFile(t, "plan.csv", "old"), errors.New("midway")
	err := files.WriteAtomically(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, "half")
		return failure
	})
	if entries, _ := os.ReadDir(filepath.Dir(path)); !errors.Is(err, failure) || len(entries) != 1 {
		t.Fatal(err, entries)
	}
	wantEqual(t, "content", fileText(t, path), "old")
}

func TestReplacingKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix links and permissions")
	}
	path := tempFile(t, "plan.csv", "old")
	if err := os.Symlink(path, path+".link.csv"); err != nil {
		t.Fatal(err)
	}
	if _, err := files.Write(path+".link.csv", solved(t), files.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(path); err != nil || info.Mode() != 0o600 {
		t.Fatal(info, err)
	}
	wantWords(t, fileText(t, path), "reduced_cost")
}

func TestBadPaths(t *testing.T) {
	folder := t.TempDir()
	for path, word := range map[string]string{
		folder: "folder", filepath.Join(folder, "no", "a.csv"): "does not exist",
		filepath.Join(folder, "a.pdf"): ".pdf",
	} {
		_, err := files.Write(path, solved(t), files.WriteOptions{})
		wantRefusal(t, err, word)
	}
	_, err := files.Read(folder, files.ReadOptions{})
	wantRefusal(t, err, "is a folder")
	_, err = files.Read(filepath.Join(folder, "absent"), files.ReadOptions{Name: "roads.csv"})
	wantRefusal(t, err, "roads.csv: cannot be read")
}

func TestFullDiskAndClosedPipe(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs /dev/full")
	}
	for _, format := range files.Formats() {
		_, err := files.Write("/dev/full", solved(t), files.WriteOptions{Format: format})
		if !errors.Is(err, syscall.ENOSPC) {
			t.Errorf("%s to a full disk: %v", format, err)
		}
		r, w := io.Pipe()
		_ = r.Close()
		_, err = files.WriteTo(w, solved(t), files.WriteOptions{Format: format})
		if !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s to a closed pipe: %v", format, err)
		}
	}
}

func TestWritingToAPipeByPath(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs /dev/fd")
	}
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	_, err = files.Write(fmt.Sprint("/dev/fd/", w.Fd()), solved(t), files.WriteOptions{})
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	text, _ := io.ReadAll(r)
	wantWords(t, string(text), "reduced_cost")
}

func TestTheSameOutputTwice(t *testing.T) {
	for _, format := range files.Formats() {
		first, _ := mustWrite(t, solved(t), files.WriteOptions{Format: format})
		second, _ := mustWrite(t, solved(t), files.WriteOptions{Format: format})
		wantEqual(t, string(format), second, first)
	}
}
