package edit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/arclabel"
)

// draft is a network under edit. Its columns start as the input's, and each is
// copied before it is changed. Removed rows stay in place until the end, so an
// index means the same in every change.
type draft struct {
	net         flow.Network
	arcs, nodes sheet
	// oldArcs counts those of the input. An added arc has no final index yet.
	oldArcs int
	// siteOf gives the user's own id for a node of a network over time, and is nil for any other.
	siteOf func(node int) string
}

// Apply returns net with the changes made in order, and a few words on what
// each did. It leaves net as it is. The options must have passed [Validate].
func Apply(net *flow.Network, options plugin.Setting) (edited *flow.Network, done []string, err error) {
	if net.Reduction != nil {
		return nil, nil, refuse(options, "a change to a reduced network could not be translated back; edit before %s",
			phrase.Quote(net.Reduction.Name))
	}
	d := newDraft(net)
	for _, change := range changesIn(options) {
		words, err := d.apply(change)
		if err != nil {
			return nil, nil, blame(change, err)
		}
		done = append(done, words)
	}
	if err := cmp.Or(d.checkBounds(net), d.checkTerminals()); err != nil {
		return nil, nil, blame(options, err)
	}
	d.dropRemoved()
	if d.net.Problem == "" {
		d.net.Problem = d.net.ImpliedProblem()
	}
	return &d.net, done, nil
}

func refuse(at plugin.Setting, format string, args ...any) error {
	return at.Place.Fault(flow.CodeBadEdit, format, args...).Err()
}

// blame places an error at a setting, unless it has a place already.
func blame(at plugin.Setting, err error) error {
	if _, placed := errors.AsType[*flow.InputError](err); placed || err == nil {
		return err
	}
	return refuse(at, "%v", err)
}

func (d *draft) apply(change plugin.Setting) (string, error) {
	s, conditions := &d.arcs, change.Get("arcs")
	if !conditions.IsSet() {
		s, conditions = &d.nodes, change.Get("nodes")
	}
	if !conditions.IsSet() && d.siteOf != nil {
		return "", errAddedOverTime
	} else if !conditions.IsSet() {
		return d.addRows(change)
	}
	rows, err := d.pick(s, conditions.Items)
	if err == nil {
		err = d.checkOverTime(s, change, conditions.Items, rows)
	}
	set, scale, add := change.Get("set").Items, change.Get("scale").Items, change.Get("add").Items
	switch {
	case err != nil:
		return "", blame(conditions, err)
	case change.Get("remove").Bool():
		return d.remove(s, rows), nil
	case len(set)+len(scale)+len(add) == 0: // "remove: false" lets a parameter switch a change off
		return "kept " + d.describe(s, rows), nil
	}
	if err := d.setAll(s, rows, set); err != nil {
		return "", err
	}
	if err := s.compute(rows, scale, (*sheet).scale); err != nil {
		return "", err
	}
	words := slices.Concat(operations(set, "="), operations(scale, "×"), operations(add, "+"))
	return strings.Join(words, ", ") + " on " + d.describe(s, rows), s.compute(rows, add, (*sheet).add)
}

// operations words what is done to each column: "cost × 1.1".
func operations(operands []plugin.Setting, sign string) (words []string) {
	for _, operand := range operands {
		words = append(words, phrase.Printable(operand.Key+" "+sign+" "+operand.Text))
	}
	return words
}

func (d *draft) remove(s *sheet, rows []int) string {
	words := "removed " + d.describe(s, rows)
	for _, row := range rows {
		s.removed[row] = true
	}
	if s == &d.arcs {
		return words
	}
	lost := 0
	for a, from := range d.net.From {
		if !d.arcs.removed[a] && (s.removed[from] || s.removed[d.net.To[a]]) {
			d.arcs.removed[a] = true
			lost++
		}
	}
	return words + " with " + phrase.Count(lost, "arc")
}

// describe names one row, and counts several.
func (d *draft) describe(s *sheet, rows []int) string {
	switch {
	case len(rows) != 1:
		return phrase.Count(len(rows), s.noun)
	case s == &d.nodes:
		return "the node " + d.nodeName(int32(rows[0]))
	}
	words := "the arc " + d.nodeName(d.net.From[rows[0]]) + " → " + d.nodeName(d.net.To[rows[0]])
	if rows[0] >= d.oldArcs {
		return words
	}
	if which := arclabel.AmongParallel(&d.net, rows[0]); which != "" {
		words += " (" + which + ")"
	}
	return words
}

func (d *draft) nodeName(v int32) string { return phrase.Quote(d.net.IDs.At(int(v))) }

// checkBounds refuses bounds that the edit made cross. Left to a later stage,
// the fault would be blamed on a line of the file that does not have it.
func (d *draft) checkBounds(input *flow.Network) error {
	if !d.arcs.owned[&d.net.Lower] && !d.arcs.owned[&d.net.Capacity] {
		return nil
	}
	crossed := func(arc flow.Arc) bool { return arc.Lower.Cmp(arc.Capacity) > 0 }
	for a := range d.arcs.live() {
		if arc := d.net.Arc(a); crossed(arc) && (a >= input.NumArcs() || !crossed(input.Arc(a))) {
			return fmt.Errorf("the edit leaves %s with the lower bound %s above its capacity %s",
				d.describe(&d.arcs, []int{a}), arc.Lower, arc.Capacity)
		}
	}
	return nil
}

func (d *draft) checkTerminals() error {
	stays := func(v int32) bool { return !d.nodes.removed[v] }
	for i, terminals := range [][]int32{d.net.Sources, d.net.Sinks} {
		if d.net.HasTerminals() && len(terminals) > 0 && !slices.ContainsFunc(terminals, stays) {
			return fmt.Errorf("the edit removes the last %s, %s; to shut it, set its capacity to 0",
				[]string{"source", "sink"}[i], d.nodeName(terminals[0]))
		}
	}
	return nil
}
