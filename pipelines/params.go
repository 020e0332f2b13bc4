package pipelines

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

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
	text int
}

// expansion is a scalar after its parameters were replaced.
type expansion struct {
	text string
	// dir is what the text is relative to, if it is a path.
	dir string
	// blanked is set where parameters left no text, which stands for no value.
	blanked bool
}

// path returns the file that the text names, as seen from the working directory.
// It leaves ".." alone, which after a link is not the folder that the text suggests.
func (e expansion) path() string {
	if e.text == Stream || filepath.IsAbs(e.text) || e.dir == "" || e.dir == "." {
		return e.text
	}
	return strings.TrimSuffix(e.dir, string(filepath.Separator)) + string(filepath.Separator) + strings.TrimPrefix(e.text, "./")
}

// word returns the text as part of a command that runs in dir, where the path of a file given from elsewhere must be absolute.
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
func (p *Pipeline) newScope(f, unset *faults, arguments map[string]Argument) *scope {
	s := &scope{faults: f, dir: p.dir, names: p.Params(), values: map[string]Argument{}, used: map[string]bool{}}
	for _, param := range p.params {
		if argument, given := arguments[param.name]; given {
			s.values[param.name] = argument
		} else if param.fallback != nil {
			s.values[param.name] = Argument{param.fallback.text, p.dir}
		} else {
			unset.add(param.line, "the parameter %s has no default; give it a value with --set %s=VALUE", phrase.Quote(param.name), param.name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		if _, known := s.values[name]; !known {
			f.add(0, "cannot set the unknown parameter %s%s", phrase.Quote(name), s.suggestParameter(name))
		}
	}
	return s
}

func (s *scope) suggestParameter(name string) string {
	if len(s.names) == 0 {
		return `; the pipeline declares none under "params"`
	}
	return s.suggest(name, s.names)
}

// expand replaces each ${name} in a scalar, and each $${ by ${. What a parameter
// brings is not searched again. It reports false if the text could not be completed.
func (s *scope) expand(n *node) (e expansion, ok bool) {
	e.dir, ok = s.dir, true
	var b strings.Builder
	for rest := n.text; ; {
		before, after, found := strings.Cut(rest, "${")
		if b.WriteString(before); !found {
			break
		}
		if strings.HasSuffix(before, "$") {
			b.WriteByte('{')
			rest = after
			continue
		}
		name, tail, closed := strings.Cut(after, "}")
		if !closed {
			s.add(n.line, "%s opens a parameter with ${ and does not close it; write $${ to mean those two characters", n)
			return e, false
		}
		argument, known := s.lookUp(name, n.line)
		if ok = ok && known; b.Len() == 0 && argument.Value != "" {
			e.dir = argument.Dir
		}
		b.WriteString(argument.Value)
		rest = tail
	}
	e.text, e.blanked = b.String(), b.Len() == 0 && n.text != ""
	return e, ok
}

func (s *scope) lookUp(name string, line int) (Argument, bool) {
	argument, known := s.values[name]
	if !known && s.count < mostFaults && !slices.Contains(s.names, name) {
		s.add(line, "unknown parameter %s%s", phrase.Quote(name), s.suggestParameter(name))
	}
	s.used[name] = true
	if s.text += len(argument.Value); s.text > maxText {
		if s.text-len(argument.Value) <= maxText {
			s.add(line, "the parameters make the pipeline larger than 16 MiB")
		}
		return Argument{}, false
	}
	return argument, known
}

// Literal returns text as a pipeline must spell it so that no part of it is taken for a parameter.
func Literal(text string) string { return strings.ReplaceAll(text, "${", "$${") }
