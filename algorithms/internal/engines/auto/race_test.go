package auto

import (
	"errors"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// spending returns an engine that ends with the given error after so many head starts of work. After
// two of them it waits for proceed.
func spending(name string, headStarts int, outcome error, proceed <-chan struct{}, done chan<- struct{}) func(
	*engine.Run,
) error {
	return func(run *engine.Run) error {
		defer close(done)
		run.Choose(name)
		for i := range headStarts {
			if i == 2 {
				<-proceed
			}
			if err := run.Spend(leastHeadStart); err != nil {
				return err
			}
		}
		return outcome
	}
}

func TestTheWinnerDoesNotDependOnWhoRunsFaster(t *testing.T) {
	for _, c := range []struct {
		name          string
		first, second int
		firstOutcome  error
		foldAt        int64
		want          string
	}{
		{name: "less work", first: 9, second: 5, want: "second"},
		{name: "the head start counts", first: 6, second: 5, want: "first"},
		{name: "a refusal", first: 3, second: 9, firstOutcome: engine.ErrCostRange, want: "second"},
		{name: "a late fold", first: 20, second: 5, foldAt: 8, want: "second"},
		{name: "an early fold", first: 20, second: 9, foldAt: 4, want: folding},
	} {
		for _, isFirstSlow := range []bool{false, true} {
			firstDone, secondDone, atOnce := make(chan struct{}), make(chan struct{}), make(chan struct{})
			close(atOnce)
			firstWaits, secondWaits := atOnce, firstDone
			if isFirstSlow {
				firstWaits, secondWaits = secondDone, atOnce
			}
			r, run := &race{foldAt: c.foldAt * leastHeadStart}, &engine.Run{Context: t.Context()}
			r.shouldFold = func() bool { return c.foldAt > 0 }
			r.racers[0].solve = spending("first", c.first, c.firstOutcome, firstWaits, firstDone)
			r.racers[1].solve = spending("second", c.second, nil, secondWaits, secondDone)
			if _, err := r.decide(run); run.Chosen != c.want || errors.Is(err, errFolds) != (c.want == folding) {
				t.Errorf("%s, with a slow first %v: %q won with %v", c.name, isFirstSlow, run.Chosen, err)
			}
		}
	}
}
