package graphmodel

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// source is where Convert found one number of each item, and so where an edit of it must go.
type source struct {
	Quantity
	role flow.Role
	// demand is the attribute that is netted off a supply, if any.
	demand string
}

// sources are those of a model. One that is still the default is the attribute named after its role.
type sources struct {
	lower, capacity, cost, supply, nodeCapacity source
}

func (s source) name() string { return cmp.Or(s.attribute, string(s.role)) }

// read returns what Convert makes of the item, and whether the item states it.
func (s source) read(item Item) (x exact.Number, given bool, err error) {
	if s.isDefault() {
		s.attribute = s.name()
	}
	x, err = s.of(item)
	if given = !errors.Is(err, errAbsent); !given {
		if x, err = (exact.Number{}), nil; s.role == flow.RoleCapacity {
			x = exact.Inf()
		}
	}
	if text := strings.TrimSpace(item.Attributes[s.demand]); err == nil && s.demand != "" && text != "" {
		demand, err := convert(text)
		return x.Sub(demand), true, err
	}
	return x, given, err
}

// update makes the item read as x, or where a function gives the number, show it. With
// always, the item states x even where its absence would mean the same.
func (s source) update(item *Item, x exact.Number, always bool) {
	if was, given, err := s.read(*item); err == nil && was.Equal(x) && (given || !always) {
		return
	}
	if s.demand != "" {
		if s.isDefault() || x.Sign() < 0 && s.attribute != "" && s.fallback == nil {
			delete(item.Attributes, s.name())
			item.Attributes[s.demand] = x.Neg().String()
			return
		}
		delete(item.Attributes, s.demand)
	}
	if s.weight {
		item.Weight, item.Attributes[exactWeightName] = nearest(x, item.Weight), x.String()
	} else {
		item.Attributes[s.name()] = x.String()
	}
}

// confirm refuses an item that does not read as x, which is no fault of a function. The name is made only then.
func (s source) confirm(item Item, x exact.Number, name func() string) error {
	if s.function != nil {
		return nil
	}
	if got, _, err := s.read(item); err == nil && got.Equal(x) {
		return nil
	}
	return Refuse("a graph cannot hold the %s %s of %s: the options take it from the same place as another number, which differs; "+
		"give it an attribute of its own, or read the result with Flows", s.role, x, name())
}

// vanishes reports whether the attribute was only on items that are gone, so that
// Convert would miss it, or turn to another default. Origins are those that stay, or -1.
func vanishes[I int | int32](s source, count int, item func(int) Item, origins []I) bool {
	has := func(i I) bool { return i >= 0 && item(int(i)).Attributes[s.attribute] != "" }
	if s.attribute == "" || slices.ContainsFunc(origins, has) {
		return false
	}
	for i := range count {
		if has(I(i)) {
			return true
		}
	}
	return false
}
