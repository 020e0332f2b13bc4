package client

import (
	"context"
	"errors"
	"io"
	"math"
	"sync"
	"sync/atomic"
	"time"

	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
	"google.golang.org/grpc/status"

	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// Process is a plugin's running process, on loan for one call.
type Process interface {
	Conn() grpc.ClientConnInterface
	// Output returns the end of what it has printed, and apart from that any stack trace.
	Output() (text, trace string)
	// Ended waits a moment for it to end, and then says how it did, or nothing if it runs on.
	Ended() string
	// Release ends the loan. A process that is unfit gets no more calls, and is
	// killed as soon as it has none.
	Release(unfit bool)
}

// Configure sets the protocol's part of the configuration with which a plugin is started.
func Configure(config *goplugin.ClientConfig) {
	config.HandshakeConfig = protocol.Handshake()
	config.Plugins = goplugin.PluginSet{}
	config.AllowedProtocols = []goplugin.Protocol{goplugin.ProtocolGRPC}
	config.GRPCDialOptions = append(config.GRPCDialOptions,
		grpc.WithStaticStreamWindowSize(protocol.Window), grpc.WithStaticConnWindowSize(protocol.Window),
		grpc.WithAuthority("localhost"), grpc.WithIdleTimeout(math.MaxInt64))
}

// How long a call has to end once it is asked to. A selector has less, so that
// the stage which waits for it is not taken for stuck too.
const (
	stageGrace    = 250 * time.Millisecond
	selectorGrace = 100 * time.Millisecond
)

// callStream is the stream of one call to a process. When its context ends it closes the host's side. If the
// process does not close its own side within the grace period, it is given up as unfit.
type callStream[Request, Response any] struct {
	ctx       context.Context
	process   Process
	grace     time.Duration
	abort     context.CancelFunc
	unwatch   func() bool
	closeOnce sync.Once
	timer     atomic.Pointer[time.Timer]
	unfit     atomic.Bool

	sending sync.Mutex
	rpc     grpc.BidiStreamingClient[Request, Response]
}

// streamMethod is a method of the plugin's service that opens a stream: Run or Select.
type streamMethod[Request, Response any] = func(
	protocol.PluginServiceClient, context.Context, ...grpc.CallOption,
) (grpc.BidiStreamingClient[Request, Response], error)

// openStream acquires a process and opens a stream on it. The caller must close the stream.
func openStream[Request, Response any](
	ctx context.Context, r *remote, grace time.Duration, open streamMethod[Request, Response],
) (*callStream[Request, Response], error) {
	process, err := r.Connect(ctx)
	if err != nil {
		return nil, err
	}
	streamCtx, abort := context.WithCancel(context.Background())
	c := &callStream[Request, Response]{ctx: ctx, process: process, grace: grace, abort: abort}
	c.sending.Lock()
	c.unwatch = context.AfterFunc(ctx, c.closeSend)
	c.rpc, err = open(protocol.NewPluginServiceClient(process.Conn()), streamCtx)
	c.sending.Unlock()
	if err != nil {
		defer c.close()
		return nil, c.brokenError(err)
	}
	return c, nil
}

// send ignores a failure, since the next receive reports it with its cause.
func (c *callStream[Request, Response]) send(m *Request) {
	c.sending.Lock()
	defer c.sending.Unlock()
	_ = c.rpc.Send(m)
}

func (c *callStream[Request, Response]) receive() (*Response, error) {
	m, err := c.rpc.Recv()
	if err != nil {
		return nil, c.brokenError(err)
	}
	return m, nil
}

// closeSend closes the host's side, which asks the plugin to stop, and starts the grace period.
func (c *callStream[Request, Response]) closeSend() {
	c.closeOnce.Do(func() {
		c.timer.Store(time.AfterFunc(c.grace, func() {
			c.unfit.Store(true)
			c.abort()
		}))
		c.sending.Lock()
		defer c.sending.Unlock()
		if c.rpc != nil {
			_ = c.rpc.CloseSend()
		}
	})
}

// drain asks the plugin to stop, and waits until it has or the grace is over.
func (c *callStream[Request, Response]) drain() {
	c.closeSend()
	for {
		if _, err := c.rpc.Recv(); err != nil {
			return
		}
	}
}

func (c *callStream[Request, Response]) close() {
	c.unwatch()
	if timer := c.timer.Load(); timer != nil {
		timer.Stop()
	}
	c.abort()
	c.process.Release(c.unfit.Load())
}

// brokenError explains a stream that ended before its last message.
func (c *callStream[Request, Response]) brokenError(err error) error {
	if c.ctx.Err() != nil {
		return withOutput(c.process, c.ctx.Err())
	}
	c.unfit.Store(true)
	return brokenCall(c.process, err)
}

func brokenCall(process Process, err error) error {
	e := &Error{Message: "broke off the call: " + status.Convert(err).Message()}
	if how := process.Ended(); how != "" {
		e.Message, e.Crashed = how, true
	} else if errors.Is(err, io.EOF) {
		e.Message = "ended the call without a result"
	}
	return withOutput(process, e)
}

func withOutput(process Process, err error) error {
	e := failure(err)
	text, trace := process.Output()
	e.Stderr = text
	if e.Trace == "" {
		e.Trace = printableLines(trace, "")
	}
	return e
}
