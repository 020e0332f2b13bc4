package arclist

// Components is a union-find structure on nodes. The leader of each component is its first node.
type Components []int32

// NewComponents puts each node in a component of its own.
func NewComponents(nodes int) Components {
	c := make(Components, nodes)
	for v := range c {
		c[v] = int32(v)
	}
	return c
}

// Leader returns the first node of v's component.
func (c Components) Leader(v int32) int32 {
	for ; c[v] != v; v = c[v] {
		c[v] = c[c[v]]
	}
	return v
}

// Join merges the components of two nodes, and reports whether they were apart.
func (c Components) Join(u, v int32) bool {
	u, v = c.Leader(u), c.Leader(v)
	c[max(u, v)] = min(u, v)
	return u != v
}
