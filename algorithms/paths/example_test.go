package paths_test

import (
	"fmt"
	"log"

	"github.com/penstock-flow/penstock/algorithms/paths"
)

// A selector can be tried on a residual network made by hand.
func Example() {
	editor, err := paths.NewEditor(paths.Layout{
		Nodes: 3,
		From:  []int32{0, 0, 1},
		To:    []int32{2, 1, 2},
		Cost:  []int64{9, 2, 3},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, forward := range []int32{0, 2, 4} {
		editor.SetRoom(forward, 10)
	}

	for _, name := range []string{"bfs", "dijkstra"} {
		_, selector := paths.Builtin(name)
		path, err := selector.Select(editor.Residual(), paths.Query{
			Sources: []int32{0}, Targets: []int32{2}, Threshold: 1,
		})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(name, path)
	}
	// Output:
	// bfs [0]
	// dijkstra [2 4]
}
