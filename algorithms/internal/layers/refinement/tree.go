package refinement

import "slices"

const noNode = -1

// tree is a rooted tree whose subtrees can be moved. Its root is the last node.
type tree struct {
	parent []int32
	// up is the step from a node to its parent, or [noStep] if that is the root.
	up []int32
	// size counts the nodes of a subtree.
	size []int32
	// The children of a node form a doubly linked list.
	firstChild, next, previous []int32
}

// newTree returns the given number of nodes and a root, all still apart.
func newTree(nodes int) tree {
	filled := func(x int32) []int32 { return slices.Repeat([]int32{x}, nodes+1) }
	return tree{
		parent: filled(noNode), up: filled(noStep), size: filled(1),
		firstChild: filled(noNode), next: filled(noNode), previous: filled(noNode),
	}
}

func (t *tree) root() int32 { return int32(len(t.parent) - 1) }

// link makes v a child of parent. Like cut, it leaves the sizes to the caller.
func (t *tree) link(v, parent, step int32) {
	sibling := t.firstChild[parent]
	t.parent[v], t.up[v], t.previous[v], t.next[v], t.firstChild[parent] = parent, step, noNode, sibling, v
	if sibling != noNode {
		t.previous[sibling] = v
	}
}

func (t *tree) cut(v int32) {
	before, after := t.previous[v], t.next[v]
	if before == noNode {
		t.firstChild[t.parent[v]] = after
	} else {
		t.next[before] = after
	}
	if after != noNode {
		t.previous[after] = before
	}
}

// join returns the lowest common ancestor.
func (t *tree) join(u, v int32) int32 {
	for u != v {
		if t.size[u] < t.size[v] {
			u = t.parent[u]
		} else {
			v = t.parent[v]
		}
	}
	return u
}

// rehang cuts off the subtree of top, and hangs it from parent by a step from its node v.
// join is the lowest common ancestor of v and parent.
func (t *tree) rehang(top, v, parent, step, join int32) {
	moved := t.size[top]
	for u := t.parent[top]; u != join; u = t.parent[u] {
		t.size[u] -= moved
	}
	for u := parent; u != join; u = t.parent[u] {
		t.size[u] += moved
	}
	// The path from v to top turns round. Each node on it loses what its former child held, and gains the rest.
	for lost := int32(0); parent != top; {
		oldParent, oldStep := t.parent[v], t.up[v]
		t.cut(v)
		t.link(v, parent, step)
		t.size[v], lost = moved-lost, t.size[v]
		v, parent, step = oldParent, v, ^oldStep
	}
}

// appendSubtree appends top and its descendants, without the subtree of skipped.
func (t *tree) appendSubtree(nodes []int32, top, skipped int32) []int32 {
	i := len(nodes)
	for nodes = append(nodes, top); i < len(nodes); i++ {
		for child := t.firstChild[nodes[i]]; child != noNode; child = t.next[child] {
			if child != skipped {
				nodes = append(nodes, child)
			}
		}
	}
	return nodes
}
