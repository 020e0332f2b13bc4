package graphmodel

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// exactWeightName is the attribute that holds an edited weight with every digit.
const exactWeightName = "exact_weight"

// weightOf reads an item's weight. The exact one counts only while the weight is
// still its nearest, so a weight that the caller has changed since is not overruled.
func weightOf(item Item) (exact.Number, error) {
	if text := item.Attributes[exactWeightName]; text != "" && item.Weight != nil {
		x, err := convert(text)
		if err != nil || nearest(x, item.Weight) == item.Weight {
			return x, err
		}
	}
	switch weight := item.Weight.(type) {
	case int:
		return convert(weight)
	case float64:
		return convert(weight)
	}
	return exact.Number{}, errAbsent
}

// nearest returns the int or the float64, as like is, that is closest to x.
func nearest(x exact.Number, like any) any {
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
