package numeral_test

import (
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

func TestAColumnIsWrittenOneWay(t *testing.T) {
	for column, want := range map[string]string{
		"1 2000 -3 inf":                 "1 2,000 −3 ∞",
		"1 2.5 0":                       "1.0 2.5 0.0",
		"16015.613355428513735 7 0.995": "16,015.61 7.00 1.00",
		"1.125 0.5":                     "1.125 0.500",
		"0.000123456 0.00002":           "0.0001235 0.0000200",
		"500 0.004 -0.004 0":            "500.00 <0.01 >−0.01 0.00",
		"1234567890123.45 0.2":          "1,234,567,890,123 <1",
		"1e300 1":                       "1e300 1",
		"1e-300 0":                      "1e−300 0",
	} {
		var numbers []exact.Number
		for text := range strings.FieldsSeq(column) {
			numbers = append(numbers, exact.Must(text))
		}
		var got []string
		for _, x := range numbers {
			got = append(got, numeral.StyleOf(numbers...).Format(x))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s is written as %s, want %s", column, got, want)
		}
	}
}

func TestNumbersThatDifferAreWrittenApart(t *testing.T) {
	for _, c := range [][4]string{
		{"160.12345", "165", "160.12", "165"},
		{"99.9996", "100", "99.9996", "100"},
		{"0.30000000000000004", "0.3", "0.30000000000000004", "0.3"},
		{"12.34567", "12.34567", "12.35", "12.35"},
		{"1e20", "100000000000000000001", "100,000,000,000,000,000,000", "100,000,000,000,000,000,001"},
	} {
		if a, b := numeral.Apart(exact.Must(c[0]), exact.Must(c[1])); a != c[2] || b != c[3] {
			t.Errorf("%s and %s are written as %s and %s", c[0], c[1], a, b)
		}
	}
}

func TestOnlyAllOrNothingIsWrittenAsSuch(t *testing.T) {
	for part, want := range map[int64]string{0: "0.0%", 1: "<0.1%", 33333: "33.3%", 99999: ">99.9%", 100000: "100.0%"} {
		if got := numeral.Percent(exact.Int(part), exact.Int(100000)); got != want {
			t.Errorf("%d of 100,000 is %s, want %s", part, got, want)
		}
	}
}
