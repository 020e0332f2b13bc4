package client

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/capability"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

// describeTimeout is how long a plugin that has shaken hands may take to give its specs.
const describeTimeout = 10 * time.Second

// RemoteConfig says how to reach a plugin in another process.
type RemoteConfig struct {
	Name string
	// Connect lends the plugin's process, and starts one if need be.
	Connect func(context.Context) (Process, error)
	Store   *Store
	// Builtin checks what the plugin gives. If it is nil, this process does.
	Builtin *Client
}

// Remote returns a client of a plugin in another process, which it asks for its specs.
func Remote(ctx context.Context, config RemoteConfig) (*Client, error) {
	c := &Client{name: config.Name, backend: &remote{config}, validates: map[string]bool{}, auditor: config.Builtin}
	if c.auditor == nil {
		c.auditor = &Client{backend: local{}}
	}
	process, err := config.Connect(ctx)
	if err != nil {
		return nil, c.blame("", err)
	}
	err = c.describe(ctx, process)
	process.Release(err != nil)
	if err != nil {
		return nil, c.blame("", err)
	}
	return c, nil
}

func (c *Client) describe(ctx context.Context, process Process) error {
	limited, cancel := context.WithTimeout(ctx, describeTimeout)
	defer cancel()
	m, err := protocol.NewPluginServiceClient(process.Conn()).Describe(limited, &protocol.DescribeRequest{})
	switch {
	case ctx.Err() != nil:
		return withOutput(process, ctx.Err())
	case err != nil && limited.Err() != nil:
		return withOutput(process, fmt.Errorf("did not describe itself within %v", describeTimeout))
	case err != nil:
		return brokenCall(process, err)
	}
	c.decodeSpecs(m)
	c.setCapabilities(m.Capabilities)
	return c.checkSpecs()
}

type remote struct{ RemoteConfig }

type runStream = callStream[protocol.RunRequest, protocol.RunResponse]

func (r *remote) perform(ctx context.Context, c *call) (*part, error) {
	start, inputFiles, err := r.newStart(c)
	if err != nil {
		return nil, err
	}
	var files []string
	defer func() {
		if !slices.Contains(files, start.Output) {
			r.Store.discard(start.Output)
		}
	}()
	result, err := r.run(ctx, c, start)
	// A changed input comes first, since it can be the cause of any other outcome.
	if changed := r.Store.unchanged(inputFiles); changed != nil {
		return nil, changed
	}
	if err != nil {
		return nil, err
	}
	var given *part
	if files, err = r.Store.adopt(result, start.Output, inputFiles, c.client.builtin()); err == nil {
		given, err = partOfMessage(result, r.Store, files)
	}
	if err != nil {
		return nil, c.breach(err)
	}
	return given, nil
}

func (r *remote) newStart(c *call) (start *protocol.Start, inputFiles []string, err error) {
	task := c.dispatchTask()
	start = &protocol.Start{
		Task: task.Kind, Stage: task.Stage, Audit: task.Audit, Passed: task.Passed, Options: encodeSetting(c.Options),
		Folder: []byte(r.Store.folder), Output: r.Store.newName(), Capabilities: capability.Names(),
	}
	for _, input := range c.Inputs {
		m, files, err := input.forStage().encode(r.Store)
		if err != nil {
			return nil, nil, err
		}
		start.Inputs = append(start.Inputs, capability.WithoutHints(c.client.gaps, m))
		inputFiles = append(inputFiles, files...)
	}
	if len(c.choices) > 0 {
		start.Scratch, start.Selectors = r.Store.newName(), map[string]*protocol.ChosenSelector{}
	}
	for _, choice := range c.choices {
		chosen := &protocol.ChosenSelector{
			Spec: &protocol.SelectorSpec{
				Name: choice.spec.Name, Summary: choice.spec.Summary, Cheapest: choice.spec.Cheapest,
			},
		}
		start.Selectors[choice.option] = chosen
		if choice.owner == c.client {
			chosen.Own = choice.name
		}
	}
	return start, inputFiles, r.Store.unchanged(inputFiles)
}

// run exchanges the messages of one call, up to its result.
func (r *remote) run(ctx context.Context, c *call, start *protocol.Start) (*protocol.Result, error) {
	stream, err := openStream(ctx, r, stageGrace, protocol.PluginServiceClient.Run)
	if err != nil {
		return nil, err
	}
	questions := forwarder{call: c, store: r.Store}
	defer questions.close(start.Scratch)
	defer stream.close()
	stream.send(&protocol.RunRequest{Kind: &protocol.RunRequest_Start{Start: start}})
	for {
		m, err := stream.receive()
		if err != nil {
			return nil, err
		}
		switch m := m.Kind.(type) {
		case *protocol.RunResponse_Progress:
			c.progress(m.Progress.GetCounters())
		case *protocol.RunResponse_Diagnostic:
			if m.Diagnostic.GetWarning() {
				c.warn(wire.DecodeFault(m.Diagnostic))
			} else {
				c.refuse(wire.DecodeFault(m.Diagnostic))
			}
		case *protocol.RunResponse_Note:
			c.note(m.Note.GetLabel(), m.Note.GetText())
		case *protocol.RunResponse_Question:
			if err := questions.forward(ctx, stream, m.Question); err != nil {
				stream.drain()
				return nil, err
			}
		case *protocol.RunResponse_Failure:
			return nil, stageFailure(ctx, stream, m.Failure, &questions)
		case *protocol.RunResponse_Result:
			c.output = stream.process.Output
			return m.Result, nil
		}
	}
}

func stageFailure(ctx context.Context, stream *runStream, m *protocol.Failure, questions *forwarder) error {
	if ctx.Err() != nil {
		return withOutput(stream.process, ctx.Err())
	}
	e := failure(withOutput(stream.process, wire.DecodeFailure(m)))
	// A solver that refuses a path has printed nothing, but the selector may have.
	for _, s := range questions.opened {
		if e.Stderr == "" {
			e.Stderr = s.output()
		}
	}
	return e
}

// forwarder takes a stage's questions to their selectors.
type forwarder struct {
	call   *call
	store  *Store
	opened map[string]selection
}

func (f *forwarder) forward(ctx context.Context, stream *runStream, q *protocol.Question) error {
	s := f.opened[q.GetOption()]
	if s == nil {
		choice := f.call.choice(q.GetOption())
		if choice == nil {
			return errors.New("asked a selector that it was not given")
		}
		var err error
		if s, err = choice.open(ctx); err != nil {
			return err
		}
		if f.opened == nil {
			f.opened = map[string]selection{}
		}
		f.opened[choice.option] = s
	}
	path, err := s.answer(f.store.folder, q)
	if err == nil {
		stream.send(&protocol.RunRequest{Kind: &protocol.RunRequest_Answer{Answer: &protocol.Answer{Path: path}}})
	}
	return err
}

func (f *forwarder) close(scratch string) {
	for _, s := range f.opened {
		s.close()
	}
	if scratch != "" {
		f.store.discard(scratch)
	}
}

func encodeSetting(s plugin.Setting) *protocol.Setting {
	m := &protocol.Setting{
		Form: protocol.Form(s.Form), Key: []byte(s.Key), Text: []byte(s.Text),
		Path: []byte(s.Path), Place: wire.EncodePlace(s.Place),
	}
	for _, item := range s.Items {
		m.Items = append(m.Items, encodeSetting(item))
	}
	return m
}
