// Package runner runs pipelines. A [Host] owns the plugin processes and may serve
// any number of concurrent runs; a [Job] is one validated pipeline with its arguments.
package runner

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/penstock-flow/penstock/adapters/atomicfile"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/supervise"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Config says how a host starts plugins and what it may touch.
type Config struct {
	// BuiltinArgs make this program serve the built-in stages. Without any, they run in this process.
	BuiltinArgs []string
	// Plugins run in this process, in place of any others of their names.
	Plugins map[string]plugin.Plugin
	// Stdin and Stdout are what "-" stands for. Without them, that path is refused.
	Stdin  io.Reader
	Stdout io.Writer
	Policy Policy
	// Spell words the options that messages name. If it is nil, those of stages are YAML and the others Go.
	Spell Spelling
}

// Policy restricts what pipelines may do. The zero value allows everything.
type Policy struct {
	// Allow, unless nil, is asked before a plugin is started. It returns the
	// plugin to start, which may be the operator's own, or the reason to refuse.
	Allow func(planning.Plugin) (planning.Plugin, error)
	// Root, unless empty, is the folder that every path of a stage must lead into, links followed.
	Root string
}

// Host runs jobs, and keeps their plugins running between them. It is safe for concurrent use.
type Host struct {
	config     Config
	supervisor *supervise.Supervisor
	// local has the plugins that run in this process. The built-in one is always among them, so
	// that its specs and its validation need not wait for a second process.
	local    map[string]*client.Client
	gate     *gate
	standIns atomic.Int64

	mutex  sync.Mutex
	spools map[string]func() (string, error)
}

// New returns a host, which starts nothing until it is needed. Close it after use.
func New(config Config) (*Host, error) {
	own := builtin.Plugin()
	processes := supervise.Config{BuiltinArgs: config.BuiltinArgs}
	if len(config.BuiltinArgs) == 0 {
		processes.Builtin = &own
	}
	h := &Host{
		config: config, local: map[string]*client.Client{}, gate: newGate(),
		spools: map[string]func() (string, error){},
	}
	var err error
	if h.local[""], err = client.Local("", own); err != nil {
		return nil, err
	}
	for name, p := range config.Plugins {
		if name == "" || strings.Contains(name, "/") {
			return nil, fmt.Errorf("%s cannot name a plugin", phrase.Quote(name))
		}
		if h.local[name], err = client.Local(name, p); err != nil {
			return nil, err
		}
	}
	h.supervisor = supervise.New(processes)
	return h, nil
}

// Close ends the plugins and removes the host's private folder.
func (h *Host) Close() error { return h.supervisor.Close() }

// Open returns a plugin for its specs, and starts it if it is not of this process.
func (h *Host) Open(ctx context.Context, p planning.Plugin) (*client.Client, error) {
	if c, ok := h.local[p.Name]; ok {
		return c, nil
	}
	if allow := h.config.Policy.Allow; allow != nil {
		allowed, err := allow(p)
		if err != nil {
			return nil, flow.Place{}.Fault(flow.CodeBadPipeline, "%v", err).Err()
		}
		p = allowed
	}
	c, err := h.supervisor.Plugin(ctx, supervise.Declaration{
		Name: p.Name, Command: p.Command, Dir: p.Dir, Env: p.Env, SHA256: p.SHA256,
	})
	if errors.Is(err, supervise.ErrNotFound) && len(p.Command) == 0 {
		return nil, planning.ErrUnknownPlugin
	}
	return c, err
}

// Names lists the plugins that a pipeline can use without declaring them.
func (h *Host) Names() []string {
	return append(slices.Sorted(maps.Keys(h.local))[1:], supervise.OnPath()...)
}

// standIn returns a new path in the private folder, which a stage opens in place of the
// named file. It has the same extensions, since those choose the format.
func (h *Host) standIn(name string) (string, error) {
	const longest = 24
	folder, err := h.supervisor.Folder()
	last := filepath.Ext(name)
	extensions := filepath.Ext(strings.TrimSuffix(name, last)) + last
	if len(extensions) > longest {
		extensions = ""
	}
	standIn := fmt.Sprintf("%s%d%s", atomicfile.ScratchPrefix, h.standIns.Add(1), extensions)
	return filepath.Join(folder, standIn), err
}

// spool returns a copy of a stream, which is read once for all stages and runs.
func (h *Host) spool(ctx context.Context, path string) (string, error) {
	h.mutex.Lock()
	spool, started := h.spools[path]
	if !started {
		spool = sync.OnceValues(func() (string, error) {
			standIn, err := h.standIn(path)
			if err != nil {
				return "", err
			}
			return standIn, fileio.Spool(ctx, path, h.config.Stdin, standIn)
		})
		h.spools[path] = spool
	}
	h.mutex.Unlock()
	return spool()
}
