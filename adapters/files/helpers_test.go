package files_test

import (
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestMain(m *testing.M) {
	// The command line, which is read later, can ask for another seed.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}

// tester is what a test and a property test have in common.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

func readText(name, text string, options files.ReadOptions) (*files.Input, error) {
	options.Name = name
	return files.ReadFrom(strings.NewReader(text), options)
}

func mustRead(t tester, name, text string, options files.ReadOptions) *files.Input {
	t.Helper()
	in, err := readText(name, text, options)
	if err != nil {
		t.Fatalf("reading %.2000q: %v", text, err)
	}
	wantCodes(t, in.Warnings)
	return in
}

func mustWrite(t tester, out files.Output, options files.WriteOptions) (text, warnings string) {
	t.Helper()
	var buffer bytes.Buffer
	faults, err := files.WriteTo(&buffer, out, options)
	if err != nil {
		t.Fatalf("writing %s: %v", options.Format, err)
	}
	return buffer.String(), joined(faults)
}

// joined shows faults with their options as a pipeline has them.
func joined(faults []flow.Fault) string {
	var lines []string
	for _, f := range faults {
		lines = append(lines, f.Reword(flow.Option.YAML).String())
	}
	return strings.Join(lines, "\n")
}

func tempFile(t testing.TB, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func fileText(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// brief shows a network as "a>b 0..4 $2; b-c 0..inf $0 | a=3 b<6": its arcs, then its supplies and limits.
func brief(net *flow.Network) string {
	var arcs, nodes []string
	for a := range net.NumArcs() {
		arc, joint := net.Arc(a), ">"
		if arc.Undirected {
			joint = "-"
		}
		arcs = append(arcs, fmt.Sprintf("%s%s%s %v..%v $%v", net.IDs.At(arc.From),
			joint, net.IDs.At(arc.To), arc.Lower, arc.Capacity, arc.Cost))
	}
	for v := range net.NumNodes() {
		node := net.Node(v)
		if !node.Supply.IsZero() {
			nodes = append(nodes, fmt.Sprintf("%s=%v", node.ID, node.Supply))
		}
		if !node.Capacity.IsInf() {
			nodes = append(nodes, fmt.Sprintf("%s<%v", node.ID, node.Capacity))
		}
	}
	return strings.TrimSuffix(strings.Join(arcs, "; ")+" | "+strings.Join(nodes, " "), " | ")
}

// extras shows the columns that ride along, by name, as the attributes of a graph have no order.
func extras(table flow.Table) (shown string) {
	byName := func(a, b flow.Column) int { return strings.Compare(a.Name, b.Name) }
	for _, c := range slices.SortedFunc(slices.Values(table.Columns), byName) {
		for row := range c.Cells.Len() {
			if text := c.Cells.At(row); text != "" {
				shown += fmt.Sprintf("%s[%d]=%s;", c.Name, row, text)
			}
		}
	}
	return shown
}

func wantEqual(t tester, what, got, want string) {
	t.Helper()
	if got != want {
		t.Fatalf("%s:\n got %q\nwant %q", what, got, want)
	}
}

func wantWords(t tester, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Fatalf("%.1000q lacks %q", text, word)
		}
	}
}

// wantRefusal wants an input error with the given words, whose every fault has a code of its own.
func wantRefusal(t tester, err error, words ...string) []flow.Fault {
	t.Helper()
	refusal, ok := errors.AsType[*flow.InputError](err)
	if !ok || len(refusal.Faults) == 0 {
		t.Fatalf("got %v, want an input error with %q", err, words)
	}
	wantCodes(t, refusal.Faults)
	wantWords(t, joined(refusal.Faults), words...)
	return refusal.Faults
}

func wantCodes(t tester, faults []flow.Fault) {
	t.Helper()
	for _, f := range faults {
		if f.Code == "" || f.Code == flow.CodeInvalidInput {
			t.Fatalf("%q has the code %q", f, f.Code)
		}
	}
}

// readCase is a file, and either the network that it holds or the words of its refusal.
type readCase struct {
	name, text string
	nodes      string
	options    files.ReadOptions
	want       string
	// says are words of the error if want is empty, and otherwise of the warnings, of which there are none without.
	says []string
}

func says(words ...string) []string { return words }

func runCases(t *testing.T, file string, cases []readCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if c.nodes != "" {
				c.options.Nodes = tempFile(t, "nodes", c.nodes)
				c.options.NodesName = cmp.Or(c.options.NodesName, "nodes.csv")
			}
			if c.want == "" {
				_, err := readText(file, c.text, c.options)
				wantRefusal(t, err, c.says...)
				return
			}
			in := mustRead(t, file, c.text, c.options)
			wantEqual(t, "network", brief(in.Network), c.want)
			wantWords(t, joined(in.Warnings), c.says...)
			if c.says == nil {
				wantEqual(t, "warnings", joined(in.Warnings), "")
			}
		})
	}
}
