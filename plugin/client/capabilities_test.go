package client_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/penstock-flow/penstock/plugin/client"
	"github.com/penstock-flow/penstock/plugin/internal/capability"
	"google.golang.org/grpc"
)

// nodeLimits lets these tests treat capacities of nodes as if a later release had added them.
var nodeLimits = capability.Capability{
	Name: "node-limits", Fields: []string{"Network.node_capacity"}, Noun: "limits on nodes",
}

// The ways in which the test binary serves as a plugin.
const (
	announcesNone  = "announces-none"
	announcesHints = "announces-hints"
	announcesAll   = "announces-all"
)

func TestMain(m *testing.M) {
	capability.All = append(capability.All, nodeLimits)
	switch mode := os.Args[len(os.Args)-1]; mode {
	case announcesNone:
		capability.All = nil
		plugin.Serve(witness())
	case announcesHints:
		plugin.Serve(witness())
	case announcesAll:
		plugin.Serve(witness(nodeLimits.Name))
	default:
		os.Exit(m.Run())
	}
}

// describe tells what a network shows of the hints.
func describe(net *flow.Network) string {
	arcs := &net.ArcTable
	return fmt.Sprintf("%s %s %s", arcs.Columns[0].Type(), arcs.Place(0), arcs.Place(1))
}

// witness is a plugin whose stage and selector say what they were given.
func witness(features ...string) plugin.Plugin {
	return plugin.Plugin{
		Features: features,
		Stages: []plugin.Stage{{
			Spec: plugin.Spec{Name: "copy", Inputs: 1, Effect: plugin.Transforms},
			Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
				call.Note("saw", describe(call.Input().Network))
				return &plugin.Result{Network: call.Input().Network}, nil
			},
		}, countSteps},
		Selectors: []plugin.Selector{{
			Spec: paths.Spec{Name: "tell"},
			New:  func(plugin.Setting) (paths.Selector, error) { return teller{}, nil },
		}},
	}
}

type teller struct{}

func (teller) Select(g *paths.Residual, _ paths.Query) ([]int32, error) {
	return nil, errors.New("saw " + describe(g.Network()))
}

// process is a plugin's process that stays on loan for a whole test.
type process struct{ conn *grpc.ClientConn }

func (p process) Conn() grpc.ClientConnInterface { return p.conn }
func (process) Output() (text, trace string)     { return "", "" }
func (process) Ended() string                    { return "" }
func (process) Release(bool)                     {}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// start runs the test binary as the plugin "mine".
func start(t *testing.T, store *client.Store, mode string) *client.Client {
	config := &goplugin.ClientConfig{Cmd: exec.Command(must(os.Executable()), mode), Logger: hclog.NewNullLogger()}
	client.Configure(config)
	started := goplugin.NewClient(config)
	t.Cleanup(started.Kill)
	p := process{must(started.Client()).(*goplugin.GRPCClient).Conn}
	connect := func(context.Context) (client.Process, error) { return p, nil }
	return must(client.Remote(t.Context(), client.RemoteConfig{Name: "mine", Connect: connect, Store: store}))
}

// hinted returns a network with a column of dates, and with rows from two files.
func hinted(node ...flow.Attribute) *client.Value {
	var b flow.Builder
	b.Node("hub", node...)
	b.Arc("mill", "hub", flow.Capacity(2), flow.Text("opened", "2025-03-01"))
	b.Arc("hub", "shop", flow.Capacity(3), flow.Text("opened", "2025-04-01"))
	b.Source("mill")
	b.Sink("shop")
	net := must(b.Network())
	net.ArcTable.File = "a.csv"
	net.ArcTable.Columns[0].SetType(flow.TypeDate)
	net.ArcTable.SetLine(0, 2)
	net.ArcTable.SetPlace(1, flow.Place{File: "b.csv", Line: 9})
	return client.NewValue(plugin.Value{Network: net})
}

func runCopy(t *testing.T, c *client.Client, input *client.Value) (*client.Value, error) {
	return c.Run(t.Context(), client.Request{Stage: "copy", Inputs: []*client.Value{input}})
}

// runSelector has the built-in solver ask the plugin's selector, which always fails.
func runSelector(t *testing.T, c *client.Client, input *client.Value) error {
	_, err := must(client.Local("", builtin.Plugin())).Run(t.Context(), client.Request{
		Stage: "max-flow", Inputs: []*client.Value{input},
		Options: mapping("", scalar("algorithm", "ford-fulkerson"), scalar("selector", "mine/tell")),
		Plugin:  func(context.Context, string) (*client.Client, error) { return c, nil },
	})
	return err
}

func TestHintsAreLeftOutForAPluginThatAnnouncesNone(t *testing.T) {
	// One value serves both plugins, so leaving the hints out for the first must not take them from the second.
	store, input := client.NewStore(t.TempDir()), hinted()
	for _, c := range []struct{ mode, sees string }{
		{announcesNone, "text a.csv:2 a.csv"},
		{announcesHints, "date a.csv:2 b.csv:9"},
	} {
		mine := start(t, store, c.mode)
		value := must(runCopy(t, mine, input))
		if saw, gave := value.Summary().Notes[0].Text, describe(must(value.Load()).Network); saw != c.sees ||
			gave != c.sees {
			t.Errorf("%s: the stage saw %q and gave %q, want %q", c.mode, saw, gave, c.sees)
		}
		if err := runSelector(t, mine, input); err == nil || !strings.HasSuffix(err.Error(), "saw "+c.sees) {
			t.Errorf("%s: the selector says %v, want %q", c.mode, err, c.sees)
		}
	}
}

func TestAFeatureReachesOnlyThePluginsThatAnnounceIt(t *testing.T) {
	store := client.NewStore(t.TempDir())
	inMemory := hinted(flow.Capacity(1))
	asMessage := must(runCopy(t, start(t, store, announcesAll), hinted(flow.Capacity(1))))
	if limit := must(asMessage.Load()).Network.Node(0).Capacity; limit.String() != "1" {
		t.Errorf("a plugin that announces the feature gave the limit %s", limit)
	}
	must(runCopy(t, must(client.Local("mine", witness(nodeLimits.Name))), inMemory))

	for name, mine := range map[string]*client.Client{
		announcesNone:  start(t, store, announcesNone),
		announcesHints: start(t, store, announcesHints),
		"in process":   must(client.Local("mine", witness())),
	} {
		for _, input := range []*client.Value{inMemory, asMessage} {
			_, stageErr := runCopy(t, mine, input)
			for _, err := range []error{stageErr, runSelector(t, mine, input)} {
				_, isRefusal := errors.AsType[*flow.InputError](err)
				if !isRefusal || !strings.Contains(err.Error(),
					`the plugin "mine" does not understand limits on nodes`) {
					t.Errorf("%s: got %v", name, err)
				}
			}
		}
		must(runCopy(t, mine, hinted()))
	}
}

func TestAPluginGivesAnOlderHostOnlyWhatThatKnows(t *testing.T) {
	mine := start(t, client.NewStore(t.TempDir()), announcesAll)
	all := capability.All
	capability.All = nil
	defer func() { capability.All = all }()

	if gave := describe(must(must(runCopy(t, mine, hinted())).Load()).Network); gave != "text a.csv:2 a.csv" {
		t.Errorf("the host got %q", gave)
	}
	if _, err := runCopy(t, mine, hinted(flow.Capacity(1))); err == nil ||
		!strings.Contains(err.Error(), "upgrade Penstock") {
		t.Errorf("a feature gave %v", err)
	}
}

func TestAnUnknownFeatureIsRefused(t *testing.T) {
	if _, err := client.Local("mine", witness("node-limit")); err == nil ||
		!strings.Contains(err.Error(), `"node-limit"`) {
		t.Errorf("got %v", err)
	}
}

func TestEconomicsReachOnlyThePluginsThatAnnounceThem(t *testing.T) {
	older := start(t, client.NewStore(t.TempDir()), announcesNone)
	for feature, attributes := range map[string][]flow.Attribute{
		"node-costs": {flow.SupplyCost(1), flow.HandlingCost(1), flow.ShortageCost(1), flow.SurplusCost(1)},
		"priorities": {flow.Priority(1)},
	} {
		for _, attribute := range attributes {
			_, err := runCopy(t, older, hinted(attribute))
			if err == nil || !strings.Contains(err.Error(), `"mine"`) || !strings.Contains(err.Error(), feature) {
				t.Errorf("a plugin without %s gets %v", feature, err)
			}
			given := must(runCopy(t, must(client.Local("mine", witness(feature))), hinted(attribute)))
			if !given.Summary().HasEconomics {
				t.Errorf("a plugin with %s lost the column", feature)
			}
		}
	}
	if must(runCopy(t, older, hinted())).Summary().HasEconomics {
		t.Error("a network without economics came back with some")
	}
}
