package host

import (
	"io"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/plugin"
)

// Option changes how [Run] runs a pipeline.
type Option func(*settings)

type settings struct {
	config runner.Config
	setup  runner.Setup
	events runner.Events
}

func settingsOf(options []Option) *settings {
	s := &settings{
		config: runner.Config{Plugins: map[string]plugin.Plugin{}},
		setup:  runner.Setup{Arguments: map[string]planning.Argument{}},
	}
	for _, option := range options {
		option(s)
	}
	return s
}

// WithNetwork hands net to the first stage, and to any stage that has "from: input".
// The pipeline then needs no read stage. The network is not changed.
func WithNetwork(net *flow.Network) Option {
	return func(s *settings) { s.give(planning.GivenNetwork, plugin.Value{Network: net}) }
}

// WithTable hands a table to any stage that names the id under "from". A first stage without "from" takes
// the first value that was given. The table is not changed. Unless it names a file, messages call it by its id.
func WithTable(id string, t *flow.Table) Option {
	return func(s *settings) {
		value := plugin.Value{History: []plugin.Step{{ID: id, Stage: planning.GivenNetwork}}}
		if t != nil {
			value.Table = withPlaces(*t, id)
		}
		s.give(id, value)
	}
}

// withPlaces numbers the rows of a table that was not read from anywhere, from 1.
func withPlaces(t flow.Table, id string) *flow.Table {
	if t.File == "" && len(t.Lines) == 0 {
		t.File, t.Lines = id, []flow.LineRun{{Row: 0, Line: 1}}
	}
	return &t
}

// give replaces any value that has the id already.
func (s *settings) give(id string, value plugin.Value) {
	s.setup.Given = slices.DeleteFunc(s.setup.Given, func(g runner.Given) bool { return g.ID == id })
	s.setup.Given = append(s.setup.Given, runner.Given{ID: id, Value: value})
}

// WithKept asks for the values of the stages that have these ids, in [Result.Kept].
func WithKept(ids ...string) Option {
	return func(s *settings) { s.setup.Kept = append(s.setup.Kept, ids...) }
}

// WithParam gives a parameter a value. A path in it is relative to the working directory.
func WithParam(name, value string) Option {
	return func(s *settings) { s.setup.Arguments[name] = planning.Argument{Value: value} }
}

// WithPlugin offers the stages and selectors of p as NAME/…, in this process.
// It takes the place of a plugin of that name which the pipeline declares.
func WithPlugin(name string, p plugin.Plugin) Option {
	return func(s *settings) { s.config.Plugins[name] = p }
}

// WithStreams says what the path "-" reads and writes. Without a stream, that use of the path is a fault.
func WithStreams(in io.Reader, out io.Writer) Option {
	return func(s *settings) { s.config.Stdin, s.config.Stdout = in, out }
}

// WithProgress has report called with the counters of a stage at work. It must be
// quick, safe for concurrent use, and not keep the map.
func WithProgress(report func(stageID string, counters map[string]int64)) Option {
	return func(s *settings) {
		s.events.Progress = func(step *planning.Step, counters map[string]int64) { report(step.ID, counters) }
	}
}
