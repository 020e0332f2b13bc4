package supervise

import (
	"errors"
	"os"
	"slices"
	"sync"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/client"
)

func TestStagesOfSeveralPluginsWorkTogether(t *testing.T) {
	inBothModes(t, func(r rig) {
		for _, idle := range []int{0, large} {
			input := roads(idle)
			reduced := r.run(input, "bad/reduces, reduce-capacities, bad/reduces")
			if got := reduced.Summary().
				Reductions; !slices.Equal(got, []string{"bad/reduces", "reduce-capacities", "bad/reduces"}) {
				r.Errorf("the reductions are %v", got)
			}
			value := r.run(reduced,
				"bad/solves, translate-flow, translate-flow, translate-flow, bad/decomposes, bad/passes")
			input.Release()
			reduced.Release()
			loaded, err := value.Load()
			r.must(err)
			value.Release()
			r.costs(value, "27")
			if loaded.Network.Reduction != nil || loaded.Solution.Flow.At(0).String() != "7" ||
				len(loaded.Routes) != 2 || len(loaded.History) != 9 || value.Summary().Explanation != "" {
				r.Errorf("got %+v", loaded)
			}
			if files := r.valueFiles(); len(files) > 0 {
				r.Errorf("%v are left after every value was released", files)
			}
		}
	})
}

func TestOnlyNewLargeColumnsAreWritten(t *testing.T) {
	t.Parallel()
	r := newRig(t, false)
	r.run(roads(0), "check, min-cost-flow, verify")
	if files := r.valueFiles(); len(files) != 0 {
		t.Errorf("a tiny solve wrote %v", files)
	}
	network := r.run(roads(large), "check, bad/frees, bad/reduces, bad/passes")
	if files := r.valueFiles(); len(files) != 1 {
		t.Fatalf("one network lies in %v", files)
	}
	before := r.valueFiles()
	r.run(network, "min-cost-flow, verify")
	added := slices.DeleteFunc(r.valueFiles(), func(f string) bool { return f == before[0] })
	if len(added) != 1 {
		t.Fatalf("one solution lies in %v", added)
	}
	info, err := os.Stat(added[0])
	r.must(err)
	if info.Size() != 8*(large+3) {
		t.Errorf("the solver wrote %d bytes, which is not just its flow", info.Size())
	}
}

func TestNoStageCanCheat(t *testing.T) {
	inBothModes(t, func(r rig) {
		for steps, says := range map[string]string{
			"bad/swaps-network":                                  "must not give a network",
			"bad/solves-another":                                 "its solution is wrong",
			"bad/solves-nothing":                                 "must give a solution",
			"min-cost-flow, bad/slips-in-solution":               "must not give a solution",
			"min-cost-flow, bad/drops-route":                     "its routes carry",
			"min-cost-flow, bad/ragged-table":                    "differ in length",
			"bad/wild-arc":                                       "its network is not valid",
			"bad/new-problem":                                    "the unknown problem \"max-profit\"",
			"bad/false-parent":                                   "whose parent is the stage's input",
			"bad/false-reduction, min-cost-flow, translate-flow": "its solution is wrong",
		} {
			for _, idle := range []int{0, large} {
				input := roads(idle)
				_, err := r.chain(input, steps)
				_ = r.fails(err, "bad", says)
				input.Release()
			}
		}
		_, err := r.chain(roads(0), "bad/scribbles")
		_ = r.fails(err, "bad", "its solution is wrong")
		if files := r.valueFiles(); len(files) > 0 {
			r.Errorf("refused results left %v", files)
		}
		_, err = r.chain(roads(large), "bad/scribbles")
		_ = r.fails(err, "bad", "read-only")
	})
}

func TestDamagedFilesAreRefused(t *testing.T) {
	inBothModes(t, func(r rig) {
		for stage, says := range map[string]string{
			"missing": "does not exist", "truncated": "too few", "garbled": "its network is not valid",
			"odd-size": "4-byte items",
			"outside":  "neither its output", "absolute": "neither its output", "link": "not a regular file",
			"cuts-input": "was changed", "rewrites-input": "was changed", "no-result": "without a result",
		} {
			input := roads(large)
			_, err := r.chain(input, "raw/"+stage)
			_ = r.fails(err, "raw", says)
			input.Release()
		}
		if files := r.valueFiles(); len(files) > 0 {
			r.Errorf("refused results left %v", files)
		}
	})
}

func TestAPluginCannotTakeBackItsResult(t *testing.T) {
	t.Parallel()
	r := newRig(t, false)
	first := r.run(roads(large), "raw/sound")
	r.run(roads(large), "raw/sound") // wipes the file that it wrote for the first
	r.costs(r.run(first, "min-cost-flow, verify"), "27")
}

func TestSelectorsWorkFromEitherSide(t *testing.T) {
	inBothModes(t, func(r rig) {
		for _, algorithm := range []string{"successive-shortest-paths", "capacity-scaling", "orlin"} {
			for _, step := range []string{
				"min-cost-flow selector=bad/honest", "self/min-cost-flow selector=bad/honest",
				"self/min-cost-flow selector=dijkstra", "self/min-cost-flow selector=self/dijkstra",
			} {
				r.costs(r.run(roads(2), step+" algorithm="+algorithm), "27")
			}
		}
		input := roads(large)
		r.run(input, "min-cost-flow selector=bad/honest").Release()
		input.Release()
		if len(r.valueFiles()) > 0 {
			r.Errorf("a selector left %v", r.valueFiles())
		}
		_, err := r.chain(roads(0), "min-cost-flow selector=bad/exits")
		_ = r.fails(err, "bad", "status 3")
		_, err = r.chain(roads(0), "min-cost-flow selector=bad/honset")
		if input, ok := errors.AsType[*flow.InputError](err); !ok ||
			input.Error() != `p.yaml:1: unknown selector "bad/honset"; did you mean "bad/honest"?` {
			r.Errorf("got %v", err)
		}
	})
}

func TestManyCallsShareTheProcesses(t *testing.T) {
	t.Parallel()
	r := newRig(t, false)
	input := roads(large)
	pids := make([]string, 8)
	var calls sync.WaitGroup
	for i := range pids {
		calls.Go(func() {
			value, err := r.chain(input,
				"bad/reduces, min-cost-flow selector=bad/honest, translate-flow, bad/looks-around")
			if err != nil {
				t.Error(err)
				return
			}
			r.costs(value, "27")
			pids[i] = note(value, "pid")
			value.Release()
		})
	}
	calls.Wait()
	input.Release()
	if len(slices.Compact(pids)) != 1 || len(r.valueFiles()) > 0 {
		t.Errorf("the calls ran in %v and left %v", pids, r.valueFiles())
	}
}

func TestAnErrorAmongFloodsOfWarningsIsBadInputAtItsOption(t *testing.T) {
	t.Parallel()
	r := newRig(t, false)
	_, err := r.chain(roads(0), "bad/refuses path="+t.TempDir()+"/out")
	if _, failed := errors.AsType[*client.Error](err); failed || err == nil || err.Error() != "p.yaml:1: not there" {
		t.Errorf("got %v", err)
	}
}
