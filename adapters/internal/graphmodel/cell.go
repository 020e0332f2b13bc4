package graphmodel

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// formatter spells a Go value as a cell. The empty text is a missing value.
type formatter func(reflect.Value) (string, error)

// cellFormat returns the type of a column of Go values of type t, and the way to spell them.
func cellFormat(t reflect.Type) (flow.Type, formatter) {
	stringer, zero := reflect.TypeFor[fmt.Stringer](), reflect.Zero(t)
	switch {
	case t == reflect.TypeFor[exact.Number]():
		return flow.TypeNumber, formatStringer
	case t == reflect.TypeFor[time.Time]():
		return flow.TypeInstant, formatInstant
	case t == reflect.TypeFor[time.Duration]():
		return flow.TypeDuration, formatDuration
	case t.Kind() == reflect.Pointer && (!t.Implements(stringer) || t.Elem().Implements(stringer)):
		cellType, format := cellFormat(t.Elem())
		return cellType, func(v reflect.Value) (string, error) {
			if v.IsNil() {
				return "", nil
			}
			return format(v.Elem())
		}
	case t.Implements(stringer):
		return flow.TypeText, formatStringer
	case t.Kind() == reflect.String:
		return flow.TypeText, func(v reflect.Value) (string, error) { return v.String(), nil }
	case t.Kind() == reflect.Bool:
		return flow.TypeBool, func(v reflect.Value) (string, error) { return strconv.FormatBool(v.Bool()), nil }
	case zero.CanInt():
		return flow.TypeInteger, func(v reflect.Value) (string, error) { return strconv.FormatInt(v.Int(), 10), nil }
	case zero.CanUint():
		return flow.TypeInteger, func(v reflect.Value) (string, error) { return strconv.FormatUint(v.Uint(), 10), nil }
	case zero.CanFloat():
		return flow.TypeFloat, formatFloat
	}
	return flow.TypeJSON, formatJSON
}

func formatStringer(v reflect.Value) (string, error) {
	if (v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface) && v.IsNil() {
		return "", nil
	}
	return v.Interface().(fmt.Stringer).String(), nil
}

func formatFloat(v reflect.Value) (string, error) {
	switch f := v.Float(); {
	case math.IsNaN(f):
		return "", errors.New("NaN is not a number; for a missing value, return a nil pointer")
	case math.IsInf(f, 1):
		return "inf", nil
	case math.IsInf(f, -1):
		return "-inf", nil
	default:
		return strconv.FormatFloat(f, 'f', -1, v.Type().Bits()), nil
	}
}

func formatInstant(v reflect.Value) (string, error) {
	instant := v.Interface().(time.Time)
	if instant.IsZero() {
		return "", nil
	}
	return instant.UTC().Format(time.RFC3339Nano), nil
}

func formatDuration(v reflect.Value) (string, error) {
	return flow.FormatDuration(time.Duration(v.Int())), nil
}

func formatJSON(v reflect.Value) (string, error) {
	text, err := json.Marshal(v.Interface())
	if string(text) == "null" {
		return "", nil
	}
	return string(text), err
}

// widen returns t if the text is known to be a cell of that type, and else a type that holds both.
func widen(t flow.Type, text string) flow.Type {
	var fits bool
	switch t {
	case flow.TypeInteger, flow.TypeFloat, flow.TypeNumber:
		return widenNumber(t, text)
	case flow.TypeBool, flow.TypeJSON:
		fits = t.Holds(text)
	case flow.TypeInstant:
		_, err := time.Parse(time.RFC3339Nano, text)
		fits = err == nil && strings.HasSuffix(text, "Z")
	}
	if fits || text == "" {
		return t
	}
	return flow.TypeText
}

func widenNumber(t flow.Type, text string) flow.Type {
	x, err := exact.Parse(text)
	_, integerErr := strconv.ParseInt(text, 10, 64)
	switch {
	case text == "":
		return t
	case err != nil:
		return flow.TypeText
	case t == flow.TypeInteger && integerErr == nil, t == flow.TypeFloat && exact.Must(x.Float64()).Equal(x):
		return t
	}
	return flow.TypeNumber
}
