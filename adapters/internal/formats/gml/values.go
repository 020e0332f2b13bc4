package gml

import (
	"bytes"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const maxDepth = 200

// listStart is what NetworkX puts first in a list of one item, which would otherwise pass for a plain value.
const listStart = "_networkx_list_start"

// pair is a key with its value as a cell. A list of pairs becomes a JSON object.
type pair struct {
	key, value []byte
	kind       table.CellType
}

// parser reads pairs.
type parser struct {
	lexer
	depth int
}

// nextKey returns the key of the next pair, and false at the end of a list, or of the file if no list is open.
func (p *parser) nextKey() (key token, ok bool) {
	key = p.next()
	switch {
	case key.kind == word && isKey(key.text):
		return key, true
	case key.kind == end && p.depth > 0:
		p.fail(key.line, `the graph is cut short where "]" should follow`)
	case key.kind == closing && p.depth > 0:
		p.depth--
	case key.kind != end:
		p.fail(key.line, "expected a key, not %s", phrase.Quote(string(key.text)))
	}
	return key, false
}

// enter notes that a list has been opened, and reports whether it may be.
func (p *parser) enter(line int) bool {
	p.depth++
	if p.depth > maxDepth {
		p.fail(line, "lists are nested over %d levels deep", maxDepth)
	}
	return p.err == nil
}

// readPairs appends the pairs of the list that is open. The values of a key that is repeated become a JSON list.
func (p *parser) readPairs(pairs []pair) []pair {
	for key, ok := p.nextKey(); ok; key, ok = p.nextKey() {
		pairs = append(pairs, p.readValue(key))
	}
	return mergeRepeats(pairs)
}

func (p *parser) readValue(key token) pair {
	switch t := p.next(); t.kind {
	case quoted:
		return pair{key.text, t.text, table.Text}
	case word:
		value, kind := classify(t.text)
		return pair{key.text, value, kind}
	case opening:
		if p.enter(t.line) {
			return pair{key.text, asObject(p.readPairs(nil)), table.JSON}
		}
	default:
		p.fail(key.line, "the key %s has no value", phrase.Quote(string(key.text)))
	}
	return pair{key: key.text}
}

// classify spells a number as JSON does. NetworkX writes "1.E-07" and "+INF", and igraph "Inf".
func classify(text []byte) ([]byte, table.CellType) {
	if jsontext.IsNumber(text) {
		return text, table.Number
	}
	if bytes.EqualFold(text, []byte("nan")) {
		return []byte("NaN"), table.Number
	}
	if x, err := exact.Parse(text); err == nil {
		return x.Append(nil), table.Number
	}
	return text, table.Text
}

func appendJSON(dst []byte, p pair) []byte {
	if p.kind == table.JSON || p.kind == table.Number && jsontext.IsNumber(p.value) {
		return append(dst, p.value...)
	}
	return jsontext.AppendString(dst, p.value)
}

func asObject(pairs []pair) []byte {
	object := []byte("{")
	for i, p := range pairs {
		if i > 0 {
			object = append(object, ',')
		}
		object = appendJSON(append(jsontext.AppendString(object, p.key), ':'), p)
	}
	return append(object, '}')
}

func mergeRepeats(pairs []pair) []pair {
	if !mayRepeat(pairs) {
		return pairs
	}
	var groups [][]pair
	places := map[string]int{}
	for _, p := range pairs {
		if _, isKnown := places[string(p.key)]; !isKnown {
			places[string(p.key)], groups = len(groups), append(groups, nil)
		}
		at := places[string(p.key)]
		groups[at] = append(groups[at], p)
	}
	pairs = pairs[:0]
	for _, group := range groups {
		pairs = append(pairs, asOne(group))
	}
	return pairs
}

// mayRepeat spares the usual short list a map.
func mayRepeat(pairs []pair) bool {
	const short = 16
	if len(pairs) > short {
		return true
	}
	for i, p := range pairs {
		for _, earlier := range pairs[:i] {
			if bytes.Equal(p.key, earlier.key) {
				return true
			}
		}
	}
	return false
}

func asOne(group []pair) pair {
	if len(group) == 1 {
		return group[0]
	}
	if string(group[0].value) == listStart {
		group = group[1:]
	}
	list := []byte("[")
	for i, p := range group {
		if i > 0 {
			list = append(list, ',')
		}
		list = appendJSON(list, p)
	}
	return pair{group[0].key, append(list, ']'), table.JSON}
}
