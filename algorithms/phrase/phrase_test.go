package phrase_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

func ExampleDidYouMean() {
	fmt.Println(`no node "hbu"` + phrase.DidYouMean("hbu", slices.Values([]string{"mill", "hub"})))
	// Output: no node "hbu"; did you mean "hub"?
}

func TestWording(t *testing.T) {
	for _, pair := range [][2]string{
		{phrase.Printable("Köln\x1b[2J\n\u202e\xff"), `Köln\x1b[2J\n\u202e\xff`},
		{phrase.Quote(strings.Repeat("é", 99)), `"` + strings.Repeat("é", 60) + `…"`},
		{phrase.List(10, strconv.Itoa), "0, 1, 2, 3, 4, 5, 6, 7 and 2 more"},
		{phrase.Count(1, "arc") + ", " + phrase.Count(0, "node"), "1 arc, 0 nodes"},
		{phrase.DidYouMean("x", slices.Values([]string{"y"})), ""},
		{phrase.DidYouMean("Capacty", slices.Values([]string{"cost", "capacity"})), `; did you mean "capacity"?`},
	} {
		if pair[0] != pair[1] {
			t.Errorf("got %s, want %s", pair[0], pair[1])
		}
	}
}
