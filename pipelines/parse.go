package pipelines

import (
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

var (
	topKeys    = []string{"version", "params", "plugins", "stages"}
	pluginKeys = []string{"command", "env", "sha256"}
	stageKeys  = []string{"id", "use", "from", "with", "timeout"}
)

// parse checks the shape of the file, and reports whether it is a pipeline of a known version.
func (p *Pipeline) parse(root *node) bool {
	if root.kind != mapping {
		p.faults.add(root.line, `not a pipeline, which is a map with "version: 1" and a list of "stages"; to solve a network file, use penstock solve`)
		return false
	}
	if !p.parseVersion(root) {
		return false
	}
	misspelt := p.checkKeys(root, "top-level key", topKeys)
	if root.get("version") == nil && !misspelt["version"] {
		p.faults.add(root.line, `the pipeline needs "version: 1"`)
	}
	for key, item := range p.asMap(root.get("params"), "params").entries() {
		p.parseParameter(key, item)
	}
	for key, item := range p.asMap(root.get("plugins"), "plugins").entries() {
		p.parseDeclaration(key, item)
	}
	switch stages := root.get("stages"); {
	case stages == nil && misspelt["stages"]:
	case stages == nil:
		p.faults.add(root.line, `the pipeline needs a list of "stages"`)
	case stages.kind != list || len(stages.items) == 0:
		p.faults.add(stages.line, `"stages" must list at least one stage, each starting with "- use:"`)
	default:
		for _, item := range stages.items {
			p.stages = append(p.stages, p.parseStage(item))
		}
	}
	return true
}

func (p *Pipeline) parseVersion(root *node) (known bool) {
	version := root.get("version")
	if version == nil || version.text == "1" {
		return true
	}
	const longest = 30
	if n, ok := new(big.Int).SetString(version.text[:min(len(version.text), longest)], 10); ok && n.Cmp(big.NewInt(Version)) > 0 {
		// Its other keys may mean something that this version cannot know.
		p.faults = &faults{file: p.faults.file}
		p.faults.add(version.line, "this pipeline is of version %s, newer than the version %d that this Penstock reads; upgrade Penstock", n, Version)
		return false
	}
	p.faults.add(version.line, `"version" must be 1, not %s`, version)
	return true
}

// checkKeys refuses unknown keys, and returns the known ones that they seem to stand for.
func (p *Pipeline) checkKeys(n *node, what string, known []string) (misspelt map[string]bool) {
	misspelt = map[string]bool{}
	for key := range n.entries() {
		if slices.Contains(known, key.text) {
			continue
		}
		meant, close := phrase.Closest(key.text, slices.Values(known))
		misspelt[meant] = true
		if !close && slices.Contains(known, "with") {
			p.faults.add(key.line, `unknown %s %s; the stage's options go under "with"`, what, key)
		} else {
			p.faults.add(key.line, "unknown %s %s%s", what, key, p.faults.suggest(key.text, known))
		}
	}
	return misspelt
}

// asMap returns n if it is a map, and otherwise nil.
func (p *Pipeline) asMap(n *node, name string) *node { return p.as(mapping, "a map", n, name) }

// asText returns n if it is a scalar, and otherwise nil.
func (p *Pipeline) asText(n *node, name string) *node { return p.as(scalar, "a single value", n, name) }

func (p *Pipeline) as(want kind, noun string, n *node, name string) *node {
	if n.absent() {
		return nil
	}
	if n.kind != want {
		p.faults.add(n.line, "%s must be %s, not %s", phrase.Quote(name), noun, n)
		return nil
	}
	return n
}

func (p *Pipeline) parseParameter(key, item *node) {
	if !isParameterName(key.text) {
		p.faults.add(key.line, "a parameter's name holds only letters, digits, _, - and ., unlike %s", key)
	}
	p.params = append(p.params, parameter{key.text, key.line, p.asText(item, key.text)})
}

func isParameterName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.", r)
	})
}

// isPluginName also keeps a name from leading anywhere else when it becomes part of a file name.
func isPluginName(name string) bool { return isParameterName(name) && name[0] != '.' }

func (p *Pipeline) parseDeclaration(key, item *node) {
	before := p.faults.count
	if !isPluginName(key.text) {
		p.faults.add(key.line, "a plugin's name holds only letters, digits, _, - and ., unlike %s", key)
	}
	fields := p.asMap(item, key.text)
	p.checkKeys(fields, "key", pluginKeys)
	d := declaration{
		name: key.text, line: key.line, command: fields.get("command"),
		env: p.asMap(fields.get("env"), "env"), sha256: p.asText(fields.get("sha256"), "sha256"),
	}
	if !d.command.absent() {
		words := d.command.elements()
		if len(words) == 0 || slices.ContainsFunc(words, func(word *node) bool { return word.kind != scalar }) {
			p.faults.add(d.command.line, `"command" must list a program and its arguments, as in [./bin/mine, --fast]`)
		}
	}
	for name, value := range d.env.entries() {
		if p.asText(value, name.text); name.text == "" || strings.ContainsAny(name.text, "=\x00") {
			p.faults.add(name.line, "%s cannot name an environment variable", name)
		}
	}
	d.broken = p.faults.count > before
	p.plugins = append(p.plugins, d)
}

func (p *Pipeline) parseStage(item *node) stage {
	s := stage{line: item.line}
	if item.kind != mapping {
		p.faults.add(item.line, `a stage is a map that starts with "use:", not %s`, item)
		return s
	}
	misspelt := p.checkKeys(item, "key", stageKeys)
	if item.get("use").absent() && !misspelt["use"] {
		p.faults.add(item.line, `this stage needs "use", as in "use: read"`)
	}
	s.id, s.use = p.asText(item.get("id"), "id"), p.asText(item.get("use"), "use")
	s.with, s.timeout = p.asMap(item.get("with"), "with"), p.asText(item.get("timeout"), "timeout")
	if from := item.get("from"); from != nil {
		if slices.ContainsFunc(from.elements(), func(id *node) bool { return id.kind != scalar }) {
			p.faults.add(from.line, `"from" must be the id of a stage, or a list of them`)
			s.use = nil
		}
		s.from = from
	}
	return s
}
