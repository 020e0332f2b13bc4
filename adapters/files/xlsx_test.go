package files_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
)

// workbook returns a workbook of one sheet. Each pair of parts is a name and the XML that replaces or joins the usual.
func workbook(sheet string, parts ...string) string {
	contents := map[string]string{
		"_rels/.rels": `<r><Relationship Type="/officeDocument" Target="book.xml"/></r>`,
		"_rels/book.xml.rels": `<r><Relationship Id="s" Target="sheet.xml"/><Relationship Type="/styles" ` +
			`Target="styles.xml"/></r>`,
		"book.xml":  bookWith(""),
		"sheet.xml": "<worksheet>" + sheet + "</worksheet>",
	}
	for ; len(parts) > 0; parts = parts[2:] {
		contents[parts[0]] = parts[1]
	}
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range contents {
		part, _ := archive.CreateHeader(&zip.FileHeader{Name: name})
		_, _ = io.WriteString(part, content)
	}
	_ = archive.Close()
	return file.String()
}

func bookWith(settings string) string {
	return `<workbook><sheets><sheet name="Lanes" id="s"/></sheets>` + settings + "</workbook>"
}

// rows turns lines such as "a,b,1" into a sheet's. A cell is XML if it starts with "<", and a number if with a digit.
func rows(lines ...string) (sheet string) {
	for _, line := range lines {
		sheet += "<row>"
		for cell := range strings.SplitSeq(line, ",") {
			switch {
			case strings.HasPrefix(cell, "<"):
				sheet += cell
			case cell != "" && cell[0]-'0' <= 9:
				sheet += "<c><v>" + cell + "</v></c>"
			default:
				sheet += `<c t="inlineStr"><is><t>` + cell + "</t></is></c>"
			}
		}
		sheet += "</row>"
	}
	return sheet
}

func merged(ranges ...string) (sheet string) {
	for _, r := range ranges {
		sheet += fmt.Sprintf(`<mergeCell ref=%q/>`, r)
	}
	return sheet
}

func TestCellsOfAWorkbook(t *testing.T) {
	const header, zero = "from,to,capacity", "a,b,<c><f>2+3</f><v>0</v></c>"
	uncalculated := bookWith(`<calcPr fullCalcOnLoad="1"/>`)
	styled := func(format string) string {
		return workbook(rows(header, `a,b,<c s="0"><v>45778</v></c>`),
			"styles.xml", "<styleSheet>"+format+"</styleSheet>")
	}
	runCases(t, "plan.xlsx", []readCase{
		{name: "what was typed", text: workbook(rows(header, "a,b,1.1000000000000001")), want: "a>b 0..1.1 $0"},
		{
			name: "long ids", text: workbook(rows("from,to", "12345678901234567890,12345678901234567891")),
			want: "12345678901234567890>12345678901234567891 0..inf $0",
		},
		{name: "stored result", text: workbook(rows(header, zero)), want: "a>b 0..0 $0"},
		{
			name: "stand-in for a result", text: workbook(rows(header, zero), "book.xml", uncalculated),
			says: says(":2:", "=2+3", "save it"),
		},
		{
			name: "result given by a program", text: workbook(rows(header, "a,b,<c><f>2+3</f><v>5</v></c>"),
				"book.xml", uncalculated), want: "a>b 0..5 $0",
		},
		{
			name: "formula for an id", text: workbook(rows(header, "a,<c><f>A1</f><v/></c>,1")),
			says: says(":2:", `"to" is "=A1"`),
		},
		{
			name: "error for an id", text: workbook(rows(header, `a,<c t="e"><v>#N/A</v></c>,1`)),
			says: says(":2:", "#N/A", "spreadsheet's error"),
		},
		{
			name: "currency",
			text: styled(`<numFmts><numFmt numFmtId="164" formatCode="[$USD]\ 0.00"/></numFmts><cellXfs>` +
				`<xf numFmtId="164"/></cellXfs>`), want: "a>b 0..45778 $0",
		},
		{name: "date", text: styled(`<cellXfs><xf numFmtId="58"/></cellXfs>`), says: says("2025-05-01", "for a date")},
		{
			name: "out of order", text: workbook(rows(header, `a,<c r="C2"><v>1</v></c>,<c r="B2"><v>2</v></c>`)),
			says: says("out of order"),
		},
		{
			name: "hidden row",
			text: workbook(rows(header) + strings.Replace(rows("a,b,1"), "<row", `<row hidden="1"`, 1)),
			want: "a>b 0..1 $0", says: says("plan.xlsx:2", "hidden"),
		},
	})
}

func TestMergedCells(t *testing.T) {
	runCases(t, "plan.xlsx", []readCase{
		{name: "ids", text: workbook(rows(",from,to", ",a,b", ",,c", ",d,e", ",,f", ",g,h") + merged("B4:B5", "B2:B3")),
			want: "a>b 0..inf $0; a>c 0..inf $0; d>e 0..inf $0; d>f 0..inf $0; g>h 0..inf $0"},
		{
			name: "past its end", text: workbook(rows("from,to", "a,b", ",c", ",d") + merged("A2:A3")),
			says: says(`plan.xlsx:4: the arc's "from" is blank`),
		},
		{
			name: "numbers", text: workbook(rows("from,to,min", "a,b,2", "a,c,") + merged("C2:C3")),
			says: says("plan.xlsx:3", "merged"),
		},
		{
			name: "header", text: workbook(rows("Route,,Capacity", "From,To,", "a,b,2") + merged("A1:B1", "C1:C2")),
			want: "a>b 0..2 $0",
		},
	})
}

func TestAnInlineStringWinsOverAValue(t *testing.T) {
	for _, cell := range []string{
		`<c t="inlineStr"><v>7</v><is><t>12</t></is></c>`, `<c t="inlineStr"><is><t>12</t></is><v>7</v></c>`,
		`<c t="inlineStr"><v>12</v><is><r><t>1</t></r><r><t>2</t></r></is></c>`, `<c t="inlineStr"><v>12</v></c>`,
		`<c><v>12</v><is><t>7</t></is></c>`,
	} {
		runCases(t, "plan.xlsx", []readCase{
			{name: cell, text: workbook(rows("from,to,capacity", "a,b,"+cell)), want: "a>b 0..12 $0"},
		})
	}
}

func TestAStoredZeroCountsBesideOtherResults(t *testing.T) {
	const header, zero = "from,to,capacity", "a,b,<c><f>2-2</f><v>0</v></c>"
	const onLoad = `<calcPr fullCalcOnLoad="1"/>`
	withSecondSheet := func(cell string) string {
		return workbook(rows(header, zero), "second.xml", "<worksheet>"+rows(cell)+"</worksheet>",
			"book.xml",
			`<workbook><sheets><sheet name="A" id="s"/><sheet name="B" id="t"/></sheets>`+onLoad+"</workbook>",
			"_rels/book.xml.rels",
			`<r><Relationship Id="s" Target="sheet.xml"/><Relationship Id="t" Target="second.xml"/></r>`)
	}
	runCases(t, "plan.xlsx", []readCase{
		{
			name: "below", want: "a>b 0..0 $0; a>b 0..5 $0",
			text: workbook(rows(header, zero, "a,b,<c><f>2+3</f><v>5</v></c>"), "book.xml", bookWith(onLoad)),
		},
		{name: "on another sheet", text: withSecondSheet(`<c t="str"><f>A2</f><v>x</v></c>`), want: "a>b 0..0 $0"},
		{name: "only zeros", text: withSecondSheet(`<c><f>A2</f><v>0</v></c>,5`), says: says("=2-2")},
	})
}

func TestDurationsOfAWorkbook(t *testing.T) {
	for _, c := range []struct{ format, first, second, want string }{
		{"[hh]:mm", "1.5", "0.25", "duration[36:00:00 06:00:00]"},
		{"[mm]:ss", "-0.5", "0", "duration[-12:00:00 00:00:00]"},
		{"[h]:mm:ss.000", "0.0000173611111", "1", "duration[00:00:01.5 24:00:00]"},
		{"h:mm", "1.5", "0.25", "duration[36:00:00 06:00:00]"},
		{"d hh:mm", "2.5", "3", "duration[60:00:00 72:00:00]"},
		{"h:mm", "0.5", "0.25", "time[12:00:00 06:00:00]"},
		{"d mmm hh:mm", "45717.5", "45717.25", "datetime[2025-03-01 12:00:00 2025-03-01 06:00:00]"},
		{"yyyy-mm-dd hh:mm:ss.0", "45717.000005787", "", "datetime[2025-03-01 00:00:00.5 ]"},
	} {
		row := func(days string) string { return `a,b,<c s="1"><v>` + days + "</v></c>" }
		text := workbook(rows("from,to,x", row(c.first), row(c.second)), "styles.xml",
			`<styleSheet><numFmts><numFmt numFmtId="164" formatCode="`+c.format+`"/></numFmts>`+
				`<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`)
		net := mustRead(t, "plan.xlsx", text, files.ReadOptions{}).Network
		wantEqual(t, c.format, typesAndCells(net.ArcTable), c.want)
		for _, format := range []files.Format{files.XLSX, files.Parquet} {
			wantEqual(t, c.format+" through "+string(format), typesAndCells(through(t, net, format).ArcTable), c.want)
		}
	}
}

func TestDatesThatAWorkbookHoldsAsText(t *testing.T) {
	text := workbook(rows("from,to,x,y", `a,b,<c t="d"><v>2025-03-01</v></c>,<c t="d"><v>2025-03-01T08:30:00</v></c>`))
	wantEqual(t, "columns", typesAndCells(mustRead(t, "plan.xlsx", text, files.ReadOptions{}).Network.ArcTable),
		"date[2025-03-01] datetime[2025-03-01 08:30:00]")
}
