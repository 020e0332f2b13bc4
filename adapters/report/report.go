// Package report writes a solved network as one HTML page that needs nothing
// else: the result and its proof in plain words, a drawing, and sortable tables.
package report

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"sync"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Report is what a page tells.
type Report struct {
	// Title heads the page. The default names the problem.
	Title string
	// Network is required.
	Network *flow.Network
	// Solution must have passed verification against Network. Without one, the
	// page shows the network alone.
	Solution *flow.Solution
	// Explanation is the [*flow.InfeasibleError] or [*flow.UnboundedError] of a
	// solution that is not optimal, as algorithms.Solve and algorithms.Explain return it.
	Explanation error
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
	Figure     *figure
	// FirstTables stand before the proof, and Tables after it.
	FirstTables, Tables []table
}

// Write writes the page. It stays under 2 MB, by showing the part of a large
// network that matters most, and equal reports give equal bytes.
func Write(w io.Writer, r Report) error {
	f, err := analyse(r)
	if err != nil {
		return err
	}
	hash := sha256.Sum256([]byte(script))
	p := page{
		Style: template.CSS(style), Script: template.JS(script), ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
		Notes: notesOf(r), Summary: f.summary(),
	}
	p.Title = truncate(cmp.Or(r.Title, p.Summary.Problem), 200)
	var out bytes.Buffer
	// Every text has a bounded length, so showing fewer rows and arcs always makes the page small
	// enough in the end.
	for shrink := 1; out.Len() == 0 || out.Len() > mostBytes; shrink *= 2 {
		out.Reset()
		rows := max(mostRows/shrink, 1)
		p.Figure, p.FirstTables, p.Tables = f.figure(shrink), f.firstTables(rows), f.tables(r.Stages, rows)
		if err := pageTemplate().Execute(&out, p); err != nil {
			return err
		}
	}
	_, err = out.WriteTo(w)
	return err
}
