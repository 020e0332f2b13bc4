package tables

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// settle applies the options to the rows that have no match or several, and tells of them.
func (j *joining) settle(matches pairs) (pairs, error) {
	if isIdentity(matches.left, j.left.rows) {
		j.noteUnusedRows(matches.right)
		return matches, nil
	}
	var settled pairs
	var unmatched, repeated, firstTwo []int32
	next := 0
	for row := range int32(j.left.rows) {
		first := next
		for next < len(matches.left) && matches.left[next] == row {
			next++
		}
		found := matches.right[first:next]
		if len(found) > 1 {
			repeated = append(repeated, row)
			if firstTwo == nil {
				firstTwo = found[:2]
			}
			if j.Several == FirstMatch {
				found = found[:1]
			}
		} else if len(found) == 0 {
			unmatched = append(unmatched, row)
			if j.Unmatched == KeepUnmatched {
				found = []int32{cells.NoRow}
			}
		}
		for _, match := range found {
			settled.add(row, match)
		}
	}
	faults := slices.Concat(j.settleUnmatched(unmatched), j.settleRepeated(repeated, firstTwo))
	j.noteUnusedRows(matches.right)
	return settled, fault.Join(faults)
}

// withKeys words some left rows: `3 rows, with the keys "air", "sea"`.
func (j *joining) withKeys(rows []int32) string {
	count := phrase.Count(len(rows), j.left.noun())
	if len(j.leftKeys) == 0 {
		return count
	}
	return fmt.Sprintf("%s (%s)", count, j.leftKeys.list(rows))
}

// subject words one left row.
func (j *joining) subject(row int32) string {
	if len(j.leftKeys) == 0 {
		return "the " + j.left.noun()
	}
	return "the " + j.left.noun() + " with " + j.leftKeys.describe(int(row))
}

func (j *joining) inAll(rows []int32) string {
	if len(rows) == 1 {
		return ""
	}
	return "; in all that holds for " + j.withKeys(rows)
}

func (j *joining) settleUnmatched(rows []int32) []flow.Fault {
	switch {
	case len(rows) == 0:
	case j.Unmatched == KeepUnmatched:
		j.left.note("no match in %s for %s, kept", j.right.name(), j.withKeys(rows))
	case j.Unmatched == DropUnmatched:
		j.left.note("no match in %s for %s, dropped", j.right.name(), j.withKeys(rows))
	default:
		return []flow.Fault{j.left.table.Place(int(rows[0])).Fault(flow.CodeUnmatchedRow,
			"%s has no match in %s%s%s; add what is lacking, or say %s or %s",
			j.subject(rows[0]), j.right.name(), cmp.Or(j.nearMiss(rows[0]), j.condition()), j.inAll(rows),
			joinOption("unmatched", string(KeepUnmatched), "Unmatched = tables.KeepUnmatched"),
			joinOption("unmatched", string(DropUnmatched), "Unmatched = tables.DropUnmatched"))}
	}
	return nil
}

func (j *joining) condition() string {
	if j.Where.IsZero() {
		return ""
	}
	return " for which " + phrase.Quote(j.Where.parsed.String()) + " holds"
}

// nearMiss names a key of the right table that is nearly a cell which it lacks.
func (j *joining) nearMiss(row int32) string {
	for i := range j.leftKeys {
		key, known := string(j.leftKeys[i].list.At(int(row))), &j.rightKeys[i].Cells
		if key == "" || known.Index(key) >= 0 || j.leftKeys[i].byValue {
			continue
		}
		closest, isClose := phrase.Closest(key, func(yield func(string) bool) {
			const mostCompared = 100_000
			for at := 0; at < min(known.Len(), mostCompared) && yield(known.At(at)); at++ {
			}
		})
		if isClose {
			return ", which has " + phrase.Quote(closest)
		}
	}
	return ""
}

func (j *joining) settleRepeated(rows, firstTwo []int32) []flow.Fault {
	isOfNodes := j.left.model != nil && j.left.model.ofNodes
	choices := flow.Advise("%s", joinOption("several", string(FirstMatch), "Several = tables.FirstMatch"))
	if !isOfNodes { // a node cannot be repeated
		choices = flow.Advise("%s or %s", joinOption("several", string(AllMatches), "Several = tables.AllMatches"),
			choices)
	}
	switch {
	case len(rows) == 0:
	case j.Several == FirstMatch:
		j.left.note("several matches in %s for %s, the first taken", j.right.name(), j.withKeys(rows))
	case j.Several == AllMatches && !isOfNodes:
		j.left.note("several matches in %s for %s, all taken", j.right.name(), j.withKeys(rows))
	default:
		return []flow.Fault{j.left.table.Place(int(rows[0])).Fault(flow.CodeDuplicateKey,
			"%s has several matches, such as %s and %s%s; add a key that tells them apart, or say %s",
			j.subject(rows[0]), placeOf(j.right.table, firstTwo[0]), placeOf(j.right.table, firstTwo[1]),
			j.inAll(rows), choices)}
	}
	return nil
}

// placeOf names a row by its line, or else by its number.
func placeOf(t *flow.Table, row int32) string {
	if place := t.Place(int(row)); place.Line > 0 {
		return phrase.Printable(place.String())
	}
	return fmt.Sprint("row ", row+1)
}

// noteUnusedRows tells of right rows that matched nothing. In a rate card they are usual, but in a table of
// demands they are a loss. It keeps quiet where not every match was listed.
func (j *joining) noteUnusedRows(matched []int32) {
	if len(j.rightKeys) == 0 || j.Several == FirstMatch {
		return
	}
	isMatched := make([]bool, j.right.rows)
	for _, row := range matched {
		isMatched[row] = true
	}
	unused := slices.DeleteFunc(identity(j.right.rows), func(row int32) bool { return isMatched[row] })
	if len(unused) > 0 {
		j.left.note("%s of %s (%s) matched nothing",
			phrase.Count(len(unused), "row"), j.right.name(), j.rightKeys.list(unused))
	}
}
