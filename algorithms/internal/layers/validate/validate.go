// Package validate finds what is wrong with a network before it is solved.
package validate

import (
	"cmp"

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
		r.checkEconomics()
		if strict {
			r.checkStrict()
		}
	}
	if r.unlisted > 0 {
		r.faults = append(r.faults, flow.Place{}.Fault(flow.CodeLimit, "and %s",
			phrase.Count(r.unlisted, "more fault")))
	}
	if len(r.faults) > 0 {
		return r.warnings, &flow.InputError{Faults: r.faults}
	}
	return r.warnings, nil
}

// add lists a fault. It calls word only if the list is not full, as wording is what takes the time.
func (r *report) add(word func() flow.Fault) {
	if len(r.faults) == mostFaults {
		r.unlisted++
		return
	}
	r.faults = append(r.faults, word())
}

func (r *report) fault(code flow.Code, format string, args ...any) {
	r.add(func() flow.Fault { return flow.Place{File: r.net.ArcTable.File}.Fault(code, format, args...) })
}

func (r *report) arcFault(code flow.Code, a int, format string, args ...any) {
	r.add(func() flow.Fault {
		from, to := r.name(int(r.net.From[a])), r.name(int(r.net.To[a]))
		return r.net.ArcTable.Place(a).Fault(code, "the arc %s → %s %s", from, to, flow.Advise(format, args...))
	})
}

func (r *report) nodeFault(code flow.Code, v int, format string, args ...any) {
	r.add(func() flow.Fault {
		place := r.net.NodeTable.Place(v)
		place.File = cmp.Or(place.File, r.net.ArcTable.File)
		return place.Fault(code, "node %s %s", r.name(v), flow.Advise(format, args...))
	})
}

func (r *report) warn(code flow.Code, file, format string, args ...any) {
	r.warnings = append(r.warnings, flow.Place{File: file}.Fault(code, format, args...))
}

func (r *report) name(v int) string { return phrase.Quote(r.net.IDs.At(v)) }
