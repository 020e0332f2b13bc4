package main

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/plugintest"
)

func TestConformance(t *testing.T) {
	var b flow.Builder
	b.Arc("mill", "port", flow.Cost(3), flow.Text("co2", "12.5"))
	net, _ := b.Network()
	plugintest.Test(t, carbonPrice, plugintest.Config{Networks: []*flow.Network{net}})
}
