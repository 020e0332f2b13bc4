package tables

import (
	"cmp"
	"context"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// JoinOptions say which rows match, and what becomes of a left row that has not exactly one match.
type JoinOptions struct {
	// Keys are the columns that must agree, and RightKeys their names in the right table if those differ.
	// Numbers agree by value and text by spelling. A missing key matches nothing.
	Keys, RightKeys []string
	// Where, unless it is zero, must hold of a match too, as "km <= up_to" does for a band of a tariff.
	// It sees the columns of both rows, under the names that the result has for them.
	Where Formula
	// Columns are those of the right table to add. If there are none, that is all but its keys.
	Columns []string
	// Prefix is put before the names of the added columns.
	Prefix    string
	Unmatched Unmatched
	Several   Several
}

// Unmatched says what becomes of a left row that has no match. The zero value refuses it.
type Unmatched string

// The choices. A row that is kept has missing values in the added columns.
const (
	KeepUnmatched Unmatched = "keep"
	DropUnmatched Unmatched = "drop"
)

// Several says what becomes of a left row that has several matches. The zero value refuses it.
type Several string

// The choices: a row for each match, or only for the first.
const (
	AllMatches Several = "all"
	FirstMatch Several = "first"
)

func joinOption(name, value, inGo string) flow.Option {
	return flow.Option{Stage: "join", Name: name, Value: value, Go: "JoinOptions." + inGo}
}

// Check returns a fault that the options would have with any tables.
func (o JoinOptions) Check() error {
	switch keysOption := joinOption("keys", "", "Keys"); {
	case len(o.Keys) == 0 && o.Where.IsZero():
		return refuse(flow.CodeBadOption, "a join needs %s", keysOption)
	case len(o.RightKeys) > 0 && len(o.RightKeys) != len(o.Keys):
		return refuse(flow.CodeBadOption, "%s must name as many columns as %s does",
			joinOption("right-keys", "", "RightKeys"), keysOption)
	}
	return nil
}

// joining is one join under way.
type joining struct {
	JoinOptions
	left, right         *frame
	leftKeys, rightKeys keys
	// added are the indices of the right columns that the result gets.
	added, rightKeyIndices []int
}

// pairs are matches, in the order of the left rows and then of the right ones.
type pairs struct{ left, right []int32 }

func (p *pairs) add(left, right int32) {
	p.left, p.right = append(p.left, left), append(p.right, right)
}

// Join adds to each left row the columns of the right row that has its keys. The rows keep their order and
// their places. In a network, an added column of the model takes effect as in [Derive].
func Join(ctx context.Context, left Rows, right *flow.Table, options JoinOptions) (*Result, error) {
	j := &joining{JoinOptions: options}
	var leftErr, rightErr error
	j.left, leftErr = newFrame(ctx, left)
	j.right, rightErr = newFrame(ctx, Rows{Table: right})
	if err := cmp.Or(options.Check(), leftErr, rightErr); err != nil {
		return nil, err
	}
	if err := cmp.Or(j.findKeys(), j.findAdded()); err != nil {
		return nil, err
	}
	matches, err := j.match()
	if err == nil && !j.Where.IsZero() {
		matches, err = j.narrow(matches)
	}
	if err == nil {
		matches, err = j.settle(matches)
	}
	if err == nil {
		err = j.left.keep(matches.left)
	}
	if err == nil {
		err = j.addColumns(matches.right)
	}
	if err != nil {
		return nil, err
	}
	return j.left.result()
}

func (j *joining) findKeys() error {
	if len(j.RightKeys) == 0 {
		j.RightKeys = j.Keys
	}
	leftColumns, leftErr := j.left.columns(j.Keys)
	rightColumns, rightErr := j.right.columns(j.RightKeys)
	if err := cmp.Or(leftErr, rightErr); err != nil {
		return err
	}
	j.leftKeys, j.rightKeys = keysOf(leftColumns), keysOf(rightColumns)
	for i := range j.leftKeys {
		left, right := &j.leftKeys[i], &j.rightKeys[i]
		byValue := (left.byValue || right.byValue) && cells.HoldsNumbers(left.Column) &&
			cells.HoldsNumbers(right.Column)
		left.byValue, right.byValue = byValue, byValue
	}
	return nil
}

func (j *joining) findAdded() error {
	keyIndices, keyErr := j.right.indices(slices.Compact(slices.Sorted(slices.Values(j.RightKeys))))
	named, err := j.right.indices(j.Columns)
	if err := cmp.Or(keyErr, err); err != nil {
		return err
	}
	j.added, j.rightKeyIndices = named, keyIndices
	if len(named) == 0 {
		j.added = j.right.others(keyIndices...)
	}
	for _, at := range j.added {
		if name := j.Prefix + j.right.table.Columns[at].Name; j.left.has(name) {
			return refuse(flow.CodeAmbiguous,
				"both sides have a column %s; set those of %s apart with %s, or choose among them with %s",
				phrase.Quote(name), j.right.name(), joinOption("prefix", "new_", `Prefix = "new_"`),
				joinOption("columns", "", "Columns"))
		}
	}
	return nil
}

// match finds the rows whose keys agree. Unless all of a row's matches are needed, it lists at most two.
func (j *joining) match() (matches pairs, err error) {
	g, groupOf := j.rightKeys.group(j.right.rows), make([]int32, j.left.rows)
	turned := j.turnedKeys()
	err = chunk.EachRange(j.left.ctx, j.left.rows, func(r chunk.Range) error {
		var scratch []byte
		for row := r.First; row < r.End; row++ {
			groupOf[row] = g.find(j.leftKeys, &scratch, row)
			if groupOf[row] == cells.NoRow && turned != nil && j.left.model.net.Undirected[row] {
				groupOf[row] = g.find(turned, &scratch, row)
			}
		}
		return nil
	})
	// The usual case: each right row is a group of its own, and each left row has one.
	if len(g.firstRow) == j.right.rows && !slices.Contains(groupOf, cells.NoRow) {
		return pairs{identity(j.left.rows), groupOf}, err
	}
	members, starts := bucket(g.groupOf, len(g.firstRow))
	most := int32(2)
	if j.Several == AllMatches || !j.Where.IsZero() {
		most = flow.MaxSize
	}
	matchesOf := func(group int32) []int32 {
		if group == cells.NoRow {
			return nil
		}
		return members[starts[group]:][:min(starts[group+1]-starts[group], most)]
	}
	count := 0
	for _, group := range groupOf {
		count += len(matchesOf(group))
	}
	if count > 2*j.left.rows {
		err = cmp.Or(err, checkSize(count, j.rowSize(), "join on more keys, or filter first"))
	}
	if err != nil {
		return matches, err
	}
	matches = pairs{make([]int32, 0, count), make([]int32, 0, count)}
	for row, group := range groupOf {
		for _, match := range matchesOf(group) {
			matches.add(int32(row), match)
		}
	}
	return matches, nil
}

// turnedKeys returns the keys of an undirected edge as seen from its
// other end. It returns nil unless there are edges, and both ends are among the keys.
func (j *joining) turnedKeys() keys {
	if m := j.left.model; m == nil || m.ofNodes || m.net.Undirected == nil {
		return nil
	}
	keyOf := func(role flow.Role) int {
		return slices.IndexFunc(j.Keys, func(name string) bool {
			meaning := j.left.meaningOf(name)
			return meaning != nil && meaning.Role == role
		})
	}
	from, to, turned := keyOf(flow.RoleFrom), keyOf(flow.RoleTo), slices.Clone(j.leftKeys)
	if from < 0 || to < 0 {
		return nil
	}
	turned[from], turned[to] = turned[to], turned[from]
	return turned
}

func (j *joining) rowSize() int {
	return rowSize(j.left.table.Columns) + rowSize(j.right.table.Columns)
}

// narrow keeps the matches of which the formula holds.
func (j *joining) narrow(matches pairs) (narrowed pairs, err error) {
	offers := through(j.left.offers(), "", matches.left)
	for i, c := range j.right.table.Columns {
		j.right.table.Columns[i] = cells.WithOrigins(c, j.right.table)
	}
	for i, o := range through(j.right.offers(), j.Prefix, matches.right) {
		o.isOwn = !slices.Contains(j.rightKeyIndices, i) // a key of both sides is the left one's
		offers = append(offers, o)
	}
	rows := j.left.forFormula()
	rows.Len, rows.Place = len(matches.left), func(i int) flow.Place { return j.left.table.Place(int(matches.left[i])) }
	rows.Find = func(name string) (*flow.Column, error) {
		at, err := choose(offers, name, "the two sides have")
		if err != nil {
			return nil, err
		}
		return offers[at].load()
	}
	kept, _, err := j.Where.parsed.Matches(j.left.ctx, rows)
	for _, i := range kept {
		narrowed.add(matches.left[i], matches.right[i])
	}
	return narrowed, err
}

// through returns columns as a selection of their rows has them.
func through(offers []offer, prefix string, rows []int32) []offer {
	selected := make([]offer, len(offers))
	for i, o := range offers {
		selected[i] = offer{name: prefix + o.name, isOwn: o.isOwn, load: func() (*flow.Column, error) {
			c, err := o.load()
			if err == nil {
				c.Name, c.Cells = prefix+c.Name, cells.Select(&c.Cells, rows)
			}
			return c, err
		}}
	}
	return selected
}

func (j *joining) addColumns(rightRows []int32) error {
	columns := make([]flow.Column, len(j.added))
	err := chunk.Each(j.left.ctx, len(columns), func(i int) error {
		c := cells.WithOrigins(j.right.table.Columns[j.added[i]], j.right.table)
		c.Name = j.Prefix + c.Name
		if !isIdentity(rightRows, j.right.rows) {
			c.Cells = cells.Select(&c.Cells, rightRows)
		}
		columns[i] = c
		return nil
	})
	for _, c := range columns {
		switch {
		case err != nil:
		case j.left.has(c.Name): // the right table has two of this name
			err = repeatedName(flow.Place{}, c.Name)
		default:
			err = j.left.set(c)
		}
	}
	return err
}
