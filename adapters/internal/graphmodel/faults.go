package graphmodel

import (
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Refuse returns an [*flow.InputError] of one fault.
func Refuse(code flow.Code, format string, args ...any) error {
	return flow.Place{}.Fault(code, format, args...).Err()
}

// maxFaults keeps a mistake that every edge repeats from filling the screen.
const maxFaults = 20

type faultList []flow.Fault

func (list *faultList) add(code flow.Code, format string, args ...any) {
	if len(*list) < maxFaults {
		*list = append(*list, flow.Place{}.Fault(code, format, args...))
	}
}

func vertexName(net *flow.Network, v int) string { return "vertex " + phrase.Quote(net.IDs.At(v)) }

func edgeName(net *flow.Network, a int, parallelIndex int32) string {
	from, to := net.IDs.At(int(net.From[a])), net.IDs.At(int(net.To[a]))
	name := fmt.Sprintf("edge %s → %s", phrase.Quote(from), phrase.Quote(to))
	if parallelIndex > 0 {
		name += fmt.Sprintf(" [%d]", parallelIndex)
	}
	return name
}
