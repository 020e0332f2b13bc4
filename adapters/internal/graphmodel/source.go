package graphmodel

import (
	"cmp"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// source is where [Convert] found one of the model's numbers, and so where an edit of that number must go.
// While its quantity is the default, no item had the number, and edits go to the attribute named after the role.
type source struct {
	Quantity
	field flow.Field
	// negatedField is the field that gives the same number with the opposite sign, as demand does for supply.
	negatedField *flow.Field
	// negatedName is the attribute of that field, if the graph has it and the options leave it in force.
	negatedName string
}

// newSources returns a default source for each column of numbers among the fields.
func newSources(fields []flow.Field) (sources []source) {
	var probe flow.Network // Two fields share a column if they point to the same one in any network.
	for _, field := range fields {
		if !field.IsNumber() || field.Negated {
			continue
		}
		s := source{field: field}
		for _, other := range fields {
			if other.Negated && other.Numbers(&probe) == field.Numbers(&probe) {
				s.negatedField = &other
			}
		}
		sources = append(sources, s)
	}
	return sources
}

// attributeName returns the attribute that takes an edited number.
func (s *source) attributeName() string { return cmp.Or(s.attribute, string(s.field.Role)) }

// isOnlyWhenNamed reports whether only an option can give the number, and no attribute does by its name.
func (s *source) isOnlyWhenNamed() bool {
	return s.field.Role == flow.RolePriority || s.field.Role == flow.RoleSurplusCost
}

// numberIn returns the number that a network has in the given row.
func (s *source) numberIn(net *flow.Network, row int) exact.Number {
	if column := s.field.Numbers(net); column.Len() > 0 {
		return column.At(row)
	}
	return s.field.Default
}

// read returns the number that [Convert] would take from the item, and whether the item states one.
func (s *source) read(item *Item) (x exact.Number, stated bool, err error) {
	if s.isDefault() {
		x, stated, err = numberAttribute(item, s.attributeName())
	} else {
		x, stated, err = s.of(item)
	}
	if !stated {
		x = s.field.Default
	}
	if err != nil || s.negatedName == "" {
		return x, stated, err
	}
	negated, statesNegated, err := numberAttribute(item, s.negatedName)
	return x.Sub(negated), stated || statesNegated, err
}

// update makes the item read as x, and reports whether that changed it. A number that a function gives cannot
// be changed, so x is only shown in an attribute. With mustState, x is written even if it is the default.
func (s *source) update(item *Item, x exact.Number, mustState bool) (changed bool) {
	if old, stated, err := s.read(item); err == nil && old.Equal(x) && (stated || !mustState) {
		return false
	}
	if s.negatedName != "" {
		if s.isDefault() || x.Sign() < 0 && s.attribute != "" && s.fallback == nil {
			item.Attributes.remove(s.attributeName())
			item.Attributes.Set(s.negatedName, x.Neg().String())
			return true
		}
		item.Attributes.remove(s.negatedName)
	}
	switch {
	case s.weight:
		item.Weight = nearestWeight(x, item.Weight)
		item.Attributes.Set(exactWeightName, x.String())
	case s.field.IsEconomic && x.IsInf() && s.fallback == nil && !mustState:
		item.Attributes.remove(s.attributeName())
	default:
		item.Attributes.Set(s.attributeName(), x.String())
	}
	return true
}

// holds reports whether the item reads as x. A function is exempt, since no edit can change what it gives.
func (s *source) holds(item *Item, x exact.Number) bool {
	if s.function != nil {
		return true
	}
	got, _, err := s.read(item)
	return err == nil && got.Equal(x)
}

// vanishes reports whether an edit has removed all the items that had the source's attribute.
// [Convert] would then miss the attribute, or turn to another default. Origins lists the items that stay.
func (s *source) vanishes(items []Item, origins []int32) bool {
	if s.attribute == "" {
		return false
	}
	for _, origin := range origins {
		if origin != noOrigin && items[origin].Attributes.Get(s.attribute) != "" {
			return false
		}
	}
	for i := range items {
		if items[i].Attributes.Get(s.attribute) != "" {
			return true
		}
	}
	return false
}
