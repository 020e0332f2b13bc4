package planning

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

const (
	givenID     = "input"
	verifyStage = "verify"
)

// valueFacts is what is known, before anything runs, of the value that a stage gives.
type valueFacts struct {
	// step is the index of the step that gives it.
	step int
	// known is false after a faulty stage, so that one fault does not cause others.
	known, solved bool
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
	b := &binder{planner: pl, step: step}
	given := b.fill(s.With)
	given.Place = s.Place
	inputs := pl.namedInputs(i)
	if !s.Use.IsSet() {
		return
	}
	c, spec := pl.findStage(ctx, s.Use)
	if c == nil {
		return
	}
	step.Plugin, _ = splitName(s.Use.Text)
	step.Spec = spec
	b.bind(ctx, c, given)
	inputs = pl.fitInputs(i, step, inputs)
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
		switch source, exists := pl.byID[id.Text]; {
		case exists && source < i:
			input = pl.results[source]
		case exists && source == i:
			pl.add(id.Place, "a stage cannot take its own value")
		case exists:
			pl.add(id.Place, "the stage %s comes later, on line %d; a stage takes values only from those above it",
				phrase.Quote(id.Text), pl.pipeline.Stages[source].Place.Line)
		case id.Text == givenID && pl.env.Given:
			input = valueFacts{step: Given, known: true}
		default:
			pl.add(id.Place, "no stage has the id %s%s", phrase.Quote(id.Text), pl.suggest(id.Text, pl.ids[:i]))
		}
		inputs = append(inputs, input)
	}
	return inputs
}

// fitInputs checks the number of a stage's inputs. If "from" is left out, the input is the stage before.
func (pl *planner) fitInputs(i int, step *Step, named []valueFacts) []valueFacts {
	s, want := pl.pipeline.Stages[i], step.Spec.Inputs
	switch {
	case s.From.IsSet() && len(named) == want:
		return named
	case s.From.IsSet() && want == 0:
		pl.add(s.From.Place, `%s starts a branch, and takes no "from"`, phrase.Quote(s.Use.Text))
	case s.From.IsSet():
		pl.add(s.From.Place, `%s takes %s, and "from" gives %d`,
			phrase.Quote(s.Use.Text), phrase.Count(want, "value"), len(named))
	case want == 0:
	case want > 1:
		pl.add(s.Place, `%s takes %d values; name their stages with "from: [A, B]"`, phrase.Quote(s.Use.Text), want)
	case i > 0:
		return []valueFacts{pl.results[i-1]}
	case pl.env.Given:
		return []valueFacts{{step: Given, known: true}}
	default:
		pl.add(s.Place, `%s needs a network, and no stage comes before it; start with "use: read"`,
			phrase.Quote(s.Use.Text))
	}
	return make([]valueFacts, want)
}

// inferOutput works out what a step gives, and checks that its inputs have what it needs.
func (pl *planner) inferOutput(step *Step, inputs []valueFacts) valueFacts {
	if step.Spec.Effect == plugin.Reads || len(inputs) == 0 {
		return valueFacts{known: true}
	}
	r, name, place := inputs[len(inputs)-1], phrase.Quote(step.Spec.Name), step.Place
	if step.Spec.Effect == plugin.Translates && r.known && r.reductions == 0 {
		pl.add(place, "%s has nothing to undo: no reduction before it is still in force", name)
		return r
	}
	if step.needsSolution() && slices.ContainsFunc(inputs, func(r valueFacts) bool { return r.known && !r.solved }) {
		pl.add(place, `%s needs a solution, and its input has none; put "max-flow" or "min-cost-flow" before it`, name)
		r.solved = true
	}
	switch step.Spec.Effect {
	case plugin.Transforms:
		r.solved, r.reductions = false, 0
	case plugin.Reduces:
		r.solved, r.reductions = false, r.reductions+1
	case plugin.Solves:
		r.solved = true
	case plugin.Translates:
		r.reductions--
	case plugin.Writes:
		if r.known && r.solved && r.reductions > 0 {
			pl.warnings.add(place,
				`%s gets the flow of a reduced network, not of yours; put "translate-flow" before it`, name)
		}
	}
	return r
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
	takesIt := func(s *Step) bool { return slices.Contains(s.From, Given) }
	if pl.env.Given && pl.count == 0 && pl.failure == nil && !slices.ContainsFunc(pl.plan.Steps, takesIt) {
		pl.add(pl.pipeline.Stages[0].Place, `no stage takes the network that the program gives; drop this stage, `+
			`or name that network with "from: %s"`, givenID)
	}
}
