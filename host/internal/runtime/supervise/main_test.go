package supervise

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// faulty is the program plugin/internal/faulty.
var faulty string

// ownStages are served beside the built-in ones.
var ownStages = []plugin.Stage{asking}

func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == "serve" {
		p := builtin.Plugin()
		plugin.Serve(plugin.Plugin{Stages: append(p.Stages, ownStages...), Selectors: append(p.Selectors, instant)})
		return
	}
	dir, err := os.MkdirTemp("", "penstock-test")
	if err != nil {
		log.Fatal(err)
	}
	faulty = filepath.Join(dir, "faulty.exe")
	code := 1
	build := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", faulty,
		"../../../../plugin/internal/faulty")
	if out, err := build.CombinedOutput(); err != nil {
		log.Printf("%v: %s", err, out)
	} else {
		code = m.Run()
	}
	if err := os.RemoveAll(dir); err != nil {
		log.Fatal(err)
	}
	os.Exit(code)
}

// rig is a supervisor with the plugins "bad" and "raw".
type rig struct {
	testing.TB
	*Supervisor
}

func newRig(t testing.TB, embedded bool) rig {
	config := Config{BuiltinArgs: []string{"serve"}}
	if embedded {
		config.Builtin = new(builtin.Plugin())
	}
	r := rig{t, New(config)}
	t.Cleanup(func() { r.must(r.Close()) })
	return r
}

// inBothModes runs a test with the built-in stages in another process, and in this one.
func inBothModes(t *testing.T, test func(rig)) {
	t.Parallel()
	for name, embedded := range map[string]bool{"command": false, "embedded": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(newRig(t, embedded))
		})
	}
}

func (r rig) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r rig) find(ctx context.Context, name string) (*client.Client, error) {
	switch name {
	case "":
		return r.Builtin(ctx)
	case "self":
		return r.Plugin(ctx, Declaration{Name: name, Command: []string{os.Args[0], "serve"}})
	}
	return r.Plugin(ctx, Declaration{
		Name: name, Command: []string{faulty, name}, Env: map[string]string{"GIVEN": "yes"},
	})
}

// try runs one step, "PLUGIN/STAGE option=value ...".
func (r rig) try(ctx context.Context, input *client.Value, step string) (*client.Value, error) {
	words := strings.Fields(step)
	name, stage, qualified := strings.Cut(words[0], "/")
	if !qualified {
		name, stage = "", name
	}
	c, err := r.find(ctx, name)
	if err != nil {
		return nil, err
	}
	options := plugin.Setting{Form: plugin.Mapping}
	for i, word := range words[1:] {
		key, text, _ := strings.Cut(word, "=")
		options.Items = append(options.Items, plugin.Setting{
			Form: plugin.Scalar, Key: key, Text: text, Place: flow.Place{File: "p.yaml", Line: i + 1},
		})
	}
	return c.Run(ctx, client.Request{Stage: stage, Options: options, Inputs: []*client.Value{input}, Plugin: r.find})
}

// chain runs steps separated by commas, and releases the values between them.
func (r rig) chain(input *client.Value, steps string) (value *client.Value, err error) {
	for step := range strings.SplitSeq(steps, ",") {
		previous := value
		value, err = r.try(r.Context(), input, step)
		previous.Release()
		if err != nil {
			return nil, err
		}
		input = value
	}
	return value, nil
}

func (r rig) run(input *client.Value, steps string) *client.Value {
	r.Helper()
	value, err := r.chain(input, steps)
	r.must(err)
	return value
}

// fails requires a failure that blames the plugin.
func (r rig) fails(err error, plugin, says string) *client.Error {
	r.Helper()
	failure, ok := errors.AsType[*client.Error](err)
	if !ok || failure.Plugin != plugin || !strings.Contains(err.Error(), says) {
		r.Fatalf("got %v (%[1]T), want a failure of %q that says %q", err, plugin, says)
	}
	return failure
}

func (r rig) valueFiles() []string {
	folder, err := r.Folder()
	r.must(err)
	files, err := filepath.Glob(filepath.Join(folder, "value-*"))
	r.must(err)
	return files
}

// large is enough idle arcs for a network's columns to lie in a file.
const large = 5000

// roads returns a network whose optimum costs 27.
func roads(idleArcs int) *client.Value {
	var b flow.Builder
	b.Node("mill", flow.Supply(10))
	b.Node("shop", flow.Supply(-10))
	b.Arc("mill", "hub", flow.Capacity(8), flow.Cost(1))
	b.Arc("hub", "shop", flow.Capacity(8), flow.Cost(2))
	b.Arc("mill", "shop", flow.Capacity(3), flow.Cost(2))
	for i := range idleArcs {
		b.Arc("shop", fmt.Sprint("town ", i%7), flow.Capacity(i%3), flow.Cost(i))
	}
	net, _ := b.Network()
	return client.NewValue(plugin.Value{Network: net})
}

func (r rig) costs(value *client.Value, want string) {
	r.Helper()
	if got := value.Summary().Solution.Cost.String(); got != want {
		r.Errorf("the cost is %s, want %s", got, want)
	}
}

func note(value *client.Value, label string) string {
	for _, n := range value.Summary().Notes {
		if n.Label == label {
			return n.Text
		}
	}
	return "absent"
}
