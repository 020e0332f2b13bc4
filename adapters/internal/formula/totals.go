package formula

import (
	"bytes"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// totals are the functions that make one value of the rows of a group. They pass over missing values.
var totals = map[string]func(g *grouping, value *term) *term{
	"sum": (*grouping).sum, "mean": (*grouping).mean, "count": (*grouping).count,
	"min": func(g *grouping, value *term) *term { return g.extreme(value, -1) },
	"max": func(g *grouping, value *term) *term { return g.extreme(value, +1) },
}

func (n *node) isTotal() bool {
	if n.kind != callNode {
		return false
	}
	switch n.text {
	case "sum", "mean", "min", "max":
		return len(n.arguments) == 1
	}
	return n.text == "count" && len(n.arguments) <= 1
}

// grouping takes totals. Its binder is over the members.
type grouping struct {
	*binder
	groups  int
	groupOf []int32
}

// total computes a total for every group, and returns a term that looks it up.
func (b *binder) total(n *node) *term {
	members := b.rows.Members
	if members == nil {
		hint := "use the stage group"
		if n.text == "min" || n.text == "max" {
			hint += ", or give it two values to choose from"
		}
		b.refuse(n, "%s is a total over rows, which has no place here; %s", n.text, hint)
		return literal(&node{at: n.at})
	}
	g := &grouping{&binder{Formula: b.Formula, ctx: b.ctx, rows: members.Rows}, b.rows.Len, members.GroupOf}
	value := literal(&node{text: "true", literalType: flow.TypeBool})
	if len(n.arguments) > 0 {
		value = g.term(n.arguments[0])
	}
	t := totals[n.text](g, value)
	t.node = n
	b.fail(g.err)
	return t
}

// eachMember visits the rows in order, until there is an error.
func (g *grouping) eachMember(visit func(c *cursor, group int32)) {
	const rowsPerPoll = 1 << 14
	var c cursor
	for row := 0; row < len(g.groupOf) && g.err == nil; row++ {
		c.moveTo(row)
		visit(&c, g.groupOf[row])
		if c.fault != nil {
			g.fail(g.rowError(&c))
		} else if row%rowsPerPoll == 0 {
			g.fail(g.ctx.Err())
		}
	}
}

func lookUp(t flow.Type, byGroup []number) *term {
	return &term{valueType: t, number: func(c *cursor) number { return byGroup[c.row] }}
}

func (g *grouping) addUp(value *term) (sums []number, counts []int) {
	read := g.numbers(value)
	sums, counts = make([]number, g.groups), make([]int, g.groups)
	missing, firstMissing := 0, 0
	g.eachMember(func(c *cursor, group int32) {
		switch x := read(c); {
		case !x.isMissing:
			sums[group].isMissing = false
			sums[group] = c.check(add(sums[group], x))
			counts[group]++
			return
		case counts[group] == 0: // a total of 0 would hide that nothing is known
			sums[group].isMissing = true
		}
		if missing == 0 {
			firstMissing = c.row
		}
		missing++
	})
	// A column may well have gaps. A product with one is more likely a lane that lacks its rate.
	if missing > 0 && value.node.kind == callNode && slices.Contains([]string{"+", "-", "*", "/"}, value.node.text) {
		g.warn(firstMissing, flow.CodeBlankCell,
			"a total leaves out %s with a missing value, starting here; give that a fallback with coalesce",
			phrase.Count(missing, "row"))
	}
	return sums, counts
}

func (g *grouping) sum(value *term) *term {
	sums, _ := g.addUp(value)
	return lookUp(numberType(value), sums)
}

func (g *grouping) mean(value *term) *term {
	sums, counts := g.addUp(value)
	return &term{valueType: flow.TypeNumber, number: func(c *cursor) number {
		if counts[c.row] == 0 {
			return missingNumber
		}
		return c.check(divide(sums[c.row], integer(counts[c.row])))
	}}
}

// count counts the rows in which a condition is true, or any other value is present.
func (g *grouping) count(value *term) *term {
	counts, isMissing := make([]number, g.groups), value.isMissing()
	g.eachMember(func(c *cursor, group int32) {
		if value.isTruth() && value.truth(c) == yes || !value.isTruth() && !isMissing(c) {
			counts[group].units++
		}
	})
	return lookUp(flow.TypeInteger, counts)
}

// extreme finds the least value for the sign -1, and the greatest for +1.
func (g *grouping) extreme(value *term, sign int) *term {
	sizes, text := g.sizes(value), value.asText()
	isNumber := sizes != nil && !value.isTime() && !value.looksDated()
	bestSizes, bestTexts := make([]number, g.groups), make([][]byte, g.groups)
	for group := range bestSizes {
		bestSizes[group] = missingNumber
	}
	g.eachMember(func(c *cursor, group int32) {
		if sizes == nil {
			if x := text(c); len(x) > 0 && (bestTexts[group] == nil || bytes.Compare(x, bestTexts[group]) == sign) {
				bestTexts[group] = bytes.Clone(x)
			}
		} else if x := sizes[0](c); !x.isMissing &&
			(bestSizes[group].isMissing || compareNumbers(x, bestSizes[group]) == sign) {
			bestSizes[group] = x
			if !isNumber {
				bestTexts[group] = bytes.Clone(text(c))
			}
		}
	})
	if isNumber {
		return lookUp(numberType(value), bestSizes)
	}
	column := flow.NewColumn("", value.valueType, flow.Texts{})
	t := termOf(value.node, &column, func(c *cursor) []byte { return bestTexts[c.row] })
	t.column = nil
	return t
}
