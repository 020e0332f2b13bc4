package numeral

import (
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Whatever is accepted has the digits that were written, and the fast path agrees with the slow one.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"12", "-007", "1,250", "1.234.567,5", "− 1 000", "12,34,567", "1,5e3", "∞", "+.5"} {
		f.Add(seed)
	}
	digits := func(text string) string {
		mantissa, _, _ := strings.Cut(strings.ToLower(text), "e")
		return strings.Trim(
			strings.Join(strings.FieldsFunc(mantissa, func(r rune) bool { return r < '0' || r > '9' }), ""), "0")
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, _, err := Parse([]byte(text))
		if v, ok := Integer([]byte(text)); ok && (err != nil || !x.Equal(exact.Int(v))) {
			t.Fatalf("%q is both %d and %v (%v)", text, v, x, err)
		}
		if err == nil && digits(x.String()) != digits(string(appendASCII(nil, []byte(text)))) {
			t.Fatalf("%q is read as %v", text, x)
		}
		if err == nil && IsCanonical([]byte(text)) != (x.String() == text && !x.IsInf()) {
			t.Fatalf("%q is written as %v", text, x)
		}
	})
}
