package periods

import (
	"bytes"
	"maps"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// siteIndex finds the sites that the rows of a calendar name.
type siteIndex struct {
	in   *input
	byID map[string]int
	// isRefused has the unknown ids, each of which gets one fault.
	isRefused map[string]bool
}

func (in *input) siteIndex() *siteIndex {
	x := &siteIndex{in: in, byID: make(map[string]int, in.base.NumNodes()), isRefused: map[string]bool{}}
	for site, id := range in.base.IDs.All() {
		x.byID[id] = site
	}
	return x
}

// find returns -1 for an id that is no site's, and records the fault.
func (x *siteIndex) find(id []byte, t *flow.Table, row int) int {
	site, isKnown := x.byID[string(id)]
	if !isKnown {
		id = bytes.TrimSpace(id)
		site, isKnown = x.byID[string(id)]
	}
	switch {
	case isKnown:
		return site
	case len(id) == 0:
		x.in.refuse(t.Place(row), flow.CodeBlankCell, "the site is blank")
	case !x.isRefused[string(id)]:
		x.isRefused[string(id)] = true
		x.in.refuse(t.Place(row), flow.CodeUnknownNode, "the network has no site %s%s", phrase.Quote(string(id)),
			phrase.DidYouMean(string(id), slices.Values(slices.Sorted(maps.Keys(x.byID)))))
	}
	return -1
}

// laneIndex finds the lanes that the rows of a calendar name: by their
// ends, and by any other column that the calendar shares with the arcs.
type laneIndex struct {
	*shape
	sites *siteIndex
	// ends has the calendar's two columns, or none.
	ends   []cells.List
	shared []sharedColumn
	// between lists the lanes by their ends, an undirected one in both directions. Without ends, all are under one key.
	between map[[2]int][]int
	// found has the answer for each set of keys so far.
	found map[string]int
	key   []byte
}

type sharedColumn struct {
	name          string
	given, actual cells.List
	isNumber      bool
}

func (in *input) laneCalendar(t *flow.Table) (*calendar, error) {
	if err := table.CheckPlain(t); err != nil {
		return nil, err
	}
	x := &laneIndex{
		shape: in.newShape(t, laneQuantities()), sites: in.siteIndex(),
		between: map[[2]int][]int{}, found: map[string]int{},
	}
	for _, key := range []string{fromKey, toKey} {
		spellings := slices.Insert(spellingsOf(key), 1, isHeaderOf(&in.base.ArcTable, flow.Role(key)))
		if at := x.take(key, spellings...); at != noColumn {
			x.ends = append(x.ends, cells.Of(&t.Columns[at].Cells))
		}
	}
	x.takeSharedColumns()
	if len(x.ends) == 1 || len(x.ends)+len(x.shared) == 0 {
		return nil, x.place().Fault(flow.CodeMissingColumn,
			`the calendar of the lanes needs the columns "from" and "to", or one that the arcs have too; `+
				"name them with %s and %s", columnOption(fromKey, "NAME"), columnOption(toKey, "NAME")).Err()
	}
	for lane := range in.base.NumArcs() {
		var ends [2]int
		arc := in.base.Arc(lane)
		if len(x.ends) > 0 {
			ends = [2]int{arc.From, arc.To}
		}
		x.between[ends] = append(x.between[ends], lane)
		if back := [2]int{ends[1], ends[0]}; arc.Undirected && back != ends {
			x.between[back] = append(x.between[back], lane)
		}
	}
	return &calendar{shape: x.shape, subjectOf: x.find, nameOf: in.laneName}, nil
}

func (x *laneIndex) takeSharedColumns() {
	arcs := x.in.base.ArcTable.Columns
	for _, i := range x.free() {
		folded := roles.Fold(x.names[i])
		at := slices.IndexFunc(arcs, func(c flow.Column) bool { return c.Role == "" && roles.Fold(c.Name) == folded })
		if at < 0 || x.quantityNamed(x.names[i]) != noQuantity || x.isReserved(i) {
			continue
		}
		x.isTaken[i], arcs[at].Usage = true, flow.Used
		x.shared = append(x.shared, sharedColumn{
			name: x.names[i], given: cells.Of(&x.table.Columns[i].Cells), actual: cells.Of(&arcs[at].Cells),
			isNumber: arcs[at].Kind == flow.KindNumber,
		})
	}
}

func (x *laneIndex) find(row int) int {
	var ends [2]int
	x.key = x.key[:0]
	for i := range x.ends {
		ends[i] = x.sites.find(x.ends[i].At(row), x.table, row)
		x.key = append(strconv.AppendInt(x.key, int64(ends[i]), 10), ' ')
	}
	if ends[0] < 0 || ends[1] < 0 {
		return -1
	}
	for i := range x.shared {
		cell := x.shared[i].given.At(row)
		x.key = append(append(strconv.AppendInt(x.key, int64(len(cell)), 10), ' '), cell...)
	}
	lane, isKnown := x.found[string(x.key)]
	if !isKnown {
		lane = x.search(ends, row)
		x.found[string(x.key)] = lane
	}
	return lane
}

func (x *laneIndex) search(ends [2]int, row int) int {
	in, lanes, described := x.in, slices.Clone(x.between[ends]), ""
	if len(x.ends) > 0 {
		described = " from " + in.siteName(ends[0]) + " to " + in.siteName(ends[1])
	}
	for i := range x.shared {
		c := &x.shared[i]
		if given := bytes.TrimSpace(c.given.At(row)); len(given) > 0 {
			lanes = slices.DeleteFunc(lanes, func(lane int) bool { return !c.agrees(given, lane) })
			described += " with " + phrase.Printable(c.name) + " " + phrase.Quote(string(given))
		}
	}
	switch len(lanes) {
	case 1:
		return lanes[0]
	case 0:
		in.refuse(x.table.Place(row), flow.CodeUnmatchedRow, "the network has no lane%s", described)
	default:
		in.refuse(x.table.Place(row), flow.CodeAmbiguous,
			"the network has %d lanes%s; tell them apart by a column that the arcs have too, such as a name",
			len(lanes), described)
	}
	return -1
}

func (c *sharedColumn) agrees(given []byte, lane int) bool {
	actual := bytes.TrimSpace(c.actual.At(lane))
	if !c.isNumber {
		return bytes.Equal(given, actual)
	}
	x, errGiven := exact.Parse(given)
	y, errActual := exact.Parse(actual)
	return errGiven == nil && errActual == nil && x.Equal(y)
}
