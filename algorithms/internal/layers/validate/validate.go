// Package validate finds what is wrong with a network before it is solved.
package validate

import (
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// mostFaults limits the list of faults, so that a file that is wrong on every line cannot exhaust the memory.
const mostFaults = 10_000

type report struct {
	net              *flow.Network
	faults, warnings []flow.Fault
	unlisted         int
}

// Network returns warnings, and a [*flow.InputError] with every fault. It trusts
// nothing about net. Strict adds the textbook conditions of a max-flow network.
func Network(net *flow.Network, strict bool) ([]flow.Fault, error) {
	r := &report{net: net}
	r.checkStructure()
	if len(r.faults) == 0 {
		r.net = net.WithDefaults()
		r.checkArcs()
		r.checkNodes()
		r.checkProblem()
		if strict {
			r.checkStrict()
		}
	}
	if r.unlisted > 0 {
		r.faults = append(r.faults, flow.Fault{Message: "and " + phrase.Count(r.unlisted, "more fault")})
	}
	if len(r.faults) > 0 {
		return r.warnings, &flow.InputError{Faults: r.faults}
	}
	return r.warnings, nil
}

func (r *report) add(place flow.Place, message func() string) {
	if len(r.faults) == mostFaults {
		r.unlisted++
		return
	}
	r.faults = append(r.faults, flow.Fault{Place: place, Message: message()})
}

func (r *report) fault(format string, args ...any) {
	r.add(flow.Place{File: r.net.ArcTable.File}, func() string { return fmt.Sprintf(format, args...) })
}

func (r *report) arcFault(a int, format string, args ...any) {
	r.add(r.net.ArcTable.Place(a), func() string {
		return fmt.Sprintf("the arc %s → %s ", r.name(int(r.net.From[a])), r.name(int(r.net.To[a]))) +
			fmt.Sprintf(format, args...)
	})
}

func (r *report) nodeFault(v int, format string, args ...any) {
	place := r.net.NodeTable.Place(v)
	if place.File == "" {
		place.File = r.net.ArcTable.File
	}
	r.add(place, func() string { return "node " + r.name(v) + " " + fmt.Sprintf(format, args...) })
}

func (r *report) warn(file, message string) {
	r.warnings = append(r.warnings, flow.Fault{Place: flow.Place{File: file}, Message: message})
}

func (r *report) name(v int) string { return phrase.Quote(r.net.IDs.At(v)) }
