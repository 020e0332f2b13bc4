package fileio

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// replace puts all of source at path, or changes nothing. A link to the file stays a link.
func replace(ctx context.Context, path string, source io.Reader) error {
	path, err := Resolve(path)
	if err != nil {
		return err
	}
	// Missing folders are made last, so that a failure leaves none.
	folder, _ := splitExisting(filepath.Dir(path))
	old, _ := os.Stat(path)
	d, err := newDraft(folder, old)
	if err != nil {
		return err
	}
	defer d.discard()
	if err := copyInSteps(ctx, d.file, source); err != nil {
		return err
	}
	if err := d.file.Sync(); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return d.moveTo(path)
}

// draft is a file that has yet to get its name. Where the system allows, it has
// none at all meanwhile, so that not even a kill leaves it behind.
type draft struct {
	file *os.File
	// interim is the hidden name under which it stands, if named says so.
	interim string
	named   bool
}

// newDraft takes the owner and mode of old, unless that is nil, before it holds anything.
func newDraft(folder string, old fs.FileInfo) (d *draft, err error) {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	d = &draft{file: createUnnamed(folder, mode), interim: filepath.Join(folder, ".penstock-"+rand.Text())}
	if d.named = d.file == nil; d.named {
		if d.file, err = os.OpenFile(d.interim, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); err != nil {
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
	if !d.named {
		if err := giveName(d.file, path); !errors.Is(err, fs.ErrExist) {
			return err
		}
		if err := giveName(d.file, d.interim); err != nil {
			return err
		}
		d.named = true
	}
	if err := d.file.Close(); err != nil {
		return err
	}
	err := os.Rename(d.interim, path)
	d.named = err != nil
	return err
}

// discard frees what is left, whether or not the draft was moved.
func (d *draft) discard() {
	if _ = d.file.Close(); d.named {
		_ = os.Remove(d.interim)
	}
}
