package builtin

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

// tellOfUnusedColumns lists the columns that play no part, and warns of those that look meant.
// It is a solver's job, since only then has every stage had its chance to use one.
func tellOfUnusedColumns(call *plugin.Call) {
	const mostListed = 40
	net := *call.Input().Network.Original()
	if tieBreak := call.Options.Get(tieBreakOption.Name); tieBreak.IsSet() {
		net.ArcTable.MarkUsed(tieBreak.Text)
	}
	names, warnings := files.UnusedColumns(&net)
	call.Warn(warnings...)
	quoted := make([]string, min(len(names), mostListed))
	for i := range quoted {
		quoted[i] = phrase.Quote(names[i])
	}
	if len(names) > mostListed {
		quoted = append(quoted, "and "+phrase.Count(len(names)-mostListed, "other"))
	}
	text := strings.Join(quoted, ", ")
	// A plugin's stage need not say which columns it reads.
	isPlugins := func(step plugin.Step) bool { return strings.Contains(step.Stage, "/") }
	if at := slices.IndexFunc(call.Input().History, isPlugins); at >= 0 && text != "" {
		text += " (unless by " + phrase.Printable(call.Input().History[at].Stage) + ")"
	}
	call.Note("not used", text)
}
