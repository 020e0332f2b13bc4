package reference

import (
	"strings"

	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
	"github.com/penstock-flow/penstock/plugin/client"
)

const pageHead = `<!-- Generated from the stages' specs by go generate. DO NOT EDIT. -->

# Stages

A stage is named by "use" in a [pipeline](pipelines.md), and takes its options under "with".
A list of one item needs no brackets. "penstock stages NAME" shows the same on a terminal.

`

// Page returns the manual's page on the built-in stages, in Markdown.
func Page() (string, error) {
	c, err := client.Local("", builtin.Plugin())
	if err != nil {
		return "", err
	}
	var b strings.Builder
	b.WriteString(strings.ReplaceAll(pageHead, `"`, "`") + header("Stage", "Does"))
	for _, spec := range c.Stages() {
		b.WriteString(row("[`"+spec.Name+"`](#"+spec.Name+")", spec.Summary))
	}
	for _, spec := range c.Stages() {
		b.WriteString("\n## " + spec.Name + "\n\n" + strings.TrimSpace(spec.Summary+" "+spec.Doc) +
			"\n\n" + describeValues(spec) + "\n" + optionsTable(spec.Options))
	}
	b.WriteString("\n## Selectors\n\n" + header("Selector", "Does"))
	for _, spec := range c.Selectors() {
		b.WriteString(row("`"+spec.Name+"`", spec.Summary+" "+describePaths(spec)))
	}
	return b.String(), nil
}

func optionsTable(options []plugin.Option) string {
	if len(options) == 0 {
		return ""
	}
	table := "\n" + header("Option", "Type", "Meaning", "Example")
	for _, option := range flatten("", options) {
		examples := ""
		if len(option.Examples) > 0 {
			examples = "`" + strings.Join(option.Examples, "`, `") + "`"
		}
		table += row("`"+option.Name+"`", describeOption(option), option.Doc, examples)
	}
	return table
}

func header(titles ...string) string {
	return row(titles...) + "|" + strings.Repeat("---|", len(titles)) + "\n"
}

func row(cells ...string) string {
	line := "|"
	for _, cell := range cells {
		line += " " + strings.NewReplacer("|", `\|`, "\n", " ").Replace(cell) + " |"
	}
	return line + "\n"
}
