// Package arclabel tells apart, in messages, arcs that have the same ends.
package arclabel

import (
	"strconv"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// AmongParallel returns the arc's file and line, or its index where it has no line
// to itself. It returns nothing for an arc that its ends identify.
func AmongParallel(net *flow.Network, a int) string {
	place, alone := net.ArcTable.Place(a), true
	lineTells := place.File != "" && place.Line != 0
	for b, from := range net.From {
		same := from == net.From[a] && net.To[b] == net.To[a]
		opposite := from == net.To[a] && net.To[b] == net.From[a]
		if b != a && (same || opposite && (net.Arc(a).Undirected || net.Arc(b).Undirected)) {
			alone, lineTells = false, lineTells && net.ArcTable.Place(b) != place
		}
	}
	switch {
	case alone:
		return ""
	case lineTells:
		return phrase.Printable(place.String())
	}
	return "index " + strconv.Itoa(a)
}
