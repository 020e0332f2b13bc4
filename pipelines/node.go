package pipelines

import (
	"iter"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

type kind int

const (
	null kind = iota
	scalar
	list
	mapping
)

// node is a YAML value with its aliases and merges resolved. A scalar keeps the
// text that was typed, so that 007 stays an id and 0.1 stays exact.
type node struct {
	kind kind
	line int
	text string
	// keys has a distinct scalar for each of a mapping's items.
	keys, items []*node
}

// absent reports whether n was left out or left empty. It accepts nil.
func (n *node) absent() bool { return n == nil || n.kind == null }

// get returns a mapping's item, or nil.
func (n *node) get(key string) *node {
	for k, item := range n.entries() {
		if k.text == key {
			return item
		}
	}
	return nil
}

// entries yields the keys and items of a mapping, and nothing for anything else.
func (n *node) entries() iter.Seq2[*node, *node] {
	return func(yield func(key, item *node) bool) {
		if n == nil {
			return
		}
		for i, key := range n.keys {
			if !yield(key, n.items[i]) {
				return
			}
		}
	}
}

// elements returns the items of a list, and treats any other value as a list of one.
func (n *node) elements() []*node {
	if n.kind == list {
		return n.items
	}
	return []*node{n}
}

// String describes n for a message.
func (n *node) String() string {
	return [...]string{null: "nothing", scalar: phrase.Quote(n.text), list: "a list", mapping: "a map"}[n.kind]
}
