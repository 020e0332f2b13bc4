package host_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host"
	"github.com/penstock-flow/penstock/host/internal/tooling/testplugin"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

func TestMain(m *testing.M) {
	testplugin.ServeIfAsked()
	os.Exit(m.Run())
}

// shipping has an optimal cost of 3 for each unit up to 10, and is infeasible past that.
func shipping(t *testing.T, amount int) host.Option {
	var b flow.Builder
	b.Node("mill", flow.Supply(amount))
	b.Node("shop", flow.Supply(-amount))
	b.Arc("mill", "shop", flow.Capacity(10), flow.Cost(3))
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	return host.WithNetwork(net)
}

// run also checks that no file is left behind.
func run(ctx context.Context, t *testing.T, stages string, options ...host.Option) (*host.Result, error) {
	t.Helper()
	p, err := pipelines.Parse("p.yaml", strings.NewReader("version: 1\n"+testplugin.Declaration()+"stages:\n"+stages))
	if err != nil {
		t.Fatal(err)
	}
	tmp := t.TempDir()
	t.Setenv("TMPDIR", tmp)
	result, err := host.Run(ctx, p, options...)
	if left, _ := os.ReadDir(tmp); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
	return result, err
}

func TestAPluginServesInAndOutOfProcess(t *testing.T) {
	const stages = `- {use: test/say, with: {text: hello}}
- use: reduce-capacities
- {use: min-cost-flow, with: {selector: test/cheapest}}
- use: translate-flow
- use: test/say`
	for _, options := range [][]host.Option{nil, {host.WithPlugin("test", testplugin.Plugin())}} {
		result, err := run(t.Context(), t, stages, append(options, shipping(t, 7))...)
		if err != nil {
			t.Fatal(err)
		}
		if err := algorithms.Verify(result.Network, result.Solution); err != nil ||
			result.Solution.Cost.String() != "21" || len(result.Warnings) != 1 {
			t.Errorf("cost %v, warnings %v, verified: %v", result.Solution.Cost, result.Warnings, err)
		}
		_, err = run(t.Context(), t, "- use: test/forge", append(options, shipping(t, 7))...)
		if failure, ok := errors.AsType[*client.Error](err); !ok || failure.Plugin != "test" {
			t.Errorf("a forgery gave %v", err)
		}
	}
}

func TestInfeasibleIsAResultAndATypedError(t *testing.T) {
	result, err := run(t.Context(), t, "- use: min-cost-flow", shipping(t, 12))
	why, ok := errors.AsType[*flow.InfeasibleError](err)
	if !ok || why.Shortfall.String() != "2" || result.Solution.Status != flow.Infeasible {
		t.Errorf("got %+v and %v", result, err)
	}
}

func TestAMalformedNetworkIsRefused(t *testing.T) {
	_, err := run(t.Context(), t, "- use: test/say", host.WithNetwork(&flow.Network{From: []int32{4}, To: []int32{5}}))
	if _, ok := errors.AsType[*flow.InputError](err); !ok {
		t.Errorf("got %v", err)
	}
}

func TestAStageThatIgnoresItsContextIsLeftBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stuck := host.WithPlugin("own", plugin.Plugin{Stages: []plugin.Stage{{
		Spec: plugin.Spec{Name: "stuck", Summary: "Outlasts the run.", Inputs: 1, Effect: plugin.Inspects},
		Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
			for t.Context().Err() == nil {
				call.Progress(map[string]int64{"steps": 1})
				time.Sleep(time.Millisecond)
			}
			return nil, nil
		},
	}}})
	if _, err := run(ctx, t,
		"- {use: own/stuck, timeout: 10ms}", stuck, shipping(t, 1)); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a timeout gave %v", err)
	}
	if _, err := run(ctx, t, "- use: own/stuck", stuck, shipping(t, 1),
		host.WithProgress(func(string, map[string]int64) { cancel() })); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

func TestStreamsAreTheProgramsToGive(t *testing.T) {
	const stages = "- {use: read, with: {path: '-', source: a, sink: b}}\n- use: max-flow\n- {use: write, with: " +
		"{path: '-'}}"
	var out strings.Builder
	if _, err := run(t.Context(), t, stages, host.WithStreams(strings.NewReader("from,to,capacity\na,b,4\n"),
		&out)); err != nil || !strings.Contains(out.String(), "a,b,4,4") {
		t.Errorf("wrote %q, with %v", out.String(), err)
	}
	if _, err := run(t.Context(), t, stages); err == nil || !strings.Contains(err.Error(), "standard input") {
		t.Errorf("without streams: %v", err)
	}
}

func TestValidateListsFaultsAndRunsNothing(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out.csv")
	validate := func(stages string) ([]flow.Fault, error) {
		p, err := pipelines.Parse("p.yaml", strings.NewReader("version: 1\nparams: {out: }\nstages:\n"+stages))
		if err != nil {
			t.Fatal(err)
		}
		return host.Validate(t.Context(), p, host.WithNetwork(&flow.Network{}), host.WithParam("out", out))
	}
	if _, err := validate("- {use: chekc, wiht: {}}"); err == nil || strings.Count(err.Error(), "p.yaml:4: ") != 2 {
		t.Errorf("got %v, want two faults", err)
	}
	warnings, err := validate("- use: normalize\n- use: max-flow\n- {use: write, with: {path: '${out}'}}")
	if _, missing := os.Stat(out); err != nil || len(warnings) != 1 || missing == nil {
		t.Errorf("got %q and %v, and of the output %v", warnings, err, missing)
	}
}

func TestALongHistoryKeepsItsEnds(t *testing.T) {
	stages := "- {id: first, use: check}\n" + strings.Repeat("- use: check\n", 300) + "- {id: last, use: check}"
	result, err := run(t.Context(), t, stages, host.WithNetwork(&flow.Network{}))
	if err != nil {
		t.Fatal(err)
	}
	if h := result.History; len(h) != 100 || h[0].ID != "first" || h[99].ID != "last" {
		t.Errorf("the history is %v", h)
	}
}

func TestAPluginsTableIsWrittenByItsFullName(t *testing.T) {
	tally := plugin.Stage{
		Spec: plugin.Spec{Name: "tally", Inputs: 1, Effect: plugin.Inspects},
		Run: func(context.Context, *plugin.Call) (*plugin.Result, error) {
			return &plugin.Result{
				Tables: map[string]flow.Table{
					"nodes": {Columns: []flow.Column{{Name: "mode", Cells: flow.TextsOf("rail")}}},
				},
			}, nil
		},
	}
	var out strings.Builder
	_, err := run(t.Context(), t, "- use: mine/tally\n- {use: write, with: {path: '-', table: mine/nodes}}",
		host.WithNetwork(&flow.Network{}), host.WithPlugin("mine", plugin.Plugin{Stages: []plugin.Stage{tally}}),
		host.WithStreams(nil, &out))
	if err != nil || out.String() != "mode\nrail\n" {
		t.Errorf("got %q, %v", out.String(), err)
	}
}

func TestFaultsKeepTheirCodesAndOptions(t *testing.T) {
	// The program gives the network, so the options of read are for its own Go code.
	const advice = `say GoColumns or GoUndirected, and "then", or GoParam`
	for _, options := range [][]host.Option{nil, {host.WithPlugin("test", testplugin.Plugin())}} {
		options = append(options, shipping(t, 1))
		result, err := run(t.Context(), t, "- use: test/advise", options...)
		if err != nil {
			t.Fatal(err)
		}
		advised, plain := result.Warnings[0], result.Warnings[1]
		if advised.Message != "doubtful; "+advice || advised.Code != flow.CodeUnusedColumn ||
			advised.Advice.Options[0].Key != "cost" || plain.Code != flow.CodeInvalidInput {
			t.Errorf("the warnings are %#v", result.Warnings)
		}

		_, err = run(t.Context(), t, "- {use: test/advise, with: {then: refuse}}", options...)
		refusal, ok := errors.AsType[*flow.InputError](err)
		if !ok || refusal.Faults[0].Code != flow.CodeMissingColumn || err.Error() != "refused; "+advice {
			t.Errorf("the refusal is %#v", err)
		}

		_, err = run(t.Context(), t, "- {use: test/advise, with: {then: fail}}", options...)
		if failure, ok := errors.AsType[*client.Error](err); !ok || failure.Message != "failed; "+advice {
			t.Errorf("the failure is %#v", err)
		}
	}
}

func TestThePipelinesOwnFaultsHaveCodes(t *testing.T) {
	for stages, want := range map[string]flow.Code{
		"- use: chek":                             flow.CodeBadPipeline,
		"- {use: check, with: {strict: maybe}}":   flow.CodeBadOption,
		`- {use: check, with: {strict: "${no}"}}`: flow.CodeBadParameter,
		"- {use: verify, with: {solution: gone}}": flow.CodeUnreadable,
	} {
		_, err := run(t.Context(), t, stages, shipping(t, 1))
		refusal, ok := errors.AsType[*flow.InputError](err)
		if !ok || len(refusal.Faults) != 1 || refusal.Faults[0].Code != want {
			t.Errorf("%s gave %#v, want one fault with the code %s", stages, err, want)
		}
	}
}

func TestAGoCallerIsNotToldOfFlags(t *testing.T) {
	_, err := run(t.Context(), t, "- use: check\nparams: {year: }", shipping(t, 1))
	if want := `give it a value with host.WithParam("year", VALUE)`; err == nil ||
		!strings.HasSuffix(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestFailOnWarningReturnsTheWarningsAsBadInput(t *testing.T) {
	const stages = "- {use: test/say, with: {text: hello}}\n- use: min-cost-flow\nfail-on-warning: true"
	result, err := run(t.Context(), t, stages, shipping(t, 7))
	refusal, ok := errors.AsType[*flow.InputError](err)
	if result != nil || !ok || len(refusal.Faults) != 2 || refusal.Faults[0].Message != "hello" ||
		refusal.Faults[1].Code != flow.CodeFailOnWarning || !strings.Contains(err.Error(), "Pipeline.FailOnWarning") {
		t.Errorf("got %v, %v", result, err)
	}
}

func TestAThirdPartysCheckSparesTheSolverNone(t *testing.T) {
	lenient := plugin.Plugin{Stages: []plugin.Stage{{
		Spec: plugin.Spec{Name: "check", Summary: "Passes anything.", Inputs: 1, Effect: plugin.Inspects},
		Run:  func(context.Context, *plugin.Call) (*plugin.Result, error) { return nil, nil },
	}}}
	const stages = `- use: read
  with: {problem: min-cost, network: {arcs: [{from: a, to: b, lower: 2, capacity: 1, cost: 1}]}}
- use: lenient/check
- use: min-cost-flow`
	_, err := run(t.Context(), t, stages, host.WithPlugin("lenient", lenient))
	if refusal, ok := errors.AsType[*flow.InputError](err); !ok || refusal.Faults[0].Code != flow.CodeBadNetwork {
		t.Errorf("got %v", err)
	}
}
