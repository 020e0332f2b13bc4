package report

import (
	"math/big"
	"strconv"
	"strings"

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

// formatExact writes a number with every digit, and with commas between thousands.
func formatExact(x exact.Number) string {
	sign := ""
	if x.Sign() < 0 {
		sign = "−"
	}
	if x.IsInf() {
		return sign + "∞"
	}
	whole, fraction, hasFraction := strings.Cut(x.Abs().String(), ".")
	var b strings.Builder
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			b.WriteByte(',')
		}
		b.WriteByte(whole[i])
	}
	if hasFraction {
		b.WriteString("." + fraction)
	}
	return sign + b.String()
}

// formatRounded rounds a number that takes more than about the given number of characters, and says so with "≈".
func formatRounded(x exact.Number, most int) string {
	if text := formatExact(x); len(text) <= most {
		return text
	}
	text := new(big.Float).SetPrec(128).SetRat(x.Rat()).Text('g', max(most/2, 3))
	rounded, err := exact.Parse(text)
	sign := "≈"
	if err == nil && rounded.Equal(x) {
		sign = ""
	}
	if err == nil && len(formatExact(rounded)) <= most {
		return sign + formatExact(rounded)
	}
	return sign + strings.NewReplacer("e+", "e", "-", "−").Replace(text)
}

func formatCount(count int) string { return formatExact(exact.Int(int64(count))) }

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
