package periods

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// quantity is a number that a site or a lane has in each period.
type quantity int8

// Those of sites come first, and those of lanes from lower on.
const (
	supply quantity = iota
	demand
	supplyCost
	handlingCost
	shortageCost
	surplusCost
	priority
	nodeCapacity
	holdingCost
	storage
	safetyStock
	openingStock
	backlogCost
	lower
	capacity
	cost
	leadTime
	quantityCount

	noQuantity quantity = -1
)

// definition says how a quantity is named, and which numbers it may have.
type definition struct {
	key string
	// isOwn says that the model has no such field, so that the network has it among the user's columns.
	isOwn bool
	// names are the folded headers that stand for it, besides its key and those that a reader knows.
	names []string
	// telltales are words that only suggest it.
	telltales []string
	// isInfiniteIfBlank marks limits, and costs whose absence forbids something.
	isInfiniteIfBlank bool
	mayBeNegative     bool
}

var definitions = [quantityCount]definition{
	supply: {key: "supply", telltales: []string{"supply", "production", "available", "output", "receipts"}},
	demand: {
		key: "demand", telltales: []string{"demand", "orders", "forecast", "sales", "required", "quantity", "qty"},
	},
	supplyCost:   {key: "supply-cost", mayBeNegative: true, telltales: []string{"cost", "price"}},
	handlingCost: {key: "handling-cost", mayBeNegative: true, telltales: []string{"handling"}},
	shortageCost: {
		key: "shortage-cost", mayBeNegative: true, isInfiniteIfBlank: true,
		telltales: []string{"shortage", "penalty", "stockout"},
	},
	surplusCost: {key: "surplus-cost", mayBeNegative: true, isInfiniteIfBlank: true},
	priority: {
		key: "priority", mayBeNegative: true, isInfiniteIfBlank: true, telltales: []string{"priority", "prio"},
	},
	nodeCapacity: {key: "node-capacity", isInfiniteIfBlank: true, telltales: []string{"capacity", "max", "limit"}},
	holdingCost: {
		key: "holding-cost", isOwn: true, mayBeNegative: true, isInfiniteIfBlank: true,
		telltales: []string{"holding", "carrying"},
	},
	storage: {
		key: "storage", isOwn: true, isInfiniteIfBlank: true,
		telltales: []string{"storage"},
	},
	safetyStock: {
		key: "safety-stock", isOwn: true,
		telltales: []string{"safety", "buffer"},
	},
	openingStock: {
		key: "opening-stock", isOwn: true,
		telltales: []string{"stock", "inventory", "onhand", "hand"},
	},
	backlogCost: {
		key: "backlog-cost", isOwn: true, mayBeNegative: true, isInfiniteIfBlank: true,
		telltales: []string{"backlog", "backorder", "late"},
	},
	lower:    {key: "lower", mayBeNegative: true, telltales: []string{"min", "minimum"}},
	capacity: {key: "capacity", mayBeNegative: true, isInfiniteIfBlank: true, telltales: []string{"capacity", "max"}},
	cost:     {key: "cost", mayBeNegative: true, telltales: []string{"cost", "price", "rate", "tariff"}},
	leadTime: {
		key: "lead-time", isOwn: true,
		names: []string{"leadtimes", "leadperiods"}, telltales: []string{"lead", "transit", "delay"},
	},
}

func quantitiesBetween(first, end quantity) (list []quantity) {
	for q := first; q < end; q++ {
		list = append(list, q)
	}
	return list
}

func siteQuantities() []quantity { return quantitiesBetween(supply, lower) }
func laneQuantities() []quantity { return quantitiesBetween(lower, quantityCount) }

func keysOf(list []quantity) (keys []string) {
	for _, q := range list {
		keys = append(keys, q.key())
	}
	return keys
}

func (q quantity) key() string    { return definitions[q].key }
func (q quantity) isOfLane() bool { return q >= lower }

func (q quantity) noun() string {
	if q == lower {
		return "lower bound"
	}
	return strings.ReplaceAll(q.key(), "-", " ")
}

// blank is the number that stands where no table gives one.
func (q quantity) blank() exact.Number {
	if definitions[q].isInfiniteIfBlank {
		return exact.Inf()
	}
	return exact.Number{}
}

// isSpeltAs reports whether a folded header names the quantity.
func (q quantity) isSpeltAs(folded string) bool {
	return folded == roles.Fold(q.key()) || slices.Contains(definitions[q].names, folded) ||
		readerSpells(q.key(), folded) || roles.StockKey(folded) == q.key()
}

// meaningOf returns what a reader knows by a key, or nil.
func meaningOf(key string) *roles.Meaning {
	for _, meanings := range [][]roles.Meaning{roles.Nodes.Meanings, roles.Arcs.Meanings} {
		if at := slices.IndexFunc(meanings, func(m roles.Meaning) bool { return m.Key == key }); at >= 0 {
			return &meanings[at]
		}
	}
	return nil
}

func readerSpells(key, folded string) bool {
	m := meaningOf(key)
	return m != nil && m.IsSpeltAs(folded)
}

// objection completes "the demand -3 …" if the quantity cannot have that number, and is empty if it can.
func (q quantity) objection(x exact.Number) string {
	d := &definitions[q]
	switch {
	case q == cost:
		return "" // which infinity closes a lane depends on the problem
	case x.Sign() < 0 && (q == supply || q == demand):
		return "is negative; give supplies and demands apart, both as positive numbers"
	case x.Sign() < 0 && (!d.mayBeNegative || x.IsInf()):
		return "is negative"
	case x.IsInf() && q == supply:
		return "is not finite; give the most that the site could supply"
	case x.IsInf() && !d.isInfiniteIfBlank:
		return "is not finite"
	case q == leadTime && !flow.TypeInteger.Holds(x.String()):
		return "is not a whole number of periods; round it, or use shorter periods"
	}
	return ""
}

// IsApplied reports whether a column of a network over time is named like one whose numbers
// [Expand] has built into the arcs, so that changing it afterwards would change nothing.
func IsApplied(column string) bool {
	folded := roles.Fold(column)
	return slices.ContainsFunc(quantitiesBetween(0, quantityCount), func(q quantity) bool {
		return definitions[q].isOwn && q.isSpeltAs(folded)
	})
}
