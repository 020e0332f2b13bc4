package exact

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// String returns x with every digit and no exponent, or "inf" or "-inf".
func (x Number) String() string {
	var buffer [48]byte
	return string(x.Append(buffer[:0]))
}

// Append appends the text of [Number.String] to dst.
func (x Number) Append(dst []byte) []byte {
	if x.exp == 0 && x.large == nil && x.small.fitsInt64() {
		return strconv.AppendInt(dst, int64(x.small.lo), 10)
	}
	if x.IsZero() {
		return append(dst, '0')
	}
	if x.Sign() < 0 {
		dst = append(dst, '-')
	}
	if x.IsInf() {
		return append(dst, "inf"...)
	}
	var buffer [40]byte
	digits, exp := x.appendDigits(buffer[:0]), x.exp
	for exp < 0 && digits[len(digits)-1] == '0' {
		digits, exp = digits[:len(digits)-1], exp+1
	}
	switch whole := len(digits) + exp; {
	case exp >= 0:
		return appendZeros(append(dst, digits...), exp)
	case whole > 0:
		return append(append(append(dst, digits[:whole]...), '.'), digits[whole:]...)
	default:
		return append(appendZeros(append(dst, "0."...), -whole), digits...)
	}
}

// appendDigits appends the magnitude of the coefficient.
func (x Number) appendDigits(dst []byte) []byte {
	if x.large != nil {
		return new(big.Int).SetBits(x.large.Bits()).Append(dst, 10)
	}
	high, low := x.small.abs().divWord(powersOfTen[wordDigits])
	if high.isZero() {
		return strconv.AppendUint(dst, low, 10)
	}
	var buffer [wordDigits]byte
	tail := strconv.AppendUint(buffer[:0], low, 10)
	return append(appendZeros(strconv.AppendUint(dst, high.lo, 10), wordDigits-len(tail)), tail...)
}

func appendZeros(dst []byte, count int) []byte {
	const zeros = "0000000000000000000000000000000000000000000000000000000000000000"
	for ; count > 0; count -= len(zeros) {
		dst = append(dst, zeros[:min(count, len(zeros))]...)
	}
	return dst
}

// MarshalText returns the text of [Number.String].
func (x Number) MarshalText() ([]byte, error) { return x.Append(nil), nil }

// MarshalJSON returns a JSON number with every digit. An infinity becomes a string.
func (x Number) MarshalJSON() ([]byte, error) {
	if x.IsInf() {
		return strconv.AppendQuote(nil, x.String()), nil
	}
	return x.Append(nil), nil
}

// Format implements [fmt.Formatter]. %v, %s and %d give every digit, as does %f
// without a precision; %.2f rounds half away from zero; %e and %g go through a float.
func (x Number) Format(state fmt.State, verb rune) {
	places, rounds := state.Precision()
	text := x.String()
	switch {
	case verb == 'q':
		text = strconv.Quote(text)
	case strings.ContainsRune("eEgG", verb):
		_, _ = fmt.Fprintf(state, fmt.FormatString(state, verb), x.Float64())
		return
	case (verb == 'f' || verb == 'F') && rounds && !x.IsInf():
		text = x.Rat().FloatString(places)
	}
	if state.Flag('+') && verb != 'v' && verb != 'q' && x.Sign() >= 0 {
		text = "+" + text
	}
	width, _ := state.Width()
	if state.Flag('-') {
		width = -width
	} else if digits := strings.TrimLeft(text, "+-"); state.Flag('0') && verb != 'q' && !x.IsInf() &&
		len(text) < width {
		text = text[:len(text)-len(digits)] + strings.Repeat("0", width-len(text)) + digits
	}
	_, _ = fmt.Fprintf(state, "%*s", width, text)
}
