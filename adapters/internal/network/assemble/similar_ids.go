package assemble

import (
	"bytes"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// warnOfSimilarIDs looks for ids that a reader would take for one.
func (a *assembly) warnOfSimilarIDs(names *registry) {
	for v := range int32(names.table.Len()) {
		id := names.table.At(v)
		whole, isFloat := bytes.CutSuffix(id, []byte(".0"))
		if isFloat && numeral.IsInteger(whole) && names.table.Index(whole) >= 0 {
			a.warn(flow.CodeSuspectNode, a.arcsFile(),
				"%q and %q are two nodes, as ids are text", whole, id)
			return
		}
		if !table.MayHaveStraySpace(id) && isASCII(id) {
			continue
		}
		if similar := names.table.Index(norm.NFC.Bytes(table.Trim(id))); similar >= 0 && similar != v {
			a.warn(flow.CodeSuspectNode, a.arcsFile(),
				"%+q and %+q are two nodes, though they differ only in spaces or in how accents are stored",
				shortened(id), shortened(names.table.At(similar)))
			return
		}
	}
	a.warnOfSpellings(names)
}

// warnOfSpellings looks for "Bern" beside "BERN" or "Bern.".
// A large network is not typed by hand, and is spared the time.
func (a *assembly) warnOfSpellings(names *registry) {
	const mostNodes = 20_000
	if names.table.Len() > mostNodes {
		return
	}
	first := map[string][]byte{}
	for v := range int32(names.table.Len()) {
		id := names.table.At(v)
		if !hasWord(id) {
			continue
		}
		plain := bytes.ToLower(bytes.TrimRight(norm.NFKC.Bytes(id), ".,;"))
		if similar, exists := first[string(plain)]; exists {
			a.warn(flow.CodeSuspectNode, a.arcsFile(),
				"%s and %s are two nodes; if they are one, spell them alike",
				phrase.Quote(string(similar)), phrase.Quote(string(id)))
			return
		}
		first[string(plain)] = id
	}
}

// hasWord reports whether an id has three letters in a row. Symbols such as "a1" and "A1" are often meant to differ.
func hasWord(id []byte) bool {
	letters := 0
	return bytes.ContainsFunc(id, func(r rune) bool {
		letters++
		if !unicode.IsLetter(r) {
			letters = 0
		}
		return letters == 3
	})
}

// warnOfErrorValues looks for what a failed lookup leaves in a sheet that is saved as text.
// It would join all such arcs at one node.
func (a *assembly) warnOfErrorValues(names *registry) {
	for _, id := range []string{"#N/A", "#REF!", "#VALUE!", "#NAME?"} {
		if names.table.Index([]byte(id)) >= 0 {
			a.warn(flow.CodeSuspectNode, a.arcsFile(),
				"%q is taken as a node, though it looks like a spreadsheet's error", id)
		}
	}
}

func shortened(id []byte) []byte { return id[:min(len(id), 60)] }
