package main

import (
	"bytes"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/spf13/cobra"
	"gopkg.in/yaml.v3"
)

// draft is a pipeline made from the command line. It is always turned into YAML
// and parsed again, so what --print-pipeline prints is what would run.
type draft struct {
	// portable makes paths absolute, for a pipeline that may be saved in any folder.
	portable      bool
	failOnWarning bool
	// spell turns the options of the stages back into the flags that they came from.
	spell  runner.Spelling
	stages []*yaml.Node
	err    error
}

type entry struct {
	key   string
	value *yaml.Node
}

// plainWord matches text that no reader of YAML takes for anything else.
var plainWord = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[A-Za-z0-9/_][A-Za-z0-9/_.-]*$`) })

func key(text string) *yaml.Node {
	n := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: text}
	if !utf8.ValidString(text) {
		n.Tag = "" // the encoder then writes !!binary
	} else if !plainWord().MatchString(text) {
		n.Style = yaml.DoubleQuotedStyle
	}
	return n
}

// text returns a value, in which anything that would be taken for a parameter is escaped.
func text(value string) *yaml.Node { return key(strings.ReplaceAll(value, "${", "$${")) }

func bare(value string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: value} }

func mapping(entries ...entry) *yaml.Node {
	n := &yaml.Node{Kind: yaml.MappingNode}
	for _, e := range entries {
		n.Content = append(n.Content, key(e.key), e.value)
	}
	return n
}

func (d *draft) path(path string) *yaml.Node {
	if !d.portable || path == planning.Stream || path == "" || filepath.IsAbs(path) {
		return text(path)
	}
	absolute, err := fileio.Absolute(path)
	d.err = errors.Join(d.err, err)
	return text(absolute)
}

func (d *draft) add(use string, with *yaml.Node, more ...entry) {
	entries := []entry{{"use", text(use)}}
	if with != nil && len(with.Content) > 0 {
		entries = append(entries, entry{"with", with})
	}
	d.stages = append(d.stages, mapping(slices.Concat(entries, more)...))
}

func (d *draft) addRead(file string, input *optionFlags) error {
	options, err := input.entries(d)
	d.add("read", mapping(append([]entry{{"path", d.path(file)}}, options...)...))
	return err
}

func (d *draft) yaml() ([]byte, error) {
	var b bytes.Buffer
	encoder := yaml.NewEncoder(&b)
	encoder.SetIndent(2)
	entries := []entry{{"version", bare("1")}}
	if d.failOnWarning {
		entries = append(entries, entry{runner.FailOnWarning.Name, bare("true")})
	}
	entries = append(entries, entry{"stages", &yaml.Node{Kind: yaml.SequenceNode, Content: d.stages}})
	err := encoder.Encode(mapping(entries...))
	if err := errors.Join(d.err, err, encoder.Close()); err != nil {
		return nil, err
	}
	return b.Bytes(), nil
}

// parse parses the pipeline without a file name, so that no message points at lines which the user never saw.
func (d *draft) parse() (*pipelines.Pipeline, error) {
	source, err := d.yaml()
	if err != nil {
		return nil, err
	}
	return pipelines.Parse("", bytes.NewReader(source))
}

func (d *draft) execute(cmd *cobra.Command, asJSON bool) error {
	p, err := d.parse()
	if err != nil {
		return err
	}
	return execute(cmd, p, runner.Setup{}, d.spell, asJSON)
}
