package cli

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
)

// activity tracks the steps that are at work, for the line of progress.
type activity struct {
	mutex sync.Mutex
	steps []*activeStep
}

type activeStep struct {
	step     *planning.Step
	start    time.Time
	counters map[string]int64
}

// Watch returns the events that show one run on the console. Call stop when it has ended.
func (c *Console) Watch(verbose bool) (events runner.Events, stop func()) {
	a := &activity{}
	warn := func(warning flow.Fault) { c.Warn(warning) }
	events = runner.Events{Warn: warn, Start: a.start, Finish: func(step *planning.Step, took time.Duration) {
		a.finish(step)
		if verbose {
			c.Printf("%9s  %s", Duration(took), describeStep(step))
		}
	}}
	if c.terminal != nil {
		events.Progress = a.progress
	}
	return events, c.Show(a.line)
}

func describeStep(step *planning.Step) string {
	name := step.Use()
	if !strings.HasPrefix(step.ID, name) {
		name = step.ID + " (" + name + ")"
	} else {
		name = step.ID
	}
	for i, file := range step.Files {
		if file.Part != "" && i > 0 {
			return phrase.Printable(name) + " and others"
		}
		name += " " + file.Path
	}
	return phrase.Printable(name)
}

func (a *activity) start(step *planning.Step) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.steps = append(a.steps, &activeStep{step: step, start: time.Now()})
}

func (a *activity) progress(step *planning.Step, counters map[string]int64) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	for _, active := range a.steps {
		if active.step == step {
			active.counters = maps.Clone(counters)
		}
	}
}

func (a *activity) finish(step *planning.Step) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.steps = slices.DeleteFunc(a.steps, func(active *activeStep) bool { return active.step == step })
}

func (a *activity) line() string {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	parts := make([]string, len(a.steps))
	for i, active := range a.steps {
		elapsed := time.Since(active.start).Truncate(time.Second).String()
		text := describeStep(active.step) + "  " + elapsed + "  " + describeCounters(active.counters)
		parts[i] = strings.TrimSpace(text)
	}
	return strings.Join(parts, " | ")
}
