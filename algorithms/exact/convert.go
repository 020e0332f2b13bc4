package exact

import (
	"math"
	"math/big"
	"reflect"
	"strconv"
)

// Value lists the Go types that [Of] converts.
type Value interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 |
		~float32 | ~float64 | ~string | Number
}

// Of converts a Go value. A float stands for the shortest decimal that prints
// it, so 0.1 is one tenth. NaN and text that is no number are errors.
func Of[T Value](value T) (Number, error) {
	switch v := reflect.ValueOf(value); {
	case v.CanInt():
		return Int(v.Int()), nil
	case v.CanUint():
		return Number{small: int128{lo: v.Uint()}}, nil
	case v.CanFloat():
		return Parse(strconv.FormatFloat(v.Float(), 'e', -1, v.Type().Bits()))
	case v.Kind() == reflect.String:
		return Parse(v.String())
	}
	return any(value).(Number), nil
}

// Must is [Of] for values known to be numbers, such as constants. It panics on any other.
func Must[T Value](value T) Number {
	x, err := Of(value)
	if err != nil {
		panic(err)
	}
	return x
}

// Int64 returns x and true if x is an integer within ±(2^63 - 1).
func (x Number) Int64() (int64, bool) {
	v := x.Units(0)
	return v, Int(v).Equal(x)
}

// Float64 returns the float nearest to x.
func (x Number) Float64() float64 {
	switch {
	case x.IsInf():
		return math.Inf(x.Sign())
	case x.large == nil && x.exp == 0 && x.small.fitsInt64():
		return float64(int64(x.small.lo))
	}
	f, _ := strconv.ParseFloat(x.String(), 64) // out of range gives an infinity, which is the nearest
	return f
}

// Rat returns x as a fraction, or nil if x is infinite.
func (x Number) Rat() *big.Rat {
	if x.IsInf() {
		return nil
	}
	exp := min(x.exp, 0)
	return new(big.Rat).SetFrac(x.bigAt(exp), bigPowerOfTen(-exp))
}
