// Package plugintest is the conformance suite for plugins, which `penstock plugin
// test` also runs. It puts every selector through every algorithm that suits it,
// and every stage over networks with all that the model allows or over tables, and checks each
// answer as the host would.
//
//	func TestConformance(t *testing.T) { plugintest.Test(t, myPlugin, plugintest.Config{}) }
package plugintest

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// callTimeout is far more than any of the suite's networks needs.
const callTimeout = 30 * time.Second

// Config adapts the suite to a plugin. The zero value suits most.
type Config struct {
	// Options are given to the stage or selector of that name, as a pipeline's "with" would:
	// {"toll": {"amount": 2.5, "modes": []string{"rail"}}}. Without an entry, a
	// required option of a scalar type gets its first example.
	Options map[string]map[string]any
	// Networks are tried along with the suite's own, say for the columns that a plugin needs.
	Networks []*flow.Network
	// Tables are likewise tried on the stages that take tables. Each stands for all the tables of one call.
	Tables []*flow.Table
}

// Outcome is the result of one check.
type Outcome struct {
	Name string
	// Err says what went wrong.
	Err error
	// Skipped, unless empty, says why nothing could be checked: an option had no
	// value, or the plugin refused every network as bad input.
	Skipped string
}

// T is the part of [testing.TB] that [Test] needs.
type T interface {
	Helper()
	Context() context.Context
	Errorf(format string, args ...any)
}

// Test runs the suite against a plugin in this process. A check that has to be
// skipped fails too, since a [Config] can make it possible.
func Test(t T, p plugin.Plugin, config Config) {
	t.Helper()
	c, err := client.Local("tested", p)
	if err != nil {
		t.Errorf("%v", err)
		return
	}
	for outcome := range Run(t.Context(), c, config) {
		if outcome.Err != nil {
			t.Errorf("%s: %v", outcome.Name, outcome.Err)
		} else if outcome.Skipped != "" {
			t.Errorf("%s could not be checked: %s; give it options, networks or tables in plugintest.Config",
				outcome.Name, outcome.Skipped)
		}
	}
}

// Run runs the suite against any plugin but the built-in one, and yields each outcome as it is known.
func Run(ctx context.Context, c *client.Client, config Config) iter.Seq[Outcome] {
	return func(yield func(Outcome) bool) {
		s := &suite{tested: c, config: config, samples: samples(), tables: tableSamples()}
		for i, net := range config.Networks {
			s.samples = append(s.samples, sample{name: fmt.Sprintf("Config.Networks[%d]", i), net: net})
		}
		for i, t := range config.Tables {
			s.tables = append(s.tables, sample{name: fmt.Sprintf("Config.Tables[%d]", i), table: t})
		}
		for _, check := range s.checks() {
			if ctx.Err() != nil || !yield(outcomeOf(check.name, check.run(ctx))) {
				return
			}
		}
	}
}

type suite struct {
	tested *client.Client
	config Config
	// samples are networks.
	samples, tables []sample
}

type check struct {
	name string
	run  func(context.Context) error
}

// skip is the error of a check that could not be made.
type skip string

func (s skip) Error() string { return string(s) }

func outcomeOf(name string, err error) Outcome {
	if reason, ok := errors.AsType[skip](err); ok {
		return Outcome{Name: name, Skipped: string(reason)}
	}
	return Outcome{Name: name, Err: err}
}

func (s *suite) checks() []check {
	checks := []check{{"specs", s.checkSpecs}}
	for _, selector := range s.tested.Selectors() {
		checks = append(checks, s.selectorChecks(selector)...)
	}
	for _, stage := range s.tested.Stages() {
		if stage.Effect != plugin.Translates {
			checks = append(checks, check{
				"stage " + stage.Name, func(ctx context.Context) error { return s.checkStage(ctx, stage) },
			})
		}
	}
	return checks
}

// checkConfig refuses options that would otherwise be ignored.
func (s *suite) checkConfig() (faults []error) {
	var names []string
	for _, stage := range s.tested.Stages() {
		names = append(names, stage.Name)
	}
	for _, selector := range s.tested.Selectors() {
		names = append(names, selector.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(s.config.Options)) {
		if !slices.Contains(names, name) {
			faults = append(faults, fmt.Errorf("options are given for %s, which the plugin does not offer%s",
				phrase.Quote(name), phrase.Suggest(name, names)))
		}
	}
	return faults
}

// checkSpecs requires what the client does not: a summary for everything, and something on offer.
func (s *suite) checkSpecs(context.Context) error {
	faults := s.checkConfig()
	needSummary := func(name, summary string) {
		if summary == "" {
			faults = append(faults, fmt.Errorf("%s has no summary", name))
		}
	}
	for _, stage := range s.tested.Stages() {
		needSummary(stage.Name, stage.Summary)
	}
	for _, selector := range s.tested.Selectors() {
		needSummary(selector.Name, selector.Summary)
	}
	if len(s.tested.Stages())+len(s.tested.Selectors()) == 0 {
		return errors.New("the plugin offers no stage and no selector")
	}
	return errors.Join(faults...)
}
