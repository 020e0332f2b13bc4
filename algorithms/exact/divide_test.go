package exact_test

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

func randomOperand(rng *rand.Rand) exact.Number {
	x := exact.New(rng.Int64N(41)-20, rng.IntN(9)-4)
	for range rng.IntN(4) * rng.IntN(3) {
		x = x.Mul(exact.Int([]int64{2, 5, 1 << 40, 244140625, 999_999_999_989}[rng.IntN(5)]))
	}
	return x
}

func TestDivisionAgreesWithFractions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		x, y, places := randomOperand(rng), randomOperand(rng), rng.IntN(12)-3
		if y.IsZero() {
			continue
		}
		want := new(big.Rat).Quo(x.Rat(), y.Rat())
		_, wantEnds := want.FloatPrec()
		if got, ends := x.Div(y); ends != wantEnds || ends && got.Rat().Cmp(want) != 0 {
			t.Fatalf("%v / %v = %v, ends %v; want %v", x, y, got, ends, want)
		}
		units := new(big.Rat).Mul(want, exact.New(1, places).Rat())
		floor := new(big.Int).Div(units.Num(), units.Denom())
		ceiling := new(big.Int).Neg(new(big.Int).Div(new(big.Int).Neg(units.Num()), units.Denom()))
		nearest, _ := new(big.Int).SetString(units.FloatString(0), 10)
		for rounding, wantUnits := range []*big.Int{exact.Nearest: nearest, exact.Floor: floor,
			exact.Ceiling: ceiling} {
			got := x.DivRound(y, places, exact.Rounding(rounding))
			if got.Mul(exact.New(1, places)).Rat().Cmp(new(big.Rat).SetInt(wantUnits)) != 0 {
				t.Fatalf("%v / %v to %d places by rounding %d = %v, want %v units", x, y, places, rounding, got,
					wantUnits)
			}
		}
		if digits := len(strings.NewReplacer("-", "", ".", "").Replace(x.String())); x.Width() < digits {
			t.Fatalf("%v has the width %d", x, x.Width())
		}
	}
}
