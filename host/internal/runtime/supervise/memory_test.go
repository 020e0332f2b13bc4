//go:build !race && (amd64 || arm64)

package supervise

import (
	"context"
	"runtime"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/plugin"
)

func init() {
	ownStages = append(ownStages, plugin.Stage{
		Spec: plugin.Spec{Name: "gorges", Inputs: 1, Effect: plugin.Inspects},
		Run: func(context.Context, *plugin.Call) (*plugin.Result, error) {
			runtime.KeepAlive(make([]byte, 1<<48)) // the most that Go will ask for, and more than a system has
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
