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

// stepResult is all that one step made. The user sees none of it until it is published.
type stepResult struct {
	value   *client.Value
	summary client.Summary
	err     error
	outputs []output

	// mutex guards the fields below, since an abandoned stage may still warn, and runs may share a result.
	mutex     sync.Mutex
	warnings  []flow.Fault
	delivered int
}

// output is a file that waits in the private folder.
type output struct {
	file    planning.File
	standIn string
}

func (p *stepResult) warn(fault flow.Fault) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.warnings = append(p.warnings, fault)
}

// publish gives out the warnings and delivers the outputs that are still waiting.
func (p *stepResult) publish(
	ctx context.Context, stdout io.Writer, warn func(flow.Fault),
) (written []planning.File, err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, fault := range p.warnings {
		warn(fault)
	}
	p.warnings = nil
	if p.err != nil {
		return nil, p.err
	}
	for ; p.delivered < len(p.outputs); p.delivered++ {
		o := p.outputs[p.delivered]
		made, err := fileio.Deliver(ctx, o.standIn, o.file.Path, stdout)
		if err != nil {
			return nil, err
		}
		o.discard()
		if made {
			written = append(written, o.file)
		}
	}
	return written, nil
}

func (p *stepResult) discardOutputs() {
	for _, o := range p.outputs[p.delivered:] {
		o.discard()
	}
}

func (o output) discard() { _ = os.RemoveAll(o.standIn) } // at worst it goes with the private folder
