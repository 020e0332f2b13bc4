package exact_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

func Example() {
	sum := exact.Must(0.1).Add(exact.Must("0.2"))
	fmt.Println(sum, sum.Mul(exact.Must("1e25")))
	// Output: 0.3 3000000000000000000000000
}

func rat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

// randomText favours the sizes at which a number changes its form.
func randomText(r *rand.Rand) string {
	digits := new(big.Int).Lsh(big.NewInt(1), []uint{0, 5, 31, 63, 64, 125, 126, 127, 128, 200}[r.IntN(10)])
	digits.Add(digits, big.NewInt(r.Int64N(5)-2))
	if r.IntN(2) == 0 {
		digits.Neg(digits)
	}
	return fmt.Sprintf("%de%d", digits, []int{0, 0, 0, -1, -2, -17, -19, -30, -45, 3, 19, 300}[r.IntN(12)])
}

func TestArithmeticMatchesFractions(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 30_000 {
		a, b := randomText(r), randomText(r)
		x, y, p, q := exact.Must(a), exact.Must(b), rat(a), rat(b)
		for name, pair := range map[string][2]*big.Rat{
			"parse": {x.Rat(), p}, "print": {rat(x.String()), p}, "neg": {x.Neg().Rat(), new(big.Rat).Neg(p)},
			"add": {x.Add(y).Rat(), new(big.Rat).Add(p, q)}, "sub": {x.Sub(y).Rat(), new(big.Rat).Sub(p, q)},
			"mul":   {rat(x.Mul(y).String()), new(big.Rat).Mul(p, q)},
			"twice": {x.Add(x).Add(x).Sub(x).Rat(), new(big.Rat).Add(p, p)},
		} {
			if pair[0].Cmp(pair[1]) != 0 {
				t.Fatalf("%s of %s and %s is %v, want %v", name, a, b, pair[0], pair[1])
			}
		}
		exp := r.IntN(90) - 45
		scaled := new(big.Rat).Quo(p, rat(fmt.Sprint("1e", exp)))
		units := new(big.Int).Quo(scaled.Num(), scaled.Denom())
		if units.CmpAbs(big.NewInt(math.MaxInt64)) > 0 {
			units.SetInt64(int64(units.Sign()) * math.MaxInt64)
		}
		if x.Cmp(y) != p.Cmp(q) || x.Units(exp) != units.Int64() {
			t.Fatalf("%s compares to %s as %d, and holds %d units of 1e%d", a, b, x.Cmp(y), x.Units(exp), exp)
		}
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"007": "7", "-0": "0", "+1.50": "1.5", ".5": "0.5", "5.": "5", "1E3": "1000", "1e-3": "0.001",
		"0e999999999": "0", "Infinity": "inf", "-INF": "-inf",
		"1" + strings.Repeat("0", 400):           "1" + strings.Repeat("0", 400),
		"0." + strings.Repeat("0", 300) + "1000": "0." + strings.Repeat("0", 300) + "1",
	} {
		if x, err := exact.Parse(text); err != nil || x.String() != want {
			t.Errorf("%.20s gives %v, %v", text, x, err)
		}
	}
	for want, texts := range map[error][]string{
		exact.ErrSyntax: {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "NaN", "0x10", "1_000", " 1",
			"1 ", "--1", "infinite"},
		exact.ErrRange: {"1e401", "1e-401", "10e400", "1e99999999999999999999", strings.Repeat("7", 101)},
	} {
		for _, text := range texts {
			if _, err := exact.Parse(text); !errors.Is(err, want) {
				t.Errorf("%.20q gives %v, want %v", text, err, want)
			}
		}
	}
}

func TestLongResultsReadBack(t *testing.T) {
	wide := exact.Must("9e400").Add(exact.Must("1e-400"))
	text, _ := wide.Mul(wide).MarshalJSON()
	var back exact.Number
	if err := back.UnmarshalJSON(text); err != nil || !back.Equal(wide.Mul(wide)) {
		t.Errorf("a product of %d characters did not read back: %v", len(text), err)
	}
}

func TestParseDoesNotAllocate(t *testing.T) {
	text := []byte("-0.00012345678901234567")
	if allocations := testing.AllocsPerRun(10, func() { _, _ = exact.Parse(text) }); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestColumnHoldsWhatItIsGiven(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		pool := []exact.Number{
			{}, exact.Int(7), exact.Inf(), exact.Must("0.25"), exact.Must(randomText(r)),
			exact.Must(randomText(r)), exact.Inf().Neg(),
		}[:1+r.IntN(7)]
		var c exact.Column
		var want []exact.Number
		for range 12 {
			switch x, y := pool[r.IntN(len(pool))], pool[r.IntN(len(pool))]; {
			case r.IntN(3) == 0 && len(want) > 0:
				i := r.IntN(len(want))
				c.Set(i, x)
				want[i] = x
			case r.IntN(3) == 0:
				c.Extend(new(exact.List(x, y, x)))
				want = append(want, x, y, x)
			default:
				c.Append(x)
				want = append(want, x)
			}
		}
		moved, err := exact.FromParts(c.Parts())
		if err != nil || moved.Len() != len(want) {
			t.Fatalf("%d numbers, want %d: %v", moved.Len(), len(want), err)
		}
		for i, x := range want {
			if !moved.At(i).Equal(x) {
				t.Fatalf("number %d of %v is %v", i, want, moved.At(i))
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"1", "-0.10", "1.7976931348623157e308", "inf", "000.000e-7", strings.Repeat("9", 40) + ".5",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := exact.Parse(text)
		if err != nil || x.IsInf() || x.IsZero() {
			return
		}
		if again, err := exact.Parse(x.String()); err != nil || !again.Equal(x) || x.Rat().Cmp(rat(text)) != 0 {
			t.Errorf("%q reads as %v, and that as %v, %v", text, x, again, err)
		}
	})
}
