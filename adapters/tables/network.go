package tables

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/network/assemble"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// model is the network behind a frame.
type model struct {
	// net is the frame's own copy. The solution, which may be nil, belongs to input.
	net, input *flow.Network
	solution   *flow.Solution
	ofNodes    bool
	// assigned has the new cells of the model's columns, which reach net only at the end. Until
	// then a node's supply and its demand are not netted, so that setting one leaves the other alone.
	assigned map[flow.Role]flow.Column
}

func frameOfNetwork(ctx context.Context, rows Rows) (*frame, error) {
	if r := rows.Network.Reduction; r != nil {
		return nil, refuse(flow.CodeBadPipeline,
			"a change to a reduced network could not be translated back; make it before %s", phrase.Quote(r.Name))
	}
	net := *rows.Network
	net.ArcTable.Columns = slices.Clone(net.ArcTable.Columns)
	net.NodeTable.Columns = slices.Clone(net.NodeTable.Columns)
	m := model{net: &net, input: rows.Network, assigned: map[flow.Role]flow.Column{}}
	if rows.Solution != nil && rows.Solution.Status == flow.Optimal {
		m.solution = rows.Solution
	}
	return m.frame(ctx, rows.OfNodes), nil
}

func (m model) frame(ctx context.Context, ofNodes bool) *frame {
	m.ofNodes = ofNodes
	if ofNodes {
		return &frame{ctx: ctx, table: &m.net.NodeTable, rows: m.net.NumNodes(), model: &m}
	}
	return &frame{ctx: ctx, table: &m.net.ArcTable, rows: m.net.NumArcs(), model: &m}
}

func (m *model) scheme() *roles.Scheme {
	if m.ofNodes {
		return &roles.Nodes
	}
	return &roles.Arcs
}

// view returns the input as it would be written.
func (m *model) view() table.View {
	if m.ofNodes {
		view := tabulate.Nodes(m.input, m.solution)
		tabulate.RestoreSites(m.input, view)
		return view
	}
	view := tabulate.Arcs(m.input, m.solution)
	tabulate.RestoreSites(m.input, view)
	tabulate.RestoreLabels(view, m.input)
	return view
}

func (f *frame) indexOfRole(role flow.Role) int {
	return slices.IndexFunc(f.table.Columns, func(c flow.Column) bool { return c.Role == role })
}

// hasField reports whether the network has a column of numbers, or is about to get it.
func (f *frame) hasField(field flow.Field) bool {
	return f.indexOfRole(field.Role) >= 0 || field.Numbers(f.model.input).Len() > 0
}

// offersOfNetwork lists what has been assigned, the results, the user's columns, the model's, and those of the ends.
func (f *frame) offersOfNetwork() []offer {
	m := f.model
	var assigned, results, own, fields []offer
	view := m.view()
	for _, c := range view.Columns {
		if c.Role == "" && c.Stored == nil && !f.hasReplaced(c.Name) {
			results = append(results, offer{name: c.Name, load: f.storing(c)})
		}
	}
	for i, c := range f.table.Columns {
		if c.Role == "" {
			own = append(own, f.offerStored(i))
		}
	}
	for _, meaning := range m.scheme().Meanings {
		if !meaning.IsOfModel() || meaning.IsEconomic && !f.hasField(meaning.Field) {
			continue
		}
		load := func() (*flow.Column, error) { return f.fieldColumn(meaning.Field, view) }
		named := []offer{{name: string(meaning.Role), load: load}, {name: meaning.Key, load: load}}
		if at := f.indexOfRole(meaning.Role); at >= 0 {
			own = append(own, offer{name: f.table.Columns[at].Name, load: load, isOwn: true})
		}
		if _, isAssigned := m.assigned[meaning.Role]; isAssigned {
			assigned = append(assigned, named...)
		}
		fields = append(fields, named...)
	}
	return slices.Concat(assigned, results, own, fields, f.offersOfEnds())
}

// hasReplaced reports whether the frame has a column of a result's name that its input did not have.
// One that the input had is from an earlier solution, and the result comes before it.
func (f *frame) hasReplaced(name string) bool {
	input := &f.model.input.ArcTable
	if f.model.ofNodes {
		input = &f.model.input.NodeTable
	}
	return indexNamed(f.table.Columns, name) >= len(input.Columns)
}

func (f *frame) storing(c table.Column) func() (*flow.Column, error) {
	return func() (*flow.Column, error) {
		stored, err := c.Store(f.ctx, f.rows)
		return &stored, err
	}
}

func (f *frame) offersOfEnds() (offers []offer) {
	if f.model.ofNodes {
		return nil
	}
	net, nodes := f.model.net, *f.model
	nodes.assigned = nil
	for _, o := range nodes.frame(f.ctx, true).offers() {
		for end, nodeOf := range [][]int32{net.From, net.To} {
			name := table.EndPrefixes[end] + o.name
			offers = append(offers, offer{name: name, load: func() (*flow.Column, error) {
				c, err := o.load()
				if err == nil {
					c.Name, c.Cells = name, cells.Select(&c.Cells, nodeOf)
				}
				return c, err
			}})
		}
	}
	return offers
}

// fieldColumn returns a column of the model. A number is the one that counts, so a blank capacity is inf.
// A priority, a shortage cost or a surplus cost that a node does not have is missing.
func (f *frame) fieldColumn(field flow.Field, view table.View) (*flow.Column, error) {
	if c, isAssigned := f.model.assigned[field.Role]; isAssigned {
		return &c, nil
	}
	c, input := table.Column{Name: string(field.Role), Type: flow.TypeNumber}, f.model.input
	switch {
	case field.IsID():
		c = view.Column(field.Role)
	case field.IsNumber():
		number := f.fieldNumbers(field)
		c.Cell = func(dst []byte, row int) []byte {
			if x := number(row); !field.IsEconomic || !x.IsInf() {
				return x.Append(dst)
			}
			return dst
		}
	default:
		c.Type = flow.TypeBool
		c.Cell = func(dst []byte, arc int) []byte { return strconv.AppendBool(dst, input.Arc(arc).Undirected) }
	}
	return f.storing(c)()
}

// isSigned reports whether the user's table has supplies without demands, or demands without supplies,
// and has negative numbers there for the other side.
func (m *model) isSigned(role flow.Role) bool {
	has := func(role flow.Role) bool {
		return slices.ContainsFunc(m.input.NodeTable.Columns, func(c flow.Column) bool { return c.Role == role })
	}
	return has(role) && !has(otherSide(role))
}

// fieldNumbers reads a column of the input's model.
func (f *frame) fieldNumbers(field flow.Field) func(row int) exact.Number {
	numbers := new(field.Filled(f.model.input))
	if field.Role != flow.RoleSupply && field.Role != flow.RoleDemand {
		return numbers.At
	}
	isSigned := f.model.isSigned(field.Role)
	return func(v int) exact.Number {
		x := numbers.At(v)
		if field.Negated {
			x = x.Neg()
		}
		if isSigned {
			return x
		}
		return exact.Max(x, exact.Number{})
	}
}

// keepInNetwork takes the arcs of a node out with it.
func (f *frame) keepInNetwork(rows []int32) error {
	m, net := f.model, f.model.net
	if m.ofNodes {
		isKept := make([]bool, f.rows)
		for _, v := range rows {
			isKept[v] = true
		}
		if err := cmp.Or(keepTerminals(net, &net.Sources, isKept, "source"),
			keepTerminals(net, &net.Sinks, isKept, "sink")); err != nil {
			return err
		}
		arcs := slices.DeleteFunc(identity(net.NumArcs()), func(a int32) bool {
			return !isKept[net.From[a]] || !isKept[net.To[a]]
		})
		if lost := net.NumArcs() - len(arcs); lost > 0 {
			f.note("%s went with the nodes", phrase.Count(lost, "arc"))
			assemble.SelectArcs(net, arcs)
		}
		assemble.SelectNodes(net, rows)
	} else {
		assemble.SelectArcs(net, rows)
	}
	f.rows, m.input, m.solution = len(rows), new(*net), nil
	return nil
}

func keepTerminals(net *flow.Network, terminals *[]int32, isKept []bool, noun string) error {
	kept := slices.DeleteFunc(slices.Clone(*terminals), func(v int32) bool { return !isKept[v] })
	if len(kept) == 0 && len(*terminals) > 0 && net.HasTerminals() {
		return refuse(flow.CodeBadProblem, "this would remove the last %s, %s; to shut it, set its capacity to 0",
			noun, phrase.Quote(net.IDs.At(int((*terminals)[0]))))
	}
	*terminals = kept
	return nil
}
