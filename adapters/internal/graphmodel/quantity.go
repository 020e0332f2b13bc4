package graphmodel

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Quantity says where a number of each vertex or edge comes from. The zero value leaves that to the defaults.
type Quantity struct {
	attribute string
	weight    bool
	function  func(*Item) (exact.Number, error)
	// constant says that the function does not look at the item.
	constant bool
	fallback *Quantity
}

// FromAttribute reads the named attribute.
func FromAttribute(name string) Quantity { return Quantity{attribute: name} }

// FromWeight reads the weight.
func FromWeight() Quantity { return Quantity{weight: true} }

// Constant gives every item the same number.
func Constant[V exact.Value](value V) Quantity {
	x, err := toNumber(value)
	return Quantity{constant: true, function: func(*Item) (exact.Number, error) { return x, err }}
}

// FromFunc computes the number from an item's subject or data.
func FromFunc[S any, V exact.Value](f func(S) V) Quantity {
	return Quantity{function: func(item *Item) (exact.Number, error) {
		argument, ok := argumentOf[S](item)
		if !ok {
			return exact.Number{}, &typeError{reflect.TypeFor[S](), reflect.TypeOf(item.Subject)}
		}
		return toNumber(f(argument))
	}}
}

// argumentOf returns the item's subject if that is an S, and else its data.
func argumentOf[S any](item *Item) (argument S, ok bool) {
	if argument, ok = item.Subject.(S); !ok {
		argument, ok = item.Data.(S)
	}
	return argument, ok
}

// typeError says that a caller's function does not take the item that it is meant for.
type typeError struct{ wanted, given reflect.Type }

func (e *typeError) Error() string {
	return fmt.Sprintf("the function takes %v, but is given %v", e.wanted, e.given)
}

// Or reads other where q gives no number.
func (q Quantity) Or(other Quantity) Quantity {
	if q.fallback != nil {
		other = q.fallback.Or(other)
	}
	q.fallback = &other
	return q
}

func (q *Quantity) isDefault() bool { return q.attribute == "" && !q.weight && q.function == nil }

// callsFunction reports whether reading an item may pass it to a function of the caller's.
func (q *Quantity) callsFunction() bool {
	return q.function != nil && !q.constant || q.fallback != nil && q.fallback.callsFunction()
}

// of returns an item's number. Given is false if the item has none, and true if it has a faulty one.
func (q *Quantity) of(item *Item) (x exact.Number, given bool, err error) {
	switch {
	case q.function != nil:
		x, err = q.function(item)
		given = true
	case q.weight:
		x, given, err = weightOf(item)
	case q.attribute != "":
		x, given, err = numberAttribute(item, q.attribute)
	}
	if !given && q.fallback != nil {
		return q.fallback.of(item)
	}
	return x, given, err
}

func numberAttribute(item *Item, name string) (x exact.Number, given bool, err error) {
	text := strings.TrimSpace(item.Attributes.Get(name))
	if text == "" {
		return x, false, nil
	}
	if x, err = exact.Parse(text); err != nil {
		err = fmt.Errorf("%s: %w", phrase.Quote(text), err)
	}
	return x, true, err
}

func toNumber[V exact.Value](value V) (exact.Number, error) {
	x, err := exact.Of(value)
	if err != nil {
		err = fmt.Errorf("%s: %w", phrase.Quote(fmt.Sprint(value)), err)
	}
	return x, err
}
