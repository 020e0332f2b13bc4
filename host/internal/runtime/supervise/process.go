package supervise

import (
	"context"
	"os"
	"sync"
	"time"

	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
)

const (
	// exitPatience is how long a process whose connection broke is given to turn out dead.
	exitPatience = 500 * time.Millisecond
	// outputPatience lets the last lines of a living process arrive.
	outputPatience = 20 * time.Millisecond
	// shutdownGrace is how long a third party's plugin has to exit when asked.
	shutdownGrace = 200 * time.Millisecond
)

// process is a plugin that has shaken hands. It implements [client.Process].
type process struct {
	*child
	plugin *goplugin.Client
	conn   *grpc.ClientConn
	// dismiss ends the process as the supervisor's closing would.
	dismiss context.CancelFunc

	mu    sync.Mutex
	loans int
	unfit bool
	// released is when the latest loan ended.
	released time.Time
}

func (p *process) Conn() grpc.ClientConnInterface { return p.conn }

func (p *process) Output() (text, trace string) {
	p.endsWithin(outputPatience)
	return p.output.read()
}

func (p *process) Ended() string {
	if !p.endsWithin(exitPatience) {
		return ""
	}
	return p.describeEnd()
}

// describeEnd says how a process that is gone came to be so.
func (p *process) describeEnd() string {
	if lack := p.output.lack(); lack != "" {
		return "ran out of " + lack
	}
	return describeExit(p.cmd.ProcessState)
}

// lend reports whether the process can take another call, and if so counts it.
func (p *process) lend() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.unfit || p.isGone() {
		return false
	}
	p.loans++
	return true
}

func (p *process) Release(unfit bool) {
	p.mu.Lock()
	p.loans, p.released = p.loans-1, time.Now()
	p.unfit = p.unfit || unfit
	last := p.unfit && p.loans == 0
	p.mu.Unlock()
	if last {
		p.kill()
		<-p.gone
	}
}

// watch cleans up after the process, which it ends if it is dismissed first.
func (p *process) watch(dismissed context.Context) {
	// go-plugin's Kill asks the plugin to exit and frees the connection. It can
	// hang on a living process, so it is never waited for.
	select {
	case <-p.gone:
		go p.plugin.Kill()
	case <-dismissed.Done():
		go p.plugin.Kill()
		if !p.builtin {
			p.endsWithin(shutdownGrace)
		}
	}
	p.kill()
	<-p.gone
	_ = os.RemoveAll(p.sockets)
}
