package client

import (
	"google.golang.org/protobuf/proto"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/internal/capability"
)

// setCapabilities records what the plugin has announced. The built-in plugin is
// of the same release as the host, and so understands everything.
func (c *Client) setCapabilities(announced []string) {
	if !c.builtin() {
		c.gaps = capability.GapsOf(announced)
	}
}

// checkFeatures refuses a call whose inputs use a feature that the stage's plugin,
// or the plugin of one of its selectors, has not announced.
func (c *call) checkFeatures() error {
	receivers := []*Client{c.client}
	for _, choice := range c.choices {
		receivers = append(receivers, choice.owner)
	}
	for _, receiver := range receivers {
		if !receiver.gaps.HasFeatures() {
			continue
		}
		for _, input := range c.Inputs {
			if err := receiver.refuseFeatures(input.forStage().outline(), c.place); err != nil {
				return err
			}
		}
	}
	return nil
}

// refuseFeatures returns bad input if a message uses a feature that the plugin has not announced.
func (c *Client) refuseFeatures(m proto.Message, place flow.Place) error {
	feature, found := c.gaps.FeatureIn(m)
	if !found {
		return nil
	}
	return place.Fault(flow.CodeBadPipeline,
		"the plugin %s does not understand %s, which its input has; use a build of it that announces %q",
		phrase.Quote(c.name), feature.Noun, feature.Name).Err()
}
