package plugintest

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

func (s *suite) selectorChecks(selector client.SelectorSpec) (checks []check) {
	for _, algorithm := range algorithms.List() {
		if algorithm.TakesSelector && (selector.Cheapest || algorithm.Problem == flow.MaxFlow) {
			checks = append(checks, check{
				fmt.Sprintf("selector %s with %s", selector.Name, algorithm.Name),
				func(ctx context.Context) error { return s.checkSelector(ctx, selector, algorithm) },
			})
		}
	}
	return checks
}

// checkSelector solves the samples with a selector. The algorithm checks every path, and the
// certificate proves the result.
func (s *suite) checkSelector(ctx context.Context, selector client.SelectorSpec, algorithm algorithms.Algorithm) error {
	with, err := s.options(selector.Name, selector.Options)
	if err != nil {
		return err
	}
	with.Key = "with"
	choice := mapping(scalar("use", s.tested.Name()+"/"+selector.Name), with)
	choice.Key = "selector"
	solve := step{stage: "solve", options: mapping(scalar("algorithm", algorithm.Name), choice)}
	suitable := slices.DeleteFunc(slices.Clone(s.samples), func(s sample) bool {
		return s.net.Problem.HasCost() != algorithm.Problem.HasCost()
	})
	return tryAll(ctx, suitable, func(ctx context.Context, tried sample) (*plugin.Value, error) {
		value, err := s.pipeline(ctx, tried, solve)
		if err == nil && value.Solution.Stats["searches"] == 0 {
			return nil, errNotAsked
		}
		return value, err
	})
}

// checkStage runs a stage on the samples. The client checks every result.
func (s *suite) checkStage(ctx context.Context, spec plugin.Spec) error {
	options, err := s.options(spec.Name, spec.Options)
	if err != nil {
		return err
	}
	return tryAll(ctx, s.samplesFor(spec), func(ctx context.Context, tried sample) (*plugin.Value, error) {
		outputs, err := os.MkdirTemp("", "penstock-plugin-test-")
		if err != nil {
			return nil, err
		}
		defer func() { _ = os.RemoveAll(outputs) }()
		placed, err := placeFiles(spec.Options, options, outputs)
		if err != nil {
			return nil, err
		}
		if err := s.tested.Validate(ctx, client.Request{Stage: spec.Name, Options: placed}); err != nil {
			return nil, err
		}
		return s.pipeline(ctx, tried, stepsAround(spec, placed, tried)...)
	})
}

// samplesFor returns networks, tables or both. A stage that needs one of each gets every pair.
func (s *suite) samplesFor(spec plugin.Spec) (samples []sample) {
	has := func(shape plugin.Shape) bool { return slices.Contains(shapesOf(spec), shape) }
	switch {
	case spec.Effect == plugin.Reads:
		return []sample{{name: "its options"}}
	case !has(plugin.NetworkShape):
		samples = slices.Clone(s.tables)
	}
	if !has(plugin.NetworkShape) && !has(plugin.EitherShape) {
		return samples
	}
	if !has(plugin.TableShape) {
		return append(samples, s.samples...)
	}
	for _, network := range s.samples {
		for _, t := range s.tables {
			samples = append(samples, sample{network.name + " and " + t.name, network.net, t.table})
		}
	}
	return samples
}

func shapesOf(spec plugin.Spec) (shapes []plugin.Shape) {
	for input := range spec.Inputs {
		shapes = append(shapes, spec.ShapeOf(input))
	}
	return shapes
}

// stepsAround gives a stage the input that it needs, and takes a reduction through to its translation.
func stepsAround(spec plugin.Spec, options plugin.Setting, tried sample) (steps []step) {
	solve := step{stage: "solve"}
	if spec.NeedsSolution && tried.net != nil {
		steps = append(steps, solve)
	}
	steps = append(steps, step{tested: true, stage: spec.Name, options: options, inputs: shapesOf(spec)})
	if spec.Effect == plugin.Reduces {
		steps = append(steps, solve, step{stage: "translate-flow"})
	}
	return steps
}

// placeFiles returns a copy of the options whose outputs lie in a folder, and whose inputs exist.
func placeFiles(declared []plugin.Option, options plugin.Setting, outputs string) (placed plugin.Setting, err error) {
	placed, _ = client.Bind(declared, options)
	count := 0
	client.Walk(declared, &placed, func(t plugin.Type, s *plugin.Setting) {
		count++
		switch t.Kind {
		case plugin.KindOutputPath:
			s.Path = filepath.Join(outputs, fmt.Sprint(count, "-", filepath.Base(s.Text)))
		case plugin.KindInputPath, plugin.KindInputParts:
			if _, missing := os.Stat(s.Input().Path); missing != nil {
				err = skip(fmt.Sprintf("its input %s is not in the working directory", s.Text))
			}
		}
	})
	return placed, err
}
