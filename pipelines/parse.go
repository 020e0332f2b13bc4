package pipelines

import (
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

var (
	topKeys    = []string{"version", "fail-on-warning", "params", "plugins", "stages"}
	pluginKeys = []string{"command", "env", "sha256"}
	stageKeys  = []string{"id", "use", "from", "with", "timeout"}
)

// parser fills in a pipeline.
type parser struct {
	*Pipeline
	// reported has each fault once, though a YAML alias may repeat it. found counts the repeats too.
	reported map[flow.Fault]bool
	found    int
}

// add records a fault in the pipeline's form.
func (p *parser) add(line int, format string, args ...any) {
	p.addAs(flow.CodeBadPipeline, line, format, args...)
}

func (p *parser) addAs(code flow.Code, line int, format string, args ...any) {
	fault := p.place(line).Fault(code, format, args...)
	p.found++
	if !p.reported[fault] {
		p.reported[fault], p.Faults = true, append(p.Faults, fault)
	}
}

// refusal returns the faults as an error. It cuts a very long list short, but keeps the last
// fault, which is the one that ended the reading.
func (p *parser) refusal() error {
	const maxListed = 200
	faults := p.Faults
	if last := len(faults) - 1; last > maxListed {
		unlisted := p.place(0).Fault(flow.CodeBadPipeline, "and %d more", last-maxListed)
		faults = append(faults[:maxListed:maxListed], unlisted, faults[last])
	}
	return &flow.InputError{Faults: faults}
}

func (p *parser) place(line int) flow.Place { return flow.Place{File: p.File, Line: line} }

// parse checks the shape of the file, and reports whether it is a pipeline of a known version.
func (p *parser) parse(root *node) bool {
	if root.kind != mapping {
		p.add(root.line, `not a pipeline, which is a map with "version: 1" and a list of "stages"; `+
			`to solve a network file, use penstock solve`)
		return false
	}
	if !p.parseVersion(root) {
		return false
	}
	misspelt := p.checkKeys(root, "top-level key", topKeys)
	if root.get("version") == nil && !misspelt["version"] {
		p.add(root.line, `the pipeline needs "version: 1"`)
	}
	p.FailOnWarning = p.asBool(root.get("fail-on-warning"), "fail-on-warning")
	for key, item := range p.asMap(root.get("params"), "params").entries() {
		p.parseParameter(key, item)
	}
	for key, item := range p.asMap(root.get("plugins"), "plugins").entries() {
		p.parseDeclaration(key, item)
	}
	switch stages := root.get("stages"); {
	case stages == nil && misspelt["stages"]:
	case stages == nil:
		p.add(root.line, `the pipeline needs a list of "stages"`)
	case stages.kind != list || len(stages.items) == 0:
		p.add(stages.line, `"stages" must list at least one stage, each starting with "- use:"`)
	default:
		for _, item := range stages.items {
			p.Stages = append(p.Stages, p.parseStage(item))
		}
	}
	return true
}

func (p *parser) parseVersion(root *node) (known bool) {
	version := root.get("version")
	if version == nil || version.text == "1" {
		return true
	}
	const longest = 30
	n, isNumber := new(big.Int).SetString(version.text[:min(len(version.text), longest)], 10)
	if isNumber && n.Cmp(big.NewInt(formatVersion)) > 0 {
		// Its other keys may mean something that this version cannot know.
		p.Faults = nil
		p.addAs(flow.CodeNewerVersion, version.line, "this pipeline is of version %s, "+
			"newer than the version %d that this Penstock reads; upgrade Penstock", n, formatVersion)
		return false
	}
	p.add(version.line, `"version" must be 1, not %s`, version)
	return true
}

// checkKeys refuses unknown keys, and returns the known ones that they seem to stand for.
func (p *parser) checkKeys(n *node, what string, known []string) (misspelt map[string]bool) {
	misspelt = map[string]bool{}
	for key := range n.entries() {
		if slices.Contains(known, key.text) {
			continue
		}
		meant, isClose := phrase.Closest(key.text, slices.Values(known))
		misspelt[meant] = true
		if !isClose && slices.Contains(known, "with") {
			p.add(key.line, `unknown %s %s; the stage's options go under "with"`, what, key)
		} else {
			p.add(key.line, "unknown %s %s%s", what, key, phrase.Suggest(key.text, known))
		}
	}
	return misspelt
}

// asMap returns n if it is a map, and otherwise nil.
func (p *parser) asMap(n *node, name string) *node { return p.as(mapping, "a map", n, name) }

// asText returns n if it is a scalar, and otherwise nil.
func (p *parser) asText(n *node, name string) *node { return p.as(scalar, "a single value", n, name) }

// asBool returns false for a value that is absent or faulty.
func (p *parser) asBool(n *node, name string) bool {
	if p.asText(n, name) == nil {
		return false
	}
	isTrue := strings.EqualFold(n.text, "true")
	if !isTrue && !strings.EqualFold(n.text, "false") {
		p.add(n.line, "%s must be true or false, not %s", phrase.Quote(name), n)
	}
	return isTrue
}

func (p *parser) as(want kind, noun string, n *node, name string) *node {
	if n.absent() {
		return nil
	}
	if n.kind != want {
		p.add(n.line, "%s must be %s, not %s", phrase.Quote(name), noun, n)
		return nil
	}
	return n
}

func (p *parser) parseParameter(key, item *node) {
	if !isParameterName(key.text) {
		p.addAs(flow.CodeBadParameter, key.line,
			"a parameter's name holds only letters, digits, _, - and ., unlike %s", key)
	}
	p.Params = append(p.Params, p.entry(key, p.asText(item, key.text)))
}

func isParameterName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.", r)
	})
}

func (p *parser) parseDeclaration(key, item *node) {
	before := p.found
	fields := p.asMap(item, key.text)
	p.checkKeys(fields, "key", pluginKeys)
	command, env := fields.get("command"), p.asMap(fields.get("env"), "env")
	if !command.absent() {
		words := command.elements()
		if len(words) == 0 || slices.ContainsFunc(words, func(word *node) bool { return word.kind != scalar }) {
			p.add(command.line, `"command" must list a program and its arguments, as in [./bin/mine, --fast]`)
		}
	}
	for name, value := range env.entries() {
		p.asText(value, name.text)
		if name.text == "" || strings.ContainsAny(name.text, "=\x00") {
			p.add(name.line, "%s cannot name an environment variable", name)
		}
	}
	sha256 := p.asText(fields.get("sha256"), "sha256")
	p.Plugins = append(p.Plugins, Plugin{
		Name: key.text, Place: p.place(key.line), Faulty: p.found > before,
		Command: p.sequence(command), Env: p.setting(env), SHA256: p.setting(sha256),
	})
}

func (p *parser) parseStage(item *node) Stage {
	s := Stage{Place: p.place(item.line)}
	if item.kind != mapping {
		p.add(item.line, `a stage is a map that starts with "use:", not %s`, item)
		return s
	}
	misspelt := p.checkKeys(item, "key", stageKeys)
	if item.get("use").absent() && !misspelt["use"] {
		p.add(item.line, `this stage needs "use", as in "use: read"`)
	}
	text := func(key string) plugin.Setting { return p.setting(p.asText(item.get(key), key)) }
	s.ID, s.Use, s.Timeout = text("id"), text("use"), text("timeout")
	s.With = p.setting(p.asMap(item.get("with"), "with"))
	if from := item.get("from"); from != nil {
		if slices.ContainsFunc(from.elements(), func(id *node) bool { return id.kind != scalar }) {
			p.add(from.line, `"from" must be the id of a stage, or a list of them`)
			s.Use = plugin.Setting{} // without its inputs, nothing more can be said of it
		} else {
			s.From = p.sequence(from)
		}
	}
	return s
}
