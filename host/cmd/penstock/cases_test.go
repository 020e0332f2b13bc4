package main

import (
	"os"
	"strings"
	"testing"
)

// TestCases runs testdata/cases/cases.tsv. A row has a group, the arguments of solve, the exit
// code, and expectations: FIELD=VALUE in the JSON summary, or says=TEXT on standard error.
func TestCases(t *testing.T) {
	table, err := os.ReadFile("testdata/cases/cases.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(table)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		row := strings.Split(strings.TrimRight(line, "\n"), "\t")
		t.Run(row[0]+"/"+row[1], func(t *testing.T) {
			d := newDesk(t)
			d.dir = "testdata/cases"
			code := int(row[2][0] - '0')
			r := d.run("solve " + row[1] + " --json").exits(code)
			for expectation := range strings.FieldsSeq(row[3]) {
				field, want, _ := strings.Cut(expectation, "=")
				if field == "says" {
					r.exits(code, want)
				} else if got := strings.Trim(string(r.object()[field]), `"`); got != want {
					t.Errorf("%s is %s, want %s", field, got, want)
				}
			}
		})
	}
}
