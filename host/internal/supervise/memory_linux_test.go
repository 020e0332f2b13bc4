package supervise

import (
	"context"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/penstock-flow/penstock/plugin"
)

func init() {
	ownStages = append(ownStages, plugin.Stage{
		Spec: plugin.Spec{Name: "gorges", Inputs: 1, Effect: plugin.Inspects},
		Run: func(context.Context, *plugin.Call) (*plugin.Result, error) {
			const limit = 1 << 29
			if err := syscall.Setrlimit(syscall.RLIMIT_DATA, &syscall.Rlimit{Cur: limit, Max: limit}); err != nil {
				return nil, err
			}
			runtime.KeepAlive(make([]byte, 2*limit))
			return nil, nil
		},
	})
}

func TestAProcessThatRunsOutOfMemorySaysSoWithoutATrace(t *testing.T) {
	t.Parallel()
	r := newRig(t, false)
	_, err := r.chain(roads(0), "gorges")
	if failure := r.fails(err, "", "ran out of memory"); !failure.Crashed || strings.Contains(err.Error(), "0x") {
		t.Errorf("got %v", err)
	}
	r.costs(r.run(roads(0), "min-cost-flow"), "27")
}
