package pipelines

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

// result is what is known, before anything runs, of the value that a stage gives.
type result struct {
	// step is the index of the step that gives it.
	step int
	// known is false after a faulty stage, so that one fault does not cause others.
	known, solved bool
	// reductions counts those not yet undone.
	reductions int
	params     []string
}

// nameStages gives every stage an id: its own, else what it uses, numbered if that is taken.
func (pl *planner) nameStages() {
	stages := pl.pipeline.stages
	pl.ids, pl.byID = make([]string, len(stages)), map[string]int{}
	uses := map[string]int{}
	for i, s := range stages {
		if s.id == nil {
			if s.use != nil {
				uses[s.use.text]++
			}
		} else if first, taken := pl.byID[s.id.text]; taken {
			pl.add(s.id.line, "the id %s is taken by the stage on line %d", s.id, stages[first].line)
		} else if s.id.text != "" {
			pl.ids[i], pl.byID[s.id.text] = s.id.text, i
		}
	}
	for i, s := range stages {
		if pl.ids[i] != "" || s.use == nil {
			continue
		}
		id := s.use.text
		if _, taken := pl.byID[id]; taken || uses[id] > 1 {
			id = pl.freeID(fmt.Sprintf("%s#%d", id, i+1))
		}
		pl.ids[i], pl.byID[id] = id, i
	}
}

func (pl *planner) freeID(id string) string {
	for _, taken := pl.byID[id]; taken; _, taken = pl.byID[id] {
		id += "'"
	}
	return id
}

func (pl *planner) planStage(ctx context.Context, i int) {
	s := pl.pipeline.stages[i]
	pl.results = append(pl.results, result{})
	pl.used = map[string]bool{}
	step := &Step{ID: pl.ids[i], Place: pl.place(s.line), Timeout: pl.timeout(s.timeout)}
	b := &binder{planner: pl, step: step}
	given := b.setting(s.with, s.line)
	inputs := pl.namedInputs(i)
	if s.use == nil {
		return
	}
	c, spec := pl.findStage(ctx, s.use)
	if c == nil {
		return
	}
	step.Plugin, _ = splitName(s.use.text)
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
	pl.results[i] = pl.follow(step, inputs)
	pl.results[i].step, pl.results[i].params = len(pl.plan.Steps), step.Params
	pl.plan.Steps = append(pl.plan.Steps, step)
	pl.secure(ctx, i, step)
}

// namedInputs resolves a stage's "from".
func (pl *planner) namedInputs(i int) []result {
	from := pl.pipeline.stages[i].from
	if from == nil {
		return nil
	}
	var inputs []result
	for _, id := range from.elements() {
		var input result
		switch source, exists := pl.byID[id.text]; {
		case exists && source < i:
			input = pl.results[source]
		case exists && source == i:
			pl.add(id.line, "a stage cannot take its own value")
		case exists:
			pl.add(id.line, "the stage %s comes later, on line %d; a stage takes values only from those above it", id, pl.pipeline.stages[source].line)
		case id.text == givenID && pl.env.Given:
			input = result{step: Given, known: true}
		default:
			pl.add(id.line, "no stage has the id %s%s", id, pl.suggest(id.text, pl.ids[:i]))
		}
		inputs = append(inputs, input)
	}
	return inputs
}

// fitInputs supplies the stage before where "from" is left out, and checks the number of inputs.
func (pl *planner) fitInputs(i int, step *Step, named []result) []result {
	s, want := pl.pipeline.stages[i], step.Spec.Inputs
	switch {
	case s.from != nil && len(named) == want:
		return named
	case s.from != nil && want == 0:
		pl.add(s.from.line, `%s starts a branch, and takes no "from"`, s.use)
	case s.from != nil:
		pl.add(s.from.line, `%s takes %s, and "from" gives %d`, s.use, phrase.Count(want, "value"), len(named))
	case want == 0:
	case want > 1:
		pl.add(s.line, `%s takes %d values; name their stages with "from: [A, B]"`, s.use, want)
	case i > 0:
		return []result{pl.results[i-1]}
	case pl.env.Given:
		return []result{{step: Given, known: true}}
	default:
		pl.add(s.line, `%s needs a network, and no stage comes before it; start with "use: read"`, s.use)
	}
	return make([]result, want)
}

// follow works out what a step gives, and checks that its inputs have what it needs.
func (pl *planner) follow(step *Step, inputs []result) result {
	if step.Spec.Effect == plugin.Reads || len(inputs) == 0 {
		return result{known: true}
	}
	r, name, line := inputs[len(inputs)-1], phrase.Quote(step.Spec.Name), step.Place.Line
	if step.Spec.Effect == plugin.Translates && r.known && r.reductions == 0 {
		pl.add(line, "%s has nothing to undo: no reduction before it is still in force", name)
		return r
	}
	if step.needsSolution() && slices.ContainsFunc(inputs, func(r result) bool { return r.known && !r.solved }) {
		pl.add(line, `%s needs a solution, and its input has none; put "max-flow" or "min-cost-flow" before it`, name)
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
			pl.warnings.add(line, `%s gets the flow of a reduced network, not of yours; put "translate-flow" before it`, name)
		}
	}
	return r
}

func (s *Step) isVerification() bool { return s.Plugin == "" && s.Spec.Name == verifyStage }

func (s *Step) needsSolution() bool {
	return s.Spec.NeedsSolution || s.Spec.Effect == plugin.Translates || s.isVerification() && !s.options.Get("solution").IsSet()
}

// secure sees to it that no stage gets a solution that has not been verified.
func (pl *planner) secure(ctx context.Context, i int, step *Step) {
	if step.isVerification() {
		if i > 0 && pl.verifiesPrevious(i) {
			pl.results[i-1] = pl.results[i]
		}
		return
	}
	if step.Spec.Effect != plugin.Solves && step.Spec.Effect != plugin.Translates || pl.verifiesPrevious(i+1) {
		return
	}
	_, spec := pl.findStage(ctx, &node{kind: scalar, line: step.Place.Line, text: verifyStage})
	pl.plan.Steps = append(pl.plan.Steps, &Step{
		ID: pl.freeID(verifyStage + " " + step.ID), Place: step.Place, Spec: spec, From: []int{pl.results[i].step}, Params: step.Params, Added: true,
	})
	pl.results[i].step = len(pl.plan.Steps) - 1
}

// verifiesPrevious reports whether stage i is a plain verification of the stage before it.
func (pl *planner) verifiesPrevious(i int) bool {
	if i == len(pl.pipeline.stages) {
		return false
	}
	s := pl.pipeline.stages[i]
	return s.use != nil && s.use.text == verifyStage && (s.with == nil || len(s.with.items) == 0) &&
		(s.from == nil || len(s.from.elements()) == 1 && s.from.elements()[0].text == pl.ids[i-1])
}

func (pl *planner) checkGivenIsUsed() {
	takesIt := func(s *Step) bool { return slices.Contains(s.From, Given) }
	if pl.env.Given && pl.count == 0 && pl.failure == nil && !slices.ContainsFunc(pl.plan.Steps, takesIt) {
		pl.add(pl.pipeline.stages[0].line, `no stage takes the network that the program gives; drop this stage, or name that network with "from: %s"`, givenID)
	}
}
