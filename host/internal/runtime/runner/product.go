package runner

import (
	"context"
	"io"
	"os"
	"sync"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/plugin/client"
)

// product is all that one step made. Nobody sees any of it before it is published.
type product struct {
	value   *client.Value
	summary client.Summary
	err     error
	outputs []output

	// mutex guards the rest, against a stage that outlives its call and against other runs.
	mutex     sync.Mutex
	warnings  []flow.Fault
	delivered int
}

// output is a file that waits in the private folder.
type output struct {
	file    planning.File
	standIn string
}

func (p *product) warn(fault flow.Fault) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.warnings = append(p.warnings, fault)
}

// publish gives out the warnings and delivers the outputs that are still waiting.
func (p *product) publish(ctx context.Context, stdout io.Writer, warn func(flow.Fault)) (written []planning.File, err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, fault := range p.warnings {
		if warn != nil {
			warn(fault)
		}
	}
	if p.warnings = nil; p.err != nil {
		return nil, p.err
	}
	for ; p.delivered < len(p.outputs); p.delivered++ {
		o := p.outputs[p.delivered]
		made, err := fileio.Deliver(ctx, o.standIn, o.file.Path, stdout)
		if err != nil {
			return nil, err
		}
		if o.discard(); made {
			written = append(written, o.file)
		}
	}
	return written, nil
}

func (p *product) discardOutputs() {
	for _, o := range p.outputs[p.delivered:] {
		o.discard()
	}
}

func (o output) discard() { _ = os.RemoveAll(o.standIn) } // at worst it goes with the private folder
