package graphmodel

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// exactWeightName is the attribute that holds an edited weight with every digit.
const exactWeightName = "exact_weight"

// weightOf reads an item's weight. The attribute [exactWeightName] counts only while it
// still rounds to the weight, so that it does not overrule a later change by the caller.
func weightOf(item *Item) (x exact.Number, given bool, err error) {
	if item.Weight == nil {
		return x, false, nil
	}
	x, given, err = numberAttribute(item, exactWeightName)
	if given && (err != nil || nearestWeight(x, item.Weight) == item.Weight) {
		return x, true, err
	}
	if whole, isInt := item.Weight.(int); isInt {
		return exact.Int(int64(whole)), true, nil
	}
	x, err = toNumber(item.Weight.(float64))
	return x, true, err
}

// nearestWeight returns the weight that is closest to x. It is an int if like is one, and else a float64.
func nearestWeight(x exact.Number, like any) any {
	if _, isInt := like.(int); !isInt {
		return x.Float64()
	}
	if whole, ok := x.Int64(); ok && whole >= math.MinInt && whole <= math.MaxInt {
		return int(whole)
	}
	switch rounded := math.Round(x.Float64()); {
	case rounded >= math.MaxInt:
		return math.MaxInt
	case rounded <= math.MinInt:
		return math.MinInt
	default:
		return int(rounded)
	}
}
