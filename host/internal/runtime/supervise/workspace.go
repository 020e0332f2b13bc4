package supervise

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/plugin/client"
)

const (
	folderPrefix = "penstock-run-"
	// maxSocketFolder leaves room for a subfolder and a name within a socket's 103 bytes.
	maxSocketFolder = 60
	// shortTemp holds the sockets when TMPDIR is too long for them.
	shortTemp = "/tmp"
)

// workspace is the private disk space of a run.
type workspace struct {
	run, sockets *folder // often the same
	store        *client.Store
	sweeping     sync.WaitGroup
}

// folder is private, and locked for as long as the process that made it lives.
type folder struct {
	path string
	lock io.Closer
}

func newWorkspace() (*workspace, error) {
	temp, err := filepath.Abs(os.TempDir())
	if err != nil {
		return nil, fileio.TemporaryError(os.TempDir(), err)
	}
	w := &workspace{}
	if w.run, err = w.newFolder(temp); err != nil {
		return nil, err
	}
	w.sockets, w.store = w.run, client.NewStore(w.run.path)
	if len(w.run.path) > maxSocketFolder && runtime.GOOS != "windows" {
		w.sockets, err = w.newFolder(shortTemp)
	}
	if err == nil {
		if err = os.Mkdir(w.temporary(), 0o700); err != nil {
			err = fileio.TemporaryError(temp, err)
		}
	}
	if err != nil {
		return nil, errors.Join(err, w.remove())
	}
	return w, nil
}

// temporary is the plugins' TMPDIR.
func (w *workspace) temporary() string { return filepath.Join(w.run.path, "tmp") }

// newFolder makes a locked folder in parent, and starts to clear away what killed runs have left there.
func (w *workspace) newFolder(parent string) (f *folder, err error) {
	// Another run's sweep can take a folder in the instant before it is locked.
	for range 5 {
		f = &folder{}
		if f.path, err = os.MkdirTemp(parent, folderPrefix); err != nil {
			break
		}
		if f.lock, err = claimFolder(f.path); err == nil {
			w.sweeping.Go(func() { sweep(parent) })
			return f, nil
		}
		_ = os.Remove(f.path)
	}
	return nil, fileio.TemporaryError(parent, err)
}

func (w *workspace) remove() error {
	w.sweeping.Wait()
	err := w.run.remove()
	if w.sockets != nil && w.sockets != w.run {
		err = errors.Join(err, w.sockets.remove())
	}
	return err
}

func (f *folder) remove() error {
	_ = f.lock.Close() // first, as Windows removes no open file
	return os.RemoveAll(f.path)
}

// sweep removes this user's run folders that no process holds.
func sweep(parent string) {
	dir, err := os.Open(parent)
	if err != nil {
		return
	}
	names, _ := dir.Readdirnames(0)
	_ = dir.Close()
	for _, name := range names {
		number, hasPrefix := strings.CutPrefix(name, folderPrefix)
		if hasPrefix && number != "" && strings.Trim(number, "0123456789") == "" {
			removeIfAbandoned(filepath.Join(parent, name))
		}
	}
}
