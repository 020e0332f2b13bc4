package pipelines_test

import (
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/pipelines"
)

func ExampleParse() {
	p, err := pipelines.Parse("plan.yaml", strings.NewReader(`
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
	for _, stage := range p.Stages {
		fmt.Println(stage.Place, stage.Use.Text)
	}
	// Output:
	// plan.yaml:5 read
	// plan.yaml:7 min-cost-flow
}
