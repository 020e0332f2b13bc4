// Package builtin offers the stages and selectors that every pipeline has. They
// use the same interface as any other plugin's.
package builtin

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/capability"
)

// Plugin returns the built-in stages and selectors.
func Plugin() plugin.Plugin {
	return plugin.Plugin{
		Stages: slices.Concat(
			[]plugin.Stage{
				readStage(), readTableStage(), filterStage(), deriveStage(), selectStage(), joinStage(), groupStage(),
				stackStage(), pivotStage(), unpivotStage(), connectStage(), buildStage(), periodsStage(),
				checkStage(), editStage(),
			},
			reductionStages(),
			[]plugin.Stage{
				maxFlowStage(), minCostFlowStage(), translateStage(), verifyStage(),
				decomposeStage(), sensitivityStage(), compareStage(), curveStage(), cutTreeStage(),
				takeStage(), writeStage(), reportStage(),
			}),
		Selectors: selectors(),
		Features:  capability.Names(),
	}
}

func selectors() []plugin.Selector {
	var list []plugin.Selector
	for _, spec := range paths.Builtins() {
		list = append(list, plugin.Selector{Spec: spec, New: func(plugin.Setting) (paths.Selector, error) {
			_, selector := paths.Builtin(spec.Name)
			return selector, nil
		}})
	}
	return list
}

// placed points the faults of err that have no place at a setting.
func placed(at plugin.Setting, err error) error {
	input, ok := errors.AsType[*flow.InputError](err)
	if !ok {
		return err
	}
	faults := slices.Clone(input.Faults)
	for i := range faults {
		if faults[i].Place == (flow.Place{}) {
			faults[i].Place = at.Place
		}
	}
	return &flow.InputError{Faults: faults, Cause: input.Cause}
}

// allFaults returns one error with the faults of several. An error that is not bad input comes before them all.
func allFaults(errs ...error) error {
	var faults []flow.Fault
	for _, err := range errs {
		if input, ok := errors.AsType[*flow.InputError](err); ok {
			faults = append(faults, input.Faults...)
		} else if err != nil {
			return err
		}
	}
	if faults == nil {
		return nil
	}
	return &flow.InputError{Faults: faults}
}

// optionsNamed picks some options out of a list.
func optionsNamed(options []plugin.Option, names ...string) []plugin.Option {
	return slices.DeleteFunc(options, func(o plugin.Option) bool { return !slices.Contains(names, o.Name) })
}

// enumOf is the type whose values are a list of names.
func enumOf[T ~string](names []T, more ...string) plugin.Type {
	var values []string
	for _, name := range names {
		values = append(values, string(name))
	}
	return plugin.Enum(append(values, more...)...)
}
