// Package atomicfile writes a file whole or not at all. The library and the host write every output through it.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// ScratchPrefix starts the name of a file that is of no use after a crash, such as one that a stage
// writes for the host to deliver. [Replace] does not wait for such a file to reach the disk.
const ScratchPrefix = "penstock-scratch-"

// Replace gives path all that write produces, or else changes nothing. The content is synced to the
// disk before it gets its name. A replaced file keeps its mode and, as far as the user may set it,
// its owner. A link to the file stays a link, and missing folders are made.
//
// Replace is for regular files: it would put one in the place of a device or a pipe.
func Replace(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	folder, _ := filepath.Split(path)
	old, _ := os.Stat(path)
	d, err := newDraft(nearestExisting(folder), old)
	if err != nil {
		return err
	}
	defer d.discard()
	if err := write(d.file); err != nil {
		return err
	}
	if !strings.HasPrefix(filepath.Base(path), ScratchPrefix) {
		if err := d.file.Sync(); err != nil {
			return err
		}
	}
	// Missing folders are made last, so that a failure leaves none.
	if err := os.MkdirAll(cmp.Or(folder, "."), 0o777); err != nil {
		return err
	}
	return d.moveTo(path)
}

// nearestExisting returns a folder with its links resolved or, if it is missing, its nearest ancestor that exists.
func nearestExisting(folder string) string {
	for {
		resolved, err := filepath.EvalSymlinks(cmp.Or(folder, "."))
		if err == nil {
			return resolved
		}
		parent := filepath.Dir(filepath.Clean(folder))
		if parent == folder {
			return folder
		}
		folder = parent
	}
}

// draft is a file that has yet to get its final name. Where the system allows, it has
// no name at all until then, so that not even a kill leaves it behind.
type draft struct {
	file *os.File
	// hiddenPath is where the file stands while hasName is set.
	hiddenPath string
	hasName    bool
}

// newDraft creates a draft in a folder. Unless old is nil, the draft takes its owner and mode while it is still empty.
func newDraft(folder string, old fs.FileInfo) (d *draft, err error) {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	d = &draft{file: createUnnamed(folder, mode), hiddenPath: filepath.Join(folder, ".penstock-"+rand.Text())}
	if d.file == nil {
		d.hasName = true
		if d.file, err = os.OpenFile(d.hiddenPath, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); err != nil {
			return nil, err
		}
	}
	if old != nil {
		takeOwner(d.file, old)
		_ = d.file.Chmod(mode) // it only undoes the umask, and not every file system has modes
	}
	return d, nil
}

func (d *draft) moveTo(path string) error {
	if !d.hasName {
		// Giving a name cannot replace a file, so if path is taken the draft goes by way of its hidden name.
		if err := giveName(d.file, path); !errors.Is(err, fs.ErrExist) {
			return err
		}
		if err := giveName(d.file, d.hiddenPath); err != nil {
			return err
		}
		d.hasName = true
	}
	if err := d.file.Close(); err != nil {
		return err
	}
	err := os.Rename(d.hiddenPath, path)
	d.hasName = err != nil
	return err
}

// discard frees what is left, whether or not the draft was moved.
func (d *draft) discard() {
	_ = d.file.Close()
	if d.hasName {
		_ = os.Remove(d.hiddenPath)
	}
}
