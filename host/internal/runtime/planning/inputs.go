package planning

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

const verifyStage = "verify"

// valueFacts is what is known, before anything runs, of the value that a stage gives.
type valueFacts struct {
	// step is the index of the step that gives it.
	step int
	// known is false after a faulty stage, so that one fault does not cause others.
	known, solved bool
	shape         plugin.Shape
	// dropper is the stage that took a solved network and gave one without a solution, though it could as well
	// have been meant for the plan's table. It is empty once anything else has changed the value.
	dropper string
	// reductions counts those not yet undone.
	reductions int
	params     []string
}

// nameStages gives every stage an id. A stage without one of its own is named after what it
// uses, with a number added if that name is not unique.
func (pl *planner) nameStages() {
	stages := pl.pipeline.Stages
	pl.ids, pl.byID = make([]string, len(stages)), map[string]int{}
	uses := map[string]int{}
	for i, s := range stages {
		if !s.ID.IsSet() {
			if s.Use.IsSet() {
				uses[s.Use.Text]++
			}
		} else if first, taken := pl.byID[s.ID.Text]; taken {
			pl.add(s.ID.Place, "the id %s is taken by the stage on line %d",
				phrase.Quote(s.ID.Text), stages[first].Place.Line)
		} else if s.ID.Text != "" {
			pl.ids[i], pl.byID[s.ID.Text] = s.ID.Text, i
		}
	}
	for i, s := range stages {
		if pl.ids[i] != "" || !s.Use.IsSet() {
			continue
		}
		id := s.Use.Text
		if _, taken := pl.byID[id]; taken || uses[id] > 1 {
			id = pl.unusedID(fmt.Sprintf("%s#%d", id, i+1))
		}
		pl.ids[i], pl.byID[id] = id, i
	}
}

func (pl *planner) unusedID(id string) string {
	for _, taken := pl.byID[id]; taken; _, taken = pl.byID[id] {
		id += "'"
	}
	return id
}

func (pl *planner) planStage(ctx context.Context, i int) {
	s := pl.pipeline.Stages[i]
	pl.results = append(pl.results, valueFacts{})
	pl.used = map[string]bool{}
	step := &Step{ID: pl.ids[i], Place: s.Place, Timeout: pl.timeout(s.Timeout)}
	var c *client.Client
	if s.Use.IsSet() {
		c, step.Spec = pl.findStage(ctx, s.Use)
	}
	b := &binder{planner: pl, step: step}
	given := b.fill(s.With, plugin.Object(step.Spec.Options...))
	given.Place = s.Place
	inputs := pl.namedInputs(i)
	if c == nil {
		return
	}
	step.Plugin, _ = splitName(s.Use.Text)
	b.bind(ctx, c, given)
	inputs = pl.fitInputs(i, step, inputs)
	pl.checkShapes(i, step, inputs)
	for _, input := range inputs {
		step.From = append(step.From, input.step)
		for _, param := range input.params {
			pl.used[param] = true
		}
	}
	step.Params = slices.Sorted(maps.Keys(pl.used))
	pl.results[i] = pl.inferOutput(step, inputs)
	pl.results[i].step, pl.results[i].params = len(pl.plan.Steps), step.Params
	pl.plan.Steps = append(pl.plan.Steps, step)
	pl.insertVerify(ctx, i, step)
}

// namedInputs resolves a stage's "from".
func (pl *planner) namedInputs(i int) []valueFacts {
	var inputs []valueFacts
	for _, id := range pl.pipeline.Stages[i].From.Items {
		var input valueFacts
		given := slices.IndexFunc(pl.env.Given, func(g Given) bool { return g.ID == id.Text })
		switch source, exists := pl.byID[id.Text]; {
		case exists && source < i:
			input = pl.results[source]
		case exists && source == i:
			pl.add(id.Place, "a stage cannot take its own value")
		case exists:
			pl.add(id.Place, "the stage %s comes later, on line %d; a stage takes values only from those above it",
				phrase.Quote(id.Text), pl.pipeline.Stages[source].Place.Line)
		case given >= 0:
			input = pl.givenFacts(given)
		default:
			known := slices.Clone(pl.ids[:i])
			for _, g := range pl.env.Given {
				known = append(known, g.ID)
			}
			pl.add(id.Place, "no stage has the id %s%s", phrase.Quote(id.Text), pl.suggest(id.Text, known))
		}
		inputs = append(inputs, input)
	}
	return inputs
}

func (pl *planner) givenFacts(index int) valueFacts {
	return valueFacts{step: ^index, known: true, shape: pl.env.Given[index].Shape}
}

// fitInputs checks the number of a stage's inputs. If "from" is left out, the input is the stage before.
func (pl *planner) fitInputs(i int, step *Step, named []valueFacts) []valueFacts {
	s, spec := pl.pipeline.Stages[i], &step.Spec
	name, want := phrase.Quote(s.Use.Text), spec.Inputs
	switch {
	case s.From.IsSet() && len(named) >= want && len(named) <= want+spec.ExtraInputs:
		return named
	case s.From.IsSet() && want == 0:
		pl.add(s.From.Place, `%s starts a branch, and takes no "from"`, name)
	case s.From.IsSet():
		pl.add(s.From.Place, `%s takes %s, and "from" gives %d`, name, countInputs(spec), len(named))
	case want == 0:
	case want > 1:
		pl.add(s.Place, `%s takes %s; name their stages with "from: [A, B]"`, name, countInputs(spec))
	case i > 0:
		return []valueFacts{pl.results[i-1]}
	case len(pl.env.Given) > 0:
		return []valueFacts{pl.givenFacts(0)}
	case spec.ShapeOf(0) == plugin.TableShape:
		pl.add(s.Place, `%s needs a table, and no stage comes before it; start with "use: read-table"`, name)
	default:
		pl.add(s.Place, `%s needs a network, and no stage comes before it; start with "use: read"`, name)
	}
	return make([]valueFacts, want)
}

func countInputs(spec *plugin.Spec) string {
	switch spec.ExtraInputs {
	case 0:
		return phrase.Count(spec.Inputs, "value")
	case plugin.Many:
		return "at least " + phrase.Count(spec.Inputs, "value")
	}
	return fmt.Sprintf("from %d to %d values", spec.Inputs, spec.Inputs+spec.ExtraInputs)
}

// checkShapes refuses a table where a network is needed and the other way round, and names the stage that converts.
// Such an input is then no longer known, so that it causes no second fault.
func (pl *planner) checkShapes(i int, step *Step, inputs []valueFacts) {
	s := pl.pipeline.Stages[i]
	for at, input := range inputs {
		if !input.known || step.Spec.ShapeOf(at).Admits(input.shape) {
			continue
		}
		source := "its input"
		if s.From.IsSet() {
			source = phrase.Quote(s.From.Items[at].Text)
		}
		inputs[at].known = false
		if input.shape == plugin.TableShape {
			pl.add(s.Place, `%s needs a network, and %s is a table; add "use: build" between them`,
				phrase.Quote(s.Use.Text), source)
		} else {
			pl.add(s.Place, `%s needs a table, and %s is a network; add "use: take" between them`,
				phrase.Quote(s.Use.Text), source)
		}
	}
}

// inferOutput works out what a step gives, and checks that its inputs have what it needs.
func (pl *planner) inferOutput(step *Step, inputs []valueFacts) valueFacts {
	if step.Spec.Effect == plugin.Reads || len(inputs) == 0 {
		return valueFacts{known: true, shape: step.Spec.Gives}
	}
	r, name, place := inputs[len(inputs)-1], phrase.Quote(step.Spec.Name), step.Place
	if step.Spec.Effect == plugin.Translates && r.known && r.reductions == 0 {
		pl.add(place, "%s has nothing to undo: no reduction before it is still in force", name)
		return r
	}
	if step.needsSolution() && slices.ContainsFunc(inputs, lacksSolution) {
		pl.add(place, `%s needs a solution, and its input has none; put "max-flow" or "min-cost-flow" before it`, name)
		r.solved = true
	}
	switch step.Spec.Effect {
	case plugin.Transforms:
		return pl.transformed(step, inputs)
	case plugin.Reduces:
		r.solved, r.reductions, r.dropper = false, r.reductions+1, ""
	case plugin.Solves:
		r.solved, r.dropper = true, ""
	case plugin.Translates:
		r.reductions--
	case plugin.Writes:
		pl.warnOfOtherFlows(step, inputs)
	}
	return r
}

func lacksSolution(r valueFacts) bool { return r.known && !r.solved && r.shape == plugin.NetworkShape }

func (pl *planner) transformed(step *Step, inputs []valueFacts) valueFacts {
	first, last := inputs[0], inputs[len(inputs)-1]
	switch step.Spec.Gives {
	case plugin.EitherShape:
		if first.solved {
			first.dropper = step.Use()
		}
		return valueFacts{known: first.known, shape: first.shape, dropper: first.dropper}
	case plugin.TableShape:
		pl.warnOfOtherFlows(step, inputs)
	}
	return valueFacts{known: last.known, shape: step.Spec.Gives}
}

// warnOfOtherFlows is for a step that shows flows, if they are not those which the user is likely to mean.
func (pl *planner) warnOfOtherFlows(step *Step, inputs []valueFacts) {
	for _, r := range inputs {
		switch name := phrase.Quote(step.Spec.Name); {
		case r.known && r.solved && r.reductions > 0:
			pl.warnings.add(step.Place,
				`%s gets the flow of a reduced network, not of yours; put "translate-flow" before it`, name)
		case r.known && r.dropper != "":
			pl.warnings.add(step.Place, `%s gets no flows, since %s makes a new network of a solved one; `+
				`to work on the plan, put "take" before that`, name, phrase.Quote(r.dropper))
		}
	}
}

func (s *Step) isVerification() bool { return s.Plugin == "" && s.Spec.Name == verifyStage }

func (s *Step) needsSolution() bool {
	return s.Spec.NeedsSolution || s.Spec.Effect == plugin.Translates ||
		s.isVerification() && !s.options.Get("solution").IsSet()
}

// insertVerify adds a verify step after a step that makes or changes a solution, unless the pipeline
// has one there. No later stage can then get a solution that has not been verified.
func (pl *planner) insertVerify(ctx context.Context, i int, step *Step) {
	if step.isVerification() {
		if i > 0 && pl.verifiesPrevious(i) {
			pl.results[i-1] = pl.results[i] // a stage that names the solver gets the verified value
		}
		return
	}
	if step.Spec.Effect != plugin.Solves && step.Spec.Effect != plugin.Translates || pl.verifiesPrevious(i+1) {
		return
	}
	_, spec := pl.findStage(ctx, plugin.Setting{Text: verifyStage, Place: step.Place})
	pl.plan.Steps = append(pl.plan.Steps, &Step{
		ID: pl.unusedID(verifyStage + " " + step.ID), Place: step.Place, Spec: spec,
		From: []int{pl.results[i].step}, Params: step.Params, Added: true,
	})
	pl.results[i].step = len(pl.plan.Steps) - 1
}

// verifiesPrevious reports whether stage i is a plain verification of the stage before it.
func (pl *planner) verifiesPrevious(i int) bool {
	if i == len(pl.pipeline.Stages) {
		return false
	}
	s := pl.pipeline.Stages[i]
	return s.Use.Text == verifyStage && len(s.With.Items) == 0 &&
		(!s.From.IsSet() || len(s.From.Items) == 1 && s.From.Items[0].Text == pl.ids[i-1])
}

func (pl *planner) checkGivenIsUsed() {
	if pl.count > 0 || pl.failure != nil {
		return
	}
	for index, given := range pl.env.Given {
		place := pl.pipeline.Stages[0].Place
		switch {
		case slices.ContainsFunc(pl.plan.Steps, func(s *Step) bool { return slices.Contains(s.From, ^index) }):
		case given.Shape == plugin.TableShape:
			pl.add(place, `no stage takes the table %s that the program gives; name it under "from", `+
				`and give no stage that id`, phrase.Quote(given.ID))
		default:
			pl.add(place, `no stage takes the network that the program gives; drop this stage, `+
				`or name that network with "from: %s"`, given.ID)
		}
	}
}

func (pl *planner) findKept() {
	pl.plan.Kept = map[string]int{}
	for _, id := range pl.env.Kept {
		if i, exists := pl.byID[id]; exists {
			pl.plan.Kept[id] = pl.results[i].step
		} else {
			pl.add(flow.Place{File: pl.pipeline.File},
				"the program asks for the value of %s, and no stage has that id%s",
				phrase.Quote(id), pl.suggest(id, pl.ids))
		}
	}
}
