package planning

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// maxFaults bounds the list, and with it the time spent on suggestions.
const maxFaults = 200

// faults collects what is wrong with one file.
type faults struct {
	file string
	list []flow.Fault
	// count includes those that did not fit the list.
	count int
}

// add records a fault in the pipeline's form, stages or connections.
func (f *faults) add(place flow.Place, format string, args ...any) {
	f.addAll(place.Fault(flow.CodeBadPipeline, format, args...))
}

// addParameterFault records a fault in the use of a parameter.
func (f *faults) addParameterFault(place flow.Place, format string, args ...any) {
	f.addAll(place.Fault(flow.CodeBadParameter, format, args...))
}

// addAll records each fault once, even if a YAML alias repeats it or two checks find it.
func (f *faults) addAll(list ...flow.Fault) {
	for _, fault := range list {
		if slices.ContainsFunc(f.list, func(listed flow.Fault) bool { return SameFault(listed, fault) }) {
			continue
		}
		f.count++
		if f.count <= maxFaults {
			f.list = append(f.list, fault)
		}
	}
}

// suggest names the likeliest of the known words, or else lists them.
func (f *faults) suggest(word string, known []string) string {
	if f.count >= maxFaults {
		return ""
	}
	return phrase.Suggest(word, known)
}

// sorted returns the faults by line.
func (f *faults) sorted() []flow.Fault {
	sorted := slices.Clone(f.list)
	slices.SortStableFunc(sorted, func(a, b flow.Fault) int { return cmp.Compare(a.Place.Line, b.Place.Line) })
	if f.count > maxFaults {
		sorted = append(sorted, flow.Place{File: f.file}.Fault(flow.CodeBadPipeline, "and %d more", f.count-maxFaults))
	}
	return sorted
}

func (f *faults) err() error {
	if f.count == 0 {
		return nil
	}
	return &flow.InputError{Faults: f.sorted()}
}
