package graphmodel

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// errAbsent says that an item does not give the number.
var errAbsent = errors.New("absent")

// Quantity says where a number of each vertex or edge comes from. The zero value leaves that to the defaults.
type Quantity struct {
	attribute string
	weight    bool
	function  func(Item) (exact.Number, error)
	fallback  *Quantity
}

// Attribute reads the named attribute.
func Attribute(name string) Quantity { return Quantity{attribute: name} }

// Weight reads the weight.
func Weight() Quantity { return Quantity{weight: true} }

// Constant gives every item the same number.
func Constant[V exact.Value](value V) Quantity {
	return Quantity{function: func(Item) (exact.Number, error) { return convert(value) }}
}

// Func computes the number from an item's subject.
func Func[S any, V exact.Value](f func(S) V) Quantity {
	return Quantity{function: func(item Item) (exact.Number, error) {
		subject, ok := item.Subject.(S)
		if !ok {
			subject, ok = item.Original.(S)
		}
		if !ok {
			return exact.Number{}, fmt.Errorf("the function takes %v, but is given %T", reflect.TypeFor[S](), item.Subject)
		}
		return convert(f(subject))
	}}
}

// Or reads other where q gives no number.
func (q Quantity) Or(other Quantity) Quantity {
	if q.fallback != nil {
		other = q.fallback.Or(other)
	}
	q.fallback = &other
	return q
}

func (q Quantity) isDefault() bool { return q.attribute == "" && !q.weight && q.function == nil }

func (q Quantity) of(item Item) (x exact.Number, err error) {
	err = errAbsent
	switch text := strings.TrimSpace(item.Attributes[q.attribute]); {
	case q.function != nil:
		x, err = q.function(item)
	case q.weight:
		x, err = weightOf(item)
	case q.attribute != "" && text != "":
		x, err = convert(text)
	}
	if errors.Is(err, errAbsent) && q.fallback != nil {
		return q.fallback.of(item)
	}
	return x, err
}

func convert[V exact.Value](value V) (exact.Number, error) {
	x, err := exact.Of(value)
	if err != nil {
		err = fmt.Errorf("%s: %w", phrase.Quote(fmt.Sprint(value)), err)
	}
	return x, err
}
