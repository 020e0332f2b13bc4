// Package spatial finds the points that are near another, with a k-d tree.
package spatial

import (
	"cmp"
	"math"
	"slices"
)

// Point is a point in space. One in a plane has 0 as its last coordinate.
type Point [3]float64

// Metric measures how far apart two points are. Its measure grows with the distance, but need not be it.
type Metric int

// The metrics.
const (
	// Squared is the square of the straight distance.
	Squared Metric = iota
	// Manhattan is the sum of the distances along the axes.
	Manhattan
)

// along returns the share of an offset along one axis. The conversion keeps a
// compiler from fusing the product with a sum, which would round differently on some machines.
func (m Metric) along(offset float64) float64 {
	if m == Manhattan {
		return math.Abs(offset)
	}
	return float64(offset * offset)
}

// Between measures from one point to another.
func (m Metric) Between(a, b Point) float64 {
	return m.along(a[0]-b[0]) + m.along(a[1]-b[1]) + m.along(a[2]-b[2])
}

// Neighbour is a point that was found, by its index.
type Neighbour struct {
	Index   int32
	Measure float64
}

// CompareNeighbours puts the nearer first, and of two equally near the one with the lower index.
func CompareNeighbours(a, b Neighbour) int {
	return cmp.Or(cmp.Compare(a.Measure, b.Measure), cmp.Compare(a.Index, b.Index))
}

// Index holds points. It is safe for concurrent use.
type Index struct {
	metric  Metric
	entries []entry
	// cells is a binary tree whose root is cell 1. The children of cell i are 2i and 2i+1, and halve its entries.
	cells []cell
}

type entry struct {
	point Point
	index int32
}

// cell bounds some entries: by a box, and by the lowest index among them.
type cell struct {
	low, high  Point
	firstIndex int32
}

const leafSize = 12

// New returns an index of the points.
func New(points []Point, metric Metric) *Index {
	x := &Index{metric: metric, entries: make([]entry, len(points)), cells: make([]cell, 2+4*len(points)/leafSize)}
	for i, p := range points {
		x.entries[i] = entry{p, int32(i)}
	}
	if len(points) > 0 {
		x.build(1, x.entries)
	}
	return x
}

func (x *Index) build(at int, entries []entry) {
	c := cell{entries[0].point, entries[0].point, entries[0].index}
	for _, e := range entries {
		c.firstIndex = min(c.firstIndex, e.index)
		for axis, coordinate := range e.point {
			c.low[axis], c.high[axis] = min(c.low[axis], coordinate), max(c.high[axis], coordinate)
		}
	}
	x.cells[at] = c
	if len(entries) <= leafSize {
		return
	}
	widest := 0
	for axis := range c.low {
		if c.high[axis]-c.low[axis] > c.high[widest]-c.low[widest] {
			widest = axis
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.point[widest], b.point[widest]), cmp.Compare(a.index, b.index))
	})
	x.build(2*at, entries[:len(entries)/2])
	x.build(2*at+1, entries[len(entries)/2:])
}

// Query asks for the points near one.
type Query struct {
	Point Point
	// Within is the greatest measure.
	Within float64
	// Most, unless it is 0, asks for only so many of the nearest. Of points equally near, those listed first count.
	Most int
}

// search is a query under way. With a Most, found is a heap that has the farthest first.
type search struct {
	*Index
	Query
	found []Neighbour
}

// Find returns the points that a query asks for, in no particular order. It reuses the storage of buffer.
func (x *Index) Find(q Query, buffer []Neighbour) []Neighbour {
	s := search{x, q, buffer[:0]}
	if len(x.entries) > 0 {
		s.visit(1, x.entries)
	}
	return s.found
}

// bestIn returns what no point in a cell can beat.
func (s *search) bestIn(at int) Neighbour {
	c := &s.cells[at]
	var nearest Point
	for axis, coordinate := range s.Point {
		nearest[axis] = min(max(coordinate, c.low[axis]), c.high[axis])
	}
	return Neighbour{c.firstIndex, s.metric.Between(s.Point, nearest)}
}

func (s *search) wants(n Neighbour) bool {
	return n.Measure <= s.Within && (s.Most == 0 || len(s.found) < s.Most || CompareNeighbours(n, s.found[0]) < 0)
}

func (s *search) visit(at int, entries []entry) {
	if len(entries) <= leafSize {
		for _, e := range entries {
			if n := (Neighbour{e.index, s.metric.Between(s.Point, e.point)}); s.wants(n) {
				s.add(n)
			}
		}
		return
	}
	halves := [2][]entry{entries[:len(entries)/2], entries[len(entries)/2:]}
	best, nearer := [2]Neighbour{s.bestIn(2 * at), s.bestIn(2*at + 1)}, 0
	if CompareNeighbours(best[1], best[0]) < 0 {
		nearer = 1
	}
	for _, half := range [2]int{nearer, 1 - nearer} {
		if s.wants(best[half]) {
			s.visit(2*at+half, halves[half])
		}
	}
}

func (s *search) add(n Neighbour) {
	if s.Most == 0 || len(s.found) < s.Most {
		s.found = append(s.found, n)
		if len(s.found) == s.Most { // in descending order, they are a heap
			slices.SortFunc(s.found, func(a, b Neighbour) int { return CompareNeighbours(b, a) })
		}
		return
	}
	heap, at := s.found, 0
	for child := 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && CompareNeighbours(heap[child+1], heap[child]) > 0 {
			child++
		}
		if CompareNeighbours(heap[child], n) <= 0 {
			break
		}
		heap[at] = heap[child]
	}
	heap[at] = n
}
