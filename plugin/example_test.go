package plugin_test

import (
	"context"
	"fmt"
	"log"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

var toll = plugin.Stage{
	Spec: plugin.Spec{
		Name: "toll", Summary: "Adds a toll to every arc.", Inputs: 1, Effect: plugin.Transforms,
		Options: []plugin.Option{{Name: "amount", Type: plugin.Number, Default: "0.5"}},
	},
	Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
		in, amount := call.Input().Network, call.Options.Get("amount").Number()
		out := *in // shares every column but the one replaced
		out.Cost = exact.Column{}
		for a := range in.NumArcs() {
			out.Cost.Append(in.Arc(a).Cost.Add(amount))
		}
		return &plugin.Result{Network: &out}, nil
	},
}

// A plugin's main function passes its stages to [plugin.Serve]. Here one is called in process.
func ExampleStage() {
	mine, err := client.Local("mine", plugin.Plugin{Stages: []plugin.Stage{toll}})
	if err != nil {
		log.Fatal(err)
	}
	var b flow.Builder
	b.Arc("mill", "shop", flow.Cost(2))
	net, _ := b.Network()
	value, err := mine.Run(context.Background(), client.Request{
		Stage: "toll", Inputs: []*client.Value{client.NewValue(plugin.Value{Network: net})},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer value.Release()
	tolled, err := value.Load()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tolled.Network.Arc(0).Cost)
	// Output: 2.5
}
