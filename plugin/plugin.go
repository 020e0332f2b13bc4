// Package plugin is what the author of a Penstock plugin imports. A plugin is a
// program that offers stages and path selectors to pipelines:
//
//	func main() {
//		plugin.Serve(plugin.Plugin{Stages: []plugin.Stage{myStage}})
//	}
//
// The same [Plugin] value also runs inside a Go program that embeds the host.
package plugin

import (
	"context"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin/internal/capability"
)

// Plugin is a set of stages and selectors. It has no name of its own: the
// pipeline that declares it, or its file on PATH, gives it one.
type Plugin struct {
	Stages    []Stage
	Selectors []Selector
	// Features names the later additions to the model that all of the plugin's stages and selectors honour.
	// The host refuses to give the plugin a value that uses any other. docs/protocol.md lists them.
	Features []string
}

// Stage is one step that a pipeline can use. Its functions are called
// concurrently, and keep nothing of their arguments after they return.
type Stage struct {
	Spec
	// Run does the work and returns what is new. A nil result passes the input on.
	// A [*flow.InputError] blames the user's input (exit code 2), and any other
	// error is a failure (exit code 1). Run should return soon after ctx ends.
	Run func(ctx context.Context, call *Call) (*Result, error)
	// Translate turns a solution of a network that Run made into a solution of
	// reduced.Reduction.Parent. A stage has it if, and only if, it [Reduces].
	Translate func(ctx context.Context, reduced *flow.Network, sol *flow.Solution) (*flow.Solution, error)
	// Validate, which may be nil, checks what the types of the options cannot say.
	// It runs before any stage does, so the call has no inputs, and its files may not exist yet.
	Validate func(ctx context.Context, call *Call) error
}

// Selector offers a [paths.Selector] to pipelines.
type Selector struct {
	paths.Spec
	// Options are what a pipeline may give it: selector: {use: PLUGIN/NAME, with: {...}}.
	Options []Option
	// New makes the selector for one solve, from options that fit their declarations.
	New func(options Setting) (paths.Selector, error)
}

// Check refuses a plugin that lacks a function which its specs promise, or that names
// an unknown feature. [Serve] calls it.
func (p Plugin) Check() error {
	for _, name := range p.Features {
		if !slices.Contains(capability.Names(), name) {
			return fmt.Errorf("the feature %q is unknown to this release of Penstock", name)
		}
	}
	for _, s := range p.Stages {
		if (s.Run == nil) != (s.Effect == Translates) {
			return fmt.Errorf("the stage %q needs a Run function, unless it translates", s.Name)
		}
		if (s.Translate != nil) != (s.Effect == Reduces) {
			return fmt.Errorf("the stage %q needs a Translate function if, and only if, it reduces", s.Name)
		}
	}
	for _, s := range p.Selectors {
		if s.New == nil {
			return fmt.Errorf("the selector %q needs a New function", s.Name)
		}
	}
	return nil
}
