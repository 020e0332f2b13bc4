package report

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// longestText is how many characters of a user's text are shown.
const longestText = 60

// truncate makes a user's text printable, and cuts it to at most the given number of characters.
func truncate(text string, most int) string {
	count := 0
	for at := range text {
		count++
		if count > most+1 {
			text = text[:at]
			break
		}
	}
	runes := []rune(phrase.Printable(text))
	if len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return string(runes)
}

// labelNumber writes a number for a drawing, where there is little room.
func labelNumber(x exact.Number) string {
	const most = 9
	if text := numeral.Rounded(x); len(text) <= most {
		return text
	}
	return numeral.Within(x, most)
}

// partOf writes "65 of 70". The part never reads as the whole unless it is.
func partOf(part, whole exact.Number) string {
	a, b := numeral.Apart(part, whole)
	return a + " of " + b
}

// exactHint is the exact value of a number that may be shown rounded, or empty if it is shown whole.
func exactHint(style numeral.Style, x exact.Number) string {
	if style.IsExact(x) {
		return ""
	}
	return numeral.Within(x, longestHint)
}

func formatCount(count int) string { return numeral.Exact(exact.Int(int64(count))) }

// countNoun is [phrase.Count] with commas.
func countNoun(count int, noun string) string {
	return formatCount(count) + strings.TrimPrefix(phrase.Count(count, noun), strconv.Itoa(count))
}

// clampedRatio returns part / total within 0 and 1, for numbers of any size.
func clampedRatio(part, total exact.Number) float64 {
	if part.Cmp(total) >= 0 {
		return 1
	}
	if part.Sign() <= 0 || total.IsInf() {
		return 0
	}
	ratio, _ := new(big.Rat).Quo(part.Rat(), total.Rat()).Float64()
	return ratio
}
