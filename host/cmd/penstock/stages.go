package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/command/reference"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/host/internal/runtime/supervise"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/spf13/cobra"
)

func stagesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "stages [NAME]",
		Short: "List the stages, or describe one",
		Long: `Stages lists the built-in stages and selectors, or describes one with its options.
PLUGIN/ and PLUGIN/NAME do the same for penstock-plugin-PLUGIN on PATH.`,
		Example: `  penstock stages
  penstock stages read
  penstock stages mine/`,
		Args: cobra.MaximumNArgs(1),
		ValidArgsFunction: func(cmd *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
			offer, _ := offerOf(cmd, "") // completion has no way to complain
			return offer.Names(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			help, err := describe(cmd, strings.Join(args, ""))
			if err == nil {
				_, err = io.WriteString(cmd.OutOrStdout(), cli.PrintableLines(help)+"\n")
			}
			return err
		},
	}
}

func describe(cmd *cobra.Command, qualified string) (string, error) {
	pluginName, name, found := strings.Cut(qualified, "/")
	if !found {
		pluginName, name = "", qualified
	}
	offer, err := offerOf(cmd, pluginName)
	switch {
	case err != nil:
		return "", err
	case qualified == "":
		return offer.List() + describePluginsOnPath() + "\nSee \"penstock stages NAME\" for the options of one.", nil
	case name == "":
		return offer.List(), nil
	}
	if help, known := offer.Help(name); known {
		return help, nil
	}
	names := offer.Names()
	if !found && slices.Contains(supervise.OnPath(), name) {
		names = []string{name + "/"}
	}
	return "", cli.Usagef("unknown stage %s%s", phrase.Quote(qualified), phrase.Suggest(name, names))
}

func describePluginsOnPath() string {
	names := supervise.OnPath()
	if len(names) == 0 {
		return ""
	}
	return "\nPlugins on PATH: " + strings.Join(names, "/, ") + "/\n"
}

// offerOf asks a plugin on PATH, or for an empty name the built-in one, what it has.
func offerOf(cmd *cobra.Command, pluginName string) (offer reference.Offer, err error) {
	h, err := runner.New(cli.HostConfig(nil, nil))
	if err != nil {
		return offer, err
	}
	defer func() {
		err = cmp.Or(err, h.Close())
	}()
	c, err := h.Open(cmd.Context(), planning.Plugin{Name: pluginName})
	if errors.Is(err, planning.ErrUnknownPlugin) {
		err = cli.Usagef("penstock-plugin-%s is not on PATH%s",
			pluginName, phrase.DidYouMean(pluginName, slices.Values(h.Names())))
	}
	if err != nil {
		return offer, err
	}
	return reference.OfferOf(c), nil
}

func schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of pipelines, for editors",
		Long: `Schema prints a JSON Schema with which an editor completes and checks pipelines.
For the YAML language server, start a pipeline with the line

  # yaml-language-server: $schema=penstock.schema.json`,
		Example: "  penstock schema > penstock.schema.json",
		Args:    cli.Operands(), ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			offer, err := offerOf(cmd, "")
			if err != nil {
				return err
			}
			schema, err := pipelines.Schema(offer.Stages)
			if err == nil {
				_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s\n", schema)
			}
			return err
		},
	}
}
