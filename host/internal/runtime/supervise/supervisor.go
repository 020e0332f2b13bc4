// Package supervise finds, starts, watches and ends the processes of plugins,
// and keeps the private folder through which they exchange values.
package supervise

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync"

	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

var errClosed = errors.New("the run is over")

// Config says where the built-in stages run.
type Config struct {
	// Builtin serves them in this process.
	Builtin *plugin.Plugin
	// BuiltinArgs, if Builtin is nil, make this executable serve them when it is started again.
	BuiltinArgs []string
}

// Supervisor owns the plugins of one run or batch. It is safe for concurrent use.
type Supervisor struct {
	config  Config
	local   func() (*client.Client, error)
	closing context.Context
	close   context.CancelCauseFunc
	work    sync.WaitGroup // starts under way, and processes not yet gone

	mu        sync.Mutex
	workspace *workspace
	slots     map[string]*slot
	// served has the slots whose process may still be running.
	served map[*slot]bool
}

// New returns a supervisor that has started nothing yet.
func New(config Config) *Supervisor {
	s := &Supervisor{config: config, slots: map[string]*slot{}, served: map[*slot]bool{}}
	s.local = sync.OnceValues(func() (*client.Client, error) { return client.Local("", *config.Builtin) })
	s.closing, s.close = context.WithCancelCause(context.Background())
	return s
}

// Builtin returns the built-in plugin.
func (s *Supervisor) Builtin(ctx context.Context) (*client.Client, error) {
	if s.config.Builtin != nil {
		return s.local()
	}
	self, err := os.Executable()
	if err != nil {
		return nil, fmt.Errorf("cannot start the built-in plugin: %w", err)
	}
	return s.slot(Declaration{Command: append([]string{self}, s.config.BuiltinArgs...)}).client(ctx, nil)
}

// Plugin returns a third party's plugin. Equal declarations share a process,
// which is started again if it dies or was retired. A failure is a [*client.Error].
func (s *Supervisor) Plugin(ctx context.Context, d Declaration) (*client.Client, error) {
	if err := d.checkName(); err != nil {
		return nil, &client.Error{Plugin: d.Name, Message: err.Error(), Cause: ErrNotFound}
	}
	builtin, err := s.Builtin(ctx)
	if err != nil {
		return nil, err
	}
	return s.slot(d).client(ctx, builtin)
}

// Folder returns the run's private folder, which it makes on first use.
func (s *Supervisor) Folder() (string, error) {
	w, err := s.open()
	if err != nil {
		return "", err
	}
	return w.run.path, nil
}

// Close ends every process and removes the folder. Calls in flight fail.
func (s *Supervisor) Close() error {
	s.mu.Lock()
	s.close(errClosed)
	w := s.workspace
	s.workspace = nil
	s.mu.Unlock()
	s.work.Wait()
	if w == nil {
		return nil
	}
	return w.remove()
}

func (s *Supervisor) open() (_ *workspace, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closing.Err() != nil {
		return nil, errClosed
	}
	if s.workspace == nil {
		s.workspace, err = newWorkspace()
	}
	return s.workspace, err
}

func (s *Supervisor) slot(d Declaration) *slot {
	key := fmt.Sprintf("%q", d)
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.slots[key] == nil {
		s.slots[key] = &slot{supervisor: s, declaration: d, describing: newLock(), starting: newLock()}
	}
	return s.slots[key]
}

// start starts a process that [Supervisor.Close] will wait for.
func (s *Supervisor) start(ctx context.Context, d Declaration) (*process, error) {
	w, err := s.open()
	if err != nil {
		return nil, err
	}
	s.mu.Lock()
	if s.closing.Err() != nil {
		s.mu.Unlock()
		return nil, errClosed
	}
	s.work.Add(1)
	s.mu.Unlock()
	return startProcess(ctx, s.closing, d, w, s.work.Done)
}
