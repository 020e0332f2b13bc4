package plugintest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"maps"
	"slices"
	"sync"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// trial uses the plugin on one sample, and returns the checked value.
type trial func(ctx context.Context, tried sample) (*plugin.Value, error)

// errNotAsked ends a trial that was settled without the plugin, and so shows nothing of it.
var errNotAsked = errors.New("the plugin was not asked")

// tryAll puts each sample through a trial: once alone, then twice at the same
// time. All three must agree, or the plugin keeps state or depends on chance.
func tryAll(ctx context.Context, samples []sample, try trial) error {
	var refusal error = skip("no network suits it")
	tried := false
	for _, s := range samples {
		first, err := digestOf(ctx, try, s)
		if input, ok := errors.AsType[*flow.InputError](err); ok {
			noun := "network"
			if s.net == nil {
				noun = "table"
			}
			refusal = skip("it refuses every " + noun + ", the last with: " + input.Error())
			continue
		}
		if errors.Is(err, errNotAsked) {
			continue
		}
		if err == nil {
			err = repeat(ctx, try, s, first)
		}
		if err != nil {
			return fmt.Errorf("on %s: %w", s.name, err)
		}
		tried = true
	}
	if !tried {
		return refusal
	}
	return nil
}

func repeat(ctx context.Context, try trial, tried sample, want uint64) error {
	var faults [2]error
	var runs sync.WaitGroup
	for i := range faults {
		runs.Go(func() {
			if got, err := digestOf(ctx, try, tried); err != nil {
				faults[i] = fmt.Errorf("in two calls at once: %w", err)
			} else if got != want {
				faults[i] = errors.New("the same input gave another result when tried again, in two calls at once")
			}
		})
	}
	runs.Wait()
	if faults[0] != nil {
		return faults[0]
	}
	return faults[1]
}

func digestOf(ctx context.Context, try trial, tried sample) (uint64, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	input := &plugin.Value{Network: tried.net, Table: tried.table}
	before := digest(input)
	value, err := try(ctx, tried)
	if digest(input) != before {
		return 0, errors.New("it changed its input, which is read-only; copy it and replace whole columns")
	} else if err != nil {
		return 0, err
	}
	return digest(value), nil
}

// digest hashes all of a value that reaches a user's files.
func digest(v *plugin.Value) uint64 {
	hash := fnv.New64a()
	add := func(items ...any) { _, _ = fmt.Fprintln(hash, items...) }
	net := cmp.Or(v.Network, &flow.Network{})
	add(net.Problem, net.Sources, net.Sinks, net.From, net.To, net.Undirected, net.Maximize, net.Amount,
		net.FairShare)
	for node := range net.NumNodes() {
		add(net.IDs.At(node))
	}
	for field, column := range net.WithDefaults().NumberColumns() {
		for _, x := range column.All() {
			add(field.Key, x)
		}
	}
	if sol := v.Solution; sol != nil {
		add(sol.Status)
		for a := range sol.Flow.Len() {
			add(sol.Flow.At(a))
		}
	}
	add(v.Routes)
	tables := []flow.Table{net.ArcTable, net.NodeTable, *cmp.Or(v.Table, &flow.Table{})}
	for _, name := range slices.Sorted(maps.Keys(v.Tables)) {
		tables = append(tables, v.Tables[name])
	}
	for _, table := range tables {
		for _, column := range table.Columns {
			for row := range column.Cells.Len() {
				add(column.Name, column.Cells.At(row))
			}
		}
	}
	return hash.Sum64()
}

// reference stands in for the built-in plugin.
var reference = sync.OnceValues(func() (*client.Client, error) {
	options := []plugin.Option{{Name: "algorithm", Type: plugin.String}, {Name: "selector", Type: plugin.PathSelector}}
	return client.Local("", plugin.Plugin{Stages: []plugin.Stage{
		{Spec: plugin.Spec{Name: "solve", Options: options, Inputs: 1, Effect: plugin.Solves}, Run: solve},
		{Spec: plugin.Spec{Name: "translate-flow", Inputs: 1, Effect: plugin.Translates}},
	}})
})

func solve(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
	spec, selector, err := call.Selector("selector")
	if err != nil {
		return nil, err
	}
	sol, err := algorithms.Solve(ctx, call.Input().Network,
		algorithms.WithAlgorithm(call.Options.Get("algorithm").Text), algorithms.WithSelector(spec, selector))
	if sol == nil {
		return nil, err
	}
	return &plugin.Result{Solution: sol}, nil
}

// step is one stage of a trial: of the tested plugin, or else of the reference.
type step struct {
	tested  bool
	stage   string
	options plugin.Setting
	// inputs are those of the tested stage. Each is the sample's table, or else the value so far.
	inputs []plugin.Shape
}

// pipeline runs steps one after another.
func (s *suite) pipeline(ctx context.Context, tried sample, steps ...step) (*plugin.Value, error) {
	builtin, err := reference()
	if err != nil {
		return nil, err
	}
	find := func(_ context.Context, name string) (*client.Client, error) {
		if name == "" {
			return builtin, nil
		}
		return s.tested, nil
	}
	value, table := client.NewValue(plugin.Value{Network: tried.net}), client.NewValue(plugin.Value{Table: tried.table})
	defer table.Release()
	for _, step := range steps {
		owner, input := builtin, value
		inputs := []*client.Value{input}
		if step.tested {
			owner, inputs = s.tested, slices.Repeat(inputs, len(step.inputs))
		}
		for i, shape := range step.inputs {
			if shape == plugin.TableShape || tried.net == nil {
				inputs[i] = table
			}
		}
		request := client.Request{Stage: step.stage, Options: step.options, Inputs: inputs, Plugin: find}
		value, err = owner.Run(ctx, request)
		input.Release()
		if err != nil {
			return nil, err
		}
	}
	defer value.Release()
	return value.Load()
}
