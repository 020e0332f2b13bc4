package cluster

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/command/batch"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
)

// idleTime is how long a worker keeps the plugins and shared stages of a batch that sends it no row.
const idleTime = time.Minute

// openBatches are those that a worker has lately run rows of, by folder.
type openBatches struct {
	config  runner.Config
	console *cli.Console
	// alive counts the batches that are yet to be closed.
	alive sync.WaitGroup

	mutex    sync.Mutex
	byFolder map[string]*openBatch
	closed   bool
}

type openBatch struct {
	open    func() error
	folder  folder
	session *batch.Session

	users int
	// idle is nil while there are users.
	idle *time.Timer
}

func newOpenBatches(config runner.Config, console *cli.Console) *openBatches {
	return &openBatches{config: config, console: console, byFolder: map[string]*openBatch{}}
}

func (o *openBatches) use(path string, work func(*openBatch) error) error {
	b := o.acquire(path)
	if b == nil {
		return errors.New("the worker is stopping")
	}
	err := b.open()
	defer o.release(path, b, err != nil)
	if err != nil {
		return err
	}
	return work(b)
}

func (o *openBatches) acquire(path string) *openBatch {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.closed {
		return nil
	}
	b := o.byFolder[path]
	if b == nil || b.idle != nil && !b.idle.Stop() {
		b = &openBatch{}
		b.open = sync.OnceValue(func() error { return o.load(path, b) })
		o.byFolder[path] = b
		o.alive.Add(1)
	}
	b.users, b.idle = b.users+1, nil
	return b
}

func (o *openBatches) release(path string, b *openBatch, failed bool) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	b.users--
	if b.users > 0 {
		return
	}
	wait := idleTime
	if failed || o.closed {
		wait = 0
	}
	b.idle = time.AfterFunc(wait, func() { o.discard(path, b) })
}

func (o *openBatches) discard(path string, b *openBatch) {
	defer o.alive.Done()
	o.mutex.Lock()
	if o.byFolder[path] == b {
		delete(o.byFolder, path)
	}
	o.mutex.Unlock()
	if b.folder.Root != nil {
		b.folder.close()
	}
	if b.session == nil {
		return
	}
	if err := b.session.Close(); err != nil {
		o.console.Printf("warning: could not clean up: %v", err)
	}
}

// close waits for the rows in hand, and ends every plugin.
func (o *openBatches) close() {
	o.mutex.Lock()
	o.closed = true
	for _, b := range o.byFolder {
		if b.idle != nil && b.idle.Stop() {
			b.idle.Reset(0)
		}
	}
	o.mutex.Unlock()
	o.alive.Wait()
}

func (o *openBatches) load(path string, b *openBatch) (err error) {
	if b.folder, err = o.openFolder(path); err != nil {
		return err
	}
	var r request
	if err := b.folder.read(requestFile, &r); err != nil {
		return err
	}
	if r.Version != requestVersion {
		return batch.Refusef(flow.CodeNewerVersion, "", "the batch has version %d, "+
			"and this worker runs version %d; upgrade the older command", r.Version, requestVersion)
	}
	for _, path := range []string{r.Source.Pipeline, r.Source.Table} {
		if err := o.confine(path); err != nil {
			return err
		}
	}
	// The batch serves other rows than the one that happens to load it.
	loaded, err := batch.Load(context.Background(), r.Source, nil)
	if err != nil {
		return err
	}
	if loaded.Digest() != r.Digest {
		return batch.Refusef(flow.CodeBadBatch, "",
			"the pipeline or the table has changed since the batch was submitted; submit it again")
	}
	b.session, err = loaded.Open(o.config)
	return err
}

func (o *openBatches) openFolder(path string) (folder, error) {
	if err := o.confine(filepath.Dir(path)); err != nil {
		return folder{}, err
	}
	if err := o.confine(path); err != nil {
		return folder{}, err
	}
	root, err := os.OpenRoot(path)
	if errors.Is(err, fs.ErrNotExist) {
		err = batch.Refusef(flow.CodeUnreadable, path,
			"a worker does not see the batch's folder; all must share the storage, under the same path")
	}
	return folder{root}, err
}

// confine refuses a path that does not lead under the worker's root.
func (o *openBatches) confine(path string) error {
	root := o.config.Policy.Root
	resolved, err := fileio.Resolve(path)
	if err != nil || !filepath.IsAbs(path) || !fileio.Within(root, resolved) || fileio.NeedsSpool(path) {
		return batch.Refusef(flow.CodeBadBatch, "",
			`"%s" is outside "%s", the only folder that the worker may use`, path, root)
	}
	return nil
}
