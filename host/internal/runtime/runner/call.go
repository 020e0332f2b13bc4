package runner

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/plugin/client"
)

const (
	// grace is how long a cancelled call may take to return before it is abandoned.
	grace = 400 * time.Millisecond
	// killGrace replaces it for a process that is past its timeout, since its last output is worth the wait.
	killGrace = 5 * time.Second
)

// callWithin calls a step's stage, and fails if that takes longer than the step's timeout.
func (h *Host) callWithin(
	ctx context.Context, step *planning.Step, c *client.Client, request client.Request,
) (*client.Value, error) {
	if step.Timeout == 0 {
		return call(ctx, c, request, grace)
	}
	limited, cancel := context.WithTimeout(ctx, step.Timeout)
	defer cancel()
	deadlineGrace := killGrace
	if _, isLocal := h.local[step.Plugin]; isLocal {
		deadlineGrace = grace
	}
	value, err := call(limited, c, request, deadlineGrace)
	if limited.Err() == nil || ctx.Err() != nil {
		return value, err
	}
	if value != nil {
		value.Release()
	}
	return nil, timedOut(step, request, err)
}

// call returns soon after ctx ends, whether or not the stage does. If ctx ended at its
// deadline, the stage has deadlineGrace to return.
func call(
	ctx context.Context, c *client.Client, request client.Request, deadlineGrace time.Duration,
) (*client.Value, error) {
	type reply struct {
		value *client.Value
		err   error
	}
	replies, abandoned := make(chan reply), make(chan struct{})
	go func() {
		var r reply
		defer func() {
			if cause := recover(); cause != nil {
				r.err = &client.Error{
					Plugin: c.Name(), Step: request.Step, Message: fmt.Sprint("internal error: ", cause),
					Trace: string(debug.Stack()),
				}
			}
			select {
			case replies <- r:
			case <-abandoned:
				if r.value != nil {
					r.value.Release()
				}
			}
		}()
		r.value, r.err = c.Run(ctx, request)
	}()
	stop := context.AfterFunc(ctx, func() {
		if !errors.Is(ctx.Err(), context.DeadlineExceeded) {
			deadlineGrace = grace
		}
		time.AfterFunc(deadlineGrace, func() { close(abandoned) })
	})
	defer stop()
	select {
	case r := <-replies:
		return r.value, r.err
	case <-abandoned:
		return nil, context.Cause(ctx)
	}
}

func timedOut(step *planning.Step, request client.Request, cause error) error {
	failure := &client.Error{
		Plugin: step.Plugin, Step: step.ID, Message: fmt.Sprintf("timed out after %v", step.Timeout),
		Cause: context.DeadlineExceeded,
	}
	if selector := request.Options.Get("selector").Get("use"); selector.IsSet() {
		failure.Message += " with the selector " + phrase.Quote(selector.Text)
	}
	if seen, ok := errors.AsType[*client.Error](cause); ok {
		failure.Stderr = seen.Stderr
	}
	return failure
}
