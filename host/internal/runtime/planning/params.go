package planning

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/penstock-flow/penstock/plugin"
)

// maxText bounds the text that parameters bring into a pipeline.
const maxText = 16 << 20

// Argument is the value given to a parameter.
type Argument struct {
	Value string
	// Dir is what a path that starts with the parameter is relative to. Empty means the working directory.
	Dir string
}

// scope replaces the parameters in a pipeline's values.
type scope struct {
	*faults
	dir   string
	names []string
	// values lacks a parameter that has no value yet.
	values map[string]Argument
	// used collects the parameters met since it was last emptied.
	used map[string]bool
	// text counts the bytes that parameters have brought in.
	text int
}

// expansion is a scalar after its parameters were replaced.
type expansion struct {
	text string
	// dir is what the text is relative to, if it is a path.
	dir string
	// blanked is set where parameters left no text, which stands for no value.
	blanked bool
	// parameters has the value of each parameter that the scalar names.
	parameters []plugin.Setting
}

// path returns the file that the text names, as seen from the working directory.
// It does not clean the path, because ".." after a link does not lead to the folder that the text suggests.
func (e expansion) path() string {
	if e.text == Stream || filepath.IsAbs(e.text) || e.dir == "" || e.dir == "." {
		return e.text
	}
	return strings.TrimSuffix(e.dir, string(filepath.Separator)) +
		string(filepath.Separator) + strings.TrimPrefix(e.text, "./")
}

// word returns the text as a word of a command that runs in dir. If it names an existing
// file relative to another folder, it is made absolute.
func (e expansion) word(dir string) string {
	if e.dir == dir || strings.HasPrefix(e.text, "-") || !strings.Contains(filepath.ToSlash(e.text), "/") {
		return e.text
	}
	if _, err := os.Stat(e.path()); err != nil {
		return e.text
	}
	absolute, err := filepath.Abs(e.path())
	if err != nil {
		return e.text
	}
	return absolute
}

// newScope reports each parameter without a value to unset.
func newScope(p *pipelines.Pipeline, f, unset *faults, arguments map[string]Argument) *scope {
	s := &scope{faults: f, dir: p.Dir, values: map[string]Argument{}, used: map[string]bool{}}
	for _, param := range p.Params {
		s.names = append(s.names, param.Key)
		if argument, given := arguments[param.Key]; given {
			s.values[param.Key] = argument
		} else if param.IsSet() {
			s.values[param.Key] = Argument{param.Text, p.Dir}
		} else {
			unset.addParameterFault(param.Place, "the parameter %s has no default; give it a value with %s",
				phrase.Quote(param.Key), setOption(param.Key))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		if _, known := s.values[name]; !known {
			f.addParameterFault(flow.Place{File: p.File}, "cannot set the unknown parameter %s%s",
				phrase.Quote(name), s.suggestParameter(name))
		}
	}
	return s
}

// setOption is the option of the whole run that gives a parameter a value.
func setOption(name string) flow.Option {
	return flow.Option{Name: "set", Key: name, Value: "VALUE", Go: fmt.Sprintf("host.WithParam(%q, VALUE)", name)}
}

func (s *scope) suggestParameter(name string) string {
	if len(s.names) == 0 {
		return `; the pipeline declares none under "params"`
	}
	return s.suggest(name, s.names)
}

// expand replaces each ${name} in a scalar by its value, and each $${ by ${. A parameter's value is not
// searched for further parameters. It reports false if the text could not be completed.
func (s *scope) expand(written plugin.Setting) (e expansion, ok bool) {
	e.dir, ok = s.dir, true
	var b strings.Builder
	for rest := written.Text; ; {
		before, after, found := strings.Cut(rest, "${")
		b.WriteString(before)
		if !found {
			break
		}
		if strings.HasSuffix(before, "$") {
			b.WriteByte('{')
			rest = after
			continue
		}
		name, tail, closed := strings.Cut(after, "}")
		if !closed {
			s.addParameterFault(written.Place, "%s opens a parameter with ${ and does not close it; "+
				"write $${ to mean those two characters", phrase.Quote(written.Text))
			return e, false
		}
		argument, known := s.lookUp(name, written.Place)
		ok = ok && known
		if b.Len() == 0 && argument.Value != "" {
			e.dir = argument.Dir
		}
		b.WriteString(argument.Value)
		e.parameters = append(e.parameters, plugin.Setting{Form: plugin.Scalar, Key: name, Text: argument.Value})
		rest = tail
	}
	e.text, e.blanked = b.String(), b.Len() == 0 && written.Text != ""
	return e, ok
}

func (s *scope) lookUp(name string, place flow.Place) (Argument, bool) {
	argument, known := s.values[name]
	if !known && s.count < maxFaults && !slices.Contains(s.names, name) {
		s.addParameterFault(place, "unknown parameter %s%s", phrase.Quote(name), s.suggestParameter(name))
	}
	s.used[name] = true
	s.text += len(argument.Value)
	if s.text > maxText {
		if s.text-len(argument.Value) <= maxText {
			s.addAll(place.Fault(flow.CodeLimit, "the parameters make the pipeline larger than 16 MiB"))
		}
		return Argument{}, false
	}
	return argument, known
}
