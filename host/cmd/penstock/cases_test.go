package main

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// The tables of cases have a row for each: a group, the arguments of solve, the exit code, and expectations.
// The code 0|2 allows a refusal with the same words. An expectation is one of:
//
//	FIELD=VALUE  in the JSON summary
//	says=TEXT    on standard error, in any letter case
//	omits=TEXT   not on standard error
//	absent=NAME  a file that the run does not write

func TestCases(t *testing.T) { runTable(t, "testdata/cases") }

// TestIntake has a file for each way in which people's own files could be misread or refused.
func TestIntake(t *testing.T) { runTable(t, "testdata/intake") }

func runTable(t *testing.T, folder string) {
	table, err := os.ReadFile(filepath.Join(folder, "cases.tsv"))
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
			if slices.Contains(strings.Fields(row[1]), "-o") {
				d.dir = t.TempDir()
				d.must(os.CopyFS(d.dir, os.DirFS(folder)))
			} else {
				d.dir = folder
			}
			r := d.run("solve " + row[1] + " --json")
			if !slices.Contains(strings.Split(row[2], "|"), strconv.Itoa(r.code)) {
				t.Fatalf("the exit code is %d, want %s: %s", r.code, row[2], r.stderr)
			}
			words := csv.NewReader(strings.NewReader(row[3]))
			words.Comma = ' '
			expectations, _ := words.Read() // there may be none
			if len(expectations) == 0 && row[3] != "" {
				t.Fatalf("cannot read the expectations %q", row[3])
			}
			for _, expectation := range expectations {
				field, want, _ := strings.Cut(expectation, "=")
				d.expect(r, field, want)
			}
		})
	}
}

func (d *desk) expect(r result, field, want string) {
	switch field {
	case "says", "omits":
		if said := strings.Contains(strings.ToLower(r.stderr), strings.ToLower(want)); said != (field == "says") {
			d.Errorf("%s=%s does not hold of: %s", field, want, r.stderr)
		}
	case "absent":
		if _, err := os.Stat(d.path(want)); err == nil {
			d.Errorf("%s was written", want)
		}
	default:
		if got := strings.Trim(string(r.object()[field]), `"`); got != want {
			d.Errorf("%s is %s, want %s", field, got, want)
		}
	}
}
