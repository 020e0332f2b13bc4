package runner

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/planning"
	"github.com/penstock-flow/penstock/plugin/client"
)

// grace is how long a cancelled call may take to return before it is left behind.
const grace = 400 * time.Millisecond

// callWithin holds the step to its timeout.
func callWithin(ctx context.Context, step *planning.Step, c *client.Client, request client.Request) (*client.Value, error) {
	if step.Timeout == 0 {
		return call(ctx, c, request)
	}
	limited, cancel := context.WithTimeout(ctx, step.Timeout)
	defer cancel()
	value, err := call(limited, c, request)
	if limited.Err() == nil || ctx.Err() != nil {
		return value, err
	}
	if value != nil {
		value.Release()
	}
	return nil, timedOut(step, request, err)
}

// call returns soon after ctx ends, whether or not the stage does.
func call(ctx context.Context, c *client.Client, request client.Request) (*client.Value, error) {
	type reply struct {
		value *client.Value
		err   error
	}
	replies, abandoned := make(chan reply), make(chan struct{})
	go func() {
		var r reply
		defer func() {
			if cause := recover(); cause != nil {
				r.err = &client.Error{Plugin: c.Name(), Step: request.Step, Message: fmt.Sprint("internal error: ", cause), Trace: string(debug.Stack())}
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
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, func() { close(abandoned) }) })
	defer stop()
	select {
	case r := <-replies:
		return r.value, r.err
	case <-abandoned:
		return nil, context.Cause(ctx)
	}
}

func timedOut(step *planning.Step, request client.Request, cause error) error {
	failure := &client.Error{Plugin: step.Plugin, Step: step.ID, Message: fmt.Sprintf("timed out after %v", step.Timeout), Cause: context.DeadlineExceeded}
	if selector := request.Options.Get("selector").Get("use"); selector.IsSet() {
		failure.Message += " with the selector " + phrase.Quote(selector.Text)
	}
	if seen, ok := errors.AsType[*client.Error](cause); ok {
		failure.Stderr = seen.Stderr
	}
	return failure
}
