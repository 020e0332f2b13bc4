package main

import (
	"strings"
	"testing"
)

func TestEverySpellingOfYAMLsInfinity(t *testing.T) {
	// The node .inf keeps its name, and each arc but the last gets its infinity in another way.
	const pipeline = `version: 1
params: {given: 1, preset: INF}
stages:
- use: read
  with:
    source: INF
    sink: z
    defaults: {capacity: INF}
    network:
      arcs:
      - {from: INF, to: a, capacity: INF}
      - {from: a, to: b}
      - {from: b, to: c, capacity: "${given}"}
      - {from: c, to: d, capacity: "${preset}"}
      - {from: d, to: e, capacity: 1}
      - {from: f, to: z, capacity: 7}
- {use: edit, with: {arcs: {from: d}, set: {capacity: INF}}}
- {use: edit, with: {add-arcs: [{from: e, to: f, capacity: INF}]}}
- {use: edit, with: {arcs: {capacity: INF}, set: {lower: 1}}}
- use: max-flow
- {use: write, with: {path: "-"}}
`
	d := newDesk(t)
	for _, inf := range []string{".inf", ".Inf", ".INF", "+.inf", "+.INF"} {
		d.write("p.yaml", strings.ReplaceAll(pipeline, "INF", inf))
		d.run("run p.yaml --set given="+inf).exits(0, "value      7").prints(inf + ",a,")
	}
	d.run("run p.yaml --set given=-.inf").exits(2, "p.yaml:13")
	d.write("bare.csv", "from,to\na,b\n")
	d.run("solve bare.csv --source a --sink b --default capacity=.inf").exits(4)
}

func TestAYAMLDirectiveKeepsTheLines(t *testing.T) {
	d := newDesk(t)
	for _, start := range []string{
		"\n%YAML 1.2\n---\n", "\ufeff# 2 plans\r\n%YAML  1.2 # current\r\n---\r\n", "\n%YAML 1.1\n---\n",
	} {
		d.write("p.yaml", start+reading+"- use: min-cost-flow\n")
		d.run("run p.yaml --json").exits(0).prints(`"cost":27`)
		d.write("p.yaml", start+reading+"- use: chekc\n")
		d.run("run p.yaml").exits(2, "p.yaml:7: unknown stage")
	}
	d.write("p.yaml", "\xff\xfe"+strings.Join(strings.Split("%YAML 1.2\n---\n"+reading, ""), "\x00")+"\x00")
	d.run("run p.yaml").exits(0)
	d.write("p.yaml", "%YAML 1.2\n"+reading)
	d.run("run p.yaml").exits(2, "p.yaml:1", "--- must follow")
}
