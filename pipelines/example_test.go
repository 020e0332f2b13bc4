package pipelines_test

import (
	"fmt"

	"github.com/penstock-flow/penstock/pipelines"
)

func ExampleParse() {
	p, err := pipelines.Parse("plan.yaml", []byte(`
version: 1
params: {roads: roads.csv, algorithm: auto}
stages:
  - use: read
    with: {path: "${roads}", nodes: depots.csv}
  - use: min-cost-flow
    with: {algorithm: "${algorithm}"}
`))
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(p.Params())
	// Output: [roads algorithm]
}
