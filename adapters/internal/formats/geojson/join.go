package geojson

import (
	"math"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// joinLines gives the arcs their ends from their geometry. Lines meet where their ends coincide. The
// node there has the id, in the given column, of the point that lies there, or else its coordinates for an id.
func (c *collection) joinLines(idColumn int, isUndirected bool) error {
	nodeAt, err := c.pointsByPosition(idColumn)
	if err != nil {
		return err
	}
	var faults []flow.Fault
	for row := 0; row < c.arcs.Len() && len(faults) <= fault.Most; row++ {
		if !c.arcs.shapeOf(row, &c.shape) || c.shape.hasGap {
			faults = append(faults, fault.New(flow.CodeBadRow, c.in.Name, c.arcs.Line(row),
				"feature %d of the lines is empty or in separate parts, and no property names its ends; "+
					"mend it, or name such properties with %s and %s",
				row+1, option.Column("from", "NAME"), option.Column("to", "NAME")))
			continue
		}
		for side, p := range c.shape.ends() {
			id, isKnown := nodeAt[p]
			if !isKnown {
				id = cell{p.id(), table.Text}
				nodeAt[p] = id
			}
			c.arcs.Replace(row, firstID+side, id.text, id.kind)
		}
		if err := c.in.CheckGrowth(c.arcs.Size()); err != nil {
			return err
		}
	}
	if len(faults) == 0 && c.arcs.Len() > 0 {
		c.warnOfJoining(isUndirected)
		c.warnOfMissedJunctions(nodeAt)
	}
	return fault.Join(faults)
}

func (c *collection) pointsByPosition(idColumn int) (map[position]cell, error) {
	nodeAt := map[position]cell{}
	c.nodes.RespellIDs(idColumn)
	for row := 0; idColumn >= 0 && row < c.nodes.Len(); row++ {
		if !c.nodes.shapeOf(row, &c.shape) || !c.shape.isPoint() {
			continue
		}
		id, kind := c.nodes.Cell(row, idColumn)
		p := c.shape.positions[0]
		if other, isTaken := nodeAt[p]; isTaken {
			return nil, fault.Error(flow.CodeAmbiguous, c.in.Name, c.nodes.Line(row),
				"the points %s and %s both lie at %s, and no property says at which of them a line ends",
				phrase.Quote(string(other.text)), phrase.Quote(string(id)), p.id())
		}
		nodeAt[p] = cell{id, kind}
	}
	return nodeAt, nil
}

func (c *collection) warnOfJoining(isUndirected bool) {
	if c.setsEndsAside() {
		return
	}
	direction := flow.Advise(", and carry flow only as they are drawn, unless you say %s", option.Undirected)
	if isUndirected {
		direction = flow.Advise("")
	}
	example, _ := c.arcs.Cell(0, firstID)
	c.warn(flow.CodeAssumed, c.arcs.Line(0),
		"no property names the ends of the lines, so they meet where their ends coincide, at nodes such as %s%s; "+
			"%s and %s name such properties, and %s confirms that there are none",
		phrase.Quote(string(example)), direction,
		option.Column("from", "NAME"), option.Column("to", "NAME"), option.Column("from", ""))
}

// warnOfMissedJunctions tells of the first place where lines look joined on a map, but are not.
func (c *collection) warnOfMissedJunctions(nodeAt map[position]cell) {
	// Positions are close if they round to the same decimetre, or so.
	scale := 1e6
	if c.crs != "" {
		scale = 10
	}
	nearby := map[position]position{}
	isClose := func(p position, line int) bool {
		rounded := position{math.Round(p[0] * scale), math.Round(p[1] * scale)}
		other, isTaken := nearby[rounded]
		if isTaken && other != p {
			c.warn(flow.CodeSuspectNode, line,
				"%s is very close to %s, but is another node; snap them together if they are one", p.id(), other.id())
		}
		nearby[rounded] = p
		return isTaken && other != p
	}
	for _, l := range []*layer{c.nodes, c.arcs} {
		for row := range l.Len() {
			if !l.shapeOf(row, &c.shape) || l == c.nodes && !c.shape.isPoint() {
				continue
			}
			ends := c.shape.ends()
			if isClose(ends[0], l.Line(row)) || isClose(ends[1], l.Line(row)) {
				return
			}
			for _, p := range c.shape.positions {
				if id, isNode := nodeAt[p]; isNode && p != ends[0] && p != ends[1] {
					c.warn(flow.CodeSuspectNode, l.Line(row),
						"a line runs through the node %s without ending there, and so is not joined to it; "+
							"split the lines at their junctions", phrase.Quote(string(id.text)))
					return
				}
			}
		}
	}
}
