package client

import (
	"context"
	"slices"
	"sync"

	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/capability"
	"github.com/penstock-flow/penstock/plugin/internal/dispatch"
	"github.com/penstock-flow/penstock/plugin/internal/panics"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
	"github.com/penstock-flow/penstock/plugin/internal/relay"
)

// Local returns a client that calls p in this process, and passes values as
// pointers. Nothing can stop a stage of p that ignores its context.
func Local(name string, p plugin.Plugin) (*Client, error) {
	c := &Client{name: name, backend: local{p}, validates: map[string]bool{}, auditor: &Client{backend: local{}}}
	c.setCapabilities(capability.OfPlugin(p.Features))
	for _, s := range p.Stages {
		c.stages, c.validates[s.Name] = append(c.stages, s.Spec), s.Validate != nil
	}
	for _, s := range p.Selectors {
		c.selectors = append(c.selectors, SelectorSpec{s.Spec, s.Options})
	}
	for _, err := range []error{c.checkSpecs(), p.Check()} {
		if err != nil {
			return nil, c.blame("", err)
		}
	}
	return c, nil
}

// perform is the function through which a plugin's own server calls its stages.
var perform = dispatch.Perform.(performer)

type performer = func(context.Context, plugin.Plugin, dispatch.Task, *plugin.Call) (*plugin.Result, error)

type local struct{ plugin.Plugin }

func (l local) perform(ctx context.Context, c *call) (*part, error) {
	var opened openSelections
	defer opened.close()
	stageCall := &plugin.Call{Options: c.Options, Progress: c.progress, Warn: c.warn, Note: c.note}
	stageCall.Selector = func(option string) (paths.Spec, paths.Selector, error) {
		return opened.add(ctx, c.choice(option))
	}
	for _, input := range c.Inputs {
		value, err := input.forStage().load()
		if err != nil {
			return nil, err
		}
		stageCall.Inputs = append(stageCall.Inputs, value)
	}
	result, err := perform(ctx, l.Plugin, c.dispatchTask(), stageCall)
	if err != nil {
		return nil, err
	}
	return partOf(result), nil
}

// openSelections are those that a stage in this process has asked for.
type openSelections struct {
	mu  sync.Mutex
	all []selection
}

func (o *openSelections) add(ctx context.Context, choice *choice) (paths.Spec, paths.Selector, error) {
	if choice == nil {
		return paths.Spec{}, nil, nil
	}
	s, err := choice.open(ctx)
	if err != nil {
		return paths.Spec{}, nil, err
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.all = append(o.all, s)
	return choice.spec, s.selector(), nil
}

func (o *openSelections) close() {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, s := range o.all {
		s.close()
	}
}

func (l local) openSelector(_ context.Context, choice *choice) (selection, error) {
	at := slices.IndexFunc(l.Selectors, func(s plugin.Selector) bool { return s.Name == choice.name })
	declared := l.Selectors[at]
	s := &localSelection{choice: choice}
	return s, panics.Catch(func() (err error) {
		s.mirror.Selector, err = declared.New(choice.options)
		return err
	})
}

type localSelection struct {
	choice *choice
	mirror relay.Mirror
}

func (s *localSelection) selector() paths.Selector { return s.mirror.Selector }

func (s *localSelection) answer(folder string, q *protocol.Question) ([]int32, error) {
	s.mirror.Folder = folder
	path, err := s.mirror.Answer(q)
	return path, s.choice.blame(err)
}

func (*localSelection) output() string { return "" }

func (*localSelection) close() {}
