package cli

import (
	"strings"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/spf13/cobra"
)

// Settings are the values of --set.
type Settings []string

// AddFlag gives a command --set, which completes the parameters of the pipeline that is its first argument.
func (s *Settings) AddFlag(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar((*[]string)(s), "set", nil,
		"give a parameter a value, as `NAME=VALUE`; a path is relative to the working directory")
	Complete(cmd, "set", func(args []string, _ string) (choices []string) {
		if len(args) == 0 {
			return nil
		}
		p, err := pipelines.Load(args[0])
		if err != nil {
			return nil
		}
		for _, param := range p.Params {
			choices = append(choices, param.Key+"=")
		}
		return choices
	})
}

// Arguments returns the settings by name. Of two for one name, the later counts.
func (s Settings) Arguments() (map[string]planning.Argument, error) {
	arguments := map[string]planning.Argument{}
	for _, setting := range s {
		name, value, found := strings.Cut(setting, "=")
		if !found || name == "" {
			return nil, Usagef("--set takes NAME=VALUE, not %s", phrase.Quote(setting))
		}
		arguments[name] = planning.Argument{Value: value}
	}
	return arguments, nil
}

// Complete offers choices for a flag of cmd. One that ends in = or / is not followed by a space.
func Complete(cmd *cobra.Command, flag string, choices func(args []string, typed string) []string) {
	complete := func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		var matches []string
		directive := cobra.ShellCompDirectiveNoFileComp
		for _, choice := range choices(args, typed) {
			if strings.HasPrefix(choice, typed) {
				matches = append(matches, choice)
				if strings.HasSuffix(choice, "=") || strings.HasSuffix(choice, "/") {
					directive |= cobra.ShellCompDirectiveNoSpace
				}
			}
		}
		return matches, directive
	}
	if err := cmd.RegisterFlagCompletionFunc(flag, complete); err != nil {
		panic(err) // the flag does not exist
	}
}

// Operands requires exactly the named arguments, and says which one is missing.
func Operands(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return Usagef("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return Usagef("%s is one argument too many for %s", phrase.Quote(args[len(names)]), cmd.Name())
		}
		return nil
	}
}
