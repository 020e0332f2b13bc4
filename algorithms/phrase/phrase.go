// Package phrase words the parts that Penstock's messages have in common, for
// its own packages and for plugins that want to sound the same.
package phrase

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable escapes what could act on a terminal: control characters, line
// breaks, direction overrides and invalid UTF-8.
func Printable(text string) string {
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 || unicode.IsControl(r) ||
			unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			b.WriteString(strings.Trim(strconv.QuoteToASCII(text[:size]), `"`))
		} else {
			b.WriteString(text[:size])
		}
		text = text[size:]
	}
	return b.String()
}

// Quote returns a user's text in quotes, [Printable] and cut short if it is long.
func Quote(text string) string {
	const most = 60
	count := 0
	for at := range text {
		count++
		if count > most {
			return `"` + Printable(text[:at]) + `…"`
		}
	}
	return `"` + Printable(text) + `"`
}

// List joins the first of count items with commas, and says how many more there are.
func List(count int, item func(i int) string) string {
	const most = 8
	shown := make([]string, min(count, most))
	for i := range shown {
		shown[i] = item(i)
	}
	if count > most {
		return fmt.Sprintf("%s and %d more", strings.Join(shown, ", "), count-most)
	}
	return strings.Join(shown, ", ")
}

// Count returns "1 arc" or "3 arcs", for a noun whose plural adds an s.
func Count(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(count) + " " + noun + "s"
}
