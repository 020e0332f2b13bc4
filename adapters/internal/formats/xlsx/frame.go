package xlsx

import (
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/textio/xmltext"
)

const (
	application = "Penstock"
	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"

	schemas     = "http://schemas.openxmlformats.org/"
	mainSpace   = schemas + "spreadsheetml/2006/main"
	linkSpace   = schemas + "officeDocument/2006/relationships"
	contentType = "application/vnd.openxmlformats-officedocument."

	// sheetStart freezes the header.
	sheetStart = `<worksheet xmlns="` + mainSpace + `"><sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`

	// styles has an entry in cellXfs for each [cellStyle]. Dates are shown as they are spelt in other formats.
	styles = `<styleSheet xmlns="` + mainSpace + `">` +
		`<numFmts count="5"><numFmt numFmtId="164" formatCode="yyyy\-mm\-dd"/>` +
		`<numFmt numFmtId="165" formatCode="yyyy\-mm\-dd\ hh:mm:ss"/>` +
		`<numFmt numFmtId="166" formatCode="yyyy\-mm\-dd\ hh:mm:ss.000"/>` +
		`<numFmt numFmtId="167" formatCode="hh:mm:ss.000"/>` +
		`<numFmt numFmtId="168" formatCode="[h]:mm:ss.000"/></numFmts>` +
		`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
		`<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill>` +
		`<fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="9"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>` +
		`<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>` +
		`<xf numFmtId="165" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>` +
		`<xf numFmtId="21" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>` +
		`<xf numFmtId="46" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>` +
		`<xf numFmtId="166" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>` +
		`<xf numFmtId="167" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>` +
		`<xf numFmtId="168" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
)

// cellStyle is an index into the styles.
type cellStyle int

const (
	plainStyle cellStyle = iota
	headerStyle
	dateStyle
	dateTimeStyle
	timeStyle
	durationStyle
	// firstFractionStyle starts the last three again, with milliseconds.
	firstFractionStyle
)

// withFraction returns the style that also shows milliseconds, if they are needed.
func (s cellStyle) withFraction(isNeeded bool) cellStyle {
	if isNeeded {
		return s - dateTimeStyle + firstFractionStyle
	}
	return s
}

type part struct{ name, content string }

// frame returns all parts of a workbook but its sheets.
func frame(sheets []namedView) []part {
	override := func(name, kind string) string {
		return fmt.Sprintf(`<Override PartName="/%s" ContentType="%s%s+xml"/>`, name, contentType, kind)
	}
	link := func(id, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, linkSpace, kind, target)
	}
	links := func(list string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + list + "</Relationships>"
	}
	var types, index, sheetLinks, filters string
	for i, s := range sheets {
		id, file := fmt.Sprint("rId", i+1), fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		name, _ := xmltext.Append(nil, []byte(s.Name))
		types += override("xl/"+file, "spreadsheetml.worksheet")
		index += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="%s"/>`, name, i+1, id)
		sheetLinks += link(id, "worksheet", file)
		if hasFilters(s.View) { // spreadsheets find a filter's range by this name
			quoted, _ := xmltext.Append(nil, []byte(strings.ReplaceAll(s.Name, "'", "''")))
			filters += fmt.Sprintf(`<definedName name="_xlnm._FilterDatabase" localSheetId="%d" hidden="1">`+
				`'%s'!$A$1:$%s$%d</definedName>`, i, quoted, columnLetters(len(s.View.Columns)-1), s.View.Len+1)
		}
	}
	if filters != "" {
		filters = "<definedNames>" + filters + "</definedNames>"
	}
	return []part{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			override("xl/workbook.xml", "spreadsheetml.sheet.main") +
			override("xl/styles.xml", "spreadsheetml.styles") +
			override("docProps/app.xml", "extended-properties") + types + "</Types>"},
		{
			"_rels/.rels", links(link("rId1", "officeDocument", "xl/workbook.xml") +
				link("rId2", "extended-properties", "docProps/app.xml")),
		},
		{
			"docProps/app.xml", `<Properties xmlns="` + schemas +
				`officeDocument/2006/extended-properties"><Application>` + application + "</Application></Properties>",
		},
		{
			"xl/workbook.xml", `<workbook xmlns="` + mainSpace + `" xmlns:r="` + linkSpace +
				`"><bookViews><workbookView/></bookViews><sheets>` + index + "</sheets>" + filters + "</workbook>",
		},
		{
			"xl/_rels/workbook.xml.rels",
			links(sheetLinks + link(fmt.Sprint("rId", len(sheets)+1), "styles", "styles.xml")),
		},
		{"xl/styles.xml", styles},
	}
}
