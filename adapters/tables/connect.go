package tables

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Distance is a way to measure from one site to another.
type Distance string

// The distances.
const (
	// GreatCircle is in kilometres, by the haversine formula on a sphere of radius 6371.0088.
	GreatCircle Distance = "great-circle"
	Euclidean   Distance = "euclidean"
	Manhattan   Distance = "manhattan"
)

// End is one of the two tables of [Connect].
type End string

// The ends.
const (
	From End = "from"
	To   End = "to"
)

// ConnectOptions say which pairs of sites are wanted.
type ConnectOptions struct {
	// Distance is by default GreatCircle for latitudes and longitudes, and Euclidean for x and y.
	// Without coordinates there is no distance.
	Distance Distance
	// Decimals is the number of places to which a distance is rounded, from 0 to 9.
	Decimals int
	// Max, unless it is nil, is the greatest distance, after rounding.
	Max *exact.Number
	// Nearest, unless it is 0, is how many pairs each row of the table Per gets. By default that
	// is the table with more rows, or To if they have as many. Of sites equally near, the earlier row counts.
	Nearest int
	Per     End
	// ID and Coordinates name the columns where their headers do not tell: latitude and longitude, or x and y.
	// ToID and ToCoordinates are those of the second table, if they differ.
	ID, ToID                   string
	Coordinates, ToCoordinates []string
}

func connectOption(name, value, inGo string) flow.Option {
	return flow.Option{Stage: "connect", Name: name, Value: value, Go: "ConnectOptions." + inGo}
}

var (
	maxOption     = connectOption("max", "", "Max")
	nearestOption = connectOption("nearest", "", "Nearest")
)

// connecting is one use of [Connect].
type connecting struct {
	ConnectOptions
	ctx      context.Context
	from, to *sites
}

// Connect gives a row for each pair of a site in one table and a site in another, in the order of the first and
// then of the second. It has the columns from, to and distance, and those of both sites as from_NAME and to_NAME.
// If the tables are the same, no site is paired with itself. A pair has the place of its first site.
func Connect(ctx context.Context, from, to *flow.Table, options ConnectOptions) (*Result, error) {
	c := &connecting{ConnectOptions: options, ctx: ctx}
	if err := c.Check(); err != nil {
		return nil, err
	}
	if err := c.findSites(from, to); err != nil {
		return nil, err
	}
	found, err := c.findPairs()
	if err != nil {
		return nil, err
	}
	t, err := c.tabulate(found)
	if err != nil {
		return nil, err
	}
	return &Result{Table: t, Notes: c.describe(found)}, nil
}

// Check returns a fault that the options would have with any tables.
func (o ConnectOptions) Check() error {
	const mostDecimals = 9
	switch {
	case !slices.Contains([]Distance{"", GreatCircle, Euclidean, Manhattan}, o.Distance):
		return refuse(flow.CodeBadOption, "the distance %s is unknown", phrase.Quote(string(o.Distance)))
	case o.Decimals < 0 || o.Decimals > mostDecimals:
		return refuse(flow.CodeBadOption, "%s must be from 0 to %d", connectOption("decimals", "", "Decimals"),
			mostDecimals)
	case o.Max != nil && o.Max.Sign() < 0:
		return refuse(flow.CodeBadOption, "%s cannot be negative", maxOption)
	case o.Nearest < 0:
		return refuse(flow.CodeBadOption, "%s cannot be negative", nearestOption)
	case o.Per != "" && (o.Nearest == 0 || o.Per != From && o.Per != To):
		return refuse(flow.CodeBadOption, `%s is "from" or "to", and goes with %s`,
			connectOption("per", "", "Per"), nearestOption)
	}
	return nil
}

func (c *connecting) rowSize() int {
	const ownColumns = 3 * 2 * cellOverhead
	return ownColumns + rowSize(c.from.table.Columns) + rowSize(c.to.table.Columns)
}

func (c *connecting) tabulate(found pairs) (*flow.Table, error) {
	var distance []flow.Column
	if c.Distance != "" {
		texts, err := cells.Make(c.ctx, len(found.left), func(out *cells.Builder, r chunk.Range) error {
			for i := r.First; i < r.End; i++ {
				out.End(c.distance(found.left[i], found.right[i]).Append(out.Data))
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		distance = append(distance, flow.NewColumn("distance", flow.TypeNumber, texts))
	}
	from := table.SelectRows(c.from.table, found.left)
	var to flow.Table
	for _, column := range c.to.table.Columns {
		to.Columns = append(to.Columns, cells.WithOrigins(column, c.to.table))
	}
	to = table.SelectRows(&to, found.right)
	ends := []flow.Column{from.Columns[c.from.id], to.Columns[c.to.id]}
	ends[0].Name, ends[1].Name = string(From), string(To)
	for end, columns := range [][]flow.Column{from.Columns, to.Columns} {
		for i := range columns {
			// The site's own table is the place to say that its column plays no part, so a copy needs no warning.
			columns[i].Usage = cmp.Or(columns[i].Usage, flow.Ignored)
			columns[i].Name = table.EndPrefixes[end] + columns[i].Name
		}
	}
	from.Columns = slices.Concat(ends, distance, from.Columns, to.Columns)
	return &from, nil
}

func (c *connecting) describe(found pairs) []string {
	notes := []string{phrase.Count(len(found.left), "pair")}
	if c.Nearest > 0 {
		seekers, _ := c.sides()
		notes[0] += fmt.Sprintf(", the nearest %d for each row of %s", c.Nearest, seekers.name())
	}
	for end, s := range []*sites{c.from, c.to} {
		isPaired := make([]bool, s.rows)
		for _, row := range [][]int32{found.left, found.right}[end] {
			isPaired[row] = true
		}
		if alone := slices.DeleteFunc(identity(s.rows), func(row int32) bool { return isPaired[row] }); len(alone) > 0 {
			notes = append(notes, fmt.Sprintf("none %s %s", []End{From, To}[end],
				keysOf([]*flow.Column{&s.table.Columns[s.id]}).list(alone)))
		}
	}
	return notes
}
