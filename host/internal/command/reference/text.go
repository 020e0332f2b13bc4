package reference

import (
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/plugin"
)

const width = 88

// List returns a line for each stage and selector.
func (o Offer) List() string {
	column := 0
	for _, name := range o.Names() {
		column = max(column, len(o.Prefix+name))
	}
	line := func(name, summary string) string {
		return fmt.Sprintf("  %-*s  %s\n", column, o.Prefix+name, plain(summary))
	}
	var stages, selectors string
	for _, spec := range o.Stages {
		stages += line(spec.Name, spec.Summary)
	}
	for _, spec := range o.Selectors {
		selectors += line(spec.Name, spec.Summary)
	}
	return strings.TrimPrefix(section("Stages", stages)+section("Selectors", selectors), "\n")
}

func section(title, body string) string {
	if body == "" {
		return ""
	}
	return "\n" + title + ":\n" + body
}

// Help describes a stage or a selector, and reports whether there is one of that name.
func (o Offer) Help(name string) (string, bool) {
	for _, spec := range o.Stages {
		if spec.Name == name {
			return help(o.Prefix+name, spec.Summary, spec.Doc+" "+describeValues(spec), spec.Options), true
		}
	}
	for _, spec := range o.Selectors {
		if spec.Name == name {
			return help(o.Prefix+name, spec.Summary, "A path selector. "+describePaths(spec), spec.Options), true
		}
	}
	return "", false
}

func help(name, summary, doc string, options []plugin.Option) string {
	const indent = "      "
	var b strings.Builder
	for _, option := range flatten("", options) {
		b.WriteString(wrap("  ", option.Name+" ("+describeOption(option)+")"))
		b.WriteString(wrap(indent, option.Doc))
		for _, example := range option.Examples {
			b.WriteString(indent + "e.g. " + example + "\n")
		}
	}
	return wrap("", name+": "+summary) + "\n" + wrap("", doc) + section("Options", b.String())
}

func plain(markdown string) string { return strings.ReplaceAll(markdown, "`", "") }

func wrap(indent, text string) string {
	var b strings.Builder
	line := ""
	for _, word := range strings.Fields(plain(text)) {
		if line != "" && len(indent+line)+1+len(word) > width {
			b.WriteString(indent + line + "\n")
			line = ""
		}
		line = strings.TrimPrefix(line+" "+word, " ")
	}
	if line != "" {
		b.WriteString(indent + line + "\n")
	}
	return b.String()
}
