// Package report writes a solved network as one HTML page that needs nothing
// else: the result in plain words, the plan in drawings and sortable tables, and its proof.
package report

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Report is what a page tells.
type Report struct {
	// Title heads the page. The default names the problem.
	Title string
	// Network is required, unless the page is only of Tables.
	Network *flow.Network
	// Solution must have passed verification against Network. Without one, the
	// page shows the network alone.
	Solution *flow.Solution
	// Explanation is the [*flow.InfeasibleError] or [*flow.UnboundedError] of a
	// solution that is not optimal, as algorithms.Solve and algorithms.Explain return it.
	Explanation error
	// Study, which may be nil, is of an optimal solution. Without it the page recommends nothing.
	Study *Study
	// Stages are the steps that led to the solution, in order.
	Stages []Stage
	// Notes and Tables add to what the page tells of its own accord. It shows the
	// first 40 notes and 12 tables, and says how many it left out.
	Notes  []Note
	Tables []Table
}

// Note is a line of text under a label.
type Note struct {
	Label, Text string
	// Lead puts the note before the result, and not after the tables. If its
	// text is a number, such as "+2.5", it is then shown as a key figure.
	Lead bool
}

// Table is a sortable table that follows the drawing.
type Table struct {
	Title string
	// Note, which may be empty, stands under the title.
	Note string
	// IsCurve says that Rows has the amounts and the costs of a cost curve, which the page then charts.
	// Rows that are no such curve are shown as any others.
	IsCurve bool
	// Rows has columns of one length, without roles. A long table is shown from
	// its first row, and an empty one is left out.
	Rows flow.Table
	// Highlights marks arcs in the drawing, by index, each with a number or a word
	// for its label. The legend explains them by Title.
	Highlights map[int]string
}

// Stage is one step of a pipeline.
type Stage struct {
	// Name is what the step does, such as "min-cost-flow", and ID its id in the pipeline, if any.
	Name, ID string
	// Counters count its work.
	Counters map[string]int64
}

// mostBytes bounds a page.
const mostBytes = 1_900_000

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Parse(pageSource))
})

// page is what the template shows.
type page struct {
	Title      string
	Style      template.CSS
	Script     template.JS
	ScriptHash string
	Notes      pageNotes
	Summary    summary
	Charts     []bars
	Figure     *figure
	// Grids stand before the drawing and Tables after it. Details are for the reader who checks the plan.
	Grids, Tables, Details []table
}

// Write writes the page. It stays under 2 MB, by showing the part of a large
// network that matters most, and equal reports give equal bytes.
func Write(w io.Writer, r Report) error {
	if r.Network == nil && len(r.Tables) > 0 {
		return writeTables(w, r)
	}
	f, err := analyse(r)
	if err != nil {
		return err
	}
	return writePage(w, r, f.summary(), func(p *page, shrink int) {
		rows := max(mostRows/shrink, 1)
		p.Charts = f.charts()
		p.Grids, p.Figure, p.Tables = finished(f.matrixGrids(rows)), nil, f.planTables(rows)
		// A grid says all that a drawing of two sides would, unless that has arcs to highlight.
		if len(p.Grids) == 0 || !f.hasTwoSides() || len(f.highlights) > 0 {
			p.Figure = f.figure(shrink)
		}
		p.Details = finished(append(f.detailTables(rows), stageTable(r.Stages, rows)))
	})
}

// writeTables writes a page without a network. The tables are all that it is for, so it shows more of them.
func writeTables(w io.Writer, r Report) error {
	const mostOwnRows = 2000
	f := &analysis{net: &flow.Network{}}
	if err := f.readTables(r.Tables); err != nil {
		return err
	}
	var sizes []string
	for _, t := range f.given {
		sizes = append(sizes, truncate(t.Title, longestText)+": "+countNoun(t.Rows.NumRows(), "row"))
	}
	s := summary{Problem: "Tables", Size: strings.Join(sizes, " · ")}
	if len(f.given) == 1 {
		s.Problem = "Table"
	}
	return writePage(w, r, s, func(p *page, shrink int) {
		rows := max(mostOwnRows/shrink, 1)
		p.Tables, p.Details = finished(f.callerTables(rows)), finished([]*tableBuilder{stageTable(r.Stages, rows)})
	})
}

// writePage has fill put in the drawing and the tables, at one part in shrink of their full size.
func writePage(w io.Writer, r Report, s summary, fill func(p *page, shrink int)) error {
	hash := sha256.Sum256([]byte(script))
	p := page{
		Style: template.CSS(style), Script: template.JS(script), ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
		Title: truncate(cmp.Or(r.Title, s.Problem), 200), Notes: notesOf(r), Summary: s,
	}
	var out bytes.Buffer
	// Every text has a bounded length, so showing fewer rows and arcs always makes the page small
	// enough in the end.
	for shrink := 1; out.Len() == 0 || out.Len() > mostBytes; shrink *= 2 {
		out.Reset()
		fill(&p, shrink)
		if err := pageTemplate().Execute(&out, p); err != nil {
			return err
		}
	}
	_, err := out.WriteTo(w)
	return err
}
