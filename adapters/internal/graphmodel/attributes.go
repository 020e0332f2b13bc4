package graphmodel

import "slices"

// Attribute is one named text of a vertex or an edge.
type Attribute struct{ Name, Text string }

// Attributes is a list in any order in which no name occurs twice. An item has
// few attributes, so a list is faster to copy and to search than a map.
type Attributes []Attribute

// Lookup returns the text of the named attribute, and whether there is one.
func (list Attributes) Lookup(name string) (text string, found bool) {
	for i := range list {
		if list[i].Name == name {
			return list[i].Text, true
		}
	}
	return "", false
}

// Get returns the text of the named attribute, or "" if there is none.
func (list Attributes) Get(name string) string {
	text, _ := list.Lookup(name)
	return text
}

// Set adds an attribute, or replaces its text.
func (list *Attributes) Set(name, text string) {
	for i := range *list {
		if attribute := &(*list)[i]; attribute.Name == name {
			attribute.Text = text
			return
		}
	}
	*list = append(*list, Attribute{name, text})
}

func (list *Attributes) remove(name string) {
	*list = slices.DeleteFunc(*list, func(a Attribute) bool { return a.Name == name })
}

// CopyTo adds the attributes to a map.
func (list Attributes) CopyTo(m map[string]string) {
	for _, attribute := range list {
		m[attribute.Name] = attribute.Text
	}
}

// Map returns the attributes in a new map.
func (list Attributes) Map() map[string]string {
	m := make(map[string]string, len(list))
	list.CopyTo(m)
	return m
}

// Arena cuts many short lists of attributes from a few large blocks. The zero value is ready to use.
type Arena struct {
	free      Attributes
	blockSize int
}

// Blocks double up to this number of attributes, so that a small graph takes little memory.
const maxBlockSize = 4096

// New returns an empty list with room for the given number of attributes.
func (a *Arena) New(capacity int) Attributes {
	if capacity > len(a.free) {
		a.blockSize = min(2*a.blockSize+capacity, maxBlockSize)
		a.free = make(Attributes, max(a.blockSize, capacity))
	}
	list := a.free[:0:capacity]
	a.free = a.free[capacity:]
	return list
}

// Clone returns a copy of a list.
func (a *Arena) Clone(list Attributes) Attributes { return append(a.New(len(list)), list...) }
