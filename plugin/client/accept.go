package client

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// accept checks what a stage gave and joins it to the stage's input. The host alone does the
// joining, so a solver cannot swap the network, nor a reduction its parent.
func (c *call) accept(ctx context.Context, given *part) (*Value, error) {
	if err := cmp.Or(c.checkEffect(given), checkProblems(given)); err != nil {
		return nil, c.breach(err)
	}
	if c.spec.Effect == plugin.Reduces {
		given.setReduction(c.used)
	} else if given.hasNetwork {
		given.setReduction("")
	}
	value := c.join(given)
	if c.client.builtin() {
		value.networkChecked = value.networkChecked || c.checksNetwork()
		return value, nil
	}
	if err := c.auditValue(ctx, value, given); err != nil {
		value.Release()
		return nil, err
	}
	return value, nil
}

// checksNetwork reports whether a built-in stage refuses an unsound network: the stage check does, and so
// does any stage that finds a solution.
func (c *call) checksNetwork() bool {
	return c.spec.Name == "check" || c.spec.Effect == plugin.Solves && c.input().solution == nil
}

// resultShape returns what the stage's value is to be.
func (c *call) resultShape() plugin.Shape {
	switch {
	case c.spec.Gives == plugin.EitherShape:
		return c.Inputs[0].shape()
	case c.spec.Effect == plugin.Reads || c.spec.Effect == plugin.Transforms:
		return c.spec.Gives
	}
	return c.input().shape()
}

// checkTableEffect is [call.checkEffect] for a stage whose value is a table.
func (c *call) checkTableEffect(given *part) error {
	makesTable := c.spec.Effect == plugin.Reads || c.spec.Effect == plugin.Transforms
	switch {
	case given.hasNetwork || given.outcome != nil || given.hasRoutes || given.hasTables:
		return errors.New("a stage whose value is a table must give nothing beside that")
	case given.table != nil && !makesTable:
		return fmt.Errorf("a stage that %s must not give a table", c.spec.Effect)
	case given.table == nil && makesTable && !c.inputLacksOptimum():
		return fmt.Errorf("a stage that %s must give a table", c.spec.Effect)
	}
	return nil
}

func (c *call) inputLacksOptimum() bool {
	return len(c.Inputs) > 0 && c.input().table == nil && c.input().solution != nil &&
		c.input().solution.outcome.Status != flow.Optimal
}

func (c *call) checkEffect(given *part) error {
	if c.resultShape() == plugin.TableShape {
		return c.checkTableEffect(given)
	}
	effect, solved := c.spec.Effect, given.outcome != nil
	makesNetwork := effect == plugin.Reads || effect == plugin.Transforms || effect == plugin.Reduces
	solves := effect == plugin.Solves || effect == plugin.Translates
	switch {
	case given.table != nil:
		return errors.New("a stage whose value is a network must not give a table in its place")
	case given.hasNetwork && !makesNetwork:
		return fmt.Errorf("a stage that %s must not give a network", effect)
	case !given.hasNetwork && makesNetwork:
		return fmt.Errorf("a stage that %s must give a network", effect)
	case solved && !solves:
		return fmt.Errorf("a stage that %s must not give a solution", effect)
	case !solved && solves && (effect == plugin.Translates || !c.spec.NeedsSolution):
		return fmt.Errorf("a stage that %s must give a solution", effect)
	case given.hasRoutes && !solved && (makesNetwork || c.input().solution == nil):
		return errors.New("a stage must not give routes where there is no solution")
	}
	return nil
}

// checkProblems refuses a problem that this release can neither solve nor verify.
func checkProblems(given *part) error {
	if given.problem != "" && !given.problem.IsKnown() {
		return fmt.Errorf("its network has the unknown problem %s", phrase.Quote(string(given.problem)))
	}
	if sol := given.outcome; sol != nil && sol.Problem != "" && !sol.Problem.IsKnown() {
		return fmt.Errorf("its solution is for the unknown problem %s", phrase.Quote(string(sol.Problem)))
	}
	return nil
}

// joinTable is [call.join] for a stage that makes a table.
func (c *call) joinTable(given *part) *Value {
	v, step := &Value{}, plugin.Step{ID: c.Step, Stage: c.used}
	for _, input := range c.Inputs {
		if input.solution != nil {
			v.content = input.content
		}
	}
	if given.table == nil {
		v.lacksTable = true
	} else {
		v.table, v.routes, v.tables = given, nil, nil
		step.Counters = map[string]int64{"rows": int64(given.table.Rows), "columns": int64(given.table.Columns)}
	}
	notes, networkNotes := c.notesOfInputs()
	v.notes, v.networkNotes = withNotes(notes, c.notes), withNotes(networkNotes, c.notes)
	v.history = shortened(append(c.pastSteps(), step))
	v.retain()
	return v
}

// notesOfInputs returns the notes of all inputs: with those made beside a solution, and without.
func (c *call) notesOfInputs() (notes, networkNotes []plugin.Note) {
	merge := func(notes, added []plugin.Note) []plugin.Note {
		isThere := func(note plugin.Note) bool { return slices.Contains(notes, note) }
		return withNotes(notes, slices.DeleteFunc(slices.Clone(added), isThere))
	}
	for _, input := range c.Inputs {
		notes, networkNotes = merge(notes, input.notes), merge(networkNotes, input.networkNotes)
	}
	return notes, networkNotes
}

func (c *call) join(given *part) *Value {
	isNew := c.spec.Effect == plugin.Reads || c.spec.Effect == plugin.Transforms
	if isNew && c.resultShape() == plugin.TableShape {
		return c.joinTable(given)
	}
	v := &Value{}
	if len(c.Inputs) > 0 {
		v.content = c.input().content
	}
	if slices.ContainsFunc(c.Inputs, func(input *Value) bool { return input.table != nil }) {
		v.notes, v.networkNotes = c.notesOfInputs()
	}
	switch c.spec.Effect {
	case plugin.Reads, plugin.Transforms:
		v.networks, v.table, v.earlier = []*part{given}, nil, c.planToResume()
	case plugin.Reduces:
		v.networks = append(slices.Clip(v.networks), given)
	case plugin.Translates:
		v.networks = v.networks[:len(v.networks)-1]
	}
	if given.hasNetwork || c.spec.Effect == plugin.Translates {
		v.networkChecked = false
	}
	step := plugin.Step{ID: c.Step, Stage: c.used}
	if given.hasNetwork || given.outcome != nil {
		v.solution, v.routes, v.tables, v.explanation = nil, nil, nil, explanation{}
	}
	if given.hasNetwork {
		v.notes = v.networkNotes
		step.Counters = map[string]int64{"nodes": int64(given.nodes), "arcs": int64(given.arcs)}
	}
	if given.outcome != nil {
		given.outcome.Algorithm = c.client.printable(given.outcome.Algorithm)
		given.outcome.Stats = c.client.printableCounters(given.outcome.Stats)
		v.solution = given
		if given.outcome.Status == flow.Optimal {
			v.earlier = plan{}
		}
		if c.spec.Effect == plugin.Solves && !c.spec.NeedsSolution {
			step.Counters = given.outcome.Stats
		}
	}
	if given.hasRoutes {
		v.routes = given
	}
	if given.hasTables {
		v.tables = given
	}
	if given.explanation.text != "" && c.client.builtin() {
		v.explanation = given.explanation
	}
	v.notes, v.history = withNotes(v.notes, c.notes), shortened(append(c.pastSteps(), step))
	if v.solution == nil {
		v.networkNotes = v.notes
	}
	v.retain()
	return v
}

// planToResume returns the last optimum of the network that the stage changes, which is its last input that is one.
func (c *call) planToResume() plan {
	for _, input := range slices.Backward(c.Inputs) {
		if input.table == nil {
			return input.lastOptimum()
		}
	}
	return plan{}
}

// pastSteps lists the steps that led to the inputs. A step that several of them share is listed once.
func (c *call) pastSteps() (steps []plugin.Step) {
	for _, input := range c.Inputs {
		earlier := steps
		for _, step := range input.history {
			isSame := func(s plugin.Step) bool { return s.ID == step.ID && s.Stage == step.Stage }
			if !slices.ContainsFunc(earlier, isSame) {
				steps = append(steps, step)
			}
		}
	}
	return steps
}

// shortened keeps the first and the latest steps of a long history, so that a pipeline's
// time and memory do not grow with the square of its length.
func shortened(history []plugin.Step) []plugin.Step {
	const longest = 100
	if len(history) <= longest {
		return history
	}
	return slices.Delete(history, 1, 1+len(history)-longest)
}

func withNotes(notes, added []plugin.Note) []plugin.Note {
	for _, note := range added {
		notes = slices.DeleteFunc(slices.Clone(notes), func(n plugin.Note) bool { return n.Label == note.Label })
		if note.Text != "" {
			notes = append(notes, note)
		}
	}
	return notes
}

// auditValue has the built-in plugin check what was given, so that the host itself need not load any column.
func (c *call) auditValue(ctx context.Context, value *Value, given *part) error {
	parts := &protocol.Audit{Network: given.hasNetwork, Solution: given.outcome != nil, Routes: given.hasRoutes}
	if !parts.Network && !parts.Solution && !parts.Routes && !given.hasTables && given.table == nil {
		return nil
	}
	check := &call{
		Request: Request{Step: c.Step, Inputs: []*Value{value}}, client: c.client.auditor,
		task: protocol.Task_TASK_AUDIT, audit: parts,
	}
	nothing, err := check.perform(ctx)
	nothing.release()
	if e, ok := errors.AsType[*Error](err); ok && !e.Crashed && ctx.Err() == nil {
		return c.breach(errors.New(e.Message))
	}
	if err != nil {
		return err
	}
	value.networkChecked = value.networkChecked || parts.Network || parts.Solution || parts.Routes
	value.solutionAudited = parts.Solution
	return nil
}

// breach blames the plugin for a result that breaks a rule.
func (c *call) breach(rule error) error {
	e := &Error{Plugin: c.client.name, Step: c.Step, Message: rule.Error()}
	if c.output != nil {
		e.Stderr, _ = c.output()
	}
	return e
}
