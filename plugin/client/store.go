package client

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

// sealTime is given to finished files as their time of change, so that any later
// write shows, however coarse the file system's clock.
var sealTime = time.Unix(1e9, 0)

// Store keeps the files of values in a run's private folder, and removes each
// when no value needs it. The plugins of one run share one store.
type Store struct {
	folder string
	names  atomic.Uint64

	mu    sync.Mutex
	files map[string]*storedFile
}

type storedFile struct {
	holders int
	sealed  os.FileInfo
}

// NewStore returns a store in an existing folder, where its files are named "value-N".
func NewStore(folder string) *Store { return &Store{folder: folder, files: map[string]*storedFile{}} }

func (s *Store) newName() string { return wire.FilePrefix + strconv.FormatUint(s.names.Add(1), 10) }

func (s *Store) path(name string) string { return filepath.Join(s.folder, name) }

// discard removes whatever stands under a name that no value holds.
func (s *Store) discard(name string) { _ = os.RemoveAll(s.path(name)) }

// adopt returns the files that a result names, and holds each of them. Each must be the call's
// output or one of its inputs. An untrusted output is copied and the result is pointed at the
// copy, since its writer may still have the file open or mapped.
func (s *Store) adopt(m *protocol.Result, output string, inputs []string, trusted bool) (files []string, err error) {
	var outputBlobs []*protocol.Blob
	for _, b := range fileBlobs(m) {
		switch {
		case b.File == output:
			outputBlobs = append(outputBlobs, b)
		case !slices.Contains(inputs, b.File):
			return nil, fmt.Errorf("its result names the file %s, "+
				"which is neither its output nor one of its inputs in the run's folder", phrase.Quote(b.File))
		case !slices.Contains(files, b.File):
			files = append(files, b.File)
		}
	}
	if len(outputBlobs) > 0 {
		name := output
		if !trusted {
			name = s.newName()
			err = s.copyFile(output, name, outputBlobs)
		}
		if err == nil {
			err = s.seal(name)
		}
		if err != nil {
			s.discard(name)
			return nil, fmt.Errorf("value file %s: %w", phrase.Quote(output), err)
		}
		files = append(files, name)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, name := range files {
		s.files[name].holders++
	}
	return files, nil
}

// fileBlobs returns the blobs of a result that name files.
func fileBlobs(m *protocol.Result) (blobs []*protocol.Blob) {
	protocol.Walk(m, func(inner protoreflect.Message) {
		if b, ok := inner.Interface().(*protocol.Blob); ok && b.GetFile() != "" {
			blobs = append(blobs, b)
		}
	})
	return blobs
}

// copyFile copies as much of a file as the blobs use, and points them at the copy.
func (s *Store) copyFile(from, to string, blobs []*protocol.Blob) error {
	source, size, err := wire.Open(s.folder, from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	var end uint64
	for _, b := range blobs {
		if err := wire.Fits(b, size); err != nil {
			return err
		}
		b.File, end = to, max(end, b.Offset+b.Size)
	}
	target, err := os.OpenFile(s.path(to), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = io.CopyN(target, source, int64(end))
	return errors.Join(err, target.Close())
}

func (s *Store) seal(name string) error {
	path := s.path(name)
	if err := errors.Join(os.Chtimes(path, sealTime, sealTime), os.Chmod(path, 0o400)); err != nil {
		return err
	}
	sealed, err := os.Lstat(path)
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files[name] = &storedFile{sealed: sealed}
	return nil
}

// unchanged refuses files that were written, cut or replaced since they were sealed.
func (s *Store) unchanged(files []string) error {
	for _, name := range files {
		s.mu.Lock()
		f := s.files[name]
		s.mu.Unlock()
		if f == nil {
			return errors.New("a value was used after its release")
		}
		now, err := os.Lstat(s.path(name))
		if err != nil || !os.SameFile(now, f.sealed) || now.Size() != f.sealed.Size() ||
			!now.ModTime().Equal(f.sealed.ModTime()) {
			return fmt.Errorf("value file %s was changed after it had been checked; a stage's inputs are read-only",
				phrase.Quote(name))
		}
	}
	return nil
}

func (s *Store) release(files []string) {
	for _, name := range files {
		s.mu.Lock()
		f := s.files[name]
		f.holders--
		unused := f.holders == 0
		if unused {
			delete(s.files, name)
		}
		s.mu.Unlock()
		if unused {
			s.discard(name)
		}
	}
}
