package exact_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Adding and taking away a far smaller number leaves the same value with a long coefficient.
func TestPlacesAndOrderHoldInEveryForm(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 10_000 {
		x, tiny := exact.Must(randomText(r)), exact.New(1+r.Int64N(9), -50-r.IntN(300))
		if r.IntN(4) == 0 {
			x = exact.New(1, r.IntN(45)).Sub(exact.Int(r.Int64N(2)))
		}
		if x.IsZero() {
			continue
		}
		whole, fraction, _ := strings.Cut(x.Abs().String(), ".")
		digits := whole + fraction
		first := len(whole) - 1 - strings.IndexAny(digits, "123456789")
		last := len(whole) - 1 - strings.LastIndexAny(digits, "123456789")
		for _, form := range []exact.Number{x, x.Add(tiny).Sub(tiny)} {
			if form.LeadingExponent() != first || form.Exponent() != last {
				t.Fatalf("%v has digits from place %d to %d", x, form.LeadingExponent(), form.Exponent())
			}
			if form.Cmp(x) != 0 || form.Cmp(x.Add(tiny)) != -1 || form.Cmp(x.Sub(tiny)) != 1 {
				t.Fatalf("%v is out of order with its neighbours at %v", x, tiny)
			}
			if exp := first + 2 - r.IntN(24); form.Units(exp) != x.Units(exp) {
				t.Fatalf("%v holds %d units of 1e%d, and %d in its long form", x, x.Units(exp), exp, form.Units(exp))
			}
		}
	}
}

func TestComparingDistantNumbersDoesNotAllocate(t *testing.T) {
	wide, one := exact.Must("1e308").Add(exact.Must("5e-324")), exact.Int(1)
	allocations := testing.AllocsPerRun(10, func() {
		if wide.Cmp(one) != 1 || wide.Units(400) != 0 || wide.LeadingExponent() != 308 {
			t.Error("a wide number has the wrong size")
		}
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
