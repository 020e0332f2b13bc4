package assemble

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const mostWarnings = 5

// warnOfUnlistedNodes looks for ids that are spelt differently in the two tables.
// The first listed nodes came from the table of nodes.
func (a *assembly) warnOfUnlistedNodes(listed int, listIsComplete bool) {
	net := a.Network
	if unlisted := net.NumNodes() - listed; listIsComplete && unlisted > 0 && listed > 0 {
		a.warn(flow.CodeSuspectNode, a.arcsFile(),
			"arcs name %s that the file does not list: %s", phrase.Count(unlisted, "node"),
			phrase.List(unlisted, func(i int) string { return phrase.Quote(net.IDs.At(listed + i)) }))
	}
	if net.Supply.Len()+net.NodeCapacity.Len() == 0 {
		return
	}
	left, entered := make([]bool, net.NumNodes()), make([]bool, net.NumNodes())
	for arc, from := range net.From {
		left[from], entered[net.To[arc]] = true, true
	}
	if !listIsComplete {
		a.warnOfDeadEnds(listed, func(v int) bool { return left[v] != entered[v] })
	}
	limit := len(a.Warnings) + mostWarnings
	for v := 0; v < listed && len(a.Warnings) < limit; v++ {
		if !left[v] && !entered[v] {
			a.warnOfIsolatedNode(v, listed, net.NumNodes())
		}
	}
}

// warnOfIsolatedNode tells of a node that has a supply or a capacity but is on no arc.
// It suggests a similar id from the given range of nodes.
func (a *assembly) warnOfIsolatedNode(v, firstOther, endOfOthers int) {
	net := a.Network
	if node := net.Node(v); !node.Supply.IsZero() || !node.Capacity.IsInf() {
		a.warn(flow.CodeSuspectNode, net.NodeTable.Place(v), "the node %s is on no arc%s", phrase.Quote(node.ID),
			cmp.Or(phrase.DidYouMean(node.ID, idsBetween(net, firstOther, endOfOthers)), totalsHint(node.ID)))
	}
}

// warnOfDeadEnds looks for a listed node's id misspelt on an arc, which can then carry nothing.
func (a *assembly) warnOfDeadEnds(listed int, isDeadEnd func(v int) bool) {
	const mostComparisons = 200_000 // a network that takes more was not typed by hand
	net, limit := a.Network, len(a.Warnings)+mostWarnings
	if net.Supply.Len() == 0 || net.Undirected != nil || a.options.Undirected ||
		listed*(net.NumNodes()-listed) > mostComparisons {
		return
	}
	ids := slices.Collect(idsBetween(net, 0, listed))
	for v := listed; v < net.NumNodes() && len(a.Warnings) < limit; v++ {
		id := net.IDs.At(v)
		if !isDeadEnd(v) || !hasWord([]byte(id)) ||
			slices.Contains(a.options.Sources, id) || slices.Contains(a.options.Sinks, id) {
			continue
		}
		if at := slices.IndexFunc(ids, func(known string) bool { return mayBeMeant(id, known) }); at >= 0 {
			arc := max(slices.Index(net.From, int32(v)), slices.Index(net.To, int32(v)))
			a.warn(flow.CodeSuspectNode, net.ArcTable.Place(arc),
				"%s is a dead end, and is not among the nodes; did you mean %s?",
				phrase.Quote(id), phrase.Quote(ids[at]))
		}
	}
}

// mayBeMeant reports whether id is known misspelt or cut short.
// Ids with other digits, or "A" for "B", are meant to differ.
func mayBeMeant(id, known string) bool {
	digits := func(text string) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	}
	letters := func(text string) []string {
		return slices.DeleteFunc(strings.Fields(text), func(word string) bool { return len(word) > 1 })
	}
	_, isClose := phrase.Closest(id, slices.Values([]string{known}))
	isMisspelt := isClose && slices.Equal(letters(id), letters(known))
	isCutShort := strings.HasPrefix(strings.ToLower(known), strings.ToLower(id)+" ")
	return slices.Equal(digits(id), digits(known)) && (isMisspelt || isCutShort)
}
