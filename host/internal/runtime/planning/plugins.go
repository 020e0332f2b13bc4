package planning

import (
	"context"
	"encoding/hex"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Plugin says how to start a plugin.
type Plugin struct {
	Name string
	// Command is empty for penstock-plugin-NAME on PATH.
	Command []string
	// Dir is the pipeline's folder, which the command's paths are relative to.
	Dir    string
	Env    map[string]string
	SHA256 string
}

// openResult is the outcome of opening a plugin. If that failed there is no client, and fault is the message
// to give wherever the plugin is used. It is empty if the cause has been reported already.
type openResult struct {
	client *client.Client
	fault  string
	params []string
}

// splitName takes PLUGIN/NAME apart. A name without a plugin is built in.
func splitName(qualified string) (pluginName, name string) {
	if pluginName, name, found := strings.Cut(qualified, "/"); found && pluginName != "" {
		return pluginName, name
	}
	return "", qualified
}

// isPluginName refuses any name that, as a part of a program's name, could lead to another folder.
func isPluginName(name string) bool {
	return name != "" && name[0] != '.' && !strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.", r)
	})
}

// checkPluginNames checks the name of every declared plugin, including those that no stage uses.
func (pl *planner) checkPluginNames() {
	for _, d := range pl.pipeline.Plugins {
		if !isPluginName(d.Name) {
			pl.add(d.Place, "a plugin's name holds only letters, digits, _, - and ., "+
				"and starts with no dot, unlike %s", phrase.Quote(d.Name))
		}
	}
}

// open returns the plugin that is used at a place, or nil.
func (pl *planner) open(ctx context.Context, name string, place flow.Place) *client.Client {
	o, tried := pl.opened[name]
	if !tried {
		outer := pl.used
		pl.used = map[string]bool{}
		o = pl.start(ctx, name)
		o.params, pl.used = slices.Collect(maps.Keys(pl.used)), outer
		pl.opened[name] = o
	}
	for _, param := range o.params {
		pl.used[param] = true
	}
	if o.fault != "" {
		pl.add(place, "%s", o.fault)
	}
	return o.client
}

func (pl *planner) start(ctx context.Context, name string) openResult {
	p := Plugin{Name: name, Dir: pl.dir}
	at := slices.IndexFunc(pl.pipeline.Plugins, func(d pipelines.Plugin) bool { return d.Name == name })
	if at >= 0 && !pl.declare(&p, pl.pipeline.Plugins[at]) {
		return openResult{}
	}
	switch {
	case name != "" && (pl.failure != nil || pl.count >= maxFaults): // the run is lost, so start no more processes
		return openResult{}
	case name != "" && !isPluginName(name):
		return openResult{fault: pl.unknownPlugin(name)}
	}
	c, err := pl.env.Catalog.Open(ctx, p)
	var refusal *flow.InputError
	switch {
	case err == nil:
		pl.plan.Plugins[name] = p
		return openResult{client: c}
	case errors.Is(err, ErrUnknownPlugin):
		return openResult{fault: pl.unknownPlugin(name)}
	case errors.As(err, &refusal):
		return openResult{fault: refusal.Error()}
	}
	pl.failure = &PluginFailure{Plugin: p, Err: err}
	if at >= 0 {
		pl.failure.Place = pl.pipeline.Plugins[at].Place
	}
	return openResult{}
}

func (pl *planner) unknownPlugin(name string) string {
	known := pl.env.Catalog.Names()
	for _, d := range pl.pipeline.Plugins {
		known = append(known, d.Name)
	}
	known = slices.DeleteFunc(known, func(other string) bool { return other == name })
	return "unknown plugin " + phrase.Quote(name) +
		`: no "command" is declared for it under "plugins", and penstock-plugin-` +
		name + " is not on PATH" + phrase.DidYouMean(name, slices.Values(known))
}

// declare fills p in, and reports whether the declaration can be used.
func (pl *planner) declare(p *Plugin, d pipelines.Plugin) (ok bool) {
	if d.Faulty || !isPluginName(d.Name) {
		return false
	}
	ok = true
	expand := func(written plugin.Setting) expansion {
		e, complete := pl.expand(written)
		ok = ok && complete
		return e
	}
	for _, word := range d.Command.Items {
		p.Command = append(p.Command, expand(word).word(pl.dir))
	}
	p.Env = map[string]string{}
	for _, value := range d.Env.Items {
		p.Env[value.Key] = expand(value).text
	}
	p.SHA256 = strings.ToLower(expand(d.SHA256).text)
	if sum, err := hex.DecodeString(p.SHA256); ok && d.SHA256.IsSet() && (err != nil || len(sum) != 32) {
		pl.add(d.SHA256.Place, `"sha256" must be 64 hexadecimal digits, not %s`, phrase.Quote(p.SHA256))
		return false
	}
	return ok
}

// findStage returns the plugin and the spec that "use" names, or a nil client.
func (pl *planner) findStage(ctx context.Context, use plugin.Setting) (*client.Client, plugin.Spec) {
	if strings.Contains(use.Text, "${") {
		pl.addParameterFault(use.Place,
			`a parameter cannot choose the stage; it can stand in "with", "timeout" and "plugins"`)
		return nil, plugin.Spec{}
	}
	pluginName, name := splitName(use.Text)
	c := pl.open(ctx, pluginName, use.Place)
	if c == nil {
		return nil, plugin.Spec{}
	}
	var known []string
	for _, spec := range c.Stages() {
		if spec.Name == name {
			return c, spec
		}
		known = append(known, spec.Name)
	}
	if pluginName == "" {
		pl.add(use.Place, "unknown stage %s%s", phrase.Quote(use.Text), pl.suggest(name, known))
	} else {
		pl.add(use.Place, "the plugin %s has no stage %s%s",
			phrase.Quote(pluginName), phrase.Quote(name), pl.suggest(name, known))
	}
	return nil, plugin.Spec{}
}
