package relay

import (
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// witness keeps what it was last asked.
type witness struct {
	g *paths.Residual
	q paths.Query
}

func (w *witness) Select(g *paths.Residual, q paths.Query) ([]int32, error) {
	w.g, w.q = g, q
	return nil, nil
}

func newEditor(t *testing.T, dice *rand.Rand, size int32) *paths.Editor {
	layout := paths.Layout{
		Nodes: int(size), Network: &flow.Network{IDs: flow.TextsOf("only"), From: []int32{0}, To: []int32{0}},
	}
	for range size {
		layout.From, layout.To = append(layout.From, dice.Int32N(size)), append(layout.To, dice.Int32N(size))
		layout.Cost = append(layout.Cost, dice.Int64N(99)-9)
		layout.OriginalArcs = append(layout.OriginalArcs, -dice.Int32N(2))
	}
	editor, err := paths.NewEditor(layout)
	if err != nil {
		t.Fatal(err)
	}
	editor.SetRoom(1, paths.Infinite)
	return editor
}

func TestTheMirrorFollowsInMessagesThatDoNotGrow(t *testing.T) {
	dice, folder, seen, largest := rand.New(rand.NewPCG(1, 2)), t.TempDir(), &witness{}, 0
	mirror := Mirror{Selector: seen, Folder: folder}
	asker := Proxy{Folder: folder, Scratch: "value-1", Ask: func(q *protocol.Question) ([]int32, error) {
		if q.Residual == nil {
			largest = max(largest, proto.Size(q))
		}
		return mirror.Answer(q)
	}}
	for _, size := range []int32{3000, 50, 20_000} {
		editor := newEditor(t, dice, size)
		g := editor.Residual()
		q := paths.Query{Sources: []int32{0}, Targets: make([]int32, size)}
		for range 40 {
			editor.SetRoom(dice.Int32N(2*size), dice.Int64N(1000))
			q.Targets[dice.IntN(len(q.Targets))] = dice.Int32N(size)
			q.Targets = append(q.Targets, dice.Int32N(size))[:len(q.Targets)+dice.IntN(3)-1]
			q.Threshold = 1 + dice.Int64N(9)
			if _, err := asker.Select(g, q); err != nil {
				t.Fatal(err)
			}
			if !slices.Equal(seen.q.Sources, q.Sources) || !slices.Equal(seen.q.Targets, q.Targets) ||
				seen.q.Threshold != q.Threshold {
				t.Fatal("the queries differ")
			}
		}
		for a := range 2 * size {
			if m := seen.g; m.Room(a) != g.Room(a) || m.Head(a) != g.Head(a) ||
				m.Cost(a) != g.Cost(a) || m.OriginalArc(a) != g.OriginalArc(a) {
				t.Fatalf("arc %d differs", a)
			}
		}
	}
	if left, _ := os.ReadDir(folder); largest > 50 || len(left) > 0 || seen.g.Network().IDs.At(0) != "only" {
		t.Errorf("the largest question had %d bytes, and %v are left", largest, left)
	}
}

func TestTheMirrorRefusesQuestionsThatDoNotFit(t *testing.T) {
	for i, q := range []*protocol.Question{
		{Threshold: 1},
		{Threshold: 0, Residual: &protocol.Residual{}},
		{Threshold: 1, Residual: &protocol.Residual{}, ChangedArcs: []int32{0}, ChangedRooms: []int64{1}},
		{Threshold: 1, Residual: &protocol.Residual{Rooms: &protocol.Blob{Inline: make([]byte, 8)}}},
		{Threshold: 1, Residual: &protocol.Residual{}, Sources: &protocol.ListChange{Size: 1 << 31}},
		{
			Threshold: 1, Residual: &protocol.Residual{Nodes: 1},
			Targets: &protocol.ListChange{Size: 1, Places: []uint32{0}, Nodes: []int32{1}},
		},
	} {
		if _, err := (&Mirror{Selector: &witness{}}).Answer(q); !errors.Is(err, errQuestion) {
			t.Errorf("question %d gives %v", i, err)
		}
	}
}
