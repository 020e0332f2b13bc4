package supervise

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"testing"
	"time"

	"google.golang.org/grpc/health/grpc_health_v1"

	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// pathArcs is the length of each path in the benchmark.
const pathArcs = 10

// instant answers without a search, so that only the crossing is measured.
var instant = plugin.Selector{
	Spec: paths.Spec{Name: "instant"},
	New:  func(plugin.Setting) (paths.Selector, error) { return alongTheChain{}, nil },
}

type alongTheChain struct{}

func (alongTheChain) Select(_ *paths.Residual, q paths.Query) (path []int32, err error) {
	for i := range int32(pathArcs) {
		path = append(path, 2*(q.Sources[0]+i))
	}
	return path, nil
}

// asking augments along a chain of arcs, and notes the time that the first question and all the others took.
var asking = plugin.Stage{
	Spec: plugin.Spec{Name: "asking", Inputs: 1, Effect: plugin.Inspects, Options: []plugin.Option{
		{Name: "selector", Type: plugin.PathSelector}, {Name: "arcs", Type: plugin.Integer},
		{Name: "targets", Type: plugin.Integer}, {Name: "questions", Type: plugin.Integer},
	}},
	Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
		_, selector, err := call.Selector("selector")
		if err != nil {
			return nil, err
		}
		arcs := int32(call.Options.Get("arcs").Int())
		layout := paths.Layout{Nodes: int(arcs) + 1}
		for a := range arcs {
			layout.From, layout.To = append(layout.From, a), append(layout.To, a+1)
		}
		editor, err := paths.NewEditor(layout)
		if err != nil {
			return nil, err
		}
		for a := range arcs {
			editor.SetRoom(2*a, 1<<40)
		}
		q := paths.Query{
			Sources: []int32{0}, Targets: layout.To[int64(arcs)-call.Options.Get("targets").Int():], Threshold: 1,
		}
		q.Targets = append([]int32(nil), q.Targets...)
		start := time.Now()
		for i := range call.Options.Get("questions").Int() + 1 {
			q.Sources[0] = int32(i * pathArcs % int64(arcs/2))
			q.Targets[0] = q.Sources[0] + pathArcs
			path, err := selector.Select(editor.Residual(), q)
			if err != nil {
				return nil, err
			}
			editor.Augment(path, 1)
			if i == 0 {
				call.Note("first", fmt.Sprint(time.Since(start).Nanoseconds()))
				start = time.Now()
			}
		}
		call.Note("others", fmt.Sprint(time.Since(start).Nanoseconds()))
		return nil, nil
	},
}

// BenchmarkSelectorCrossing measures one augmentation's way from the solver's process through the
// host to the selector's, and back.
func BenchmarkSelectorCrossing(b *testing.B) {
	for _, size := range []struct{ arcs, targets int }{{10_000, 1}, {1_000_000, 1}, {1_000_000, 100_000}} {
		b.Run(fmt.Sprintf("arcs=%d/targets=%d", size.arcs, size.targets), func(b *testing.B) {
			r := newRig(b, false)
			r.run(roads(0), "check, self/check")
			b.ResetTimer()
			value := r.run(roads(0), fmt.Sprintf("asking selector=self/instant arcs=%d targets=%d questions=%d",
				size.arcs, size.targets, b.N))
			first, _ := strconv.ParseFloat(note(value, "first"), 64)
			others, _ := strconv.ParseFloat(note(value, "others"), 64)
			b.ReportMetric(others/float64(b.N), "ns/op")
			b.ReportMetric(first/1e6, "ms/network")
		})
	}
}

// BenchmarkBareRoundTrip is the yardstick: an empty gRPC call to a plugin's process.
func BenchmarkBareRoundTrip(b *testing.B) {
	r := newRig(b, false)
	p, err := r.start(b.Context(), Declaration{Command: []string{os.Args[0], "serve"}})
	r.must(err)
	health := grpc_health_v1.NewHealthClient(p.Conn())
	for b.Loop() {
		_, err := health.Check(b.Context(), &grpc_health_v1.HealthCheckRequest{})
		r.must(err)
	}
}

func BenchmarkTinyStage(b *testing.B) {
	r := newRig(b, false)
	c, err := r.Builtin(b.Context())
	r.must(err)
	request := client.Request{Stage: "min-cost-flow", Inputs: []*client.Value{roads(0)}}
	for b.Loop() {
		value, err := c.Run(b.Context(), request)
		r.must(err)
		value.Release()
	}
}

func BenchmarkStartAndClose(b *testing.B) {
	for b.Loop() {
		r := rig{b, New(Config{BuiltinArgs: []string{"serve"}})}
		_, err := r.Builtin(b.Context())
		r.must(err)
		r.must(r.Close())
	}
}
