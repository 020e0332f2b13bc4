package main

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"gopkg.in/yaml.v3"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
)

// optionFlags offers the options of a built-in stage as flags, so that the two cannot drift apart.
type optionFlags struct {
	stage   string
	set     *pflag.FlagSet
	options []plugin.Option
	// names has the flag of each option.
	names []string
}

// operands has, by option, the word that stands for a flag's value in help, where the type does not say.
var operands = map[string]string{
	"source": "ID", "sink": "ID", "columns": "ROLE=NAME", "defaults": "ROLE=NUMBER",
	"delimiter": "CHAR", "problem": "P", "supply": "at-most", "demand": "at-most", "decimal": "MARK",
	"types":  "COLUMN=TYPE",
	"amount": "N", "share": "fair", "header": "NAMES", "nodes-header": "NAMES",
}

// keysOf lists the keys of the options that are maps.
var keysOf = map[string]func() []string{"columns": files.ColumnKeys, "defaults": files.DefaultKeys}

func addInputFlags(cmd *cobra.Command) *optionFlags {
	return addOptionFlags(cmd, "read", func(option string) string {
		switch option {
		case "path", "network":
			return ""
		case "columns", "defaults":
			return strings.TrimSuffix(option, "s") // each use of the flag gives one
		}
		return option
	})
}

func addOutputFlags(cmd *cobra.Command) *optionFlags {
	return addOptionFlags(cmd, "write", func(option string) string {
		switch option {
		case "path", "sheets":
			return ""
		case tableFlag, "formula-guard":
			return option
		case "types":
			return "output-type" // each use of the flag gives one
		}
		return "output-" + option
	})
}

// addOptionFlags gives a command a flag for each option of a stage, except those whose
// flagName is empty. Two stages may share a flag.
func addOptionFlags(cmd *cobra.Command, stage string, flagName func(option string) string) *optionFlags {
	cmd.Flags().SortFlags = false
	stages := builtin.Plugin().Stages
	f := &optionFlags{stage: stage, set: cmd.Flags()}
	at := slices.IndexFunc(stages, func(s plugin.Stage) bool { return s.Name == stage })
	for _, option := range stages[at].Options {
		name := flagName(option.Name)
		if name == "" {
			continue
		}
		if name == tableFlag {
			option.Type = builtinTables()
		}
		if isOnByDefault(option) {
			name = "no-" + name
		}
		f.options, f.names = append(f.options, option), append(f.names, name)
		if f.set.Lookup(name) == nil {
			declareFlag(cmd, name, option)
		}
	}
	return f
}

// spell returns an option as its flag, or the empty string if it has none among these.
func (f *optionFlags) spell(option flow.Option) string {
	if option == runner.FailOnWarning { // every command with such flags has this one too
		return cli.SpellRunOption(option)
	}
	at := slices.IndexFunc(f.options, func(o plugin.Option) bool { return o.Name == option.Name })
	if option.Stage != f.stage || at < 0 {
		return ""
	}
	declared, name := f.options[at], f.names[at]
	if declared.Type.Kind != plugin.KindBool || option.Value == "" {
		return cli.Flag(name, option)
	}
	if turnsOn := option.Value == "true"; turnsOn == isOnByDefault(declared) {
		return "--" + name + "=false"
	}
	return "--" + name
}

const tableFlag = "table"

// builtinTables returns the type of --table. No stage of the standard pipeline gives a table of its own.
func builtinTables() plugin.Type {
	var names []string
	for _, part := range files.Parts() {
		names = append(names, string(part))
	}
	return plugin.Enum(names...)
}

func isOnByDefault(option plugin.Option) bool {
	return option.Type.Kind == plugin.KindBool && option.Default == "true"
}

func declareFlag(cmd *cobra.Command, name string, option plugin.Option) {
	usage := usageOf(name, option)
	if option.Type.Kind == plugin.KindBool {
		cmd.Flags().Bool(name, false, usage)
		return
	}
	repeats := option.Type.Kind == plugin.KindList || option.Type.Kind == plugin.KindMap
	cmd.Flags().Var(&texts{operand: operandOf(option), repeats: repeats}, name, usage)
	if option.Type.Kind != plugin.KindInputPath {
		cli.Complete(cmd, name, func([]string, string) []string { return choicesOf(option) })
	}
}

func usageOf(name string, option plugin.Option) string {
	sentence, _, _ := strings.Cut(strings.TrimSuffix(option.Doc, "."), ". ")
	doc := []rune(strings.ReplaceAll(sentence, "`", ""))
	doc[0] = unicode.ToLower(doc[0])
	usage := string(doc)
	switch {
	case isOnByDefault(option):
		return "do without " + usage
	case strings.HasPrefix(name, "output-"):
		usage = "for -o: " + usage
		if option.Type.Kind == plugin.KindMap {
			usage += "; may be repeated"
		}
	case operandOf(option) == "NAMES":
	case option.Type.Kind == plugin.KindList || option.Type.Kind == plugin.KindMap:
		usage = strings.TrimSuffix(usage, ", or of several") + "; may be repeated"
	}
	if len(option.Type.Values) > 0 && operandOf(option) != "at-most" {
		usage += " (" + strings.Join(option.Type.Values, ", ") + ")"
	}
	return usage
}

func operandOf(option plugin.Option) string {
	if option.Type.Kind == plugin.KindInputPath {
		return "FILE"
	}
	return cmp.Or(operands[option.Name], "NAME")
}

func choicesOf(option plugin.Option) []string {
	choices := slices.Clone(option.Type.Values)
	if keys := keysOf[option.Name]; keys != nil {
		for _, key := range keys() {
			choices = append(choices, key+"=")
		}
	}
	return choices
}

// texts is the value of a flag that takes text as it is, commas and all.
type texts struct {
	operand string
	repeats bool
	values  []string
}

func (t *texts) Type() string   { return t.operand }
func (t *texts) String() string { return strings.Join(t.values, ",") }

func (t *texts) Set(value string) error {
	if !t.repeats && len(t.values) > 0 {
		return errors.New("the flag takes one value, and is given twice")
	}
	t.values = append(t.values, value)
	return nil
}

// entries returns the options whose flags were given.
func (f *optionFlags) entries(d *draft) (entries []entry, err error) {
	for i, option := range f.options {
		flag := f.set.Lookup(f.names[i])
		if !flag.Changed {
			continue
		}
		value, err := valueOf(flag, option, d)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry{option.Name, value})
	}
	return entries, nil
}

func valueOf(flag *pflag.Flag, option plugin.Option, d *draft) (*yaml.Node, error) {
	given, isText := flag.Value.(*texts)
	switch {
	case !isText:
		return bare(strconv.FormatBool((flag.Value.String() == "true") != isOnByDefault(option))), nil
	case option.Type.Kind == plugin.KindInputPath:
		return d.path(given.values[0]), nil
	case option.Type.Kind == plugin.KindMap:
		return pairs(flag.Name, given)
	case flag.Name == tableFlag && !slices.Contains(option.Type.Values, given.values[0]):
		return nil, cli.Usagef("--table cannot be %s%s",
			phrase.Quote(given.values[0]), phrase.Suggest(given.values[0], option.Type.Values))
	case len(given.values) == 1:
		return text(given.values[0]), nil
	}
	list := &yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
	for _, value := range given.values {
		list.Content = append(list.Content, text(value))
	}
	return list, nil
}

func pairs(flag string, given *texts) (*yaml.Node, error) {
	var entries []entry
	for _, pair := range given.values {
		name, value, found := strings.Cut(pair, "=")
		if !found {
			return nil, cli.Usagef("--%s takes %s, not %s", flag, given.operand, phrase.Quote(pair))
		}
		if slices.ContainsFunc(entries, func(e entry) bool { return e.key == name }) {
			return nil, cli.Usagef("--%s is given twice for %s", flag, phrase.Quote(name))
		}
		entries = append(entries, entry{name, text(value)})
	}
	return mapping(entries...), nil
}
