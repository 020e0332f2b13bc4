package solutionfile

import (
	"cmp"
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

type reader struct {
	*jsontext.Scanner
	file     string
	net      *flow.Network
	solution flow.Solution
	// seen has the fields that were read, those of the certificate with a prefix.
	seen  map[string]bool
	index *ids.Table
	id    []byte
}

// Read reads the solution of net. What is no solution file gives an input error,
// and a solution that does not fit the network gives a plain one.
func Read(file string, data []byte, net *flow.Network) (*flow.Solution, error) {
	stated, err := statedQuestion(file, data)
	if err != nil {
		return nil, err
	}
	r := &reader{Scanner: jsontext.NewScanner(file, data), file: file, net: net, seen: map[string]bool{}}
	r.solution.Problem = stated.problem
	if difference := stated.differenceFrom(net); difference != nil {
		r.misfit(0, "%s", difference)
	}
	for key := range r.Fields() {
		r.readField(r.once(string(key)))
	}
	r.End()
	r.checkComplete()
	if r.Err() != nil {
		// Broken JSON can look like a misfit before it shows itself.
		return nil, cmp.Or(jsontext.Check(file, data), r.Err())
	}
	return new(r.solution), nil
}

func (r *reader) misfit(line int, format string, args ...any) {
	misfit := fault.New(flow.CodeMalformed, r.file, line, "the solution does not fit the network: "+format, args...)
	r.Stop(misfitError{misfit})
}

// misfitError is for a solution of another network, which is wrong but is not bad input.
type misfitError struct{ fault flow.Fault }

func (e misfitError) Error() string { return e.fault.String() }

// Advice returns the message with its options as data, or nil if it names none.
func (e misfitError) Advice() *flow.Advice {
	if e.fault.Advice == nil {
		return nil
	}
	return flow.Advise("%s: %s", phrase.Printable(e.fault.Place.String()), e.fault.Advice)
}

// once refuses a repeated field, which other programs might read differently.
func (r *reader) once(name string) string {
	if r.seen[name] {
		r.Fail("the field %s stands twice", phrase.Quote(name))
	}
	r.seen[name] = true
	return name
}

func (r *reader) readField(name string) {
	switch s := &r.solution; name {
	case "status":
		text, _ := r.Value()
		s.Status = flow.Status(text)
		if s.Status != flow.Optimal && s.Status != flow.Infeasible && s.Status != flow.Unbounded {
			r.Stop(fault.Error(flow.CodeNewerVersion, r.file, r.Line(),
				"the status %s is unknown"+mayBeNewer, phrase.Quote(string(text))))
		}
	case "value":
		s.Value = r.number()
	case "cost":
		s.Cost = r.number()
	case "arcs":
		for a := range r.Items() {
			r.readArc(a)
		}
	case "certificate":
		for key := range r.Fields() {
			r.readProof(r.once("certificate." + string(key)))
		}
	default:
		r.Value()
	}
}

func (r *reader) readProof(name string) {
	switch c := &r.solution.Certificate; name {
	case "certificate.potentials":
		c.Potentials = r.byNode("potential", true)
	case "certificate.tolls":
		c.Tolls = r.byNode("toll", false)
	case "certificate.cut":
		c.Cut = r.nodeSet()
	case "certificate.full_nodes":
		c.FullNodes = r.nodeSet()
	case "certificate.cycle":
		c.Cycle = r.arcList()
	case "certificate.path":
		c.Path = r.arcList()
	default:
		r.Value()
	}
}

func (r *reader) number() (x exact.Number) {
	text, _ := r.Value()
	if err := x.UnmarshalText(text); errors.Is(err, exact.ErrRange) {
		r.Fail("the number %s is longer than any result", phrase.Quote(string(text)))
	} else if err != nil {
		r.Fail("%s is not a number", phrase.Quote(string(text)))
	}
	return x
}

func (r *reader) readArc(a int) {
	line := r.Line()
	if a >= r.net.NumArcs() {
		r.misfit(line, "it has more than the network's %s", phrase.Count(r.net.NumArcs(), "arc"))
		return
	}
	var from, to, flows int
	for key := range r.Fields() {
		switch string(key) {
		case "from":
			from++
			r.checkEnd(line, a, "starts", r.net.From[a])
		case "to":
			to++
			r.checkEnd(line, a, "ends", r.net.To[a])
		case "flow":
			flows++
			r.solution.Flow.Append(r.number())
		default:
			r.Value()
		}
	}
	if from != 1 || to != 1 || flows != 1 {
		r.misfit(line, `arc %d must have "from", "to" and "flow", once each`, a)
	}
}

func (r *reader) checkEnd(line, a int, verb string, v int32) {
	if text, _ := r.Value(); !r.isNode(text, int(v)) {
		r.misfit(line, "its arc %d %s at %s, and the network's at %s",
			a, verb, phrase.Quote(string(text)), phrase.Quote(string(r.id)))
	}
}

func (r *reader) isNode(id []byte, v int) bool {
	r.id = r.net.IDs.AppendTo(r.id[:0], v)
	return string(r.id) == string(id)
}

// node finds an id, which is likely that of the given node, or returns -1.
func (r *reader) node(id []byte, likely int) int {
	if likely < r.net.NumNodes() && r.isNode(id, likely) {
		return likely
	}
	if r.index == nil {
		r.index = ids.Of(&r.net.IDs)
	}
	v := r.index.Index(id)
	if v < 0 {
		r.misfit(r.Line(), "%s is not a node", phrase.Quote(string(id)))
	}
	return int(v)
}

func (r *reader) byNode(noun string, isComplete bool) exact.Column {
	values, given := exact.Repeat(exact.Number{}, r.net.NumNodes()), make([]bool, r.net.NumNodes())
	v := -1
	for id := range r.Fields() {
		v = r.node(id, v+1)
		if v < 0 {
			break
		}
		if given[v] {
			r.misfit(r.Line(), "the node %s has a second %s", phrase.Quote(string(id)), noun)
		}
		given[v] = true
		values.Set(v, r.number())
	}
	if missing := slices.Index(given, false); isComplete && missing >= 0 {
		r.misfit(0, "the node %s has no %s", phrase.Quote(r.net.IDs.At(missing)), noun)
	}
	return values
}

func (r *reader) nodeSet() (nodes []int32) {
	v := -1
	for range r.Items() {
		id, _ := r.Value()
		v = r.node(id, v+1)
		nodes = append(nodes, int32(v))
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func (r *reader) arcList() (arcs []int32) {
	for range r.Items() {
		text, kind := r.Value()
		a, ok := numeral.Integer(text)
		if !ok || kind != table.Number || a < 0 || a >= int64(r.net.NumArcs()) {
			r.misfit(r.Line(), "%s is not the index of one of its %s",
				phrase.Quote(string(text)), phrase.Count(r.net.NumArcs(), "arc"))
		}
		arcs = append(arcs, int32(a))
	}
	return arcs
}

// checkComplete wants each claim that the status calls for, and none that would go unchecked.
func (r *reader) checkComplete() {
	s := &r.solution
	if !r.seen["status"] {
		r.Stop(fault.Error(flow.CodeWrongFormat, r.file, 0, `is not a solution file: it has no "status"`))
	}
	hasValue := s.Status == flow.Optimal && s.Problem.HasValue()
	hasCost := s.Status == flow.Optimal && s.Problem.HasCost()
	for _, field := range []struct {
		name              string
		needed, isAllowed bool
	}{
		{"value", hasValue, hasValue},
		{"cost", hasCost, hasCost},
		{"certificate.potentials", hasCost, true},
		{"certificate.cut", hasValue || s.Status == flow.Infeasible, true},
	} {
		if field.needed && !r.seen[field.name] {
			r.misfit(0, "it lacks %q, which an %s %s solution has", field.name, s.Status, s.Problem)
		} else if !field.isAllowed && r.seen[field.name] {
			r.misfit(0, "it has a %q, which an %s %s solution has not", field.name, s.Status, s.Problem)
		}
	}
	if s.Status != flow.Infeasible && s.Flow.Len() != r.net.NumArcs() {
		r.misfit(0, "it has %s, and the network has %d", phrase.Count(s.Flow.Len(), "arc"), r.net.NumArcs())
	}
}
