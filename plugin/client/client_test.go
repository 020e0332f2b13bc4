package client_test

import (
	"context"
	"fmt"
	"log"
	"reflect"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

func ExampleLocal() {
	count := plugin.Stage{
		Spec: plugin.Spec{Name: "count", Inputs: 1, Effect: plugin.Inspects},
		Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
			call.Note("arcs", fmt.Sprint(call.Input().Network.NumArcs()))
			return nil, nil
		},
	}
	c, err := client.Local("mine", plugin.Plugin{Stages: []plugin.Stage{count}})
	if err != nil {
		log.Fatal(err)
	}
	var b flow.Builder
	b.Arc("mill", "shop")
	net, _ := b.Network()
	value, err := c.Run(context.Background(), client.Request{
		Stage: "count", Inputs: []*client.Value{client.NewValue(plugin.Value{Network: net})},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer value.Release()
	fmt.Println(value.Summary().Notes)
	// Output: [{arcs 1}]
}

func scalar(key, text string) plugin.Setting {
	return plugin.Setting{Form: plugin.Scalar, Key: key, Text: text}
}

func mapping(key string, entries ...plugin.Setting) plugin.Setting {
	return plugin.Setting{Form: plugin.Mapping, Key: key, Items: entries}
}

var declared = []plugin.Option{
	{Name: "path", Type: plugin.InputPath, Required: true},
	{Name: "strict", Type: plugin.Bool}, {Name: "limit", Type: plugin.Integer, Default: "10"},
	{Name: "wait", Type: plugin.Duration}, {Name: "table", Type: plugin.Enum("arcs", "nodes")},
	{Name: "sinks", Type: plugin.List(plugin.String)}, {Name: "selector", Type: plugin.PathSelector},
	{Name: "changes", Type: plugin.List(plugin.Object(plugin.Option{Name: "scale", Type: plugin.Map(plugin.Number)}))},
}

func TestBindGivesStagesOneForm(t *testing.T) {
	bound, faults := client.Bind(declared,
		mapping("", scalar("path", "-"), scalar("strict", "True"), scalar("wait", "1m30s"),
			scalar("sinks", "007"), scalar("selector", "bfs"),
			mapping("changes", mapping("scale", scalar("cost", "0.1")))))
	got := fmt.Sprint(bound.Get("path").Input().Name, " ", bound.Get("strict").Bool(), bound.Get("limit").Int(),
		bound.Get("wait").Duration(), bound.Get("sinks").Texts(),
		bound.Get("table").IsSet(), bound.Get("changes").Items[0].Get("scale").Get("cost").Number(),
		" ", bound.Get("selector").Get("use").Text)
	if want := "standard input true 10 1m30s [007] false 0.1 bfs"; got != want || faults != nil {
		t.Errorf("got %s and %v, want %s", got, faults, want)
	}
	if again, faults := client.Bind(declared, bound); !reflect.DeepEqual(again, bound) || faults != nil {
		t.Errorf("binding again gives %v and %v", again, faults)
	}
}

func TestBindListsEveryFault(t *testing.T) {
	_, faults := client.Bind(declared,
		mapping("", scalar("stirct", "true"), scalar("strict", "yes"), scalar("limit", "2.9"), scalar("wait", "10"),
			scalar("table", "node"), mapping("sinks"), mapping("selector", scalar("uses", "bfs")),
			mapping("changes", mapping("scale", scalar("cost", "ten")))))
	want := []string{`did you mean "strict"`, "true or false", "whole number",
		"length of time", `did you mean "nodes"`, "not a map",
		`"selector.uses"`, `"selector.use" takes a single value`,
		`"changes.scale.cost" cannot be "ten"`, `"path" is missing`}
	if len(faults) != len(want) {
		t.Fatalf("got %v", faults)
	}
	for i, fault := range faults {
		if !strings.Contains(fault.Message, want[i]) {
			t.Errorf("%q lacks %q", fault.Message, want[i])
		}
	}
}

func TestFaultySpecsAreRefused(t *testing.T) {
	endless := plugin.List(plugin.String)
	endless.Item = &endless
	option := func(o plugin.Option) func(*plugin.Stage) {
		o.Name = "o"
		return func(s *plugin.Stage) { s.Options = []plugin.Option{o} }
	}
	for says, spoil := range map[string]func(*plugin.Stage){
		"lower-case":       func(s *plugin.Stage) { s.Name = "a/b" },
		"not an effect":    func(s *plugin.Stage) { s.Effect = "" },
		"at least 1":       func(s *plugin.Stage) { s.Inputs = 0 },
		"takes no input":   func(s *plugin.Stage) { s.Effect = plugin.Reads },
		"Translate":        func(s *plugin.Stage) { s.Effect = plugin.Reduces },
		"Run function":     func(s *plugin.Stage) { s.Run = nil },
		"used twice":       func(s *plugin.Stage) { s.Options = append(declared[:1:1], declared[0]) },
		"not a kind":       option(plugin.Option{}),
		"too deeply":       option(plugin.Option{Type: endless}),
		"default":          option(plugin.Option{Type: plugin.Integer, Default: "many"}),
		"can be selectors": option(plugin.Option{Type: plugin.List(plugin.PathSelector)}),
	} {
		stage := plugin.Stage{
			Spec: plugin.Spec{Name: "s", Inputs: 1, Effect: plugin.Inspects},
			Run:  func(context.Context, *plugin.Call) (*plugin.Result, error) { return nil, nil },
		}
		spoil(&stage)
		if _, err := client.Local("mine", plugin.Plugin{Stages: []plugin.Stage{stage}}); err == nil ||
			!strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}
