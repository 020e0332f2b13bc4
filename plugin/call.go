package plugin

import (
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

// Call is one use of a stage. The host sets every field, and the functions are
// safe for concurrent use until the stage returns.
type Call struct {
	// Options is a mapping that fits [Spec.Options].
	Options Setting
	// Inputs are as many as the [Spec] allows, and have the shapes that it asks for.
	Inputs []*Value

	// Progress shows the user how far the work is. It is cheap enough to call
	// every millisecond, and does not keep the map.
	Progress func(counters map[string]int64)
	// Warn tells the user of something doubtful in their input. To refuse it, return a [*flow.InputError].
	Warn func(...flow.Fault)
	// Note adds a line to the summary of the run, or replaces the one of that label. An empty text removes it.
	// An empty label stands for the step's id. A line that is added beside a solution goes when a new network
	// drops that.
	Note func(label, text string)
	// Selector returns the selector that a [PathSelector] option names, wherever
	// it runs, or a nil one if the option is absent. One selector serves one
	// goroutine. In [Stage.Validate] only the spec is of use.
	Selector func(option string) (paths.Spec, paths.Selector, error)
}

// Input returns the last input, which for most stages is the only one.
func (c *Call) Input() *Value { return c.Inputs[len(c.Inputs)-1] }

// Value is what flows between stages: a network, or one table. It is read-only, down
// to its columns, which may be mapped files that last only as long as the call.
type Value struct {
	// Table is set in a value that is one table, whose columns have no roles. A stage then gets
	// nothing beside it but the notes and the history.
	Table *flow.Table
	// Network leads to the reductions that made it.
	Network *flow.Network
	// Solution, unless nil, is a solution of Network.
	Solution *flow.Solution
	// Earlier, unless nil, is the last optimum before the network was changed. A solver may resume from it.
	Earlier *Plan
	// Routes, unless nil, split the solution's flow into paths and cycles.
	Routes []flow.Route
	// Tables are further results by name, in columns without roles.
	Tables map[string]flow.Table
	// Notes and History come from the stages that led here, oldest first. Of a
	// history of over 100 steps, only the first and the latest are kept.
	Notes   []Note
	History []Step
}

// Plan is a network with its optimal solution.
type Plan struct {
	Network  *flow.Network
	Solution *flow.Solution
}

// Shape says what the value is.
func (v *Value) Shape() Shape {
	if v.Table != nil {
		return TableShape
	}
	return NetworkShape
}

// Note is one line of the summary of a run.
type Note struct{ Label, Text string }

// Step records a stage that has run.
type Step struct {
	// ID is the step's name in the pipeline, and Stage is what it used.
	ID, Stage string
	// Counters are the statistics of its solution, or the size of its network.
	Counters map[string]int64
}

// Result is what a stage adds to its input: see [Effect]. It may share columns
// with the inputs, and those are not written again. A new network or solution
// drops the input's routes and tables.
type Result struct {
	// Table is given, in place of all else, by a stage whose [Spec.Gives] says so.
	Table *flow.Table
	// Network is given by a stage that [Reads], [Transforms] or [Reduces], and by no other.
	// For a reduction, set Arcs and Data in a new [flow.Reduction], or leave it
	// nil if the arcs keep their indices; the host fills in Name and Parent.
	Network *flow.Network
	// Solution is given by a stage that [Solves], and by no other. One that
	// needs a solution may leave it nil to keep the input's.
	Solution *flow.Solution
	Routes   []flow.Route
	// Tables replace all of the input's.
	Tables map[string]flow.Table
	// Explanation tells a person why the value's solution is infeasible or
	// unbounded. The host takes it only from the built-in stages.
	Explanation string
	// Advice, which may be nil, is Explanation with its options as data, as in a [flow.InfeasibleError].
	Advice *flow.Advice
}

// WithAdvice returns err with the advice added to the end of its message. It is for a
// failure that an option may mend: the host spells that option as its user would type it.
// Bad input needs none of this, since each [flow.Fault] carries its own advice.
func WithAdvice(err error, advice *flow.Advice) error {
	if err == nil || advice == nil {
		return err
	}
	return &wire.AdvisedError{Advice: flow.Advise("%v%s", err, advice), Cause: err}
}
