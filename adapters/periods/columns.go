package periods

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// The keys of the columns that say what a row of a calendar is about.
const (
	periodKey  = "period"
	measureKey = "measure"
	idKey      = "id"
	fromKey    = "from"
	toKey      = "to"
)

const noColumn = -1

func columnOption(key, name string) flow.Option {
	inGo := fmt.Sprintf("periods.Options.Columns[%q] = %q", key, name)
	return flow.Option{Stage: "periods", Name: "columns", Key: key, Value: name, Go: inGo}
}

func ignoreOption(name string) flow.Option {
	inGo := fmt.Sprintf("periods.Options.Ignore = []string{%q}", name)
	return flow.Option{Stage: "periods", Name: "ignore", Value: name, Go: inGo}
}

// header hands out the columns of a table, each to at most one meaning.
type header struct {
	in    *input
	table *flow.Table
	names []string
	// isTaken marks the columns that have a meaning or are to have none.
	isTaken []bool
}

func (in *input) headerOf(t *flow.Table) *header {
	h := &header{in: in, table: t, isTaken: make([]bool, len(t.Columns))}
	for i := range t.Columns {
		h.names = append(h.names, t.Columns[i].Name)
		h.isTaken[i] = t.Columns[i].Role != ""
	}
	return h
}

func (h *header) place() flow.Place { return flow.Place{File: h.table.File} }

func (h *header) free() (columns []int) {
	for i, isTaken := range h.isTaken {
		if !isTaken {
			columns = append(columns, i)
		}
	}
	return columns
}

// named returns the free columns that fit a name from the options.
func (h *header) named(name string) []int {
	found := slices.DeleteFunc(roles.Find(h.names, name), func(i int) bool { return h.isTaken[i] })
	h.in.isFound[name] = h.in.isFound[name] || len(found) > 0
	return found
}

// take returns the column for a key, or noColumn. That is the one which the options name, if this
// table has it, and else the one whose folded header fits the first of the spellings that any fits.
func (h *header) take(key string, spellings ...func(folded string) bool) int {
	name, isChosen := h.in.options.Columns[key]
	var found []int
	switch {
	case isChosen && name == "":
		return noColumn
	case isChosen:
		found = h.named(name)
	}
	for _, fits := range spellings {
		if len(found) == 0 {
			found = slices.DeleteFunc(h.free(), func(i int) bool {
				return !fits(roles.Fold(h.names[i])) || h.isReserved(i) || h.table.Columns[i].Usage == flow.Ignored
			})
		}
	}
	if len(found) == 0 {
		return noColumn
	}
	if len(found) > 1 {
		h.in.refuse(h.place(), flow.CodeAmbiguous, "the columns %s and %s may both be the %s; choose one, as with %s",
			phrase.Quote(h.names[found[0]]), phrase.Quote(h.names[found[1]]), key, columnOption(key, h.names[found[0]]))
	}
	h.isTaken[found[0]] = true
	return found[0]
}

// isReserved reports whether the options give a column some meaning.
func (h *header) isReserved(column int) bool {
	for _, name := range h.in.options.Columns {
		if name != "" && slices.Contains(roles.Find(h.names, name), column) {
			return true
		}
	}
	return false
}

func anyOf(names ...string) func(string) bool {
	return func(folded string) bool { return slices.Contains(names, folded) }
}

// spellingsOf returns those of one of a reader's keys: the key itself comes before its other names.
func spellingsOf(key string) []func(string) bool {
	return []func(string) bool{anyOf(roles.Fold(key)), func(folded string) bool { return readerSpells(key, folded) }}
}

// resemblance returns the quantity that a header suggests without naming it, or noQuantity.
// Those that the options have settled are left out.
func (in *input) resemblance(name string, among []quantity) quantity {
	among = slices.DeleteFunc(slices.Clone(among), func(q quantity) bool {
		_, isChosen := in.options.Columns[q.key()]
		return isChosen
	})
	for _, q := range among {
		// A slip seldom changes the first letters, whereas "spoilage" is otherwise close to "storage".
		folded, key := roles.Fold(name), roles.Fold(q.key())
		_, isClose := phrase.Closest(folded, slices.Values([]string{key}))
		if isClose && strings.HasPrefix(folded, key[:2]) {
			return q
		}
	}
	// The later quantities have the more telling words: "holding cost per week" is no supply cost.
	words := roles.Words(name)
	for _, q := range slices.Backward(among) {
		if q == openingStock && slices.Contains(words, "safety") {
			continue
		}
		if slices.ContainsFunc(definitions[q].telltales, func(w string) bool { return slices.Contains(words, w) }) {
			return q
		}
	}
	return noQuantity
}

// checkNamesFound refuses a name in the options that no table has, since it is likely misspelt.
func (in *input) checkNamesFound() error {
	for _, key := range slices.Sorted(maps.Keys(in.options.Columns)) {
		if name := in.options.Columns[key]; name != "" && !in.isFound[name] {
			in.refuse(flow.Place{}, flow.CodeMissingColumn,
				"no table that could give the %s has a column %s", key, phrase.Quote(name))
		}
	}
	for _, name := range in.options.Ignore {
		if !in.isFound[name] {
			in.refuse(flow.Place{}, flow.CodeMissingColumn, "no calendar has a column %s to ignore", phrase.Quote(name))
		}
	}
	return nil
}

// number reads a cell of a quantity. It reports false for a blank, and for a fault, which it records.
func (in *input) number(q quantity, t *flow.Table, c *flow.Column, row int, cell []byte) (exact.Number, bool) {
	cell = bytes.TrimSpace(cell)
	x, err := cells.Number(c, cell)
	switch {
	case errors.Is(err, cells.ErrMissing):
	case err != nil:
		in.refuse(c.PlaceOf(string(cell), t.Place(row)), flow.CodeBadCell, "the %s %s%s %s",
			q.noun(), phrase.Quote(string(cell)), under(q, c), cells.Why(err))
	case q.objection(x) != "":
		in.refuse(t.Place(row), flow.CodeBadCell, "the %s %v%s %s", q.noun(), x, under(q, c), q.objection(x))
	default:
		return x, true
	}
	return x, false
}

// under names a column whose header is not that of its quantity, as a period's is.
func under(q quantity, c *flow.Column) string {
	if q.isSpeltAs(roles.Fold(c.Name)) {
		return ""
	}
	return " under " + phrase.Quote(c.Name)
}

func (in *input) checkCurrency(t *flow.Table, c *flow.Column) {
	if row, first, second, found := cells.SecondCurrency(c); found {
		in.refuse(t.Place(row), flow.CodeBadCell, "%s is in %s here, and in %s above; convert all to one currency",
			phrase.Quote(c.Name), phrase.Quote(second), phrase.Quote(first))
	}
}
