package cli

import (
	"strings"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/spf13/cobra"
)

// SpellRunOption spells an option of the whole run, such as "set", as the flag of that name.
// It returns the empty string for an option of a stage.
func SpellRunOption(option flow.Option) string {
	if option.Stage != "" {
		return ""
	}
	return Flag(option.Name, option)
}

// AddFailOnWarningFlag gives a command --fail-on-warning.
func AddFailOnWarningFlag(cmd *cobra.Command, fail *bool) {
	cmd.Flags().BoolVar(fail, runner.FailOnWarning.Name, false, "treat any warning as bad input, with exit code 2")
}

// Flag returns the named flag with the option's key and value, as one would type it: --column capacity=lanes.
func Flag(name string, option flow.Option) string {
	switch {
	case option.Key != "":
		return "--" + name + " " + shellWord(option.Key) + "=" + shellWord(option.Value)
	case option.Value != "":
		return "--" + name + " " + shellWord(option.Value)
	}
	return "--" + name
}

// shellWord quotes any text but a plain word or number, and cuts a very long one short.
func shellWord(text string) string {
	const longest = 60
	isSpecial := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-,", r)
	}
	isPlain := !strings.ContainsFunc(text, isSpecial) || strings.Trim(text, "0123456789.-") == ""
	if isPlain && len(text) <= longest {
		return text
	}
	quoted := phrase.Quote(text)
	if !strings.ContainsAny(text, "\"$`\\!") {
		return quoted
	}
	// The shell acts on these characters even between double quotes.
	return "'" + strings.ReplaceAll(quoted[1:len(quoted)-1], "'", `'\''`) + "'"
}
