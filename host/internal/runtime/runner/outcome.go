package runner

import (
	"slices"

	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Outcome is what a run leaves. Everything but its loading can still be used after Release.
type Outcome struct {
	// Summary is that of the last step's value.
	client.Summary
	// Others are the answers that other branches ended with.
	Others []Answer
	// Written lists the outputs that this run delivered.
	Written []planning.File
	// Release frees the files of the last value.
	Release func()

	value *client.Value
	kept  map[string]*client.Value
}

// Answer is a solution, under the id of the step that found it.
type Answer struct {
	Step string
	client.Summary
}

// Load returns the last step's value without its routes, which can dwarf all the rest.
func (o *Outcome) Load() (*plugin.Value, error) { return o.value.LoadWithoutRoutes() }

// LoadWithRoutes returns the last step's whole value.
func (o *Outcome) LoadWithRoutes() (*plugin.Value, error) { return o.value.Load() }

// LoadKept returns the values of the stages in [Setup.Kept], by their ids.
func (o *Outcome) LoadKept() (values map[string]*plugin.Value, err error) {
	values = map[string]*plugin.Value{}
	for id, kept := range o.kept {
		if values[id], err = kept.Load(); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// carrier returns the step from which a step has its solution, if it passes one on: the last input that has one.
func (r *run) carrier(step *planning.Step) (index int, passesOn bool) {
	for _, from := range slices.Backward(step.Sources()) {
		if !step.Solves() && r.tasks[from].result.summary.Solution != nil {
			return from, true
		}
	}
	return 0, false
}

// otherAnswers follows each solver's solution to the last step that carries it. It leaves
// out the solution of the final step, which is the run's own result.
func (r *run) otherAnswers() []Answer {
	var answers []Answer
	const none = -1
	// answerOf has, for each step, the index of the answer that it carries.
	answerOf := slices.Repeat([]int{none}, len(r.Steps))
	for i, step := range r.Steps {
		summary := r.tasks[i].result.summary
		if summary.Solution == nil {
			continue
		}
		if from, passesOn := r.carrier(step); passesOn {
			answerOf[i] = answerOf[from]
		}
		if answerOf[i] == none {
			answers = append(answers, Answer{Step: step.ID})
			answerOf[i] = len(answers) - 1
		}
		answers[answerOf[i]].Summary = summary
	}
	if last := answerOf[len(answerOf)-1]; last != none {
		return slices.Delete(answers, last, last+1)
	}
	return answers
}
