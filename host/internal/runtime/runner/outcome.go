package runner

import (
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Outcome is what a run leaves. All but [Outcome.Load] stays good after Release.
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
}

// Answer is a solution, under the id of the step that found it.
type Answer struct {
	Step string
	client.Summary
}

// Load returns the last step's value.
func (o *Outcome) Load() (*plugin.Value, error) { return o.value.Load() }

// otherAnswers follows each solver's solution to the last step that carries it.
func (r *run) otherAnswers() []Answer {
	var answers []Answer
	// carries has, for each step, the index of its answer plus one, or else 0.
	carries := make([]int, len(r.Steps))
	for i, step := range r.Steps {
		summary := r.tasks[i].product.summary
		if summary.Solution == nil {
			continue
		}
		if n := len(step.From); n > 0 && step.From[n-1] != planning.Given && !step.Solves() {
			carries[i] = carries[step.From[n-1]]
		}
		if carries[i] == 0 {
			answers = append(answers, Answer{Step: step.ID})
			carries[i] = len(answers)
		}
		answers[carries[i]-1].Summary = summary
	}
	if last := carries[len(carries)-1]; last > 0 {
		return append(answers[:last-1], answers[last:]...)
	}
	return answers
}
