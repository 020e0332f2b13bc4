package foreign

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/textio/lines"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/adapters/internal/textio/xmltext"
)

// root returns the outermost element of XML, or one without a name.
func root(in *stream.Input) xml.StartElement {
	head, _ := format.Head(in)
	if !format.OpensWith('<')(in) {
		return xml.StartElement{}
	}
	decoder := xmltext.NewDecoder(bytes.NewReader(head))
	for {
		token, err := decoder.RawToken()
		if start, isStart := token.(xml.StartElement); isStart || err != nil {
			return start
		}
	}
}

func hasRoot(name string) test {
	return func(in *stream.Input) bool { return root(in).Name.Local == name }
}

// rootMentions returns a test for a namespace. GraphML may declare any for its own extensions.
func rootMentions(namespace string) test {
	return func(in *stream.Input) bool {
		element := root(in)
		return element.Name.Local != "graphml" &&
			slices.ContainsFunc(element.Attr, func(a xml.Attr) bool { return strings.Contains(a.Value, namespace) })
	}
}

// firstLines returns the lines at the start of a file in lower case, without comments. It
// returns nothing unless the first has one of the prefixes, which spares other files the work.
func firstLines(in *stream.Input, commentMarks string, prefixes ...string) (found []string) {
	head, _ := format.Head(in)
	line, rest := lines.First(head, commentMarks)
	if !slices.ContainsFunc(prefixes, func(prefix string) bool { return lines.HasPrefixFold(line, prefix) }) {
		return nil
	}
	for ; line != nil; line, rest = lines.First(rest, commentMarks) {
		found = append(found, strings.ToLower(string(line)))
	}
	return found
}

func isSNDlib(in *stream.Input) bool {
	found := firstLines(in, "#", "?SNDlib", "NODES (", "META (")
	return slices.Contains(found, "nodes (") || rootMentions("sndlib.zib.de")(in)
}

func isPajek(in *stream.Input) bool {
	return slices.ContainsFunc(firstLines(in, "%", "*Vertices", "*Network"), func(line string) bool {
		return strings.HasPrefix(line, "*vertices")
	})
}

func isMPS(in *stream.Input) bool {
	found := firstLines(in, "*", "NAME", "ROWS", "OBJSENSE")
	return slices.Contains(found[:min(len(found), 5)], "rows")
}

// isLP knows the formats of CPLEX, which most solvers write, and of lp_solve.
func isLP(in *stream.Input) bool {
	found := firstLines(in, `\/`, "min", "max")
	if found == nil {
		return false
	}
	sense, _, hasColon := strings.Cut(found[0], ":")
	isSense := slices.Contains([]string{
		"min", "max", "minimize", "maximize", "minimise", "maximise", "minimum", "maximum",
	}, strings.TrimSpace(sense))
	if hasColon {
		return isSense && strings.HasSuffix(found[0], ";") && strings.Count(found[0], ";") == 1
	}
	return isSense && len(found) > 1 && (strings.Contains(found[1], ":") ||
		slices.ContainsFunc([]string{"subject to", "such that", "st", "s.t."}, func(line string) bool {
			return slices.Contains(found, line)
		}))
}

func isEPANET(in *stream.Input) bool {
	found := firstLines(in, ";", "[TITLE]", "[JUNCTIONS]")
	return slices.Contains(found, "[junctions]")
}
