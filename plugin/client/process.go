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

// conversation is one stream to a process. When its context ends it closes the
// host's side, and gives up on a process that does not follow in time.
type conversation[Request, Response any] struct {
	ctx     context.Context
	process Process
	grace   time.Duration
	abort   context.CancelFunc
	unwatch func() bool
	hungUp  sync.Once
	timer   atomic.Pointer[time.Timer]
	unfit   atomic.Bool

	sending sync.Mutex
	stream  grpc.BidiStreamingClient[Request, Response]
}

// converse borrows a process and opens a stream on it. The caller must close the conversation.
func converse[Request, Response any](ctx context.Context, r *remote, grace time.Duration,
	open func(protocol.PluginServiceClient, context.Context, ...grpc.CallOption) (grpc.BidiStreamingClient[Request, Response], error),
) (*conversation[Request, Response], error) {
	process, err := r.Connect(ctx)
	if err != nil {
		return nil, err
	}
	streamCtx, abort := context.WithCancel(context.Background())
	c := &conversation[Request, Response]{ctx: ctx, process: process, grace: grace, abort: abort}
	c.sending.Lock()
	c.unwatch = context.AfterFunc(ctx, c.hangUp)
	c.stream, err = open(protocol.NewPluginServiceClient(process.Conn()), streamCtx)
	c.sending.Unlock()
	if err != nil {
		defer c.close()
		return nil, c.broken(err)
	}
	return c, nil
}

// send leaves any failure for the next receive to explain.
func (c *conversation[Request, Response]) send(m *Request) {
	c.sending.Lock()
	defer c.sending.Unlock()
	_ = c.stream.Send(m)
}

func (c *conversation[Request, Response]) receive() (*Response, error) {
	m, err := c.stream.Recv()
	if err != nil {
		return nil, c.broken(err)
	}
	return m, nil
}

// hangUp asks the plugin to stop.
func (c *conversation[Request, Response]) hangUp() {
	c.hungUp.Do(func() {
		c.timer.Store(time.AfterFunc(c.grace, func() {
			c.unfit.Store(true)
			c.abort()
		}))
		c.sending.Lock()
		defer c.sending.Unlock()
		if c.stream != nil {
			_ = c.stream.CloseSend()
		}
	})
}

// drain asks the plugin to stop, and waits until it has or the grace is over.
func (c *conversation[Request, Response]) drain() {
	c.hangUp()
	for {
		if _, err := c.stream.Recv(); err != nil {
			return
		}
	}
}

func (c *conversation[Request, Response]) close() {
	c.unwatch()
	if timer := c.timer.Load(); timer != nil {
		timer.Stop()
	}
	c.abort()
	c.process.Release(c.unfit.Load())
}

// broken explains a stream that ended before its last message.
func (c *conversation[Request, Response]) broken(err error) error {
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
	if e.Stderr = text; e.Trace == "" {
		e.Trace = printableLines(trace, "")
	}
	return e
}
