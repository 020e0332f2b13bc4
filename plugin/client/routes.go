package client

import (
	"context"
	"slices"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/deferred"
)

// defersRoutes reports whether the value's routes have been left to be worked out from its flow.
func (v *content) defersRoutes() bool {
	return v.routes != nil && v.routes.defersRoutes && v.solution != nil && v.solution.outcome.Status == flow.Optimal
}

// decompose works out the routes that the value defers.
func (v *content) decompose(ctx context.Context) (*flow.Decomposition, error) {
	loaded, err := v.load()
	if err != nil {
		return nil, err
	}
	return algorithms.DecomposeLazily(ctx, loaded.Network, loaded.Solution)
}

// listRoutes replaces each input that defers its routes by one that lists them, unless the stage is built in.
// So no third party ever meets deferred routes. The caller must release the values that it returns.
func (c *call) listRoutes(ctx context.Context) (made []*Value, err error) {
	for i, input := range c.Inputs {
		if c.client.builtin() || !input.forStage().defersRoutes() {
			continue
		}
		routes, err := input.decompose(ctx)
		if err != nil {
			return made, err
		}
		if !deferred.CanList(routes) {
			return made, c.place.Fault(flow.CodeLimit,
				"%s would get every route of decompose, and their %d steps are too many to hold in memory; "+
					"give it an input from before decompose", c.used, routes.NumSteps()).Err()
		}
		if len(routes.Routes) == 0 {
			continue
		}
		listed := &Value{content: input.content, solutionAudited: input.solutionAudited}
		listed.routes = partOf(&plugin.Result{Routes: routes.All()})
		listed.retain()
		listed.routes.release() // the value is now its only holder
		c.Inputs = slices.Clone(c.Inputs)
		c.Inputs[i], made = listed, append(made, listed)
	}
	return made, nil
}

// Load returns the value in this process's memory, where it outlives the handle.
// It must not be changed. A table that was made from a solution comes with that and its network.
// Routes of over 250 million steps in all are left out; [algorithms.DecomposeLazily] gives those one by one.
func (v *Value) Load() (*plugin.Value, error) {
	loaded, err := v.load()
	if err != nil || !v.defersRoutes() {
		return loaded, err
	}
	routes, err := v.decompose(context.Background())
	if err != nil {
		return nil, err
	}
	if len(routes.Routes) > 0 {
		loaded.Routes = nil
	}
	if deferred.CanList(routes) {
		loaded.Routes = append(loaded.Routes, routes.All()...)
	}
	return loaded, nil
}

// LoadWithoutRoutes is [Value.Load] for a caller that has no use for the routes, which can dwarf all the rest.
func (v *Value) LoadWithoutRoutes() (*plugin.Value, error) {
	rest := v.content
	rest.routes = nil
	return rest.load()
}
