package matrix

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
)

// marginWords are the headings that textbooks give their margins, besides the names of the nodes' columns.
var marginWords = map[string]string{
	"available": "supply", "availability": "supply", "stock": "supply", "inventory": "supply",
	"required": "demand", "requirement": "demand", "requirements": "demand", "need": "demand", "needs": "demand",
	"orders": "demand",
}

// summaryHeadings are those under which spreadsheets and pandas sum up a matrix, folded.
var summaryHeadings = strings.Fields(
	"total totals grandtotal rowtotal columntotal totalresult totalgénéral totale totaal " +
		"sum sums summe gesamt gesamtergebnis all average avg mean")

// Margin reports whether a heading is that of a margin and not a node's id. The key is that
// of the nodes' column which it fills, or empty for totals. Chosen has the user's choices by key.
func Margin(heading string, chosen map[string]string) (key string, isMargin bool) {
	meanings := roles.Nodes.Meanings[roles.Nodes.Keys:]
	for _, m := range meanings {
		if name := chosen[m.Key]; name != "" && roles.Find([]string{heading}, name) != nil {
			return m.Key, true
		}
	}
	folded := roles.Fold(heading)
	if slices.Contains(summaryHeadings, folded) {
		return "", true
	}
	for _, m := range meanings {
		if m.IsEconomic {
			continue // a row "Shortage cost" may as well be a source of last resort
		}
		// "Plant capacity" and "Total supply" are margins, but "Supply depot" is a place.
		if m.IsSpeltAs(folded) || marginWords[folded] == m.Key || strings.HasSuffix(folded, string(m.Role)) {
			return m.Key, true
		}
	}
	return "", false
}

func isMargin(heading string) bool {
	_, is := Margin(heading, nil)
	return is
}
