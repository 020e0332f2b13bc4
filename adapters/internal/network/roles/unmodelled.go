package roles

import (
	"cmp"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// concern is something that a column may be about, which changes the right plan and which a solver does not see.
type concern struct {
	// about completes "looks like", and assumed says what holds in its place.
	about, assumed string
	// phrases are sought in a header. A phrase of several words needs them all, or their joined form.
	phrases []string
	// names have other senses too, and count only as a whole header or before a word such as "id" or "rate".
	names []string
	// neutral, unless empty, is the number that changes nothing.
	neutral string
	// needsVariety says that the column matters only if its cells differ.
	needsVariety bool
	// needsCosts says that it matters only to a problem with costs, and ofNodes only in a table of nodes.
	needsCosts, ofNodes bool
	// role, unless empty, is the one that makes such a column of the nodes count. Its meaning completes "it".
	role    flow.Role
	meaning string
	// isOverTime says that the stage periods makes such a column count.
	isOverTime bool
}

const conservation = "all that enters an arc or a node is assumed to leave it"

// concerns are tried in order.
var concerns = []concern{
	{
		about: "losses", assumed: conservation, neutral: "0", names: []string{"waste", "attrition"},
		phrases: []string{
			"loss", "losses", "leak", "leakage", "shrink", "shrinkage", "spoilage", "evaporation", "scrap rate",
		},
	},
	{
		about: "gains or losses", assumed: conservation, neutral: "1", names: []string{"gain", "gains", "yield"},
		phrases: []string{
			"efficiency", "multiplier", "amplitude", "conversion", "exchange rate",
		},
	},
	{
		about: "a flat charge", assumed: "only the cost of each unit is counted, so using an arc or a site is free",
		phrases: []string{
			"fixed cost", "fixed costs", "fixed charge", "fixed fee",
			"fixed price", "flat cost", "flat charge", "flat fee",
			"flat rate", "setup", "set up", "opening cost", "startup cost",
			"activation", "build cost", "capex", "lump sum",
			"base fee", "cost per trip", "cost per truck", "cost per load", "cost per container",
			"min charge", "minimum charge",
		},
		neutral: "0", needsCosts: true,
	},
	{
		about: "a volume discount", assumed: "every unit on an arc is assumed to cost the same",
		neutral: "0", needsCosts: true,
		phrases: []string{
			"discount", "discounts", "rebate", "breakpoint", "price break", "quantity break", "volume break", "moq",
		},
	},
	{
		about: "commodities", assumed: "all flow is assumed to be of one kind, so any supply serves any demand",
		phrases:      []string{"commodity", "commodities", "sku"},
		names:        []string{"product", "products", "item", "goods", "part", "article", "cargo"},
		needsVariety: true,
	},
	{
		about: "a switch", assumed: "every row is assumed to be open", needsVariety: true,
		names: []string{"active", "isactive", "enabled", "disabled", "closed", "isclosed"},
	},
	{
		about: "a lead time", assumed: "flow is assumed to arrive at once", neutral: "0", isOverTime: true,
		phrases: []string{"lead time", "lead times", "lead days", "transit time", "transit days"},
	},
	{
		about: "periods", assumed: "all rows are assumed to hold at once",
		phrases: []string{"period"}, names: []string{"week", "month"}, needsVariety: true, isOverTime: true,
	},
	{
		about: "a priority", assumed: "none is assumed to come before another",
		phrases: []string{"priority", "priorities", "prio"}, needsVariety: true,
		role: flow.RolePriority, meaning: "ranks the demands, with the lowest number served first",
	},
	{
		about: "a cost of late delivery", assumed: "no demand is assumed to be met late",
		neutral: "0", needsCosts: true, isOverTime: true, phrases: []string{"backlog cost", "late fee"},
	},
	{
		about: "a penalty", assumed: "no penalty is counted", neutral: "0", needsCosts: true,
		phrases: []string{"penalty", "penalties", "shortage cost", "stockout", "lost sales"},
		role:    flow.RoleShortageCost, meaning: "is paid for each unit of demand that stays unmet",
	},
	{
		about: "stock that is kept", assumed: "nothing is assumed to be in store before or after",
		neutral: "0", ofNodes: true, isOverTime: true,
		phrases: []string{"holding cost", "opening stock", "safety stock"}, names: []string{"stock", "storage"},
	},
	{
		about: "a cost at a node", assumed: "it is left out of the cost", neutral: "0", needsCosts: true, ofNodes: true,
		phrases: []string{"supply cost", "production cost", "purchase cost"},
		role:    flow.RoleSupplyCost, meaning: "is paid for each unit that the node supplies",
	},
	{
		about: "a cost at a node", assumed: "it is left out of the cost", neutral: "0", needsCosts: true, ofNodes: true,
		phrases: []string{"handling", "processing cost"},
		role:    flow.RoleHandlingCost, meaning: "is paid for each unit that leaves the node",
	},
	{
		about: "a cost of surplus", assumed: "no node is assumed to keep more than its demand",
		needsCosts: true, ofNodes: true, phrases: []string{"surplus cost"},
		role: flow.RoleSurplusCost, meaning: "lets the node keep what reaches it, at that cost for each unit",
	},
}

var qualifierWords = strings.Fields("id name code no number type factor rate ratio pct percent arc")

func (c *concern) isNamedBy(header string) bool {
	words := Words(header)
	bare := slices.DeleteFunc(Words(header), func(word string) bool { return slices.Contains(qualifierWords, word) })
	return slices.Contains(c.names, strings.Join(bare, "")) || slices.ContainsFunc(c.phrases, func(phrase string) bool {
		parts := strings.Fields(phrase)
		lacks := func(part string) bool { return !slices.Contains(words, part) }
		return !slices.ContainsFunc(parts, lacks) || slices.Contains(words, strings.Join(parts, ""))
	})
}

// firstThatMatters returns the first row that would change the plan, or -1.
func (c *concern) firstThatMatters(cells *flow.Texts) int {
	first := ""
	for row, cell := range cells.All() {
		switch {
		case cell == "" || cell == c.neutral:
		case c.needsVariety:
			first = cmp.Or(first, cell)
			if cell != first {
				return row
			}
		default:
			x, _, _, err := numeral.ParseAmount([]byte(cell))
			if err != nil || x.String() != c.neutral {
				return row
			}
		}
	}
	return -1
}

// Unmodelled returns the warning for a column that no stage has used, although it
// looks like something that would change the plan. It reports false if it does not.
func Unmodelled(net *flow.Network, t *flow.Table, column *flow.Column) (_ flow.Fault, looksMeant bool) {
	for i := range concerns {
		c := &concerns[i]
		if c.ofNodes && t != &net.NodeTable || !c.isNamedBy(column.Name) {
			continue
		}
		row := c.firstThatMatters(&column.Cells)
		if row < 0 || c.needsCosts && !net.Problem.HasCost() {
			break
		}
		return t.Place(row).Fault(flow.CodeUnusedColumn,
			"the column %s looks like %s, and plays no part: %s; if that will do, say %s",
			phrase.Quote(column.Name), c.about, c.consequence(net, t, column.Name), option.Ignore(column.Name)), true
	}
	return flow.Fault{}, false
}

// consequence says what holds in place of an unused column and, where something would make it count, what.
func (c *concern) consequence(net *flow.Network, t *flow.Table, name string) *flow.Advice {
	inUse := slices.IndexFunc(t.Columns, func(other flow.Column) bool { return c.role != "" && other.Role == c.role })
	switch {
	case inUse >= 0:
		return flow.Advise("%s counts in its place", phrase.Quote(t.Columns[inUse].Name))
	case c.isOverTime && (net.Layout == nil || net.Layout.Periods.Len() == 0):
		return flow.Advise("%s, as only the stage periods plans over time", c.assumed)
	case c.role != "" && t == &net.NodeTable && (c.role == flow.RoleHandlingCost || !net.HasTerminals()):
		return flow.Advise("%s (with %s it %s)", c.assumed, option.Column(string(c.role), name), c.meaning)
	}
	return flow.Advise("%s", c.assumed)
}

// LooksLike returns what a label of a matrix looks like if that is not a place, or else the empty string.
func LooksLike(label string) string {
	if slices.Contains(strings.Fields("id min minimum max maximum notes remarks"), Fold(label)) {
		return "a remark on the others"
	}
	for i := range concerns {
		// "Week 1" and "Product A" are among the usual labels.
		if c := &concerns[i]; c.isNamedBy(label) && (!c.needsVariety || Fold(label) == "priority") {
			return c.about
		}
	}
	return ""
}

// Repeats returns what a column among the names looks like, if that would explain why a node has several rows.
func Repeats(names []string) (name, about string) {
	for _, name := range names {
		for i := range concerns {
			if c := &concerns[i]; c.needsVariety && c.isNamedBy(name) {
				return name, c.about
			}
		}
	}
	return "", ""
}
