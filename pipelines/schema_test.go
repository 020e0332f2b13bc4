package pipelines_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/penstock-flow/penstock/pipelines"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"
)

// compileSchema also checks the schema against that of its draft.
func compileSchema(t *testing.T) func(text string) error {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	var specs []plugin.Spec
	for _, stage := range builtin.Plugin().Stages {
		specs = append(specs, stage.Spec)
	}
	text, err := pipelines.Schema(specs)
	must(err)
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	must(err)
	compiler := jsonschema.NewCompiler()
	must(compiler.AddResource("schema.json", document))
	schema, err := compiler.Compile("schema.json")
	must(err)
	return func(text string) error {
		var value any
		must(yaml.Unmarshal([]byte(text), &value))
		return schema.Validate(value)
	}
}

func TestSchemaAcceptsGoodPipelines(t *testing.T) {
	validate := compileSchema(t)
	examples, err := filepath.Glob("examples/*/*.yaml")
	if err != nil || len(examples) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, path := range append(examples, "testdata/version1.yaml") {
		text, err := os.ReadFile(path)
		if err == nil {
			err = validate(string(text))
		}
		if err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestSchemaRefusesBadPipelines(t *testing.T) {
	const reading = "version: 1\nstages:\n- {use: read, with: {path: a.csv}}\n"
	validate := compileSchema(t)
	for _, text := range []string{
		"version: 2\nstages: [{use: check}]",
		"version: 1",
		reading + "stage: 1",
		reading + "- use: chekc",
		reading + "- {id: a}",
		reading + "- {use: check, with: {strcit: true}}",
		reading + "- {use: check, with: {strict: maybe}}",
		reading + "- {use: check, timeout: 10}",
		reading + "- {use: write}",
		reading + "- {use: write, with: {path: a, format: cvs}}",
		reading + "- {use: write, with: {path: a, table: [arcs]}}",
		reading + "- {use: read, with: {path: a, defaults: {cost: many}}}",
		reading + "plugins: {mine: {comand: x}}",
	} {
		if validate(text) == nil {
			t.Errorf("accepted %q", text)
		}
	}
}
