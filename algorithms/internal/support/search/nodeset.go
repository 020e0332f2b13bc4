package search

import "github.com/penstock-flow/penstock/algorithms/internal/support/residual"

// nodeSet tells which nodes are in a list that changes little from call to call.
type nodeSet struct {
	list  []int32
	count []int32 // how often each node is in list
}

// block is a run of list entries. Comparing two blocks is many times faster than marking their nodes.
type block = [128]int32

func (m *nodeSet) has(v int32) bool { return m.count[v] > 0 }

// set replaces the list. It updates the counts only where the new list differs from the old.
func (m *nodeSet) set(g *residual.Graph, list []int32) {
	if len(m.count) != g.Nodes() {
		*m = nodeSet{count: make([]int32, g.Nodes())}
	}
	shared := min(len(m.list), len(list))
	for start := 0; start < shared; start += len(block{}) {
		end := min(start+len(block{}), shared)
		old, now := m.list[start:end], list[start:end]
		if len(old) == len(block{}) && *(*block)(old) == *(*block)(now) {
			continue
		}
		for i, v := range now {
			if old[i] != v {
				m.count[old[i]]--
				m.count[v]++
				old[i] = v
			}
		}
	}
	for _, v := range m.list[shared:] {
		m.count[v]--
	}
	for _, v := range list[shared:] {
		m.count[v]++
	}
	m.list = append(m.list[:shared], list[shared:]...)
}
