// Package client is the host's side of a plugin: one way to call its stages,
// whether it runs in this process or in another, and to hold it to its specs.
//
// Most programs need only [Error], which package host returns for a plugin's
// failure. [Local] and [Client.Run] call one stage in a test. [Remote], with
// [Configure], [Process] and [Store], is for a host that starts plugins itself.
package client

import (
	"context"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/capability"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// Client calls one plugin, and is safe for concurrent use.
//
// The plugin whose name is empty is the built-in one. Whatever any other gives
// is checked before it becomes a [Value].
type Client struct {
	name      string
	stages    []plugin.Spec
	selectors []SelectorSpec
	validates map[string]bool // the stages that check their own options
	gaps      capability.Gaps // what the plugin does not understand
	backend   backend
	auditor   *Client // checks this plugin's results
}

// backend is where a plugin runs.
type backend interface {
	// perform returns what the stage gave, unchecked.
	perform(ctx context.Context, c *call) (*part, error)
	// openSelector starts one solve's use of a selector.
	openSelector(ctx context.Context, choice *choice) (selection, error)
}

// SelectorSpec declares a selector.
type SelectorSpec struct {
	paths.Spec
	Options []plugin.Option
}

// Request is one use of a stage.
type Request struct {
	// Step names the use in messages and in the history. It defaults to the stage.
	Step string
	// Stage is its name within the plugin.
	Stage string
	// Options is a mapping, or absent. It need not have been through [Bind].
	Options plugin.Setting
	Inputs  []*Value
	// Plugin finds the plugins that selector options and reductions name.
	// If it is nil, they can name only the plugin that is called.
	Plugin func(ctx context.Context, name string) (*Client, error)
	// Progress and Warn may be nil. They are called one at a time, and not after the call returns.
	Progress func(counters map[string]int64)
	Warn     func(flow.Fault)
}

// Name returns the name that the plugin was given.
func (c *Client) Name() string { return c.name }

// Stages returns the specs of the plugin's stages, which must not be changed.
func (c *Client) Stages() []plugin.Spec { return c.stages }

// Selectors returns the specs of the plugin's selectors, which must not be changed.
func (c *Client) Selectors() []SelectorSpec { return c.selectors }

// Validate checks a request's options, and those of its selectors, and runs no stage.
// Its errors are those of [Client.Run].
func (c *Client) Validate(ctx context.Context, request Request) error {
	request.Inputs = nil
	call, err := c.newCall(ctx, request, protocol.Task_TASK_VALIDATE)
	if err != nil {
		return err
	}
	for _, choice := range call.choices {
		selection, err := choice.open(ctx)
		if err != nil {
			return err
		}
		selection.close()
	}
	if !c.validates[request.Stage] {
		return nil
	}
	given, err := call.perform(ctx)
	given.release()
	return err
}

// Run runs a stage and returns its value, which the caller must release. A stage
// that translates is sent to the plugin that made the input's latest reduction.
// The error is a [*flow.InputError] for bad input, and otherwise an [*Error].
func (c *Client) Run(ctx context.Context, request Request) (*Value, error) {
	call, err := c.newCall(ctx, request, protocol.Task_TASK_RUN)
	if err != nil {
		return nil, err
	}
	if err := call.checkInputs(); err != nil {
		return nil, err
	}
	if lacking := call.lackingInput(); lacking != nil {
		return call.skip(lacking), nil
	}
	if call.spec.Effect == plugin.Translates {
		if err := call.redirect(ctx); err != nil {
			return nil, err
		}
	}
	if err := call.checkFeatures(); err != nil {
		return nil, err
	}
	listed, err := call.listRoutes(ctx)
	for _, input := range listed {
		defer input.Release()
	}
	if err != nil {
		return nil, err
	}
	given, err := call.perform(ctx)
	if err != nil {
		return nil, err
	}
	defer given.release()
	return call.accept(ctx, given)
}

func (c *Client) builtin() bool { return c.name == "" }

// qualified returns the name by which pipelines know one of the plugin's stages or selectors.
func (c *Client) qualified(name string) string {
	if c.builtin() {
		return name
	}
	return c.name + "/" + name
}

func (c *Client) stage(name string) (*plugin.Spec, error) {
	var names []string
	for i := range c.stages {
		if c.stages[i].Name == name {
			return &c.stages[i], nil
		}
		names = append(names, c.qualified(c.stages[i].Name))
	}
	name = c.qualified(name)
	hint := phrase.DidYouMean(name, slices.Values(names))
	return nil, flow.Place{}.Fault(flow.CodeBadPipeline, "unknown stage %s%s", phrase.Quote(name), hint).Err()
}
