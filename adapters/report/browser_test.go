//go:build unix

package report_test

import (
	"fmt"
	"testing"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestInChromium(t *testing.T) {
	t.Parallel() // it mostly waits
	b := startBrowser(t)
	for _, check := range []func(*browser){
		sortsExactly, keepsTextAsText, keepsLabelsApart, followsCoordinates, cutsNoNumber, keepsPeriodsAsText,
		sortsAboveTheTotals, keepsThreeOwnColumnsATable,
	} {
		check(b)
		b.expectQuiet()
	}
	for _, kind := range kindsOfPage(t) {
		b.open(render(t, solved(t, kind.net)))
		b.expect(`[...document.querySelectorAll("main > section, .bars, .drawing")].map(e => e.id || e.className)`,
			"["+kind.order+"]")
		b.expectFits()
		b.expectQuiet()
	}
}

func (b *browser) expect(expression, want string) {
	b.t.Helper()
	if got := fmt.Sprint(b.eval(expression)); got != want {
		b.t.Errorf("%s\n got %s\nwant %s", expression, got, want)
	}
}

func (b *browser) resize(media string, width int) {
	b.call("Emulation.setEmulatedMedia", map[string]any{"media": media}, nil)
	b.call("Emulation.setDeviceMetricsOverride",
		map[string]any{"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": false}, nil)
}

// expectFits checks a page at a desk, on a phone and on A4. Only on the phone may a table turn into blocks.
func (b *browser) expectFits() {
	b.t.Helper()
	const blocks = `[...document.querySelectorAll("table")]
		.filter(e => getComputedStyle(e).display != "table").map(e => e.closest("section").id)`
	for _, view := range []struct {
		media string
		width int
	}{{"print", 718}, {"screen", 390}, {"screen", 1300}} {
		b.resize(view.media, view.width)
		b.expect(fmt.Sprintf("/* %v */ %s", view, cutNumbers), "[]")
		if view.width > 390 {
			b.expect(fmt.Sprintf("/* %v */ %s", view, blocks), "[]")
		}
	}
}

// expectQuiet checks that the page asked for nothing but itself, and that nothing went wrong in it.
func (b *browser) expectQuiet() {
	requests := 0
	for _, event := range b.events {
		switch event.Method {
		case "Network.requestWillBeSent":
			requests++
		case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded", "Page.javascriptDialogOpening":
			b.t.Errorf("%s: %s", event.Method, event.Params)
		}
	}
	if requests != 1 {
		b.t.Errorf("the page made %d requests, counting its own", requests)
	}
}

func sortsExactly(b *browser) {
	// The costs of c and d are the same float.
	b.open(render(b.t, solved(b.t, parse(flow.MinCostMaxFlow,
		"a > t 9 10; B > t 9 9; c > t 9 -100000000000000000001; d > t 9 -100000000000000000002; s > a 99 0; "+
			"s > B 99 0; s > c 99 0; s > d 99 0"))))
	const order = `[...document.querySelectorAll("#binding td:first-child")].map(cell => cell.textContent).join("")`
	b.click("#binding th:nth-child(5)")
	b.expect(order, "dcBa")
	b.click("#binding th:nth-child(5)")
	b.expect(order, "aBcd")
	b.expect(`[...document.querySelectorAll("th[aria-sort=descending]")].map(header => header.textContent)`,
		"[Unit cost]")
	b.click("#binding th:nth-child(1)")
	b.click("#binding th:nth-child(1)")
	b.expect(order, "dcBa")
}

func keepsTextAsText(b *browser) {
	ids := []string{
		`<script>console.log(1)</script>`, `"><img src=x onerror=console.log(2)>`, `</title></svg><b>&amp;{{.}}`,
		"a\u202eb\x00\xff",
	}
	net := grid(2, func(v int) string { return ids[v] })
	net.ArcTable.Columns = []flow.Column{{Name: ids[1], Cells: flow.TextsOf(ids...)}}
	r := solved(b.t, net)
	r.Title, r.Solution.Algorithm = ids[2], ids[0]
	r.Stages = []report.Stage{{Name: ids[0], ID: ids[1], Counters: map[string]int64{ids[2]: 1}}}
	r.Notes = []report.Note{{Label: ids[0], Text: ids[1], Lead: true}, {Label: ids[1], Text: ids[2]}}
	r.Tables = []report.Table{{Title: ids[0], Highlights: map[int]string{0: "<b>"},
		Rows: flow.Table{Columns: []flow.Column{
			{Name: ids[1], Cells: flow.TextsOf(ids...)}, {
				Name: ids[2], Kind: flow.KindNumber, Cells: flow.TextsOf(ids...),
			},
		}}}}
	r.Tables[0].Note = ids[1]
	r.Study = &report.Study{
		Gains:  []report.Gain{{Index: 0, Amount: exact.Int(1), Range: exact.Inf()}},
		Losses: []report.Loss{{Arc: 1, Amount: exact.Int(1)}},
	}
	b.open(render(b.t, r))
	b.expect(`document.querySelector("#gains td").textContent`, ids[0]+" – "+ids[1])
	b.expect(`document.querySelector("#lead").textContent`, ids[0]+ids[1])
	b.expect(`document.querySelectorAll("script, img, b").length`, "1")
	b.expect(`document.title`, ids[2])
	b.expect(`[...document.querySelectorAll("#nodes td:first-child")].map(cell => cell.textContent).sort()`,
		fmt.Sprint([]string{ids[1], ids[2], ids[0], `a\u202eb\x00\xff`}))
}

func keepsLabelsApart(b *browser) {
	b.open(render(b.t, solved(b.t, parse(flow.MinCost, "Hamburg 30; Wolverhampton 20; Milan -25; Lyon -25; "+
		"Hamburg > Cologne 20 1; Hamburg > Cologne 20 2;"+
		"Cologne > Hamburg 9 1; Wolverhampton > Cologne 15 2; Wolverhampton > Lyon 9 9; Cologne > Milan 30 1; "+
		"Cologne > Lyon 30 1; Lyon > Lyon 1 -1"))))
	b.expect(`document.querySelectorAll(".drawing .name").length + " " +
		document.querySelectorAll(".drawing .amount").length`, "5 7")
	b.expect(`{ const boxes = [...document.querySelectorAll(".drawing .name, .drawing .amount")]
			.map(e => e.getBoundingClientRect());
		const page = document.querySelector(".drawing svg").getBoundingClientRect();
		const meet = (p, q) => p.left < q.right && q.left < p.right && p.top < q.bottom && q.top < p.bottom;
		boxes.filter(p => boxes.some(q => p !== q && meet(p, q)) ||
			p.left < page.left || p.right > page.right || p.top < page.top || p.bottom > page.bottom).length }`, "0")
	b.expect(`{ const middles = [...document.querySelectorAll(".drawing path")]
			.map(e => e.getPointAtLength(e.getTotalLength() / 2));
		middles.filter(p => middles.some(q => p !== q && Math.hypot(p.x - q.x, p.y - q.y) < 12)).length }`, "0")
}

// cutNumbers lists the cells and figures whose number is broken over lines or leaves
// its box, and whatever scrolls sideways.
const cutNumbers = `{ const cut = e => { const range = document.createRange(); range.selectNodeContents(e);
		const lines = range.getClientRects(), box = e.getBoundingClientRect();
		return lines.length > 1 || lines[0].left < box.left - 0.5 || lines[0].right > box.right + 0.5 };
	[...[...document.querySelectorAll("td, dd")]
			.filter(e => /^[-−+≈\d.,e]+$/.test(e.textContent) && cut(e)).map(e => e.textContent),
	 ...[...document.querySelectorAll("html, .rows, .drawing")]
			.filter(e => e.scrollWidth > e.clientWidth).map(e => e.parentNode.id || e.tagName)] }`

func cutsNoNumber(b *browser) {
	net := parse(flow.MinCostMaxFlow, "Lyon 100000.5; Wolverhampton -170000; Lyon > Paris 70000 2.25 10; "+
		"Lyon > Paris 1e30 -0.123456789012345678; Paris > Wolverhampton 123456.75 1234.5")
	net.ArcTable.Columns = []flow.Column{
		{Name: "Lane", Cells: flow.TextsOf("L1", "L2", "L3")},
		{Name: "Contract", Cells: flow.TextsOf("20301234567", "-1.5e+3", "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW")},
	}
	r := solved(b.t, net)
	r.Notes = []report.Note{{Label: "Change", Text: "+123456789.125", Lead: true}}
	b.open(render(b.t, r))
	const layout = `getComputedStyle(document.querySelector("#nodes td")).display`
	for media, widths := range map[string][]int{
		"screen": {1200, 1001, 900, 800, 700, 600, 480, 320}, "print": {1000, 700, 450},
	} {
		for _, width := range widths {
			b.resize(media, width)
			b.expect(fmt.Sprintf("/* %s at %d */ %s", media, width, cutNumbers), "[]")
			if want, ok := map[int]string{1200: "table-cell", 320: "block"}[width]; ok {
				b.expect(layout, want)
			}
		}
	}
}

func followsCoordinates(b *browser) {
	net := addNodeColumn(grid(2, numbered), "Longitude",
		func(v int) string { return []string{"9", "-3", "2", "20"}[v] })
	b.open(render(b.t,
		solved(b.t, addNodeColumn(net, "lat", func(v int) string { return []string{"53", "40", "48", "60"}[v] }))))
	for axis, want := range map[string]string{"x": "[n1 n2 n0 n3]", "y": "[n3 n0 n2 n1]"} {
		b.expect(`[...document.querySelectorAll(".drawing .node")].sort((p, q) => p.getBBox().`+axis+
			` - q.getBBox().`+axis+`).map(e => e.textContent.slice(0, 2))`, want)
	}
}

type kindOfPage struct {
	net   *flow.Network
	order string
}

func kindsOfPage(t *testing.T) []kindOfPage {
	const overTime = "demand-chart stock-chart drawing short costs made shipped stock served late lost plan nodes"
	return []kindOfPage{
		{parse(flow.MinCost, "a 5; b -5; a > b 3 1; a > b 9 4; a > b 9 6"), "drawing plan nodes binding unused proof"},
		{parse(flow.MaxFlow, "s > a 5 0; a > t 3 0"), "drawing plan nodes binding proof"},
		{parse(flow.MinCost, "a 5; b -5; a > b 3 1"), "drawing proof bottleneck nodes"},
		{pricedTowns(), "drawing short costs plan nodes proof"},
		{transport(3), "grid plan spare nodes unused proof"},
		{transport(30), "grid grid-2 grid-3 plan spare nodes unused proof"},
		{shifts(), "grid short plan nodes unused proof"},
		{threeWeeks(t, "mill", "shop", "W", true), overTime + " binding proof"},
		{threeWeeks(t, "mill", "shop", "W", false), "drawing proof shortages demand bottleneck nodes"},
		{manyDays(t, 30, 60), "demand-chart drawing short costs made shipped served lost plan nodes binding proof"},
	}
}

func keepsThreeOwnColumnsATable(b *browser) {
	net := parse(flow.MinCost, "Wolverhampton-Works 120000.5; Southend-on-Sea-Depot -120000.5; "+
		"Wolverhampton-Works > Southend-on-Sea-Depot 70000 2.123456789012345 1000; "+
		"Wolverhampton-Works > Southend-on-Sea-Depot 90000 3.987654321098765 1000")
	net.ArcTable.Columns = []flow.Column{
		{Name: "carrier name", Cells: flow.TextsOf("Transcontinental Logistics Ltd", "Stobart")},
		{Name: "contract_reference", Cells: flow.TextsOf("FRAMEWORK_2030_55976", "")},
		{Name: "distance_km", Kind: flow.KindNumber, Cells: flow.TextsOf("340.6234567890123", "12")},
	}
	b.open(render(b.t, solved(b.t, net)))
	b.expectFits()
	b.expect(`[...document.querySelectorAll("#plan td:nth-child(5)")].map(e => e.textContent + "|" + e.title)`,
		"[340.62|340.6234567890123 12.00|]")
}

func sortsAboveTheTotals(b *browser) {
	b.open(render(b.t, solved(b.t, pricedTowns())))
	b.click("#costs th:nth-child(2)")
	b.expect(`[...document.querySelectorAll("#costs td:first-child")].map(e => e.textContent)`,
		"[Transport Supply Shortage Total]")
}

func keepsPeriodsAsText(b *browser) {
	const mill, shop, week = `<b>"mill`, `</title><img src=x>`, `"><b>`
	b.open(render(b.t, solved(b.t, threeWeeks(b.t, mill, shop, week, true))))
	b.expect(`document.querySelectorAll("script, img, b").length`, "1")
	b.expect(`document.querySelector("#shipped td").textContent`, mill+" → "+shop)
	b.expect(`document.querySelector("#shipped th.n").textContent`, week+"1")
}
