package builtin_test

import (
	"fmt"
	"testing"

	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/penstock-flow/penstock/plugin/client"
)

func ExamplePlugin() {
	for _, stage := range builtin.Plugin().Stages {
		if stage.Effect == plugin.Reduces {
			fmt.Println(stage.Name)
		}
	}
	// Output:
	// normalize
	// reduce-capacities
	// reduce-max-flow
}

// The reference page is made from the specs.
func TestSpecsAreSoundAndDocumented(t *testing.T) {
	builtins, err := client.Local("", builtin.Plugin())
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range builtins.Stages() {
		if spec.Summary == "" || spec.Doc == "" {
			t.Errorf("%s lacks a summary or a description", spec.Name)
		}
		for _, option := range spec.Options {
			if option.Doc == "" || len(option.Examples) == 0 {
				t.Errorf("%s: %s lacks a description or an example", spec.Name, option.Name)
			}
		}
	}
}
