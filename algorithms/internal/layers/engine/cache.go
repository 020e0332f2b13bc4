package engine

// CacheModel counts the work of waiting for memory, for an engine whose speed depends on how soon it returns to
// a node. It remembers the latest node in each of as many slots as nodes fit a processor's cache.
type CacheModel []int32

const cachedNodes, missWork = 1 << 14, 60

// NewCacheModel returns an empty model for a network of so many nodes.
func NewCacheModel(nodes int) CacheModel { return make(CacheModel, min(nodes, cachedNodes)) }

// Visit returns the work of fetching a node and its arcs.
func (m CacheModel) Visit(v int32) (work int64) {
	slot := &m[v&(cachedNodes-1)]
	if *slot != v {
		work = missWork
	}
	*slot = v
	return work
}
