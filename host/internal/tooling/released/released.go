// Package released holds the commands and the pipeline format to what they have offered before.
package released

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/plugin"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Check fails for a name that the baseline file has and names lacks, or the other way round.
// With PENSTOCK_BASELINE=write it adds the new names to the file, and still removes none.
func Check(t *testing.T, baseline string, names []string) {
	t.Helper()
	text, err := os.ReadFile(baseline)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, name := range without(promised, names) {
		t.Errorf("%q was released, and is gone", name)
	}
	added := without(names, promised)
	if len(added) > 0 && os.Getenv("PENSTOCK_BASELINE") != "write" {
		t.Errorf("%s lacks %q; run task api-baseline", baseline, added)
	} else if len(added) > 0 {
		all := slices.Sorted(slices.Values(append(promised, added...)))
		if err := os.WriteFile(baseline, []byte(strings.Join(all, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func without(names, others []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(others, name) })
}

// Flags names a command, those under it, and their flags.
func Flags(cmd *cobra.Command) []string {
	names := []string{cmd.CommandPath()}
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		names = append(names, cmd.CommandPath()+" --"+flag.Name)
		if flag.Shorthand != "" {
			names = append(names, cmd.CommandPath()+" -"+flag.Shorthand)
		}
	})
	for _, sub := range cmd.Commands() {
		names = append(names, Flags(sub)...)
	}
	return names
}

// Options names the options of a stage, with their kinds, defaults and choices.
func Options(owner string, options []plugin.Option) (names []string) {
	for _, o := range options {
		name, t := owner+"."+o.Name, o.Type
		if !o.Required {
			names = append(names, strings.TrimSuffix(name+" is optional, by default "+o.Default, ", by default "))
		}
		for ; t.Item != nil; t = *t.Item {
			name += " " + string(t.Kind)
		}
		names = append(names, name+" "+string(t.Kind))
		for _, value := range t.Values {
			names = append(names, name+" = "+value)
		}
		names = append(names, Options(name, t.Fields)...)
	}
	return names
}
