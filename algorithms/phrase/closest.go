package phrase

import (
	"iter"
	"slices"
	"strings"
)

// DidYouMean returns `; did you mean "x"?` for the [Closest] candidate, or nothing.
func DidYouMean(word string, candidates iter.Seq[string]) string {
	if closest, ok := Closest(word, candidates); ok {
		return "; did you mean " + Quote(closest) + "?"
	}
	return ""
}

// Suggest is [DidYouMean] for a fixed set of words, which it lists if none is close.
func Suggest(word string, choices []string) string {
	const longestFullList = 24
	const shortestStem = 4
	stem := slices.IndexFunc(choices, func(choice string) bool {
		return min(len(word), len(choice)) >= shortestStem &&
			(strings.HasPrefix(choice, word) || strings.HasPrefix(word, choice))
	})
	switch meant := DidYouMean(word, slices.Values(choices)); {
	case meant != "" || len(choices) == 0:
		return meant
	case stem >= 0:
		return "; did you mean " + Quote(choices[stem]) + "?"
	case len(choices) > longestFullList:
		return "; choose from " + Printable(List(len(choices), func(i int) string { return choices[i] }))
	}
	return "; choose from " + Printable(strings.Join(choices, ", "))
}

// Closest returns the first candidate of which word is the likeliest misspelling, if any is likely.
func Closest(word string, candidates iter.Seq[string]) (closest string, ok bool) {
	const longest = 100 // keeps the quadratic comparison cheap
	typed := []rune(strings.ToLower(word))
	if len(typed) > longest {
		return "", false
	}
	allowed := min(3, (len(typed)+1)/3)
	for candidate := range candidates {
		meant := []rune(strings.ToLower(candidate))
		if max(len(meant)-len(typed), len(typed)-len(meant)) > allowed {
			continue
		}
		if d := editDistance(typed, meant); d <= allowed {
			closest, ok, allowed = candidate, true, d-1
		}
	}
	return closest, ok
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, previous, row = previous, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = min(previous[j], row[j-1], previous[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = previous[j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
