package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const checkout = "../../.."

// goIn runs the go command without the network.
func (d *desk) goIn(dir string, args ...string) {
	d.Helper()
	cmd := exec.CommandContext(d.Context(), "go", args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOPROXY=off", "GOFLAGS=-buildvcs=false", "GOWORK=off")
	if out, err := cmd.CombinedOutput(); err != nil {
		d.Fatalf("go %v: %v\n%s", args, err, out)
	}
}

func TestANewPluginWorks(t *testing.T) {
	d := newDesk(t)
	source, err := filepath.Abs(checkout)
	d.must(err)
	d.penstock("plugin", "init", "mine", "--replace", source).exits(0).prints("penstock-plugin-mine")
	d.run("plugin init mine").exits(2, "exists already")
	d.run("plugin init ../up").exits(2, "cannot name a plugin")
	d.run("plugin init other --replace .").exits(2, "not a checkout")

	// This stands in for go mod tidy, which reads modules that no build has fetched.
	ours, err := os.ReadFile(filepath.Join(source, "go.mod"))
	d.must(err)
	_, requirements, _ := strings.Cut(string(ours), "\nrequire ")
	d.write("penstock-plugin-mine/go.mod", d.read("penstock-plugin-mine/go.mod")+"\nrequire "+requirements)

	module := d.path("penstock-plugin-mine")
	d.goIn(module, "test", "-vet=off")
	d.goIn(module, "build")
	d.run("plugin test penstock-plugin-mine/penstock-plugin-mine").exits(0).
		prints("ok    selector example with ford-fulkerson", "0 failed")
	d.run("solve roads.csv --source mill --sink shop -o own.graphml").exits(0)
	d.run("plugin test --network own.graphml --option example.speed=1 penstock-plugin-mine/penstock-plugin-mine").
		exits(1).prints(`unknown option "speed"`)
	d.run("plugin test --network roads.csv penstock-plugin-mine/penstock-plugin-mine").exits(2, "poses no problem")
	d.run("run penstock-plugin-mine/pipeline.yaml --json").exits(0).prints(`"value":5`)
	d.env = []string{"PATH=" + module}
	d.run("solve roads.csv --source mill --sink shop --selector mine/example --json").exits(0).prints(`"value":11`)
}

// example copies an example to the desk, and returns its pipeline.
func (d *desk) example(name string) string {
	examples, err := filepath.Abs(checkout + "/pipelines/examples")
	d.must(err)
	d.must(os.CopyFS(d.path(name), os.DirFS(filepath.Join(examples, name))))
	return name + "/pipeline.yaml"
}

// goExample has `go run` build the plugin in the checkout. It does so once
// beforehand, as on a busy machine that can outlast the handshake's limit.
func (d *desk) goExample(name, plugin string) string {
	source, err := filepath.Abs(checkout + "/plugin/examples/" + plugin)
	d.must(err)
	out, _ := exec.CommandContext(d.Context(), "go", "run", "-C", source, ".").CombinedOutput()
	pipeline, declared := d.example(name), "../../../plugin/examples/"+plugin
	if !strings.Contains(string(out), "is a Penstock plugin") || !strings.Contains(d.read(pipeline), declared) {
		d.Fatalf("%s does not declare the plugin, or that says %s", pipeline, out)
	}
	d.write(pipeline, strings.Replace(d.read(pipeline), declared, "-C, '"+source+"', .", 1))
	return pipeline
}

func TestTheGoSelectorExample(t *testing.T) {
	d := newDesk(t)
	pipeline := d.goExample("go-selector", "own-lines")
	for owner, rented := range map[string]string{"Northway": "Crossline,10", "Crossline": "Crossline,50"} {
		d.run("run " + pipeline + " --json --set owner=" + owner).exits(0).prints(`"value":50`)
		if plan := d.read("go-selector/plan.csv"); !strings.Contains(plan, rented) {
			t.Errorf("for %s the plan lacks %s:\n%s", owner, rented, plan)
		}
	}
}

func TestTheGoStageExample(t *testing.T) {
	d := newDesk(t)
	pipeline := d.goExample("go-stage", "carbon-price")
	d.run("run " + pipeline + " --json").exits(0).prints(`"cost":2410`)
	d.run("run " + pipeline + " --json --set price=0").exits(0).prints(`"cost":2000`)
	d.run("validate "+pipeline+" --set price=dear").exits(2, "decimal number")
	d.write("go-stage/legs.csv", "from,to,cost,co2\nMill,Port,1,lots\n")
	d.run("run "+pipeline).exits(2, "legs.csv:2", `"lots"`)
}

func TestThePythonSelectorExample(t *testing.T) {
	const python, declared = "/usr/bin/python3", "../../../plugin/examples/python-selector/cheapest.py"
	if err := exec.Command(python, "-c", "import grpc, google.protobuf").Run(); err != nil &&
		os.Getenv("PENSTOCK_TEST_ALL") != "1" {
		t.Skip("needs Python with grpcio and protobuf:", err)
	}
	d := newDesk(t)
	script, err := filepath.Abs(filepath.Join(checkout, "pipelines/examples/python-selector", declared))
	d.must(err)
	pipeline := d.example("python-selector")
	d.write(pipeline, strings.Replace(d.read(pipeline), declared, "'"+script+"'", 1))
	d.run("run " + pipeline + " --json").exits(0).prints(`"cost":165`)
	d.penstock("plugin", "test", python, script).exits(0).prints("with orlin", "with capacity-scaling",
		"5 passed, 0 failed, 0 skipped")
}
