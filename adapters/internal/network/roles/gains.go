package roles

import (
	"slices"
	"strings"
	"unicode"
)

// gainWords are the words of a header that suggest a gain, the likeliest first.
var gainWords = []string{"profit", "gain", "margin", "benefit", "revenue", "score", "value"}

// Gain returns the name of the column without a meaning that is likeliest to be a gain to maximize.
func (b *Binding) Gain() (name string, found bool) {
	for _, word := range gainWords {
		for i, name := range b.Names {
			if b.Meanings[i] == nil && !b.ignored[i] && hasGainWord(name, word) {
				return name, true
			}
		}
	}
	return "", false
}

// hasGainWord finds the word in headers such as "Profit per unit", "profits" and "unitProfit".
func hasGainWord(name, word string) bool {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(w string) bool {
		return slices.Contains([]string{word, word + "s", "unit" + word, "net" + word, word + "perunit"}, w)
	})
}
