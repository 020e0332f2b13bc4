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
	// exitWait is how long to wait for a process to exit after its connection has broken.
	exitWait = 500 * time.Millisecond
	// outputWait is how long to wait for the last lines of a living process.
	outputWait = 20 * time.Millisecond
	// shutdownGrace is how long a third party's plugin has to exit when asked.
	shutdownGrace = 200 * time.Millisecond
)

// process is a plugin that has shaken hands. It implements [client.Process].
type process struct {
	*child
	plugin *goplugin.Client
	conn   *grpc.ClientConn
	// stop ends the process in the same way as closing the supervisor does.
	stop context.CancelFunc

	mu    sync.Mutex
	calls int
	unfit bool
	// released is when the latest call ended.
	released time.Time
}

func (p *process) Conn() grpc.ClientConnInterface { return p.conn }

func (p *process) Output() (text, trace string) {
	p.endsWithin(outputWait)
	return p.output.read()
}

func (p *process) Ended() string {
	if !p.endsWithin(exitWait) {
		return ""
	}
	return p.describeEnd()
}

// describeEnd says how a process ended.
func (p *process) describeEnd() string {
	if resource := p.output.exhaustedResource(); resource != "" {
		return "ran out of " + resource
	}
	return describeExit(p.cmd.ProcessState)
}

// acquire reports whether the process can take another call, and if so counts that call.
func (p *process) acquire() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.unfit || p.hasExited() {
		return false
	}
	p.calls++
	return true
}

func (p *process) Release(unfit bool) {
	p.mu.Lock()
	p.calls, p.released = p.calls-1, time.Now()
	p.unfit = p.unfit || unfit
	last := p.unfit && p.calls == 0
	p.mu.Unlock()
	if last {
		p.kill()
		<-p.exited
	}
}

// watch waits until the process exits or is told to stop, and then cleans up after it.
func (p *process) watch(stopped context.Context) {
	// go-plugin's Kill asks the plugin to exit and frees the connection. It can
	// hang on a living process, so it is never waited for.
	select {
	case <-p.exited:
		go p.plugin.Kill()
	case <-stopped.Done():
		go p.plugin.Kill()
		if !p.builtin {
			p.endsWithin(shutdownGrace)
		}
	}
	p.kill()
	<-p.exited
	_ = os.RemoveAll(p.sockets)
}
