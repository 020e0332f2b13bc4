package client

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/dispatch"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// maxMessages bounds the diagnostics and notes that one call to a third party may send.
const maxMessages = 1000

// call is a request that is being carried out, with its options bound.
type call struct {
	Request
	client  *Client // performs the task
	task    protocol.Task
	spec    *plugin.Spec
	used    string     // the stage that the user asked for
	place   flow.Place // where the pipeline asks for it
	choices []*choice
	audit   *protocol.Audit
	output  func() (text, trace string) // of the process that gave the result; nil for this one

	mu       sync.Mutex
	finished bool
	messages int
	faults   []flow.Fault
	notes    []plugin.Note
}

func (c *Client) newCall(ctx context.Context, request Request, task protocol.Task) (*call, error) {
	spec, err := c.stage(request.Stage)
	if err != nil {
		return nil, err
	}
	call := &call{Request: request, client: c, task: task, spec: spec, used: c.qualified(spec.Name)}
	call.place = request.Options.Place
	call.Step = cmp.Or(call.Step, call.used)
	var faults []flow.Fault
	if call.Options, faults = Bind(spec.Options, request.Options); len(faults) > 0 {
		return nil, &flow.InputError{Faults: faults}
	}
	return call, call.chooseSelectors(ctx)
}

// find returns the plugin that a stage's or selector's full name starts with, and the rest of the name.
func (c *call) find(ctx context.Context, name string, place flow.Place) (*Client, string, error) {
	owner, rest, qualified := strings.Cut(name, "/")
	if !qualified {
		owner, rest = "", name
	}
	switch {
	case owner == c.client.name:
		return c.client, rest, nil
	case c.Plugin == nil:
		return nil, "", place.Fault(flow.CodeBadPipeline, "no plugin offers %s", phrase.Quote(name)).Err()
	}
	found, err := c.Plugin(ctx, owner)
	return found, rest, err
}

func (c *call) input() *Value { return c.Inputs[len(c.Inputs)-1] }

func (c *call) dispatchTask() dispatch.Task {
	task := dispatch.Task{Kind: c.task, Stage: c.Stage, Audit: c.audit}
	if c.client.builtin() && len(c.Inputs) > 0 {
		task.Passed = &protocol.Audit{Network: c.input().networkChecked, Solution: c.input().solutionAudited}
	}
	return task
}

// misplaced returns the bad input of a stage that cannot work on the values that the pipeline gives it.
func (c *call) misplaced(format string, args ...any) error {
	return c.place.Fault(flow.CodeBadPipeline, format, args...).Err()
}

func (c *call) checkInputs() error {
	if count := len(c.Inputs); count < c.spec.Inputs || count > c.spec.Inputs+c.spec.ExtraInputs {
		return c.misplaced("%s takes %s, not %d", c.used, phrase.Count(c.spec.Inputs, "input"), count)
	}
	for i, input := range c.Inputs {
		switch isTable := input.table != nil; {
		case input.lacksTable:
		case isTable && c.spec.ShapeOf(i) == plugin.NetworkShape:
			return c.misplaced("%s needs a network, and its input is a table", c.used)
		case !isTable && c.spec.ShapeOf(i) == plugin.TableShape:
			return c.misplaced("%s needs a table, and its input is a network", c.used)
		case !isTable && input.solution == nil && (c.spec.NeedsSolution || c.spec.Effect == plugin.Translates):
			return c.misplaced("%s needs a solution, and its input has none", c.used)
		}
	}
	return nil
}

// lackingInput returns an input that stands for a table which could not be made, or nil. A report
// that has the network as well does without such tables, since its explanation is what the user needs then.
func (c *call) lackingInput() *Value {
	isLacking := func(input *Value) bool { return input.lacksTable }
	isNetwork := func(input *Value) bool { return input.table == nil && !input.lacksTable }
	if c.client.builtin() && c.Stage == "report" && slices.ContainsFunc(c.Inputs, isNetwork) {
		c.Inputs = slices.DeleteFunc(slices.Clone(c.Inputs), isLacking)
	}
	if at := slices.IndexFunc(c.Inputs, isLacking); at >= 0 {
		return c.Inputs[at]
	}
	return nil
}

// skip passes on an input that stands for a table which could not be made, and tells of the outputs that are lost.
func (c *call) skip(input *Value) *Value {
	why, hasOutputs := "the problem is "+string(input.solution.outcome.Status), false
	Walk(c.spec.Options, &c.Options, func(t plugin.Type, s *plugin.Setting) {
		if t.Kind == plugin.KindOutputPath && s.IsSet() {
			c.warn(s.Output().NotWritten(why))
			hasOutputs = true
		}
	})
	if !hasOutputs && c.spec.Effect == plugin.Writes {
		c.warn(c.place.Fault(flow.CodeNotWritten, "%s is not run: %s, so it has no table to write", c.used, why))
	}
	passed := &Value{content: input.content}
	passed.retain()
	return passed
}

// redirect turns the call into a translation by the stage that made the latest reduction.
func (c *call) redirect(ctx context.Context) (err error) {
	name := c.input().network().reduction
	if len(c.input().networks) == 1 {
		return c.misplaced("%s has no reduction to undo", c.used)
	}
	if c.client, c.Stage, err = c.find(ctx, name, c.Options.Place); err != nil {
		return err
	}
	if maker, err := c.client.stage(c.Stage); err != nil || maker.Effect != plugin.Reduces {
		return c.misplaced("no stage can undo the reduction %s", phrase.Quote(name))
	}
	c.task = protocol.Task_TASK_TRANSLATE
	c.Options, c.Inputs = plugin.Setting{Form: plugin.Mapping}, []*Value{c.input()}
	return nil
}

func (c *call) perform(ctx context.Context) (*part, error) {
	given, err := (*part)(nil), ctx.Err()
	if err == nil {
		given, err = c.client.backend.perform(ctx, c)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.finished = true
	if input, ok := errors.AsType[*flow.InputError](err); ok && len(input.Faults) > 0 {
		c.faults = append(c.faults, input.Faults...)
	}
	if len(c.faults) > 0 {
		err = &flow.InputError{Faults: c.faults}
	}
	if err != nil {
		given.release()
		return nil, c.client.blame(c.Step, err)
	}
	return given, nil
}

func (c *call) progress(counters map[string]int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.Progress != nil && !c.finished {
		c.Progress(c.client.printableCounters(counters))
	}
}

func (c *call) warn(faults ...flow.Fault) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, fault := range faults {
		if c.countMessage() && c.Warn != nil {
			c.Warn(withCode(fault))
		}
	}
}

// withCode gives the general code to a fault whose author gave it none.
func withCode(fault flow.Fault) flow.Fault {
	fault.Code = cmp.Or(fault.Code, flow.CodeInvalidInput)
	return fault
}

// refuse makes the call end as bad input. The first such fault is kept even after a flood of warnings.
func (c *call) refuse(fault flow.Fault) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.countMessage() || len(c.faults) == 0 {
		c.faults = append(c.faults, fault)
	}
}

func (c *call) note(label, text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.countMessage() {
		label = cmp.Or(c.client.printable(label), c.Step)
		c.notes = append(c.notes, plugin.Note{Label: label, Text: c.client.printable(text)})
	}
}

// countMessage counts a diagnostic or a note, and reports whether it is to be kept.
func (c *call) countMessage() bool {
	c.messages++
	return !c.finished && (c.client.builtin() || c.messages <= maxMessages)
}

// printable makes a third party's text harmless on a terminal.
func (c *Client) printable(text string) string {
	if c.builtin() {
		return text
	}
	return phrase.Printable(text)
}

func (c *Client) printableCounters(counters map[string]int64) map[string]int64 {
	if c.builtin() {
		return counters
	}
	safe := make(map[string]int64, len(counters))
	for name, count := range counters {
		safe[phrase.Printable(name)] = count
	}
	return safe
}
