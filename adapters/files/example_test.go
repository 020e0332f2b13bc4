package files_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
)

// A table as a German spreadsheet saves it becomes a Graphviz graph.
func Example() {
	saved := strings.NewReader("Origin;Destination;Capacity\nKöln;Bern;1.200,5\n")
	in, err := files.ReadFrom(saved, files.ReadOptions{Sources: []string{"Köln"}, Sinks: []string{"Bern"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Network.Problem, in.Network.Arc(0).Capacity)
	_, err = files.WriteTo(os.Stdout, files.Output{Network: in.Network}, files.WriteOptions{Format: files.DOT})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// max-flow 1200.5
	// digraph {
	//   problem="max-flow";
	//   sources="[\"Köln\"]";
	//   sinks="[\"Bern\"]";
	//   "Köln";
	//   "Bern";
	//   "Köln" -> "Bern" ["Capacity"=1200.5];
	// }
}
