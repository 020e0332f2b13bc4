// Package formula computes columns from formulas such as round(km * rate, 2), in exact numbers.
//
// A formula is parsed once. It is then bound to the columns of a table, which settles every type, and
// is run over all rows. It can see those columns and nothing else.
package formula

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/expr-lang/expr/parser"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// The limits of a formula.
const (
	mostCharacters = 100_000
	mostNodes      = 10_000
	mostDepth      = 200
	// mostDigits bounds the numbers on the way to a result. The result itself must be one that Penstock reads.
	mostDigits = 1000
	// longestText bounds a cell, and largestColumn all cells of a result.
	longestText, largestColumn = 1 << 20, 4 << 30
)

// Formula is a parsed formula. It is safe for concurrent use.
type Formula struct {
	text  string
	runes []rune
	place flow.Place
	root  *node
}

// Parse reads a formula that was written at a place. Each ${name} in it is the one value that parameters has.
func Parse(text string, parameters map[string]string, place flow.Place) (*Formula, error) {
	f := &Formula{text: text, runes: []rune(text), place: place}
	switch {
	case strings.TrimSpace(text) == "":
		return nil, place.Fault(flow.CodeBadFormula, "the formula is empty").Err()
	case len(f.runes) > mostCharacters:
		return nil, place.Fault(flow.CodeLimit, "the formula has over %d characters", mostCharacters).Err()
	case !utf8.ValidString(text):
		return nil, place.Fault(flow.CodeBadFormula, "the formula is not in UTF-8").Err()
	}
	masked, err := f.mask()
	if err != nil {
		return nil, err
	}
	tree, err := parser.Parse(masked)
	if err != nil {
		return nil, f.structureFault(err, masked)
	}
	c := converter{Formula: f, parameters: parameters}
	f.root, err = c.convert(tree.Node)
	return f, err
}

// String returns the formula as it was written.
func (f *Formula) String() string { return f.text }

// Place returns where it was written.
func (f *Formula) Place() flow.Place { return f.place }

// HasTotals reports whether the formula has a total over rows, such as sum(flow).
func (f *Formula) HasTotals() bool { return f.root.hasTotals() }

// faultAt returns the error of a fault at the character of the given index.
func (f *Formula) faultAt(at int, format string, args ...any) error {
	before := string(f.runes[:at])
	position := fmt.Sprint("column ", utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])+1)
	if strings.Contains(strings.TrimSpace(f.text), "\n") {
		position = fmt.Sprintf("line %d, %s", strings.Count(before, "\n")+1, position)
	}
	return f.place.Fault(flow.CodeBadFormula, "at %s of the formula %s: %s",
		position, f.quoted(), flow.Advise(format, args...)).Err()
}

func (f *Formula) sizeFault() error {
	return f.place.Fault(flow.CodeLimit, "the formula %s has over %d parts, or over %d levels",
		f.quoted(), mostNodes, mostDepth).Err()
}

func (f *Formula) quoted() string { return phrase.Quote(strings.Join(strings.Fields(f.text), " ")) }
