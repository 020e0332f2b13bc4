package main

import (
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/host/internal/tooling/testplugin"
)

// Of the two ways from the mill to the shop, one has room for 8 at 3 a unit, and the other for 3 at 2.
const millToShop = "roads.csv --source mill --sink shop"

func TestGainsAndAmountsAreSolvedAndVerified(t *testing.T) {
	d := newDesk(t)
	for _, c := range []struct{ input, flags, prints string }{
		{"roads.csv --nodes depots.csv", "--maximize", `"maximize":true,"status":"optimal","cost":28`},
		{millToShop, "--amount 4.5", `"amount":4.5,"status":"optimal","cost":10.5`},
		{millToShop, "--amount 4.5 --maximize", `"cost":13.5`},
		{millToShop, "--amount 0", `"amount":0,"status":"optimal","cost":0`},
		// With one way to send the most, the flows are those of the plain problem.
		{millToShop + " --problem min-cost-max-flow", "--maximize", `"value":11,"cost":30`},
	} {
		d.run("solve " + c.input + " " + c.flags + " --json -o s.json").exits(0).prints(c.prints)
		if file := d.read("s.json"); !strings.HasPrefix(file, `{"version": 2,`) {
			t.Errorf("an older release would misread %s", file)
		}
		d.run("verify s.json " + c.input + " " + c.flags).exits(0)
		d.run("verify s.json "+c.input).exits(1, "solved with "+c.flags+"?")
	}
	d.run("solve roads.csv --nodes depots.csv -o plain.json").exits(0)
	d.run("verify plain.json roads.csv --nodes depots.csv --maximize").exits(1, "without --maximize?")
	d.run("verify plain.json "+millToShop+" --amount 10").exits(1, "without --amount?")
}

func TestAnAmountThatCannotBeSentIsExplained(t *testing.T) {
	d := newDesk(t)
	d.run("solve "+millToShop+" --amount 20 --json -o s.json").exits(3, "at most 11 can", "--amount 11").
		prints(`"shortfall":9`)
	d.run("verify s.json " + millToShop + " --amount 20").exits(3)
	d.run("verify s.json "+millToShop+" --amount 21").exits(1, "--amount 20")
	for flags, says := range map[string]string{
		millToShop + " --amount -2":                   "swap --source and --sink",
		millToShop + " --amount inf":                  "--problem min-cost-max-flow",
		millToShop + " --amount 2 --problem max-flow": "leave out one",
		"roads.csv --source mill --amount 2":          "an amount needs a sink",
	} {
		d.run("solve "+flags).exits(2, says)
	}
	d.run("solve "+millToShop+" --amount 2 --nodes depots.csv").exits(0, "supplies and demands are not used")
	d.run("solve "+millToShop+" --maximize").exits(0, "--maximize has no effect")
}

func TestConvertedFilesKeepGainsAndAmountsOrSaySo(t *testing.T) {
	d := newDesk(t)
	stored := []string{"n.graphml", "n.dot", "n.json", "n.xlsx", "n.parquet"}
	pipeline := "version: 1\nstages:\n" +
		"- {use: read, with: {path: roads.csv, source: mill, sink: shop, amount: 4.5, maximize: true}}\n"
	for _, name := range append(stored, "n.csv", "n.min") {
		pipeline += "- {use: write, with: {path: " + name + "}}\n"
	}
	d.write("p.yaml", pipeline)
	d.run("run p.yaml").exits(0, "amount: 4.5", "maximize: true", "the amount, that the costs are gains")
	for _, name := range stored {
		d.run("solve " + name + " --json").exits(0).prints(`"cost":13.5`)
	}
	d.run("solve n.graphml --json --amount 1").exits(0).prints(`"cost":3`)
	d.run("solve n.graphml --json --maximize=false").exits(0).prints(`"cost":10.5`)
	d.run("solve n.graphml --json --problem min-cost-max-flow").exits(0).prints(`"value":11`)

	d.write("other.dot", "digraph { amount=2; a -> b [capacity=5, cost=1] }")
	d.run("solve other.dot --source a --sink b --json").exits(0, "--amount 2").prints(`"value":5`)
}

func TestGainsAndAmountsPassThroughTheBuiltInStagesOnly(t *testing.T) {
	d := newDesk(t)
	for options, noun := range map[string]string{
		"nodes: depots.csv, maximize: true":    "gains to maximize",
		"source: mill, sink: shop, amount: 10": "a fixed amount",
	} {
		read := "version: 1\nstages:\n- {use: read, with: {path: roads.csv, " + options + "}}\n"
		d.write("p.yaml", read+"- use: reduce-capacities\n- use: min-cost-flow\n- use: translate-flow\n"+
			"- use: decompose\n- {use: report, with: {path: r.html}}\n")
		want := map[bool]string{true: `"cost":28`, false: `"cost":27`}[strings.Contains(options, "maximize")]
		d.run("run p.yaml --json").exits(0).prints(want)
		for _, stages := range []string{
			"- use: test/say\n",
			"- use: reduce-capacities\n- use: test/say\n",
			"- {use: min-cost-flow, with: {selector: test/cheapest}}\n",
		} {
			d.write("p.yaml", read+stages+testplugin.Declaration())
			d.run("run p.yaml").exits(2, `the plugin "test" does not understand `+noun)
		}
	}
}

func TestAPluginThatAnnouncesGainsAndAmountsGetsThem(t *testing.T) {
	d := newDesk(t)
	pipeline := d.goExample("go-stage", "carbon-price")
	d.write("go-stage/legs.csv", "from,to,capacity,cost,co2\na,b,5,10,4\na,b,5,8,1\n")
	declaration, _, _ := strings.Cut(d.read(pipeline), "stages:")
	d.write(pipeline, declaration+"stages:\n"+
		"- {use: read, with: {path: legs.csv, source: a, sink: b, amount: 6, maximize: true}}\n"+
		"- {use: carbon/charge, with: {price: '${price}'}}\n- use: min-cost-flow\n")
	d.run("run " + pipeline + " --json --set price=1").exits(0).prints(`"cost":41`)
}

func TestAColumnOfGainsIsPointedOut(t *testing.T) {
	d := newDesk(t)
	d.write("deals.csv", "from,to,Net Margin (€)\nmill,shop,4\n")
	d.run("solve deals.csv --nodes depots.csv").exits(2, `cost="Net Margin (€)"`, "--maximize")
	d.write("both.csv", "from,to,cost,revenue\nmill,shop,4,9\n")
	d.run("solve both.csv --nodes depots.csv --maximize").exits(0, "--column cost=revenue")
}

func TestShortagesAreData(t *testing.T) {
	d := newDesk(t)
	d.write("lanes.csv", "from,to,cost\nmine,smelter,1\nfarm,town,1\nwell,camp,1\n")
	d.write("sites.csv", "id,supply\nmine,4\nsmelter,-9\nfarm,1\ntown,-30\nwell,99\ncamp,-1\n")
	const town = `{"inbound":true,"demand":30,"supply":1,"forced":0,"fits":0,"shortfall":29,` +
		`"consumers":["town"],"suppliers":["farm"]`
	d.run("solve lanes.csv --nodes sites.csv --supply at-most --json -o s.json").
		exits(3, `1. "town" must receive 30`, `2. "smelter" must receive 9`).
		prints(`"shortfall":34,"shortages":[` + town)
	if file := strings.ReplaceAll(d.read("s.json"), " ", ""); !strings.Contains(file, town) ||
		!strings.HasPrefix(file, `{"version":1,`) {
		t.Errorf("the solution file is %s", file)
	}
}
