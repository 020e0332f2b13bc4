package client

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// choice is a selector that one of a call's options names.
type choice struct {
	option, step string
	owner        *Client
	name         string     // within the owner
	spec         paths.Spec // under its full name
	options      plugin.Setting
}

// selection is one solve's use of a selector, from either side of a process boundary.
type selection interface {
	// selector serves a stage in this process.
	selector() paths.Selector
	// answer serves a stage in another, whose files lie in folder.
	answer(folder string, q *protocol.Question) ([]int32, error)
	// output returns the end of what the selector's process has printed.
	output() string
	close()
}

func (c *choice) open(ctx context.Context) (selection, error) {
	s, err := c.owner.backend.openSelector(ctx, c)
	return s, c.blame(err)
}

func (c *choice) blame(err error) error { return c.owner.blame(c.step, err) }

// chooseSelectors finds the selectors that the options name, and binds their own options in place.
func (c *call) chooseSelectors(ctx context.Context) error {
	for _, setting := range c.Options.Items {
		if c.spec.Options[optionIndex(c.spec.Options, setting.Key)].Type.Kind != plugin.KindSelector {
			continue
		}
		use, with := setting.Items[0], &setting.Items[1]
		owner, name, err := c.find(ctx, use.Text, use.Place)
		if err != nil {
			return err
		}
		declared, err := owner.selector(name, use.Place)
		if err != nil {
			return err
		}
		var faults []flow.Fault
		if *with, faults = Bind(declared.Options, *with); len(faults) > 0 {
			return &flow.InputError{Faults: faults}
		}
		spec := declared.Spec
		spec.Name = owner.qualified(name)
		c.choices = append(c.choices, &choice{
			option: setting.Key, step: c.Step, owner: owner, name: name, spec: spec, options: *with,
		})
	}
	return nil
}

func (c *call) choice(option string) *choice {
	for _, choice := range c.choices {
		if choice.option == option {
			return choice
		}
	}
	return nil
}

func (c *Client) selector(name string, place flow.Place) (*SelectorSpec, error) {
	var names []string
	for i := range c.selectors {
		if c.selectors[i].Name == name {
			return &c.selectors[i], nil
		}
		names = append(names, c.qualified(c.selectors[i].Name))
	}
	name = c.qualified(name)
	hint := phrase.Suggest(name, names)
	return nil, place.Fault(flow.CodeBadOption, "unknown selector %s%s", phrase.Quote(name), hint).Err()
}
