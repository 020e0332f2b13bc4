package paths_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

func newEditor(t *testing.T, layout paths.Layout) *paths.Editor {
	t.Helper()
	e, err := paths.NewEditor(layout)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func randomLayout(rng *rand.Rand) paths.Layout {
	l := paths.Layout{Nodes: 2 + rng.IntN(10)}
	scale := []int64{3, 100, 1 << 55}[rng.IntN(3)]
	for range 1 + rng.IntN(3*l.Nodes) {
		l.From, l.To = append(l.From, rng.Int32N(int32(l.Nodes))), append(l.To, rng.Int32N(int32(l.Nodes)))
		l.Cost = append(l.Cost, rng.Int64N(scale)-scale/3)
	}
	return l
}

func randomQuery(rng *rand.Rand, nodes int) paths.Query {
	var order []int32
	for _, v := range rng.Perm(nodes)[:2+rng.IntN(nodes-1)] {
		order = append(order, int32(v))
	}
	split := 1 + rng.IntN(len(order)-1)
	return paths.Query{Sources: order[:split], Targets: order[split:], Threshold: 1 + rng.Int64N(4)}
}

// measure values paths: lower is better, and extend gives the value of a path with one more arc.
type measure struct {
	empty  int64
	extend func(g *paths.Residual, value int64, arc int32) int64
}

var (
	length = measure{0, func(_ *paths.Residual, value int64, _ int32) int64 { return value + 1 }}
	cost   = measure{0, func(g *paths.Residual, value int64, a int32) int64 { return value + g.Cost(a) }}
	width  = measure{
		-paths.Infinite, func(g *paths.Residual, value int64, a int32) int64 { return max(value, -g.Room(a)) },
	}
	nothing = measure{0, func(*paths.Residual, int64, int32) int64 { return 0 }}
)

const noPath = math.MaxInt64

// best returns the value of the best path by relaxing every arc n times.
func (m measure) best(g *paths.Residual, q paths.Query) int64 {
	value := slices.Repeat([]int64{noPath}, g.NumNodes())
	for _, v := range q.Sources {
		value[v] = m.empty
	}
	for range g.NumNodes() {
		for a := range int32(g.NumArcs()) {
			if before := value[g.Tail(a)]; before != noPath && g.Room(a) >= q.Threshold {
				value[g.Head(a)] = min(value[g.Head(a)], m.extend(g, before, a))
			}
		}
	}
	best := int64(noPath)
	for _, v := range q.Targets {
		best = min(best, value[v])
	}
	return best
}

func checkAnswer(t *testing.T, m measure, betweenOwnEnds bool, g *paths.Residual, q paths.Query, path []int32) {
	t.Helper()
	got := int64(noPath)
	if len(path) > 0 {
		visited := []int32{g.Tail(path[0])}
		got = m.empty
		for _, a := range path {
			if g.Tail(a) != visited[len(visited)-1] || slices.Contains(visited, g.Head(a)) || g.Room(a) < q.Threshold {
				t.Fatalf("%v is no simple path with room", path)
			}
			visited, got = append(visited, g.Head(a)), m.extend(g, got, a)
		}
		if !slices.Contains(q.Sources, visited[0]) || !slices.Contains(q.Targets, visited[len(path)]) {
			t.Fatalf("the path through %v does not answer %v", visited, q)
		}
		if betweenOwnEnds {
			q.Sources, q.Targets = visited[:1], visited[len(path):]
		}
	}
	if want := m.best(g, q); got != want {
		t.Fatalf("the path %v for %v has the value %d, want %d", path, q, got, want)
	}
}

// One selector serves all the networks, while rooms, ends and thresholds change at random.
func TestBuiltinsKeepTheirPromisesWhateverChanges(t *testing.T) {
	measures := map[string]measure{
		"bfs": length, "dfs": nothing, "widest": width, "dijkstra": cost, "bellman-ford": cost,
	}
	for _, spec := range paths.Builtins() {
		t.Run(spec.Name, func(t *testing.T) {
			_, selector := paths.Builtin(spec.Name)
			enginetest.ForSeeds(t, 200, func(rng *rand.Rand) {
				layout := randomLayout(rng)
				e := newEditor(t, layout)
				g := e.Residual()
				for range 200 {
					arc, q := rng.Int32N(int32(g.NumArcs())), randomQuery(rng, layout.Nodes)
					e.SetRoom(arc, []int64{0, 1, 2, 3, 9, paths.Infinite}[rng.IntN(6)])
					path, err := selector.Select(g, q)
					if want := spec.Cheapest && enginetest.HasNegativeCycle(g, q.Threshold); (err != nil) != want {
						t.Fatalf("the error is %v, and the presence of a negative cycle %v", err, want)
					}
					if err != nil {
						e.SetRoom(arc, 0)
						continue
					}
					checkAnswer(t, measures[spec.Name], spec.Cheapest, g, q, path)
					e.Augment(path, q.Threshold*rng.Int64N(2))
				}
			})
		})
	}
}

// Each search around a ring moves the potentials on by the cost of an arc.
func TestPotentialsDoNotDriftIntoOverflow(t *testing.T) {
	const dear = 1 << 56
	for _, name := range []string{"dijkstra", "bellman-ford"} {
		e := newEditor(t, paths.Layout{
			Nodes: 3, From: []int32{0, 1, 2, 0}, To: []int32{1, 2, 0, 2}, Cost: []int64{dear, dear, dear, 3 * dear},
		})
		for pair := range int32(4) {
			e.SetRoom(2*pair, 1)
		}
		_, selector := paths.Builtin(name)
		for i := range int32(2000) {
			q := paths.Query{Sources: []int32{i % 3}, Targets: []int32{(i + 2) % 3}, Threshold: 1}
			path, err := selector.Select(e.Residual(), q)
			if err != nil {
				t.Fatal(err)
			}
			checkAnswer(t, cost, true, e.Residual(), q, path)
		}
	}
}

func TestLongListsOfTargetsThatChangeLittle(t *testing.T) {
	const leaves = 1000
	star, targets := paths.Layout{Nodes: leaves + 1, From: make([]int32, leaves)}, []int32{}
	for v := range int32(leaves) {
		star.To, targets = append(star.To, v+1), append(targets, v+1)
	}
	e := newEditor(t, star)
	for pair := range int32(leaves) {
		e.SetRoom(2*pair, 1)
	}
	_, bfs := paths.Builtin("bfs")
	for len(targets) > 0 {
		path, err := bfs.Select(e.Residual(), paths.Query{Sources: []int32{0}, Targets: targets, Threshold: 1})
		if err != nil || len(path) != 1 || e.Residual().Head(path[0]) != slices.Min(targets) {
			t.Fatalf("got %v and %v, want the arc to %d", path, err, slices.Min(targets))
		}
		last := len(targets) - 1
		targets[slices.Index(targets, slices.Min(targets))] = targets[last]
		targets = targets[:last]
	}
}
